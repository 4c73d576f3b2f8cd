//! `bogenlr test`: runs a file of cases, and lists the rules that none of them used.

use super::usable::{Reductions, Standing, Standings};
use super::{Rejection, Subject, load};
use crate::explain::counted;
use crate::files::{print, print_error};
use crate::grammar::SymbolId;
use crate::workbench::command_line::{CommandLine, ENGINE, HELP, LOOKAHEAD, START};
use crate::workbench::words::{Words, read_text};
use crate::workbench::{Failure, Status, Subcommand};

pub const SUBCOMMAND: Subcommand = Subcommand {
    name: "test",
    help: include_str!("../help/test.txt"),
    flags: &[HELP, LOOKAHEAD, ENGINE, START],
    operands: &["GRAMMAR", "CASES"],
    optional_operands: usize::MAX,
    run,
};

/// Further lines that are no cases are only counted.
const MOST_FAULTS: usize = 10;

struct Case {
    /// `file:line`.
    place: String,
    is_sentence: bool,
    words: Words,
}

fn run(line: &CommandLine) -> Result<Status, Failure> {
    let loaded = load(line, &line.operands[0])?;
    let subject = Subject::new(&loaded)?;
    let mut cases = Vec::new();
    for path in &line.operands[1..] {
        let (name, text) = read_text(Some(path))?;
        cases.extend(read_cases(&subject, &name, &text)?);
    }
    if cases.is_empty() {
        print_error("bogenlr: warning: there is no case; one is `+ words` or `- words`\n");
    }
    let mut is_used = vec![false; subject.grammar.rule_count()];
    let faults: Vec<String> =
        cases.iter().filter_map(|case| case.fault(&subject, &mut is_used)).collect();

    let writer = subject.writer(subject.states().as_deref());
    let reductions = Reductions::new(subject.grammar, &writer);
    let standings = Standings::new(subject.grammar, &writer, &reductions, &is_used);
    // The failures come last, where a long list of rules does not push them off the screen.
    print(&standings.list(&subject, Standing::Unused, "no case uses"))?;
    print(&faults.concat())?;
    let used = standings.count(Standing::Used);
    print(&format!(
        "{} of {} passed, using {used} of {}\n",
        cases.len() - faults.len(),
        counted(cases.len(), "case"),
        counted(used + standings.count(Standing::Unused), "usable rule"),
    ))?;
    Ok(if faults.is_empty() { Status::Success } else { Status::Negative })
}

fn read_cases(subject: &Subject, name: &str, text: &[u8]) -> Result<Vec<Case>, Failure> {
    let (mut cases, mut strays) = (Vec::new(), Vec::new());
    for (line, number) in text.split(|&byte| byte == b'\n').zip(1..) {
        let place = format!("{name}:{number}");
        match line.trim_ascii() {
            [] | [b'#', ..] | [b'/', b'/', ..] => {}
            [sign @ (b'+' | b'-' | b'~'), words @ ..] => {
                let words = Words::new(&subject.vocabulary, words.to_vec()).without_comment();
                cases.push(Case { place, is_sentence: *sign != b'-', words });
            }
            line => strays.push((place, Words::new(&subject.vocabulary, line.to_vec()))),
        }
    }
    for (place, words) in strays.iter().take(MOST_FAULTS) {
        let word = words.word(0).unwrap_or_default();
        print_error(&format!("{place}: a line starts with `+`, `-` or `#`, not with `{word}`\n"));
    }
    match strays.len() {
        0 => Ok(cases),
        count => Err(format!(
            "`{name}` has {} of unknown meaning, so no case was run",
            counted(count, "line")
        )),
    }
}

impl Case {
    /// The line that says why it failed, if it did. A sentence marks the rules that it uses.
    fn fault(&self, subject: &Subject, is_used: &mut [bool]) -> Option<String> {
        let Self { place, is_sentence, words } = self;
        let fault = match (subject.parse(&words.tokens), is_sentence) {
            (Err(failure), _) => failure,
            (Ok(Ok(tree)), true) => {
                tree.0.iter().for_each(|rule| is_used[rule.index()] = true);
                return None;
            }
            (Ok(Ok(_)), false) => "accepted, but should be rejected".into(),
            (Ok(Err(Rejection { position, expected })), true) => {
                words.rejection(subject.grammar, &subject.vocabulary, position, &expected)
            }
            (Ok(Err(_)), false) => {
                // The grammar may have lost the token on purpose, but a slip of the pen passes too.
                let unknown = words.tokens.iter().position(|&it| it == SymbolId::UNDEFINED)?;
                let word = words.describe(&subject.vocabulary, unknown);
                print_error(&format!("{place}: warning: any case is rejected with {word}\n"));
                return None;
            }
        };
        Some(format!("{place}: {fault}\n"))
    }
}
