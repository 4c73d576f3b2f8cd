//! Repairs and completions, held against what the parser itself accepts. The other tests hold that
//! against the oracles.

use bogenfix::{EditKind, Event, Parser};
use bogenlr::grammar::{Grammar, SymbolId};

use crate::mending::{LOOKAHEADS, code, for_each_case, mend, on_each_engine, words};
use crate::oracle::Verdict;
use crate::run;

fn single_edits(grammar: &Grammar, words: &[SymbolId], at: usize) -> Vec<Vec<SymbolId>> {
    let spliced = |length: usize, new: &[SymbolId]| {
        words.get(at + length..).map(|rest| [&words[..at], new, rest].concat())
    };
    let tokens = || grammar.tokens().skip(3);
    let swapped = words.get(at..at + 2).and_then(|pair| spliced(2, &[pair[1], pair[0]]));
    let with_new = tokens().flat_map(|token| [spliced(0, &[token]), spliced(1, &[token])]);
    with_new.chain([spliced(1, &[]), swapped]).flatten().collect()
}

#[test]
fn a_repair_makes_a_sentence_and_takes_one_edit_where_that_is_enough() {
    for lookahead in LOOKAHEADS {
        let mut single = 0;
        for_each_case(lookahead, |view, grammar, words, is_exact, context| {
            let mended = mend(view, grammar, words, 100);
            let verdict = |words: &[SymbolId]| run(view, grammar, words, true).verdict;
            assert!(mended.is_accepted || !is_exact, "{mended:?} {context}");
            if mended.is_accepted && is_exact {
                let reductions = mended.reductions.clone();
                assert_eq!(verdict(&mended.shifted), Verdict::Accepted { reductions }, "{context}");
            }
            let Verdict::Rejected { position } = verdict(words) else {
                let reductions = mended.reductions;
                assert_eq!(verdict(words), Verdict::Accepted { reductions }, "{context}");
                return assert!(mended.repairs.is_empty(), "{context}");
            };
            let is_sentence = |words: &Vec<_>| matches!(verdict(words), Verdict::Accepted { .. });
            if is_exact && single_edits(grammar, words, position).iter().any(is_sentence) {
                let [edits] = &mended.repairs[..] else { panic!("{mended:?} {context}") };
                assert_eq!((edits.len(), edits[0].2), (1, position as u64), "{context}");
                single += 1;
            }
        });
        assert!(single > 15, "one edit was enough in only {single} cases");
    }
}

#[test]
fn completions_are_the_tokens_that_the_parser_then_takes() {
    for lookahead in LOOKAHEADS {
        let mut questions = 0;
        for_each_case(lookahead, |view, grammar, words, is_exact, context| {
            let mut parser = Parser::new(view, false).unwrap();
            for read in (0..=words.len()).filter(|_| is_exact) {
                if parser.next_event() != Ok(Event::NeedToken) {
                    break;
                }
                let fits = |token: &SymbolId| {
                    let more = if *token == SymbolId::END { &[][..] } else { &[*token] };
                    let verdict =
                        run(view, grammar, &[&words[..read], more].concat(), false).verdict;
                    !matches!(verdict, Verdict::Rejected { position } if position <= read)
                };
                let due: Vec<_> = grammar.tokens().filter(fits).collect();
                let mut got = Vec::new();
                parser.completions(|token| got.push(SymbolId(token))).unwrap();
                assert_eq!(got, due, "after {read} words, {context}");
                parser.push(code(grammar, words.get(read))).unwrap();
                questions += 1;
            }
        });
        assert!(questions > 100, "only {questions} questions were asked");
    }
}

