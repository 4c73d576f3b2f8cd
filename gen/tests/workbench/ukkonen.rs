use crate::Bench;
use bogenlr::analyse::{Automaton, MAX_STATES};
use bogenlr::driver::load;

/// The figures are those of table 5.3 in Steinhausen's thesis.
#[test]
fn g_n_has_the_published_numbers_of_items_and_states() {
    for (n, items, states) in [(2, 38, 25), (5, 182, 228), (8, 434, 2203)] {
        let grammar = load(&Bench::new("").run(&format!("ukkonen {n}")).out).unwrap().grammar;
        // The thesis has no end token in its start rule, and so one item less.
        assert_eq!(grammar.item_count() - 1, items);
        assert_eq!(Automaton::build(&grammar, MAX_STATES).unwrap().state_count(), states);
    }
}
