//! `bogenlr ukkonen`: prints the grammar G_n, which is LR(0) but whose LR(0) automaton has
//! exponentially many states (Ukkonen, "Lower Bounds on the Size of Deterministic Parsers", 1983).

use super::command_line::{CommandLine, HELP, number};
use super::{Failure, Status, Subcommand, print};

pub(super) const SUBCOMMAND: Subcommand = Subcommand {
    name: "ukkonen",
    help: include_str!("help/ukkonen.txt"),
    flags: &[HELP],
    operands: &["N"],
    optional_operands: 0,
    run,
};

/// G_n has 2n² + 3n rules.
const LARGEST: u64 = 200;

fn run(line: &CommandLine) -> Result<Status, Failure> {
    let n = number("N", &line.operands[0], 1..=LARGEST)?;
    print(&ukkonen(n as usize)).map(|()| Status::Success)
}

/// The text of G_n.
pub fn ukkonen(n: usize) -> String {
    let mut text = format!("/* Ukkonen's grammar G_{n}. */\n");
    text.extend((1..=n).map(|i| format!("%token a{i} b{i}\n")));
    text += "%start S\n%%\n";
    for i in 1..=n {
        text += &format!("S : A{i} ;\nA{i} : a{i} B{i} | b{i}");
        text.extend((1..=n).filter(|&j| j != i).map(|j| format!(" | a{j} A{i}")));
        text += &format!(" ;\nB{i} : b{i}");
        text.extend((1..=n).map(|j| format!(" | a{j} B{i}")));
        text += " ;\n";
    }
    text
}
