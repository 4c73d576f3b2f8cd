//! The analysis, the LR(k) verdict, its explanations and the reports.

mod advice;
mod against_bison;
mod causes;
mod examples;
#[expect(dead_code, reason = "no sentences are needed here")]
#[path = "../engines/invent.rs"]
mod invent;
mod knuth;
mod messages;
mod mistakes;
mod reports;
mod scale;
mod sets;
mod splitting;

use bogenlr::driver::{Outcome, Request, generate, load, parse_arguments};
use bogenlr::grammar::Specification;

/// The messages and files for a grammar called `g.y`.
fn run(flags: &str, grammar: &str) -> Outcome {
    run_as("bogenlr", flags, grammar)
}

fn run_as(name: &str, flags: &str, grammar: &str) -> Outcome {
    let words = [name, "--color=never", "g.y"].into_iter().chain(flags.split_whitespace());
    let Ok(Request::Generate(options)) = parse_arguments(&Vec::from_iter(words.map(Into::into)))
    else {
        panic!("bad flags: {flags}");
    };
    generate(&options, grammar.into())
}

fn file(outcome: &Outcome, extension: &str) -> String {
    let found = outcome.files.iter().find(|(path, _)| path.extension().unwrap() == extension);
    String::from_utf8(found.expect(extension).1.clone()).unwrap()
}

/// Seeded grammars with their texts; every other one has precedence declarations.
fn invented(seed: u64, count: usize) -> impl Iterator<Item = (String, Specification)> {
    let mut rng = fastrand::Rng::with_seed(seed);
    let texts = (0..).map(move |n| invent::grammar(&mut rng, [0, 0, 1, 0, 2][n % 5], n % 2 == 1));
    texts.filter_map(|text| load(&text).ok().map(|it| (text, it))).take(count)
}
