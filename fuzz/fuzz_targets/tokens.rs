//! Any `int`s as tokens, for a small grammar that the fuzzer also chooses. Both engines, with and
//! without events and with caches of any size, must say the same. Repair must account for every token.

#![no_main]

use bogenfix::format::{CacheSlots, Tables};
use bogenfix::{EditKind, Error, Event, Parser, RepairEvent, RepairingParser};
use bogenlr::analyse::analyse;
use bogenlr::grammar::{Engine, Grammar, SymbolId};
use bogenlr::tables::Report;
use libfuzzer_sys::arbitrary::{Result, Unstructured};

const NONTERMINALS: [&str; 5] = ["s", "t", "u", "v", "w"];
const TOKENS: [&str; 5] = ["'a'", "'b'", "'c'", "'d'", "error"];
/// In place of K.
const ANY: u32 = 0;

fn grammar_text(bytes: &mut Unstructured) -> Result<String> {
    let defaults = bytes.choose(&["most", "consistent", "accepting"])?;
    let mut text = format!("%define lr.default-reduction {defaults}\n");
    for token in &TOKENS[..3] {
        let kind = bytes.choose(&["token", "token", "left", "right", "nonassoc", "precedence"])?;
        text += &format!("%{kind} {token}\n");
    }
    text += "%%\n";
    let nonterminals = &NONTERMINALS[..bytes.int_in_range(1..=NONTERMINALS.len())?];
    let symbols = [&TOKENS[..], nonterminals].concat();
    for lhs in nonterminals {
        for _ in 0..bytes.int_in_range(1..=4)? {
            text += &format!("{lhs}:");
            for _ in 0..bytes.int_in_range(0..=4)? {
                text += &format!(" {}", bytes.choose(&symbols)?);
            }
            text += bytes.choose(&[";\n", ";\n", " %dprec 1;\n", " %dprec 2;\n"])?;
        }
    }
    Ok(text)
}

/// Whether a nonterminal derives itself after symbols that derive nothing, and whether one derives
/// itself alone. With either, an LR parser may reduce for ever, Bison's too.
fn loops(grammar: &Grammar) -> (bool, bool) {
    let count = grammar.symbol_count();
    let rules = || grammar.rule_ids().map(|id| grammar.rule(id));
    let mut nullable = vec![false; count];
    let vanishes =
        |nullable: &[bool], symbols: &[SymbolId]| symbols.iter().all(|s| nullable[s.index()]);
    for rule in (0..count).flat_map(|_| rules()) {
        nullable[rule.lhs.index()] |= vanishes(&nullable, &rule.rhs);
    }
    // Bit sets of the symbols that a symbol can start with, can start with after something that
    // vanishes, and can derive alone.
    let mut reach = vec![[0_u32; 3]; count];
    for rule in (0..2 * count).flat_map(|_| rules()) {
        for (dot, symbol) in rule.rhs.iter().enumerate() {
            if !vanishes(&nullable, &rule.rhs[..dot]) {
                break;
            }
            let [starts, hidden, alone] = reach[symbol.index()];
            let (own, lhs) = (1 << symbol.0, &mut reach[rule.lhs.index()]);
            lhs[0] |= starts | own;
            lhs[1] |= if dot > 0 { starts | own } else { hidden };
            lhs[2] |= if vanishes(&nullable, &rule.rhs[dot + 1..]) { alone | own } else { 0 };
        }
    }
    let recurs = |kind: usize| (0..count).any(|symbol| reach[symbol][kind] >> symbol & 1 != 0);
    (recurs(1), recurs(2))
}

fn code(bytes: &mut Unstructured) -> Result<i32> {
    Ok(match bytes.arbitrary::<u8>()? {
        255 => bytes.arbitrary()?,
        254 => *bytes.choose(&[0, -1, 255, 256, 257, 258, i32::MIN, i32::MAX])?,
        byte => i32::from(b'a' + byte % 4),
    })
}

#[derive(Debug, PartialEq)]
enum Verdict {
    Accepted,
    Rejected { position: u64, expected: Vec<u32> },
    TooDeep,
}

/// Also returns the rules that were reduced.
fn run(parser: &mut Parser, codes: &[i32]) -> (Verdict, Vec<u32>) {
    let (mut input, mut rules) = (codes.iter().copied(), Vec::new());
    let verdict = loop {
        match parser.next_event() {
            Ok(Event::NeedToken) => {
                parser.push(input.next().unwrap_or(0)).unwrap();
                assert_eq!(parser.push(0), Err(Error::BadCall));
            }
            Ok(Event::Shifted { .. }) => {}
            Ok(Event::Reduced { rule, .. }) => rules.push(rule),
            Ok(Event::Accepted) => break Verdict::Accepted,
            Err(Error::TooDeep) => break Verdict::TooDeep,
            Err(error) => {
                assert_eq!(error, Error::Syntax);
                let mut expected = Vec::new();
                parser.expected(|token| expected.push(token)).unwrap();
                break Verdict::Rejected { position: parser.failure().unwrap().position, expected };
            }
        }
    };
    assert_eq!(parser.push(0), Err(Error::BadCall));
    parser.reset().unwrap();
    (verdict, rules)
}

