//! `--lookahead=any`.

use bogenfix::format::CacheSlots;
use bogenfix::{Error, Event, Parser};
use bogenlr::grammar::{Grammar, Specification, SymbolId};
use bogenlr::tables::Supplement;
use fastrand::Rng;

use crate::all_runs::{Backtracker, best_tree};
use crate::oracle::Verdict;
use crate::{CACHE_LIMITS, ENGINES, Run, invent, left_recursions, plans_of, rounds, run};

fn load(text: &str) -> Option<Specification> {
    bogenlr::driver::load(&format!("%define lr.lookahead any\n{text}")).ok()
}

/// Calls `check` on the tables of each engine with each size of cache, and says which they are.
pub fn with_each_setting(
    specification: &Specification,
    mut check: impl FnMut(&bogenfix::format::Tables<'_>, String),
) {
    let mut specification = specification.clone();
    for engine in ENGINES {
        specification.settings.engine = engine;
        let analysis = bogenlr::analyse::analyse(&specification);
        let tables = bogenlr::tables::build(&specification, &analysis).unwrap();
        let plans = plans_of(&tables);
        let (extension, arrays) =
            (tables.extension(&plans), Supplement::for_yyparse(&specification, &tables));
        let supplement = arrays.view(tables.extension(&plans));
        for limit in CACHE_LIMITS {
            let cache = CacheSlots::new(limit);
            let view = bogenfix::format::Tables { cache: Some(&cache), ..tables.view() };
            // Format 2 has no `%fallback`.
            let has_fallbacks =
                arrays.arrays().iter().any(|&(name, it)| name == "fallback" && !it.is_empty());
            let view = if has_fallbacks {
                view.supplemented(&supplement)
            } else {
                view.extended(&extension)
            };
            check(&view, format!("{engine:?}, cache of {limit}"));
        }
    }
}

struct Case {
    words: Vec<SymbolId>,
    verdict: Verdict,
    expected: Vec<SymbolId>,
}

fn assert_cases(specification: &Specification, text: &str, cases: &[Case]) {
    let grammar = &specification.grammar;
    with_each_setting(specification, |view, setting| {
        // The later rounds run on what the earlier ones left in the cache.
        for Case { words, verdict, expected } in [cases; 2].into_iter().flatten() {
            let context = || format!("{setting}, on {words:?} by\n{text}");
            let (loud, quiet) = (run(view, grammar, words, true), run(view, grammar, words, false));
            assert_eq!((&loud.verdict, &loud.expected), (verdict, expected), "{}", context());
            match quiet.verdict {
                Verdict::Accepted { .. } => {
                    assert!(matches!(verdict, Verdict::Accepted { .. }), "{}", context())
                }
                _ => assert_eq!((&quiet.verdict, &quiet.expected), (verdict, expected)),
            }
        }
    });
}

fn short_inputs(rng: &mut Rng, grammar: &Grammar) -> Vec<Vec<SymbolId>> {
    (0..20).filter_map(|_| invent::input(rng, grammar)).filter(|words| words.len() <= 12).collect()
}

#[test]
fn random_grammars_parse_as_backtracking_does() {
    let (mut accepted, mut rejected) = (0, 0);
    for seed in 0..100 * rounds() {
        let mut rng = Rng::with_seed(seed);
        let (twins, with_precedence) = (rng.usize(..6).saturating_sub(2), seed % 2 == 0);
        let text = invent::grammar(&mut rng, twins, with_precedence);
        let Some(specification) = load(&text) else { continue };
        let grammar = &specification.grammar;
        // Precedence can make a hidden left recursion the only move, for ever.
        if left_recursions(grammar)
            .iter()
            .any(|it| it.is_cycle || (it.is_hidden && with_precedence))
        {
            continue;
        }
        let mut oracle = Backtracker::new(grammar);
        let case = |words: Vec<SymbolId>| {
            let verdict = oracle.parse(&words)?;
            let expected = match verdict {
                Verdict::Rejected { position } => oracle.expected_after(&words[..position])?,
                _ => Vec::new(),
            };
            Some(Case { words, verdict, expected })
        };
        let cases: Vec<Case> =
            short_inputs(&mut rng, grammar).into_iter().filter_map(case).collect();
        assert_cases(&specification, &text, &cases);
        let good = cases.iter().filter(|it| matches!(it.verdict, Verdict::Accepted { .. })).count();
        (accepted, rejected) = (accepted + good, rejected + cases.len() - good);
    }
    assert!(accepted > 300 && rejected > 200, "only {accepted} good and {rejected} bad inputs");
}

#[test]
fn random_grammars_with_dprec_take_the_best_of_all_trees() {
    let mut changed = 0;
    for seed in 0..80 * rounds() {
        let mut rng = Rng::with_seed(seed);
        let plain = invent::grammar(&mut rng, 0, false);
        let rank = |rule: &str| match rng.u32(..4) {
            0 => format!("{rule};\n"),
            rank => format!("{rule} %dprec {rank};\n"),
        };
        let text: String = plain.split_terminator(";\n").map(rank).collect();
        let (Some(unranked), Some(specification)) = (load(&plain), load(&text)) else { continue };
        let grammar = &specification.grammar;
        if left_recursions(grammar).iter().any(|it| it.is_cycle) {
            continue;
        }
        let case = |words: Vec<SymbolId>| {
            let reductions = best_tree(grammar, &words)?;
            changed += usize::from(best_tree(&unranked.grammar, &words)? != reductions);
            Some(Case { words, verdict: Verdict::Accepted { reductions }, expected: Vec::new() })
        };
        let cases: Vec<Case> =
            short_inputs(&mut rng, grammar).into_iter().filter_map(case).collect();
        assert_cases(&specification, &text, &cases);
    }
    assert!(changed > 10, "%dprec mattered only {changed} times");
}

/// Each character of the input is a token.
pub fn words_of(grammar: &Grammar, input: &str) -> Vec<SymbolId> {
    let token =
        |byte: u8| grammar.tokens().find(|&it| grammar.symbol(it).code == Some(byte.into()));
    input.bytes().map(|byte| token(byte).unwrap()).collect()
}

fn runs_of(text: &str, input: &str) -> Vec<Run> {
    let (specification, mut runs) = (load(text).unwrap(), Vec::new());
    let (grammar, words) = (&specification.grammar, words_of(&specification.grammar, input));
    with_each_setting(&specification, |view, _| runs.push(run(view, grammar, &words, true)));
    runs
}

const PATTERNS: &str = "%%
    block: %empty | block statement;
    statement: 'i' statement | 'i' statement 'e' statement | pattern '=' value ';' | value ';';
    pattern: 'x' | '(' patterns ')';
    patterns: pattern | patterns ',' pattern;
    value: 'x' | '1' | '(' values ')' | '{' block '}';
    values: value | values ',' value;";

#[test]
fn a_decision_reads_no_further_than_it_must() {
    let declaration = "%% l: %empty | l s; s: e ';' %dprec 1 | d ';' %dprec 2;
        e: 'T' '(' e ')' | 'x'; d: 'T' n; n: 'x' | '(' n ')';";
    for (text, input, waiting) in [
        (PATTERNS, "(x,x,x,x)=1;x;x;", ",x,x,x)=".len()),
        (PATTERNS, "(x,1,x,x);x;x;", ",1".len()),
        (PATTERNS, "iix;ex;x;x;x;", "ex;x".len()),
        (declaration, "T(x);T(x);T(x);", ");".len()),
    ] {
        for run in runs_of(text, input) {
            assert!(matches!(run.verdict, Verdict::Accepted { .. }), "{input}");
            assert_eq!(run.furthest, waiting, "{input}");
        }
    }
}

/// One rule for `t` needs no token and the other waits for one, after stacks that stayed apart.
#[test]
fn dprec_ranks_rules_that_are_reduced_at_different_moments() {
    for (ranks, rule) in [([1, 2], 4), ([2, 1], 3)] {
        let text = format!(
            "%% s: w 'z'; w: t; t: u 'b' 'b' 'b' 'b' 'c' %dprec {} | v 'b' 'b' 'b' 'b' c %dprec {};
            u: 'a'; v: 'a'; c: 'c' | 'c' 'd';",
            ranks[0], ranks[1]
        );
        for run in runs_of(&text, "abbbbcz") {
            assert!(
                matches!(run.verdict, Verdict::Accepted { reductions } if reductions.contains(&rule))
            );
        }
    }
}

/// Whether `%left` takes away the shift of 'c' depends on what lies under a state that both
/// candidates of the first decision reach.
#[test]
fn precedence_holds_for_each_stack_by_itself() {
    let text = "%left 'b' 'c'\n%% s: u t 'c' 'x' | v t 'y'; u: 'a'; v: 'a'; t: 'b' | 'b' 'c' 'd';";
    for run in runs_of(text, "abcdy") {
        assert_eq!(run.verdict, Verdict::Accepted { reductions: vec![4, 6, 2] });
    }
    for run in runs_of(text, "abcdcx") {
        assert_eq!(run.verdict, Verdict::Rejected { position: 4 });
    }
}

/// To read the tokens again for each contest inside another would take minutes.
#[test]
fn nested_contests_read_the_tokens_once() {
    let count = 1000;
    for input in [
        format!("{}x{};", "(x,".repeat(count), ")".repeat(count)),
        format!("{}{}", "ii1;e{".repeat(count), "};".repeat(count)),
        format!("{}{}", "iii1;e{".repeat(count), "};e1;".repeat(count)),
    ] {
        let runs = runs_of(PATTERNS, &input);
        assert!(matches!(runs[0].verdict, Verdict::Accepted { .. }));
        assert!(runs.iter().all(|run| run.verdict == runs[0].verdict));
    }
}

/// Each 'b' settles one more of the empty rules in front. With a run for each, this would take minutes.
#[test]
fn overlapping_contests_share_their_runs() {
    let text = "%% s: prefix s 'b' | 'x'; prefix: %empty | 'p';";
    for run in runs_of(text, &format!("x{}", "b".repeat(200))) {
        let reductions = [vec![3; 200], vec![2], vec![1; 200]].concat();
        assert_eq!(run.verdict, Verdict::Accepted { reductions });
    }
}

/// Wherever the last inner list has begun, the stack has the same states.
#[test]
fn a_list_of_lists_is_decided_at_once() {
    for (text, unit) in [
        ("%% text: %empty | text words; words: 'w' | words 'w';", "w"),
        ("%% text: words | text ',' words; words: 'w' | words ',' 'w';", "w,"),
        ("%% text: %empty | text 'p' words; words: %empty | words 'p' | words 'w';", "pw"),
        ("%% book: part | book part; part: line | part line; line: 'w' | line 'w';", "w"),
    ] {
        for run in runs_of(text, &(unit.repeat(300) + "w")) {
            assert!(matches!(run.verdict, Verdict::Accepted { .. }), "{text}");
            assert!(run.furthest <= 8, "{} tokens waited by {text}", run.furthest);
        }
    }
}

/// Here each contest would run down the whole stack, were it not left to the search.
#[test]
fn a_grammar_that_two_tokens_settle_stays_linear() {
    let text = "%% s: l 'a' 'b' | 'p' l 'c'; l: 'a' l | %empty;";
    for run in runs_of(text, &("a".repeat(5000) + "b")) {
        assert!(
            matches!(run.verdict, Verdict::Accepted { reductions } if reductions.len() == 5001)
        );
    }
}

#[test]
fn no_more_tokens_wait_than_the_stack_may_have_entries() {
    with_each_setting(&load(PATTERNS).unwrap(), |view, _| {
        let mut parser = Parser::new(view, false).unwrap();
        parser.set_max_depth(100).unwrap();
        let (mut input, mut read) = (b"(".iter().chain(b"x,".iter().cycle()), 0);
        while parser.next_event() == Ok(Event::NeedToken) {
            parser.push((*input.next().unwrap()).into()).unwrap();
            read += 1;
        }
        assert_eq!((parser.next_event(), read), (Err(Error::TooDeep), "(x,".len() + 100));
    });
}
