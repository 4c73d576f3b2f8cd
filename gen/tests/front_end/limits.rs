//! Large grammars work, and those past a limit are refused with the limit named.

use bogenlr::grammar::limits;

use crate::{assert_contains, outcome};

fn numbered(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(line).collect()
}

#[track_caller]
fn assert_refused(grammar: impl Into<Vec<u8>>, reason: &str) {
    let outcome = outcome("-w", grammar);
    assert!(!outcome.succeeded && outcome.files.is_empty());
    assert_contains(&outcome.messages, reason);
}

#[test]
fn a_chain_of_50_000_nonterminals_works() {
    let chain = numbered(50_000, |n| format!("n{n}: n{};\n", n + 1));
    let outcome = outcome("", format!("%%\n{chain}n50000: 'a';"));
    assert_eq!((outcome.succeeded, &*outcome.messages, outcome.files.len()), (true, "", 1));
}

#[test]
fn the_last_token_and_the_longest_rule_are_taken() {
    let text = |tokens, length| {
        format!(
            "%token{} %% s:{};",
            numbered(tokens - 3, |n| format!(" T{n}")),
            " T0".repeat(length)
        )
    };
    let grammar =
        bogenlr::driver::load(&text(limits::TOKENS, limits::RULE_LENGTH)).unwrap().grammar;
    assert_eq!(grammar.token_count(), 65_535);
    assert_refused(text(limits::TOKENS + 1, 1), "limit of 65535 tokens");
    assert_refused(text(4, limits::RULE_LENGTH + 1), "limit of 10000 symbols in one rule");
}

#[test]
fn too_many_rules_are_refused() {
    assert_refused(format!("%% s:{};", "|".repeat(limits::RULES - 1)), "limit of 999999 rules");
}

#[test]
fn too_much_text_is_refused() {
    assert_refused(vec![b' '; limits::FILE_SIZE + 1], "limit of 64 MiB");
    assert_refused(";".repeat(limits::WORDS + 1), "limit of 4000000 words");
    assert_refused(format!("%% {}:;", "n".repeat(limits::NAME_LENGTH + 1)), "limit of 4096 bytes");
    assert_refused("%token A 2147483647 %% s: A;", "limit of 2000000");
}

#[test]
fn a_small_file_cannot_expand_without_bound() {
    let (tokens, code) = (numbered(400, |n| format!(" T{n}")), " ".repeat(1 << 20));
    assert_refused(format!("%token{tokens} %destructor {{{code}}} <> %% s:;"), "limit of 256 MiB");
}

#[test]
fn too_many_different_token_sets_are_refused() {
    let tokens = numbered(60_000, |n| format!(" T{n}"));
    let chain = numbered(2_500, |n| format!("n{n}: n{} | T{n};\n", n + 1));
    let outcome = outcome("-w --engine=graph", format!("%token{tokens} %%\n{chain}n2500: 'a';"));
    assert!(!outcome.succeeded && outcome.files.is_empty());
    assert_contains(&outcome.messages, "sets of tokens take more than the limit of 16 MiB");
}

#[test]
fn a_flood_of_messages_on_one_long_line_stays_small() {
    let outcome =
        outcome("", format!("%% s: 'a'{};", numbered(30_000, |n| format!(" | undefined{n}"))));
    assert_contains(&outcome.messages, "20000 more messages are not shown");
    assert!(outcome.messages.lines().all(|line| line.len() < 200));
}

#[test]
fn an_error_is_shown_even_after_a_flood_of_warnings() {
    assert_contains(
        &outcome("", format!("{} %% s: t;", ",".repeat(20_000))).messages,
        "error: `t` is not",
    );
}

#[test]
fn deep_nesting_does_not_overflow_the_stack() {
    let (open, close) = ("{".repeat(500_000), "}".repeat(500_000));
    assert!(outcome("", format!("%% s: {open}{close};")).succeeded);
    assert_refused(format!("%% s: {open};"), "has no closing");
}
