//! What the tests of repair share: a parse that lists its repairs, and grammars to run it on.

use bogenfix::format::Tables;
use bogenfix::{EditKind, Error, Event, Parser, RepairEvent, RepairingParser};
use bogenlr::analyse::Analysis;
use bogenlr::grammar::{Grammar, Specification, SymbolId};
use bogenlr::tables::Supplement;
use fastrand::Rng;

use crate::{ENGINES, invent, left_recursions, plans_of, rounds};

#[derive(Debug, Default, PartialEq)]
pub struct Mended {
    /// For each repair, its edits.
    pub repairs: Vec<Vec<(EditKind, u32, u64)>>,
    pub shifted: Vec<SymbolId>,
    pub reductions: Vec<u32>,
    pub is_accepted: bool,
}

pub fn code(grammar: &Grammar, word: Option<&SymbolId>) -> i32 {
    word.map_or(0, |&word| grammar.symbol(word).code.unwrap() as i32)
}

/// Checks on the way that each word is shifted, deleted or replaced once.
pub fn mend(view: &Tables, grammar: &Grammar, words: &[SymbolId], budget: u32) -> Mended {
    let mut parser = RepairingParser::new(Parser::new(view, true).unwrap(), true).unwrap();
    parser.parser.set_repair_budget(budget).unwrap();
    let (mut mended, mut read, mut uses) = (Mended::default(), 0, vec![0; words.len()]);
    loop {
        match parser.next_event() {
            Ok(RepairEvent::Parsed(Event::NeedToken)) => {
                assert!(read <= words.len(), "read past the end");
                parser.push(code(grammar, words.get(read))).unwrap();
                read += 1;
            }
            Ok(RepairEvent::Parsed(Event::Shifted { symbol, position })) => {
                if position != RepairingParser::NO_POSITION {
                    let word = words[position as usize];
                    assert!(
                        [Some(word), grammar.symbol(word).fallback]
                            .contains(&Some(SymbolId(symbol)))
                    );
                    uses[position as usize] += 1;
                }
                mended.shifted.push(SymbolId(symbol));
            }
            Ok(RepairEvent::Parsed(Event::Reduced { rule, .. })) => mended.reductions.push(rule),
            Ok(RepairEvent::Parsed(Event::Accepted)) => {
                assert!(uses.iter().all(|&count| count == 1), "{uses:?}");
                return Mended { is_accepted: true, ..mended };
            }
            Ok(RepairEvent::Repairing { .. }) => mended.repairs.push(Vec::new()),
            Ok(RepairEvent::Edited { kind, symbol, position }) => {
                if matches!(kind, EditKind::Delete | EditKind::Replace)
                    && position != RepairingParser::NO_POSITION
                {
                    uses[position as usize] += 1;
                }
                mended.repairs.last_mut().unwrap().push((kind, symbol, position));
            }
            Err(error) => {
                assert_eq!(error, Error::Syntax);
                return mended;
            }
        }
    }
}

/// Calls `check` for random grammars on each engine, with each of some inputs.
pub fn for_each_case(
    lookahead: &str,
    mut check: impl FnMut(&Tables, &Grammar, &[SymbolId], bool, &str),
) {
    for seed in 0..20 * rounds() {
        let mut rng = Rng::with_seed(seed);
        let twins = rng.usize(..=lookahead.parse().unwrap_or(3));
        let text = invent::grammar(&mut rng, twins, seed % 3 == 0);
        let text = format!("%define lr.lookahead {lookahead}\n{text}");
        let Ok(mut specification) = bogenlr::driver::load(&text) else { continue };
        let grammar = &specification.grammar.clone();
        if left_recursions(grammar).iter().any(|it| it.is_hidden || it.is_cycle) {
            continue;
        }
        let inputs: Vec<_> = (0..12).filter_map(|_| invent::input(&mut rng, grammar)).collect();
        for engine in ENGINES {
            specification.settings.engine = engine;
            let analysis = bogenlr::analyse::analyse(&specification);
            // Neither precedence nor yacc's rule takes a sentence away.
            let is_exact = seed % 3 != 0
                && (lookahead == "any"
                    || bogenlr::explain::verdict(&specification, &analysis).is_clean());
            with_tables(&specification, &analysis, |view| {
                for words in &inputs {
                    check(
                        view,
                        grammar,
                        words,
                        is_exact,
                        &format!("{engine:?} on {words:?} by\n{text}"),
                    );
                }
            });
        }
    }
}

/// Calls `check` with the tables of a tables header.
fn with_tables(specification: &Specification, analysis: &Analysis, check: impl FnOnce(&Tables)) {
    let tables = bogenlr::tables::build(specification, analysis).unwrap();
    let (plans, supplement) = (plans_of(&tables), Supplement::for_api(specification, &tables));
    check(&tables.view().supplemented(&supplement.view(tables.extension(&plans))));
}

pub fn on_each_engine(text: &str, mut check: impl FnMut(&Tables, &Grammar)) {
    let mut specification = bogenlr::driver::load(text).unwrap();
    for engine in ENGINES {
        specification.settings.engine = engine;
        let analysis = bogenlr::analyse::analyse(&specification);
        with_tables(&specification, &analysis, |view| check(view, &specification.grammar));
    }
}

/// The token with this name, but for its quotes.
pub fn token(grammar: &Grammar, word: &str) -> Option<SymbolId> {
    grammar.tokens().find(|&token| grammar.name(token).trim_matches(['\'', '"']) == word)
}

pub fn words(grammar: &Grammar, text: &str) -> Vec<SymbolId> {
    text.split_whitespace().map(|word| token(grammar, word).expect(word)).collect()
}

pub const LOOKAHEADS: [&str; 4] = ["1", "2", "3", "any"];
