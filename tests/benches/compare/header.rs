//! The tables header, beside Bison parsers that do the same work, and beside tree-sitter.

use std::path::PathBuf;

use support::{Job, Scratch, build_folder, repository};

use crate::generators::{Generator, Parser, milliseconds};
use crate::grammar::{self, Grammar};
use crate::table::Table;
use crate::{Field, inputs, inputs_of, medians, scaled};

const WHOLE_RUNS: usize = 7;
/// That many values are about a million tokens.
const JSON_VALUES: usize = 30_000;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Task {
    Accept,
    Events,
    Tree,
}

fn parser(generator: Generator, grammar: &Grammar, task: Task) -> Parser {
    let scratch = Scratch::new();
    let name = ["ACCEPT", "EVENTS", "TREE"][task as usize];
    if generator == Generator::Bison {
        let action = |number: usize, body: &[String]| {
            let children = if body.is_empty() { "0" } else { "&$1" };
            (task == Task::Events || (task == Task::Tree && Grammar::acts(body)))
                .then(|| format!("$$ = reduce({}, {}, {children});", number + 1, body.len()))
        };
        let prologue = format!(
            "%{{\n#define {name}\n#include \"on_bison.h\"\n%}}\n%initial-action {{ BEGIN_PARSE(); }}\n"
        );
        scratch.copy("tests/benches/compare/on_bison.h");
        scratch.write("parser.y", prologue + &grammar.tokens_text() + &grammar.rules_text(action));
        scratch.bison("-o parser.c parser.y").succeed();
    } else {
        let engine = if generator == Generator::Graph { "--engine=graph" } else { "" };
        scratch.write("lang.y", grammar.tokens_text() + &grammar.rules_text(|_, _| None));
        scratch.bogenlr("--tables=lang.h lang.y").args(engine).succeed();
        scratch.write("parser.c", format!("#define {name}\n{}", include_str!("on_header.c")));
    }
    Parser::written(scratch, generator).build(grammar)
}

pub fn beside_bison() -> Table {
    let (title, columns) = ("The tables header".into(), vec!["Bison", "library", "graph engine"]);
    let mut table = Table { title, columns, rows: Vec::new(), has_ratios: true };
    for grammar in [grammar::pascal(), grammar::json()] {
        eprintln!("building the tables header of {}", grammar.name);
        let (name, inputs) = (&grammar.name, inputs_of(&grammar));
        let longest = &inputs[inputs.len() - 1];
        for (task, what) in
            [(Task::Accept, "`bogen_accept`"), (Task::Events, "events"), (Task::Tree, "tree")]
        {
            let generators = [Generator::Bison, Generator::Default, Generator::Graph];
            let field = Field(generators.map(|one| Some(parser(one, &grammar, task))).into());
            for input in inputs.iter().filter(|&it| task == Task::Accept || it == longest) {
                let (tokens, nanoseconds) = field.measure("cold", input);
                let label = format!("{name}, {what}, first parse of {tokens} tokens, µs");
                table.add(label, scaled(nanoseconds, 1e-3));
            }
            table.add(format!("{name}, {what}, ns per token"), field.measure("alone", longest).1);
        }
    }
    table
}

/// `None` if cargo cannot get or build it.
fn tree_sitter() -> Option<PathBuf> {
    let build = "build --locked --release -p bogenlr-tests --features tree-sitter \
                 --example tree_sitter_json";
    let status = Job::new(env!("CARGO"), repository()).args(build).run().status;
    (status == Some(0)).then(|| build_folder().join("release/examples/tree_sitter_json"))
}

pub fn beside_tree_sitter() -> Table {
    eprintln!("building tree-sitter");
    let scratch = Scratch::new();
    scratch.copy("c-examples/json/json.y");
    scratch.copy("tests/benches/compare/json_tree.l");
    scratch.bogenlr("--tables=json.h json.y").succeed();
    let ours = |name: &str, options: &str| {
        scratch.flex("-o json_tree.c").args(options).arg("json_tree.l").succeed();
        scratch.link(name, "-O2 -w json_tree.c").succeed();
        Some(scratch.path(name))
    };
    let programs = [tree_sitter(), ours("small", ""), ours("full", "-Cf -8")];
    let tokens = inputs::json(JSON_VALUES);
    let text = inputs::json_text(&tokens);
    scratch.write("input", &text);
    let time = |program: &PathBuf| milliseconds(&mut scratch.command(program).arg("input"));
    let figures = medians(WHOLE_RUNS, || programs.iter().map(|it| it.as_ref().map(time)).collect());
    let (count, megabytes) = (tokens.split_whitespace().count(), text.len() as f64 / 1e6);
    Table {
        title: "A whole process that builds the tree of a file, ms".into(),
        columns: vec!["tree-sitter", "flex and library", "`flex -Cf` and library"],
        rows: vec![(format!("JSON, {count} tokens, {megabytes:.1} MB"), figures)],
        has_ratios: true,
    }
}
