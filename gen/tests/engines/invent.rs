//! Seeded grammars, and sentences for them.

use bogenlr::grammar::{Grammar, SymbolId};
use fastrand::Rng;

const TOKENS: [&str; 3] = ["'a'", "'b'", "'c'"];

/// A small grammar, not always a valid one. With `twins`, it has two rules that only their left
/// context together with that many tokens tells apart.
pub fn grammar(rng: &mut Rng, twins: usize, with_precedence: bool) -> String {
    let nonterminals = rng.usize(2..=4);
    let string = |rng: &mut Rng, length: usize| -> String {
        let symbol = |_| match rng.u8(..5) {
            0..3 => format!("{} ", TOKENS[rng.usize(..TOKENS.len())]),
            _ => format!("n{} ", rng.usize(..nonterminals)),
        };
        (0..length).map(symbol).collect()
    };
    let mut text = String::new();
    for token in TOKENS {
        let kinds = ["%token", "%left", "%right", "%nonassoc", "%precedence"];
        text += &format!(
            "{} {token}\n",
            kinds[if with_precedence { rng.usize(..kinds.len()) } else { 0 }]
        );
    }
    text += "%%\n";
    for lhs in 0..nonterminals {
        for _ in 0..rng.usize(1..=3) {
            let length = [0, 1, 1, 2, 2, 3, 4][rng.usize(..7)];
            text += &format!("n{lhs}: {};\n", string(rng, length));
        }
    }
    if twins > 0 {
        let (host, length) = (rng.usize(..nonterminals), rng.usize(..3));
        let (body, gap) = (string(rng, length), string(rng, twins - 1));
        text += &format!(
            "n{host}: 'p' u {gap} 'x' | 'p' v {gap} 'y' | 'q' u {gap} 'y' | 'q' v {gap} 'x';\n"
        );
        text += &format!("u: {body}; v: {body};\n");
    }
    text
}

/// A sentence, unless the derivation grew too long. Every other one is then damaged.
pub fn input(rng: &mut Rng, grammar: &Grammar) -> Option<Vec<SymbolId>> {
    let (mut words, mut pending) = (Vec::new(), vec![grammar.start()]);
    for _ in 0..60 {
        let Some(symbol) = pending.pop() else { break };
        match rng.choice(grammar.alternatives(symbol)) {
            Some(&rule) => pending.extend(grammar.rule(rule).rhs.iter().rev()),
            None => words.push(symbol),
        }
    }
    if rng.bool() {
        let at = rng.usize(..=words.len());
        let added = rng.bool().then(|| SymbolId::new(rng.usize(2..grammar.token_count())));
        words.splice(at..words.len().min(at + rng.usize(..2)), added);
    }
    pending.is_empty().then_some(words)
}
