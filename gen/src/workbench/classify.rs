//! `bogenlr classify`: the classes of grammars that one belongs to.

use super::command_line::{CommandLine, HELP, LOOKAHEAD, START};
use super::methods::ll1;
use super::methods::lr::{self, Kind};
use super::{Failure, Status, Subcommand, load, print, top_down};
use crate::analyse::{Analysis, Sets, analyse, analyse_grammar};
use crate::diagnostics::{Category, Severity};
use crate::explain::{self, Move};
use crate::grammar::{Grammar, Settings, Specification};

pub const SUBCOMMAND: Subcommand = Subcommand {
    name: "classify",
    help: include_str!("help/classify.txt"),
    flags: &[HELP, LOOKAHEAD, START],
    operands: &["GRAMMAR"],
    optional_operands: 0,
    run,
};

pub const DEFAULT_REACH: u32 = 4;

#[derive(Clone)]
enum Answer {
    Yes { by_precedence: bool },
    No(String),
    Unknown(String),
}

impl Answer {
    fn text(&self) -> String {
        match self {
            Self::Yes { by_precedence: false } => "yes".into(),
            Self::Yes { by_precedence: true } => "yes, with its precedence declarations".into(),
            Self::No(reason) => format!("no, {reason}"),
            Self::Unknown(reason) => format!("unknown, {reason}"),
        }
    }
}

fn run(line: &CommandLine) -> Result<Status, Failure> {
    let reach = line.lookahead()?.unwrap_or(DEFAULT_REACH);
    for (class, answer) in classify(&load(line, &line.operands[0])?, reach) {
        print(&format!("{class}: {answer}\n"))?;
    }
    Ok(Status::Success)
}

/// Each class with its answer, then the least k, and a sentence that precedence loses if there
/// is one. `reach` is the highest k to try.
pub fn classify(specification: &Specification, reach: u32) -> Vec<(&'static str, String)> {
    let grammar = &specification.grammar;
    // The three share their states, so if the first is too large, all are.
    let [lr0, slr, mut lalr] = match lr_answer(grammar, Kind::Lr0) {
        Answer::Unknown(_) => answers_without_automaton(grammar),
        lr0 => [lr0, lr_answer(grammar, Kind::Slr), lr_answer(grammar, Kind::Lalr)],
    };
    // The canonical automaton is the largest, so it is built only when the answer needs it.
    let mut lr1 = match lalr {
        Answer::No(_) => lr_answer(grammar, Kind::Canonical),
        _ => lalr.clone(),
    };
    if let Answer::Unknown(_) = lr1 {
        lr1 = LookaheadTest::new(specification, 1).answer();
    }
    if let (Answer::Unknown(_), Answer::No(_)) = (&lalr, &lr1) {
        lalr = lr1.clone();
    }
    let least_k = match (&lr0, &lr1) {
        (Answer::Yes { .. }, _) => "0, the grammar is LR(0)".into(),
        (Answer::No(_), Answer::Yes { .. }) => "1, the grammar is LR(1)".into(),
        (Answer::Unknown(_), Answer::Yes { .. }) => "0 or 1, the grammar is LR(1)".into(),
        (_, Answer::No(_)) => least_k_from_two(specification, reach),
        (_, Answer::Unknown(_)) => "unknown, the work budget ran out at 1".into(),
    };
    let answers =
        [ll1_answer(&top_down::grammar(grammar)), lr0, slr, lalr, lr1].map(|answer| answer.text());
    let titles = ["LL(1)", "LR(0)", "SLR(1)", "LALR(1)", "LR(1)", "least k"];
    let lines = titles.into_iter().zip(answers.into_iter().chain([least_k]));
    lines.chain(lost_sentence(grammar).map(|text| ("warning", text))).collect()
}

fn lost_sentence(grammar: &Grammar) -> Option<String> {
    let analysis =
        grammar.has_precedence().then(|| analyse_grammar(grammar, &Settings::default()))?;
    let mut warnings = explain::lost_sentences(grammar, &analysis).into_iter();
    let first = warnings.find(|it| it.severity == Severity::Warning(Category::LostSentences))?;
    Some(format!("{}; more lookahead would keep it, see `-Wlost-sentences`", first.message))
}