/// Each token that the search tries could undo the whole list.
#[test]
fn a_slip_on_top_of_a_long_right_recursive_list_is_mended() {
    let keywords: String = (0..100).map(|number| format!("| '{{' \"k{number}\" '}}'")).collect();
    let text = format!("%%\nlist: %empty | item list; item: 'a' ';' {keywords};");
    on_each_engine(&text, |view, grammar| {
        let mut input = words(grammar, "a ;").repeat(50_000);
        let stray = words(grammar, "}")[0];
        input.insert(input.len() - 6, stray);
        let mended = mend(view, grammar, &input, 100);
        assert_eq!(mended.repairs, [[(EditKind::Delete, stray.0, 99_994)]]);
        assert!(mended.is_accepted);
    });
}

/// Shortcuts down the list are kept from one error to the next, while parts of it are closed.
#[test]
fn slips_on_a_deep_stack_that_keeps_changing_get_one_edit_each() {
    let text = "%token '?' %%\nfile: list '.'; list: %empty | item list;
        item: 'a' ';' | '{' list '}' | '[' other ']'; other: %empty | item other tail; tail: %empty;";
    on_each_engine(text, |view, grammar| {
        let (mut rng, mut text, mut open, mut slips) =
            (fastrand::Rng::with_seed(1), String::new(), Vec::new(), 0);
        for _ in 0..100 {
            text += &"a ; ".repeat(rng.usize(150..300));
            match (rng.u8(..4), open.last()) {
                (0, _) => open.push(
                    rng.choice([("{ ", "} "), ("[ ", "] ")]).inspect(|it| text += it.0).unwrap().1,
                ),
                (1, Some(_)) => text += open.pop().unwrap(),
                _ => {
                    text += "? ";
                    slips += 1;
                }
            }
        }
        text += &"a ; ".repeat(150);
        text.extend(open.into_iter().rev());
        let input = words(grammar, &(text + "."));
        let mended = mend(view, grammar, &input, 0);
        assert_eq!((mended.repairs.len(), mended.is_accepted), (slips, true));
        assert!(mended.repairs.iter().all(|edits| edits.len() == 1));
    });
}

/// The mended input, if one repair has made it.
fn mended_text(text: &str, input: &str, budget: u32) -> String {
    let mut results = Vec::new();
    on_each_engine(text, |view, grammar| {
        let mended = mend(view, grammar, &words(grammar, input), budget);
        assert_eq!((mended.repairs.len(), mended.is_accepted), (1, true), "{input}");
        let names = mended.shifted.iter().map(|&it| grammar.name(it).trim_matches(['\'', '"']));
        results.push(names.collect::<Vec<_>>().join(" "));
    });
    assert_eq!(results[0], results[1]);
    results.swap_remove(0)
}

#[test]
fn an_avoided_token_is_the_last_choice() {
    let rules = "%%\ns: 'x' '=' value ';' | 'y' 'a'; value: 'a' | 'b';";
    for budget in [0, 100] {
        for (avoided, due) in [("a", "x = b ;"), ("b", "x = a ;")] {
            let text = format!("%avoid-insert '{avoided}'\n{rules}");
            assert_eq!(mended_text(&text, "x = ;", budget), due);
        }
        assert_eq!(mended_text(&format!("%avoid-insert 'a'\n{rules}"), "y", budget), "y a");
    }
}

#[test]
fn a_like_spelling_wins_among_replacements() {
    let text = r#"%token '=' ':' %%
        s: value ';'; value: 'n' | value '.' 'n' | value "<=" 'n' | value "==" 'n' | value "::" 'n';"#;
    assert_eq!(mended_text(text, "n . n . n = n ;", 100), "n . n . n == n ;");
    assert_eq!(mended_text(text, "n . n . n : n ;", 100), "n . n . n :: n ;");
}

#[test]
fn the_search_takes_a_keyword_for_a_name_where_the_parser_will() {
    let text = "%fallback 'n' 'k'\n%%\ns: 'k' '(' 'n' ',' 'n' ',' 'n' ')';";
    assert_eq!(mended_text(text, "k k , k , k )", 100), "k ( n , n , n )");
}
