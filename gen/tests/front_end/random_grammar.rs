//! Grammars whose declarations come in odd orders, some of them wrong.

use fastrand::Rng;

const TOKENS: [&str; 6] = ["A", "B", "C", "D", "E", "F"];
const LITERALS: [&str; 7] = ["'+'", "'\\n'", "'\\x2b'", "\"a\"", "\"b\"", "\"c\"", "error"];
const NONTERMINALS: [&str; 5] = ["s", "t", "u", "v", "w"];

fn pick<'a>(rng: &mut Rng, words: &[&'a str]) -> &'a str {
    words[rng.usize(..words.len())]
}

fn any_symbol(rng: &mut Rng) -> &'static str {
    let words: &[&str] = [&TOKENS[..], &LITERALS, &NONTERMINALS][rng.usize(..3)];
    pick(rng, words)
}

fn any_token(rng: &mut Rng) -> &'static str {
    let words: &[&str] = if rng.bool() { &TOKENS } else { &LITERALS };
    pick(rng, words)
}

fn extra_declaration(rng: &mut Rng) -> String {
    match rng.u32(..9) {
        0 | 1 => format!("%{} {}", pick(rng, &["left", "right", "precedence"]), any_token(rng)),
        2 => format!("%type <{}> {}", pick(rng, &["x", "y"]), any_symbol(rng)),
        3 => format!("%destructor {{}} {}", any_symbol(rng)),
        4 => format!(
            "%{} {{}} {}",
            pick(rng, &["destructor", "printer"]),
            pick(rng, &["<x>", "<*>", "<>"])
        ),
        5 => {
            format!("%token {} {}", pick(rng, &["A", "B", "G", "'+'"]), pick(rng, &LITERALS[3..6]))
        }
        6 => format!("%nterm {}", pick(rng, &NONTERMINALS)),
        7 => format!("%start {}", pick(rng, &NONTERMINALS[..1])),
        _ => format!("%token H {}", pick(rng, &["0", "0 \"end\"", "256", "257", "300", "7"])),
    }
}

fn alternative(rng: &mut Rng) -> String {
    let (mut parts, mut names) = (Vec::new(), vec!["$"]);
    for position in 0..rng.usize(..5) {
        let symbol = any_symbol(rng);
        let mut part = match rng.u32(..12) {
            0 => "{}".into(),
            1 | 2 => format!("{{ $<x>{}{}; }}", pick(rng, &names), pick(rng, &["", ".f"])),
            3 => format!("{{ f($<x>{}); }}", rng.usize(..=position)),
            _ => symbol.to_string(),
        };
        names.extend((part == symbol && !LITERALS.contains(&symbol)).then_some(symbol));
        if rng.u32(..8) == 0 {
            names.push(pick(rng, &["m", "n", "A", "s"]));
            part += &format!("[{}]", names[names.len() - 1]);
        }
        parts.push(part);
    }
    match rng.u32(..12) {
        0 => parts.push(format!("%prec {}", any_token(rng))),
        1..4 if parts.is_empty() => parts.push("%empty".into()),
        _ => {}
    }
    parts.join(" ")
}

pub fn grammar(rng: &mut Rng) -> String {
    let mut declarations: Vec<String> =
        (0..rng.usize(..7)).map(|_| extra_declaration(rng)).collect();
    for token in TOKENS {
        declarations
            .push(format!("%{} {token}", pick(rng, &["token", "token", "token", "nonassoc"])));
    }
    rng.shuffle(&mut declarations);
    let late = declarations.split_off(declarations.len() - rng.usize(..4));

    let mut rules = late;
    for lhs in NONTERMINALS.into_iter().chain([pick(rng, &NONTERMINALS)]) {
        let alternatives: Vec<String> = (0..rng.usize(1..4)).map(|_| alternative(rng)).collect();
        rules.push(format!("{lhs}: {}", alternatives.join(" | ")));
    }
    rng.shuffle(&mut rules);
    format!("{}\n%%\n{};\n", declarations.join("\n"), rules.join(";\n"))
}
