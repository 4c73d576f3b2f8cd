//! Damaged grammars end in a message, never in a panic. `fuzz/` searches for more of them.

use crate::{outcome, random_grammar};

const SPLINTERS: [&[u8]; 32] = [
    b"(",
    b")",
    b"?",
    b"*",
    b"+",
    b",",
    b" %inline ",
    b" %prefer ",
    b"%",
    b"%%",
    b"%{",
    b"%}",
    b"{",
    b"}",
    b"'",
    b"\"",
    b"\\",
    b"/*",
    b"<",
    b">",
    b"[",
    b"]",
    b"$",
    b"@",
    b":",
    b"\n#line 4294\n",
    b"\xE9",
    b"\xE2\x82\xAC",
    b"\t",
    b" 0 ",
    b"_(\"",
    b"YYEOF",
];

fn assert_ends_well(grammar: &[u8]) {
    let outcome = outcome("-Wall -d -v", grammar);
    let has_error = outcome.messages.contains(": error: ");
    assert_eq!(outcome.succeeded, !has_error, "{}", grammar.escape_ascii());
}

#[test]
fn randomly_damaged_grammars() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..500 {
        let mut text = random_grammar::grammar(&mut rng).into_bytes();
        for _ in 0..rng.usize(1..4) {
            let start = rng.usize(..=text.len());
            let end = text.len().min(start + rng.usize(..4));
            text.splice(start..end, SPLINTERS[rng.usize(..SPLINTERS.len())].iter().copied());
        }
        assert_ends_well(&text);
    }
}

#[test]
fn randomly_damaged_operators_and_calls() {
    let words: Vec<_> = include_str!("messages/forms_used_well.y").split(' ').collect();
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..std::env::var("COUNT").map_or(500, |count| count.parse().unwrap()) {
        let mut damaged = words.clone();
        for _ in 0..rng.usize(1..4) {
            let (at, other) = (rng.usize(..damaged.len()), words[rng.usize(..words.len())]);
            match rng.u8(..3) {
                0 => _ = damaged.remove(at),
                1 => damaged[at] = other,
                _ => damaged.insert(at, other),
            }
        }
        assert_ends_well(damaged.join(" ").as_bytes());
    }
}

#[test]
fn every_beginning_of_a_grammar() {
    let text = br#"%{ a %} %define api.prefix {p} %token <t> A 1 _("a") %% s[n]: '\x41' <t>{ $<t>[n] @-1 R"(x)" }; %% c"#;
    (0..=text.len()).for_each(|length| assert_ends_well(&text[..length]));
}
