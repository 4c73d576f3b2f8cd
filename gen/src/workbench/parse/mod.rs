//! `bogenlr parse`: runs a method on a file of words.

mod compare;
mod drawing;
mod nodes;
mod repair;

use super::command_line::{CommandLine, ENGINE, HELP, LOOKAHEAD, START, Takes};
use super::derivation::{self, Order};
use super::methods::notes::Note;
use super::methods::repair::Repair;
use super::methods::{Ambiguity, Method, Outcome, Verdict, Wanted};
use super::words::{Vocabulary, Words, read_text};
use super::{Failure, Status, Subcommand, load_from_start, print};
use crate::files::print_error;
use crate::grammar::{Engine, Grammar};
use std::ffi::OsString;

pub const SUBCOMMAND: Subcommand = Subcommand {
    name: "parse",
    help: include_str!("../help/parse.txt"),
    flags: &[
        HELP,
        LOOKAHEAD,
        START,
        ("method", Some('m'), Takes::Value),
        ENGINE,
        ("trace", None, Takes::Nothing),
        ("tree", None, Takes::Maybe),
        ("without-chains", None, Takes::Nothing),
        ("derivation", None, Takes::Maybe),
        ("graph", None, Takes::Nothing),
        ("repair", None, Takes::Nothing),
        ("compare", None, Takes::Nothing),
    ],
    operands: &["GRAMMAR"],
    optional_operands: 1,
    run,
};

/// CYK shows its triangle unasked for an input of up to this many words.
const SMALL_TRIANGLE: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Format {
    Text,
    Dot,
    Json,
}

struct Input {
    name: String,
    vocabulary: Vocabulary,
    words: Words,
}

fn run(line: &CommandLine) -> Result<Status, Failure> {
    let method = line.choice("method", &Method::NAMED)?.unwrap_or(Method::Runtime);
    let engine = line.value(ENGINE.0);
    let lookahead = line.value(LOOKAHEAD.0);
    let order = line.choice("derivation", &Order::NAMED)?;
    let formats =
        [("", Format::Text), ("text", Format::Text), ("dot", Format::Dot), ("json", Format::Json)];
    let format = line.choice("tree", &formats)?;
    let graphs = line.has("graph");
    if line.has("compare")
        && let Some(other) = ["method", "trace", "tree", "derivation", "graph", "repair"]
            .into_iter()
            .find(|name| line.has(name))
    {
        return Err(format!(
            "--compare runs every method for its verdict, so it takes no --{other}"
        ));
    }
    if method != Method::Runtime && (engine.is_some() || lookahead.is_some() || graphs) {
        return Err("-l, --engine and --graph belong to --method=lr".into());
    }
    if graphs
        && (engine.is_some_and(|it| it == "table") || format.is_some_and(|it| it != Format::Dot))
    {
        return Err(
            "--graph prints DOT from the graph engine: no table, and no tree as text or JSON"
                .into(),
        );
    }

    if line.has("without-chains") && format.is_none() {
        return Err("--without-chains belongs to --tree".into());
    }

    let mut specification = load_from_start(line, &line.operands[0])?;
    line.configure(&mut specification.settings)?;
    if graphs {
        specification.settings.engine = Engine::Graph;
    }
    if method == Method::Ll1 {
        specification = super::top_down::specification(&specification);
    }
    let grammar = &specification.grammar;
    if line.has("compare") {
        return compare::run(&specification, &Input::read(grammar, line.operands.get(1))?);
    }
    let parser = method.set_up(&specification)?;
    if let Some(caveat) = parser.caveat() {
        print_error(&format!("bogenlr: note: {caveat}\n"));
    }
    let input = Input::read(grammar, line.operands.get(1))?;
    let shows_triangle = method == Method::Cyk
        && input.words.tokens.len() <= SMALL_TRIANGLE
        && format.is_none_or(|it| it == Format::Text);
    let tree = format.is_some() || order.is_some();
    let wanted = Wanted { trace: line.has("trace") || shows_triangle, tree, graphs };
    let tokens = &input.words.tokens;
    let (repairs, mut notes) =
        if line.has("repair") { parser.repairs(tokens)? } else { Default::default() };
    let mut outcome = match &repairs[..] {
        [] => parser.parse(tokens, wanted)?,
        _ => repair::parse_mended(&*parser, tokens, &repairs, wanted)?,
    };
    if let (Verdict::Rejected { expected, .. }, []) = (&mut outcome.verdict, &repairs[..])
        && let Some((brief, note)) = parser.explain(tokens)?
    {
        (*expected, notes) = (brief, vec![note]);
    }
    if let Some(order) = order {
        for tree in &outcome.trees {
            outcome.trace += if outcome.trace.is_empty() { "" } else { "\n" };
            outcome.trace += &derivation::text(grammar, tree, order)?;
        }
    }
    let with_chains = !line.has("without-chains");
    let trees = outcome.trees.iter().filter(|_| format.is_some());
    let trees = trees.map(|tree| nodes::of(grammar, tree, &repairs, with_chains));
    let format = if graphs { Format::Dot } else { format.unwrap_or(Format::Text) };
    report(
        grammar,
        &input,
        (&repairs, &notes),
        &outcome,
        &trees.collect::<Result<Vec<_>, _>>()?,
        format,
    )?;
    Ok(if repairs.is_empty() { Status::of(&outcome.verdict) } else { Status::Negative })
}

