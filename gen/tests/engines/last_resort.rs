//! Every input is mended, however it is cut off or damaged, and with any budget.

use bogenfix::EditKind;
use bogenlr::grammar::SymbolId;
use fastrand::Rng;

use crate::mending::{LOOKAHEADS, for_each_case, mend, on_each_engine, words};
use crate::oracle::Verdict;
use crate::run;

const BUDGETS: [u32; 3] = [0, 1, 100];

#[test]
fn garbage_and_cut_off_input_become_sentences() {
    for lookahead in LOOKAHEADS {
        let (mut rng, mut mended_in_spite_of_conflicts) = (Rng::with_seed(5), 0);
        for_each_case(lookahead, |view, grammar, words, is_exact, context| {
            // Where a conflict leaves no way to the end, looking for one takes long.
            if rng.u8(..if is_exact { 2 } else { 12 }) > 0 {
                return;
            }
            let mut input = words[..rng.usize(..=words.len())].to_vec();
            let length = rng.choice([0, 0, 0, 3, 3, 5, 20, 40, 300]).unwrap();
            input.extend((0..length).map(|_| SymbolId::new(rng.usize(2..grammar.token_count()))));
            // The full budget would make this test slow.
            let budget = rng.choice(&BUDGETS[..if length > 5 { 2 } else { 3 }]).copied().unwrap();
            let mended = mend(view, grammar, &input, budget);
            assert!(mended.is_accepted || !is_exact, "{input:?} at {budget}, {context}");
            if mended.is_accepted && is_exact {
                let (verdict, reductions) =
                    (run(view, grammar, &mended.shifted, true).verdict, mended.reductions);
                assert_eq!(verdict, Verdict::Accepted { reductions }, "{input:?} {context}");
            }
            mended_in_spite_of_conflicts += usize::from(mended.is_accepted && !is_exact);
        });
        assert!(mended_in_spite_of_conflicts > 2, "{mended_in_spite_of_conflicts}");
    }
}

/// Checks that one repair, with these numbers of deletions and insertions, mends the input.
#[track_caller]
fn assert_one_repair(text: &str, input: &str, budgets: &[u32], due: (usize, usize)) {
    on_each_engine(text, |view, grammar| {
        for &budget in budgets {
            let mended = mend(view, grammar, &words(grammar, input), budget);
            assert_eq!((mended.repairs.len(), mended.is_accepted), (1, true), "at {budget}");
            let count = |kind| mended.repairs[0].iter().filter(|edit| edit.0 == kind).count();
            assert_eq!((count(EditKind::Delete), count(EditKind::Insert)), due, "at {budget}");
        }
    });
}

const STATEMENTS: &str = "%token '?' %%
    file: %empty | file statement;
    statement: sum ';' | '{' file '}' | 'd' statement 'w' '(' sum ')' ';';
    sum: term | sum '+' term; term: 'n' | '(' sum ')' | '-' term;";

#[test]
fn the_end_of_the_input_closes_any_depth() {
    let input = format!("{}{}", "{ d ".repeat(3000), "( - ".repeat(5000));
    assert_one_repair(STATEMENTS, &input, &BUDGETS, (0, 1 + 5000 + 1 + 3000 * 6));
}

#[test]
fn a_deep_nest_is_closed_where_the_input_goes_on() {
    let input = format!("{}n ; {}", "( ".repeat(3000), "n ; { } ".repeat(100));
    assert_one_repair(STATEMENTS, &input, &BUDGETS, (0, 3000));
}

#[test]
fn a_long_stretch_of_rubbish_is_one_repair() {
    let input = format!("{{ n + {} n ; }} n ;", "? ".repeat(5000));
    assert_one_repair(STATEMENTS, &input, &BUDGETS, (5000, 0));
}

#[test]
fn a_rule_may_need_thousands_of_different_closers() {
    let chain: String =
        (0..300).map(|it| format!("c{it}: \"t{it}\" e e e e e e e e e c{};", it + 1)).collect();
    let text = format!("%%\ns: 'a' c0; {chain} c300: 'z'; e: 'e';");
    assert_one_repair(&text, "a", &BUDGETS, (0, 3001));
}

/// By the rules alone, `x` would end the sentence. The parser shifts it into the inner rule instead.
#[test]
fn closing_goes_round_what_a_conflict_forbids() {
    let text = "%%\ns: '(' s ')' | a 'x' | a 'z' 'z' 'z'; a: 'y' | 'y' 'x' a;";
    assert_one_repair(text, &format!("{}y", "( ".repeat(50)), &BUDGETS, (0, 53));
}

#[test]
fn closing_goes_round_what_nonassoc_forbids() {
    let text = "%nonassoc '<'\n%%\ns: e '<' '!' | e '.' '.' '.' '.' '.' '.'; e: 'n' | e '<' e;";
    assert_one_repair(text, "n < n", &[0], (0, 6));
    // The reduction of the sum wins against the shift of `<`, and only then meets the error.
    let text = "%nonassoc '<' %left '+' %%\ne: 'n' | e '<' e | e '+' e;";
    assert_one_repair(text, "n < n + n < + n + n", &[0], (1, 0));
    assert_one_repair(text, "n < n + n n < n + n + n", &[0], (3, 0));
}

/// These parsers do not recover, so no sentence goes on with the `n` of such a rule.
#[test]
fn a_token_that_only_error_can_follow_is_bad() {
    let text = "%%\ns: %empty | s e ';'; e: 'n' | '.' | '.' 'n' error | '(' e ')' | '!' e error;";
    assert_one_repair(text, "n ; ( . n ) ; n ;", &BUDGETS, (1, 0));
    assert_one_repair(text, "n ; ! ( n ) ; n ;", &BUDGETS, (1, 0));
    assert_one_repair(text, "( ( ( . n", &[0], (1, 4));
}