/// Also returns the position of the first bad token.
fn mend(parser: Parser, codes: &[i32]) -> (Result<(), Error>, Option<u64>) {
    let mut parser = RepairingParser::new(parser, true).unwrap();
    let length = codes.iter().position(|&code| code <= 0).unwrap_or(codes.len());
    let (mut read, mut is_used, mut first_bad) = (0, vec![false; length], None);
    loop {
        match parser.next_event() {
            Ok(RepairEvent::Parsed(Event::NeedToken)) => {
                assert!(read <= length, "read past the end");
                parser.push(codes.get(read).copied().unwrap_or(0)).unwrap();
                read += 1;
            }
            Ok(
                RepairEvent::Parsed(Event::Shifted {
                    position: RepairingParser::NO_POSITION, ..
                })
                | RepairEvent::Edited { position: RepairingParser::NO_POSITION, .. },
            ) => {}
            Ok(
                RepairEvent::Parsed(Event::Shifted { position, .. })
                | RepairEvent::Edited {
                    kind: EditKind::Delete | EditKind::Replace, position, ..
                },
            ) => assert!(!std::mem::replace(&mut is_used[position as usize], true), "used twice"),
            Ok(RepairEvent::Repairing { position, .. }) => {
                first_bad.get_or_insert(position);
                parser.expected(&mut |_| {}).unwrap();
            }
            Ok(RepairEvent::Parsed(Event::Accepted)) => {
                assert!(!is_used.contains(&false), "a token was lost");
                return (Ok(()), first_bad);
            }
            Ok(_) => {}
            Err(error) => {
                return (Err(error), first_bad.or(parser.failure().ok().map(|it| it.position)));
            }
        }
    }
}

fn fuzz(bytes: &mut Unstructured) -> Result<()> {
    let text = grammar_text(bytes)?;
    let Ok(mut specification) = bogenlr::driver::load(&text) else { return Ok(()) };
    let grammar = &specification.grammar;
    let (k, is_unbounded) = match *bytes.choose(&[1, 2, 3, 4, 8, 32, ANY, ANY, ANY])? {
        ANY => (1, true),
        k => (k, false),
    };
    // Without a bound, a hidden left recursion is harmless unless precedence leaves no way out of it.
    let has_precedence = grammar.tokens().any(|token| grammar.symbol(token).precedence.is_some());
    let (is_hidden, is_cyclic) = loops(grammar);
    if is_cyclic || (is_hidden && (has_precedence || !is_unbounded)) {
        return Ok(());
    }
    let cache_limit = *bytes.choose(&[0, 500, 3_000, 6_000, 20_000, 1 << 20])?;
    let small_depth = bytes.int_in_range(2..=40)?;
    // A deep search in an ambiguous grammar is slow, and would take up most of the fuzzer's time.
    let longest = if k > 8 || is_unbounded { 40 } else { usize::MAX };
    let mut codes = Vec::new();
    while !bytes.is_empty() && codes.len() < longest {
        codes.push(code(bytes)?);
    }

    let (mut first, is_format_1) = (None, codes.len() % 4 == 0 && !is_unbounded);
    for (engine, lookahead) in
        [(Engine::Table, Some(k)), (Engine::Graph, Some(k)), (Engine::Table, None)]
    {
        if is_hidden && lookahead.is_none() {
            break;
        }
        let settings = &mut specification.settings;
        (settings.engine, settings.lookahead) = (engine, lookahead);
        settings.unbounded_lookahead = is_unbounded && lookahead.is_some();
        let tables = bogenlr::tables::build(&specification, &analyse(&specification))
            .expect("the grammars are small");
        let cache = CacheSlots::new(cache_limit);
        let plans: Vec<_> =
            [Report::Nothing, Report::All].into_iter().filter_map(|it| tables.plan(it)).collect();
        let extension = tables.extension(&plans);
        let view = Tables { cache: Some(&cache), ..tables.view() };
        let view = if is_format_1 { view } else { view.extended(&extension) };
        let context = || {
            format!(
                "{engine:?}, {lookahead:?} {is_unbounded}, cache of {cache_limit}, {codes:?}\n{text}"
            )
        };

        let mut parser = Parser::new(&view, true).unwrap();
        let (verdict, rules) = run(&mut parser, &codes);
        let mut quiet = Parser::new(&view, false).unwrap();
        // The later rounds run on what the earlier ones left in the cache.
        for _ in 0..3 {
            assert_eq!(run(&mut quiet, &codes).0, verdict, "{}", context());
            assert_eq!(run(&mut parser, &codes).1, rules, "{}", context());
        }
        match (mend(Parser::new(&view, true).unwrap(), &codes), &verdict) {
            ((Ok(()), None), Verdict::Accepted) => {}
            // A tie may stop the parser before a further token that no candidate takes.
            ((Ok(()) | Err(Error::Syntax), Some(bad)), Verdict::Rejected { position, .. })
                if bad == *position || (k > 1 && bad > *position) => {}
            (mended, _) => panic!("{mended:?} beside {verdict:?}, {}", context()),
        }
        // With exits, a token that only `error` can follow is bad already.
        let arrays = bogenlr::tables::Supplement::for_repairs(&specification, &tables);
        let supplement = arrays.view(extension);
        let view_with_exits = view.supplemented(&supplement);
        let (outcome, bad) = mend(Parser::new(&view_with_exits, true).unwrap(), &codes);
        assert!(matches!(outcome, Ok(()) | Err(Error::Syntax)), "{outcome:?}, {}", context());
        assert_eq!(bad.is_none(), verdict == Verdict::Accepted, "{}", context());
        parser.set_max_depth(small_depth).unwrap();
        let limited = run(&mut parser, &codes).0;
        assert!(limited == verdict || limited == Verdict::TooDeep, "{}", context());

        // LALR(1) may settle conflicts differently, and what runs before an error is left open.
        if lookahead.is_some() {
            let result = match verdict {
                Verdict::Rejected { position, .. } => Err(position),
                _ => Ok(rules),
            };
            assert_eq!(first.get_or_insert(result.clone()), &result, "{}", context());
        }
    }
    Ok(())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = fuzz(&mut Unstructured::new(bytes));
});
