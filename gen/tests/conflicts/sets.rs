//! FIRST and FOLLOW against the plain fixed point.

use crate::invented;
use crate::knuth::Knuth;
use bogenlr::analyse::Sets;
use bogenlr::analyse::first_k::{first_k, follow_k};
use bogenlr::driver::load;
use std::collections::BTreeSet;

#[test]
fn the_linear_methods_agree_with_iteration() {
    for (text, specification) in invented(7, 200) {
        let grammar = &specification.grammar;
        let sets = Sets::new(grammar);
        let first = first_k(grammar, 1, usize::MAX);
        let follow = follow_k(grammar, &first, 1, usize::MAX);
        let (longer, due) = (first_k(grammar, 2, usize::MAX), Knuth::new(grammar, 2).first);
        for symbol in grammar.nonterminals().skip(1) {
            assert_eq!(longer[symbol.index()].words, due[&symbol], "{text}");
            assert_eq!(sets.is_nullable(symbol), due[&symbol].contains(&vec![]), "{text}");
            let heads = due[&symbol].iter().filter_map(|word| word.first().copied());
            assert_eq!(*sets.first(symbol), heads.collect(), "{text}");
            let followers: BTreeSet<_> = sets.follow(symbol).iter().map(|it| vec![it]).collect();
            assert_eq!(follow[symbol.index()].words, followers, "{text}");
        }
    }
}

#[test]
fn a_huge_set_is_shortened_with_a_count() {
    let grammar = load("%% s: %empty | s 'a' | s 'b';").unwrap().grammar;
    let text = |k, limit| first_k(&grammar, k, limit)[grammar.start().index()].text(&grammar, 2);
    assert_eq!(text(3, 100), "{ %empty, 'a', ... (15 in all) }");
    assert_eq!(text(32, 100), "{ %empty, 'a', ... (at least 100 in all) }");
}
