//! What users read. Each grammar in `messages/` has its due output beside it; a first line of
//! `// FLAGS` gives the flags. `UPDATE_EXPECT=1` rewrites the outputs.

use std::fs;

use crate::{assert_contains, outcome};

#[test]
fn snapshots() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/front_end/messages");
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let grammars: Vec<_> = paths.filter(|path| path.extension().unwrap() == "y").collect();
    assert!(!grammars.is_empty());
    for path in grammars {
        let text = fs::read_to_string(&path).unwrap();
        let flags = text.lines().next().and_then(|line| line.strip_prefix("// ")).unwrap_or("");
        let outcome = outcome(flags, text.as_str());
        let verdict = if outcome.succeeded { "succeeds" } else { "fails" };
        expect_test::expect_file![path.with_extension("txt")]
            .assert_eq(&format!("{}[{verdict}]\n", outcome.messages));
    }
}

#[test]
fn flags_drop_a_warning_or_make_it_an_error() {
    let (hidden, warning, error) = ("", "[-Wdeprecated]", "[-Werror=deprecated]");
    for (flags, due) in [
        ("", warning),
        ("-w", hidden),
        ("-Wnone -Werror", hidden),
        ("-Wno-dep", hidden),
        ("-Wnone,deprecated", warning),
        ("-Wno-all", hidden),
        ("--warnings=error", error),
        ("-Werror -Wno-error", warning),
        ("-Wno-error=deprecated -Werror", warning),
        ("-Werror=deprecated -Wno-error", error),
        ("-Wnone -Werror=deprecated", error),
        ("-Werror=deprecated -Wno-deprecated", hidden),
        ("-Werror=other", warning),
    ] {
        let outcome = outcome(flags, "%pure-parser %% s: 'a';");
        let headline = outcome.messages.lines().next().unwrap_or("");
        assert_eq!(headline.rsplit(' ').next(), Some(due), "{flags}");
        assert_eq!(
            (outcome.succeeded, outcome.files.is_empty()),
            (due != error, due == error),
            "{flags}"
        );
    }
}

#[test]
fn a_repeated_shorthand_is_no_cause_for_a_warning() {
    let outcome = outcome("-Wall -Werror -t --locations", "%debug %debug %locations %% s: 'a';");
    assert_eq!(outcome.messages, "");
}

#[test]
fn only_the_chosen_colours_reach_the_terminal() {
    let grammar = "%token \"\x1B[2J\" %% s: t;";
    assert!(!outcome("", grammar).messages.contains('\x1B'));
    let coloured = outcome("--color=always", grammar).messages;
    assert_contains(&coloured, "\x1B[1mg.y:1.8:");
    assert!(!coloured.contains("\x1B[2J"));
}

#[test]
fn columns_count_characters_and_tab_stops() {
    assert_contains(&outcome("", "%%\ns:\t/* é */ t;").messages, "g.y:2.17: error");
    assert_contains(&outcome("", &b"%%\ns:\t/* \xE9 */ t;"[..]).messages, "g.y:2.17: error");
}
