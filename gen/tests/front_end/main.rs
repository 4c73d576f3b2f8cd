//! Reading, checking, diagnostics and the command line.

mod against_bison;
mod code;
mod command_line;
mod folder;
mod forms;
mod hostile;
mod includes;
mod limits;
mod messages;
mod output_files;
mod places;
mod random_grammar;
mod saved_files;
mod scripts;
mod settings;

use bogenlr::driver::{Outcome, Request, generate, parse_arguments};

/// Runs all stages in this process on a grammar called `g.y`. `flags` are separated by spaces.
fn outcome(flags: &str, grammar: impl Into<Vec<u8>>) -> Outcome {
    let line = format!("bogenlr --color=never {flags} g.y");
    let arguments: Vec<_> = line.split_whitespace().map(Into::into).collect();
    match parse_arguments(&arguments) {
        Ok(Request::Generate(options)) => generate(&options, grammar.into()),
        _ => panic!("`{line}` does not ask for a parser"),
    }
}

#[track_caller]
fn assert_contains(text: &str, part: &str) {
    assert!(text.contains(part), "`{part}` is not in:\n{}", text.get(..2000).unwrap_or(text));
}