impl Input {
    fn read(grammar: &Grammar, path: Option<&OsString>) -> Result<Self, Failure> {
        let (name, text) = read_text(path.map(OsString::as_os_str))?;
        let vocabulary = Vocabulary::new(grammar);
        Ok(Self { name, words: Words::new(&vocabulary, text), vocabulary })
    }
}

/// A note beyond those of the repairs is that of the rejection.
fn report(
    grammar: &Grammar,
    input: &Input,
    (repairs, notes): (&[Repair], &[Note]),
    outcome: &Outcome,
    trees: &[Vec<bogenfix::Node>],
    format: Format,
) -> Result<(), Failure> {
    let mut verdict = repair::describe(grammar, input, repairs, notes);
    verdict += &match (repairs.len(), &outcome.verdict) {
        (1, Verdict::Accepted) => "accepted after 1 repair\n".into(),
        (count @ 2.., Verdict::Accepted) => format!("accepted after {count} repairs\n"),
        _ => describe(grammar, input, &outcome.verdict, notes.get(repairs.len())),
    };
    if let Some(ambiguity) = &outcome.ambiguity {
        verdict += &describe_ambiguity(grammar, ambiguity);
    }
    let artist = drawing::Artist::new(grammar, &input.words);
    if format != Format::Text {
        // Standard output holds nothing but the tree, so that it can be piped to `dot` or `jq`.
        print_error(&outcome.trace);
        print_error(&verdict);
        print(&outcome.graphs)?;
        return match format {
            Format::Dot if !trees.is_empty() => print(&artist.dot(trees)),
            _ => trees.iter().try_for_each(|tree| print(&artist.json(tree))),
        };
    }
    let trees = trees.iter().map(|tree| artist.text(tree));
    for part in [outcome.trace.clone()].into_iter().chain(trees).filter(|part| !part.is_empty()) {
        print(&(part + "\n"))?;
    }
    print(&verdict)
}

fn describe(grammar: &Grammar, input: &Input, verdict: &Verdict, note: Option<&Note>) -> String {
    let Verdict::Rejected { position, expected } = verdict else { return "accepted\n".into() };
    let words = &input.words;
    let rejection = words.rejection(grammar, &input.vocabulary, *position, expected);
    let note = note.map(|it| it.text(grammar, words)).unwrap_or_default();
    format!("{}:{}: {rejection}{note}\n", input.name, words.location(*position))
}

fn describe_ambiguity(grammar: &Grammar, Ambiguity { nonterminal, stretch }: &Ambiguity) -> String {
    let words = match stretch.len() {
        0 => format!("the empty string after word {}", stretch.start),
        1 => format!("word {}", stretch.end),
        _ => format!("words {} to {}", stretch.start + 1, stretch.end),
    };
    let name = grammar.name(*nonterminal);
    format!(
        "ambiguous: the sentence has two trees or more, as {name} derives {words} in two ways\n"
    )
}