fn least_k_from_two(specification: &Specification, reach: u32) -> String {
    if let Some(proof) = LookaheadTest::new(specification, 1).proof_that_no_k_is_enough() {
        return format!("none, {proof}");
    }
    for k in 2..=reach {
        match LookaheadTest::new(specification, k).answer() {
            Answer::Yes { .. } => return format!("{k}, the grammar is LR({k})"),
            Answer::No(_) => {}
            Answer::Unknown(reason) => return format!("none up to {}, and at {k} {reason}", k - 1),
        }
    }
    format!("none up to {reach}")
}

/// The generator's own LR(k) test, which needs no canonical automaton.
struct LookaheadTest<'g> {
    grammar: &'g Grammar,
    analysis: Analysis,
    verdict: explain::Verdict,
}

impl<'g> LookaheadTest<'g> {
    fn new(specification: &'g Specification, k: u32) -> Self {
        let settings = Settings { lookahead: Some(k), ..Settings::default() };
        let asked = Specification { settings, ..specification.clone() };
        let analysis = analyse(&asked);
        let verdict = explain::verdict(&asked, &analysis);
        Self { grammar: &specification.grammar, analysis, verdict }
    }

    fn answer(&self) -> Answer {
        let grammar = self.grammar;
        match self.verdict.conflicts.first() {
            Some(conflict) => {
                let moves = choice(grammar, [conflict.rival, Move::Reduce(conflict.rule)]);
                Answer::No(format!("on {}: {moves}", grammar.name(conflict.token)))
            }
            None if self.verdict.is_decided() => {
                Answer::Yes { by_precedence: grammar.has_precedence() }
            }
            None => Answer::Unknown("the work budget ran out".into()),
        }
    }

    fn proof_that_no_k_is_enough(&self) -> Option<String> {
        let explanations = explain::counterexamples(self.grammar, &self.analysis, &self.verdict);
        let notes = || explanations.iter().flat_map(|it| &it.notes).flat_map(|note| note.lines());
        let note = |start| notes().find(|note| note.starts_with(start));
        let unbounded =
            |note| format!("at a conflict {note}; `--lookahead=any` reads as far as it must");
        (note("ambiguous: ").map(|note| format!("the grammar is {note}")))
            .or_else(|| note("both moves can read ").map(unbounded))
    }
}

fn choice(grammar: &Grammar, moves: [Move; 2]) -> String {
    let reduce = |rule| format!("reduce `{}`", grammar.rule_text(rule));
    moves.map(|it| it.rule().map_or("shift".into(), reduce)).join(" or ")
}

fn ll1_answer(grammar: &Grammar) -> Answer {
    let table = ll1::Table::new(grammar, &Sets::new(grammar));
    table.map_or_else(Answer::Unknown, |table| {
        table.conflict().map_or(Answer::Yes { by_precedence: false }, Answer::No)
    })
}

fn lr_answer(grammar: &Grammar, kind: Kind) -> Answer {
    lr::Table::new(grammar, kind).map_or_else(Answer::Unknown, |table| {
        table.conflict().map_or(Answer::Yes { by_precedence: table.settled > 0 }, Answer::No)
    })
}

/// For LR(0), SLR(1) and LALR(1).
fn answers_without_automaton(grammar: &Grammar) -> [Answer; 3] {
    let unknown = Answer::Unknown("the automaton is too large to build".into());
    let answer = |kind| match explain::simple_conflict(grammar, kind == Kind::Slr) {
        Ok(None) => Answer::Yes { by_precedence: false },
        Ok(Some((stack, moves))) => {
            Answer::No(format!("{}: {}", lr::place(grammar, &stack), choice(grammar, moves)))
        }
        Err(_) => unknown.clone(),
    };
    let lr0 = answer(Kind::Lr0);
    let slr = if let Answer::No(_) = lr0 { answer(Kind::Slr) } else { lr0.clone() };
    match slr {
        Answer::Yes { .. } => [lr0, slr.clone(), slr],
        Answer::No(_) if !grammar.has_precedence() => [lr0, slr, unknown],
        _ => [lr0, unknown.clone(), unknown],
    }
}
