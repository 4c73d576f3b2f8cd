//! Families of invented grammars in one file, and seeded input for them.
//!
//! A capital letter chooses a member, so one compilation serves them all. The other tokens are small letters.

use std::fmt::Write;

use fastrand::Rng;
use support::{Job, Scratch};

const TOKENS: &[u8] = b"abcde";
const NONTERMINALS: usize = 4;

#[derive(Clone, Copy)]
enum Symbol {
    Token(char),
    Nonterminal(usize),
    Error,
}

/// By nonterminal, its alternatives. The first of each ends a derivation soonest.
struct Member(Vec<Vec<Vec<Symbol>>>);

fn token(random: &mut Rng) -> char {
    char::from(TOKENS[random.usize(..TOKENS.len())])
}

impl Member {
    fn invent(random: &mut Rng, recovers: bool) -> Self {
        let mut alternative = |lhs: usize, is_first: bool| {
            let symbol = |random: &mut Rng| match random.usize(..10) {
                0 if recovers && !is_first => Symbol::Error,
                0..4 if !is_first => Symbol::Nonterminal(random.usize(..NONTERMINALS)),
                0..4 if lhs + 1 < NONTERMINALS => {
                    Symbol::Nonterminal(random.usize(lhs + 1..NONTERMINALS))
                }
                _ => Symbol::Token(token(random)),
            };
            // Many empty rules would make nearly all grammars ambiguous.
            let length = if random.usize(..8) == 0 { 0 } else { random.usize(1..5) };
            (0..length).map(|_| symbol(random)).collect()
        };
        let mut alternatives =
            |lhs| (0..2 + lhs % 2).map(|index| alternative(lhs, index == 0)).collect();
        Self((0..NONTERMINALS).map(&mut alternatives).collect())
    }

    /// Puts new empty nonterminals before some tokens. That may cause conflicts, but no ambiguity.
    fn with_markers(mut self, random: &mut Rng) -> Self {
        let mut count = self.0.len();
        for symbols in self.0.iter_mut().flatten() {
            for at in (0..symbols.len()).rev() {
                if matches!(symbols[at], Symbol::Token(_)) && random.bool() {
                    symbols.insert(at, Symbol::Nonterminal(count));
                    count += 1;
                }
            }
        }
        self.0.resize(count, vec![Vec::new()]);
        self
    }

    /// Whether `generator` finds neither a conflict nor a useless rule.
    fn is_clean(&self, scratch: &Scratch, generator: Job) -> bool {
        scratch.write("member.y", format!("%%\n{}", self.rules('n', &mut |_| String::new())));
        let job = generator.args("-Wnone -Werror=conflicts-sr,error=conflicts-rr,error=other");
        job.args("-fsyntax-only member.y").run().status == Some(0)
    }

    /// `action` gets the length of a rule.
    fn rules(&self, name: char, action: &mut dyn FnMut(usize) -> String) -> String {
        let mut text = String::new();
        for (lhs, alternatives) in self.0.iter().enumerate() {
            for symbols in alternatives {
                let word = |symbol: &Symbol| match symbol {
                    Symbol::Token(letter) => format!(" '{letter}'"),
                    Symbol::Nonterminal(index) => format!(" {name}{index}"),
                    Symbol::Error => " error".into(),
                };
                let words: String = symbols.iter().map(word).collect();
                writeln!(text, "{name}{lhs}:{words} {};", action(symbols.len())).unwrap();
            }
        }
        text
    }

    fn derive(&self, random: &mut Rng, nonterminal: usize, depth: usize, out: &mut String) {
        let alternatives = &self.0[nonterminal];
        for symbol in &alternatives[if depth < 5 { random.usize(..alternatives.len()) } else { 0 }]
        {
            match *symbol {
                Symbol::Token(letter) => out.push(letter),
                Symbol::Nonterminal(inner) => self.derive(random, inner, depth + 1, out),
                Symbol::Error => out.extend((0..random.usize(..4)).map(|_| token(random))),
            }
        }
    }
}

pub struct Family(Vec<Member>);

impl Family {
    /// LALR(1) grammars, perhaps with `error` rules.
    pub fn without_conflicts(count: usize, recovers: bool) -> Self {
        Self::collect(count, |random, scratch| {
            Some(Member::invent(random, recovers))
                .filter(|it| it.is_clean(scratch, scratch.bison("")))
        })
    }

    /// Grammars that need two or three tokens of lookahead.
    pub fn far_sighted(count: usize) -> Self {
        Self::collect(count, |random, scratch| {
            let is_lalr = |member: &Member| member.is_clean(scratch, scratch.bison(""));
            let member = Some(Member::invent(random, false)).filter(is_lalr)?.with_markers(random);
            (!is_lalr(&member) && member.is_clean(scratch, scratch.bogenlr("-l 3")))
                .then_some(member)
        })
    }

    /// `SEED` gives other members.
    fn collect(count: usize, invent: impl Fn(&mut Rng, &Scratch) -> Option<Member>) -> Self {
        let seed = std::env::var("SEED").map_or(1, |text| text.parse().unwrap());
        let (mut random, scratch) = (Rng::with_seed(seed), Scratch::new());
        let members = (0..1000 * count).filter_map(|_| invent(&mut random, &scratch));
        let members: Vec<_> = members.take(count).collect();
        assert_eq!(members.len(), count, "too few of the invented grammars fit");
        Self(members)
    }

    /// The rules in the order of their numbers. `action` gets the length of each.
    pub fn rules(&self, mut action: impl FnMut(usize) -> String) -> String {
        let members = || ('A'..).zip(&self.0);
        let start = |(name, _)| format!("start: '{name}' {name}0 {};\n", action(2));
        let starts: String = members().map(start).collect();
        members().fold(starts, |text, (name, member)| text + &member.rules(name, &mut action))
    }

    /// Sentences of each member, of which two in three have up to two slips.
    pub fn lines(&self, each: usize) -> Vec<String> {
        let mut random = Rng::with_seed(1);
        let mut line = |name, member: &Member| {
            let mut words = String::new();
            member.derive(&mut random, 0, 0, &mut words);
            for _ in 0..random.usize(..3) {
                let at = random.usize(..=words.len());
                let end = (at + random.usize(..2)).min(words.len());
                let stray = random.bool().then(|| token(&mut random));
                words.replace_range(at..end, &String::from_iter(stray));
            }
            format!("{name}{words}\n")
        };
        let members = ('A'..).zip(&self.0).flat_map(|member| std::iter::repeat_n(member, each));
        members.map(|(name, member)| line(name, member)).collect()
    }
}
