//! One line of a sound grammar is spoilt at random, and the first message should find that line.

use crate::advice::Message;
use crate::run;
use fastrand::Rng;

/// A small programming language, with one declaration or alternative on each line.
fn language(rng: &mut Rng) -> Vec<String> {
    let mut operators = Vec::from_iter("+-*/%&^<>".chars());
    rng.shuffle(&mut operators);
    let (mut lines, mut rules) = (Vec::new(), Vec::new());
    for level in operators.chunks(rng.usize(1..=3)).take(4) {
        let keyword = ["%left", "%right", "%nonassoc"][rng.usize(..3)];
        lines.push(
            String::from_iter(level.iter().map(|it| format!(" '{it}'"))).replacen("", keyword, 1),
        );
        rules.extend(level.iter().map(|it| format!("e: e '{it}' e")));
    }
    lines.extend(
        ["%precedence '!'", "%%", "unit: block", "block: ", "block: block s"].map(String::from),
    );
    let fixed = "e: '!' e; e: atom; atom: 'n'; atom: '(' e ')'; atom: 'n' '[' list ']'; list: e; \
                 list: list ',' e; type: 't'; type: type '#'; label: ; label: '@' 'n'";
    rules.extend(fixed.split("; ").map(String::from));
    // Statements share their keywords, and each has an end of its own.
    for end in "UVWXYZ".chars() {
        let parts = ["e", "type", "'n'", "'{' block '}'", "label 'n'", "'(' list ')'"];
        let middle = Vec::from_iter((0..rng.usize(1..=2)).map(|_| parts[rng.usize(..parts.len())]));
        rules.push(format!("s: '{}' {} '{end}'", rng.char('A'..='D'), middle.join(" ':' ")));
    }
    lines.extend(rules);
    lines
}

/// Spoils a line in one of four ways, and returns its index.
fn spoil(lines: &mut Vec<String>, kind: usize, rng: &mut Rng) -> usize {
    let first_rule = lines.iter().position(|it| it == "%%").unwrap() + 1;
    let at =
        if kind == 0 { rng.usize(..first_rule - 1) } else { rng.usize(first_rule..lines.len()) };
    let mut words = Vec::from_iter(lines[at].split_whitespace());
    match kind {
        0 => words[0] = "%token",
        1 => words.insert(rng.usize(1..=words.len()), ["label", "block"][rng.usize(..2)]),
        2 => words.insert(rng.usize(1..words.len().max(2)), "{ }"),
        _ => {
            lines.push(words[0].to_owned());
            return lines.len() - 1;
        }
    }
    lines[at] = words.join(" ");
    at
}

#[test]
fn the_first_message_finds_the_spoilt_line() {
    let rng = &mut Rng::with_seed(46);
    let messages = |lines: &[String]| run("-fno-caret -Wno-other", &lines.join("\n")).messages;
    for kind in 0..4 {
        let (mut cases, mut missed) = (0, Vec::new());
        while cases < 15 {
            let mut lines = language(rng);
            if !messages(&lines).is_empty() {
                continue;
            }
            let at = spoil(&mut lines, kind, rng);
            let said = messages(&lines);
            let Some(first) = Message::all(&said).next() else { continue };
            let is_found = match lines[at].strip_prefix("%token ") {
                Some(tokens) => first
                    .after(" gone if ")
                    .is_some_and(|change| tokens.split(' ').all(|token| change.contains(token))),
                None => first.0.contains(&format!("g.y:{}.", at + 1)),
            };
            cases += 1;
            missed.extend((!is_found).then(|| format!("{}\n{said}", lines[at])));
        }
        assert!(5 * missed.len() <= cases, "{}", missed.join("\n"));
    }
}
