//! Invented grammars with messages all over, against Earley's recogniser on the whole input.

use std::collections::BTreeSet;
use std::fmt::Write;

use fastrand::Rng;
use support::Scratch;

use super::{both_writers, messages, own_words};

const TOKENS: &[u8] = b"abcde";
/// The other symbols are their numbers.
const NONTERMINALS: u8 = 5;

struct Hint {
    dot: usize,
    token: Option<u8>,
    number: usize,
}

struct Rule {
    lhs: u8,
    rhs: Vec<u8>,
    hints: Vec<Hint>,
}

/// A capital letter chooses it among those of one file. The first rule of each nonterminal ends a
/// derivation soonest.
struct Member {
    letter: char,
    rules: Vec<Rule>,
}

/// A rule, a dot and an origin.
type Item = (usize, usize, usize);

fn token(random: &mut Rng) -> u8 {
    TOKENS[random.usize(..TOKENS.len())]
}

impl Member {
    fn invent(random: &mut Rng, letter: char) -> Self {
        let (mut rules, mut number) = (Vec::new(), 0);
        for lhs in 0..NONTERMINALS {
            for index in 0..random.usize(1..4) {
                let least = if index == 0 { lhs + 1 } else { 0 };
                let length = if random.usize(..5) == 0 { 0 } else { random.usize(1..5) };
                let symbol = |_| match least < NONTERMINALS && random.usize(..5) < 2 {
                    true => random.u8(least..NONTERMINALS),
                    false => token(random),
                };
                let (rhs, mut hints) = ((0..length).map(symbol).collect(), Vec::new());
                for dot in (0..=length).flat_map(|dot| [dot; 2]) {
                    if random.usize(..7) == 0 {
                        number += 1;
                        hints.push(Hint {
                            dot,
                            token: random.bool().then(|| token(random)),
                            number,
                        });
                    }
                }
                rules.push(Rule { lhs, rhs, hints });
            }
        }
        Self { letter, rules }
    }

    /// Each message is on a line of its own.
    fn text(&self) -> String {
        let name = |symbol: u8| match symbol < NONTERMINALS {
            true => format!("n{}{symbol}", self.letter),
            false => format!("'{}'", char::from(symbol)),
        };
        let mut text = format!("s: '{}' {} '.' ;\n", self.letter, name(0));
        for Rule { lhs, rhs, hints } in &self.rules {
            text += &format!("{}:", name(*lhs));
            for dot in 0..=rhs.len() {
                for Hint { token, number, .. } in hints.iter().filter(|hint| hint.dot == dot) {
                    let token = token.map(|it| format!(", {}", name(it))).unwrap_or_default();
                    writeln!(text, "\n%message(\"{}{number}\"{token})", self.letter).unwrap();
                }
                text.extend(rhs.get(dot).map(|&symbol| format!(" {}", name(symbol))));
            }
            text += " ;\n";
        }
        text + &format!("%nterm {} \"one\" {} \"other\" ;\n", name(1), name(3))
    }

    fn derive(&self, random: &mut Rng, symbol: u8, depth: usize, out: &mut Vec<u8>) {
        let rules: Vec<_> = self.rules.iter().filter(|rule| rule.lhs == symbol).collect();
        if rules.is_empty() {
            return out.push(symbol);
        }
        let rule = rules[if depth > 4 { 0 } else { random.usize(..rules.len()) }];
        rule.rhs.iter().for_each(|&next| self.derive(random, next, depth + 1, out));
    }

    /// The beginning of a sentence and one more token, after the member's letter.
    fn input(&self, random: &mut Rng) -> String {
        let mut tokens = vec![self.letter as u8];
        self.derive(random, 0, 0, &mut tokens);
        tokens.truncate(random.usize(1..=tokens.len()));
        String::from_utf8(tokens).unwrap() + &format!("{}?", char::from(token(random)))
    }

    /// The sets up to the first bad token.
    fn earley_sets(&self, tokens: &[u8]) -> Vec<BTreeSet<Item>> {
        let next = |&(rule, dot, _): &Item| self.rules[rule].rhs.get(dot).copied();
        let of = |symbol, origin| {
            let rules = (0..self.rules.len()).filter(move |&it| self.rules[it].lhs == symbol);
            rules.map(move |rule| (rule, 0, origin))
        };
        let past = |set: &BTreeSet<Item>, symbol| -> Vec<Item> {
            let before = set.iter().filter(|item| next(item) == Some(symbol));
            before.map(|&(rule, dot, origin)| (rule, dot + 1, origin)).collect()
        };
        let mut sets = vec![BTreeSet::from_iter(of(0, 0))];
        for (at, &token) in tokens.iter().enumerate() {
            let mut size = 0;
            while std::mem::replace(&mut size, sets[at].len()) != size {
                for item in sets[at].clone() {
                    let more = match next(&item) {
                        Some(symbol) => of(symbol, at).collect(),
                        None => past(&sets[item.2], self.rules[item.0].lhs),
                    };
                    sets[at].extend(more);
                }
            }
            match past(&sets[at], token) {
                scanned if scanned.is_empty() => break,
                scanned => sets.push(scanned.into_iter().collect()),
            }
        }
        sets
    }

    /// The origin of the innermost construct that began with a token and cannot end here.
    fn context(&self, sets: &[BTreeSet<Item>]) -> Option<usize> {
        let (last, rhs) = (&sets[sets.len() - 1], |item: &Item| &self.rules[item.0].rhs);
        let whole = last.iter().filter(|it| it.1 == rhs(it).len()).map(|it| it.2).min();
        let (mut open, mut size) = (last.clone(), 0);
        while std::mem::replace(&mut size, open.len()) != size {
            for (rule, _, origin) in open.clone() {
                let awaits = |it: &&Item| rhs(it).get(it.1) == Some(&self.rules[rule].lhs);
                open.extend(sets[origin].iter().filter(awaits));
            }
        }
        let has_begun = |item: &&Item| {
            let first = rhs(item)[..item.1].iter().find(|&&symbol| !self.is_blank(symbol, 0));
            first.is_some_and(|first| TOKENS.contains(first))
        };
        let origins = open.iter().filter(has_begun).map(|item| item.2);
        origins.filter(|&origin| whole.is_none_or(|whole| origin < whole)).max()
    }

    fn is_blank(&self, symbol: u8, depth: u8) -> bool {
        let mut rules = self.rules.iter().filter(|rule| rule.lhs == symbol);
        let is_blank = |&next: &u8| self.is_blank(next, depth + 1);
        symbol < NONTERMINALS
            && (depth > NONTERMINALS || rules.all(|it| it.rhs.iter().all(is_blank)))
    }

    /// Judges the words of the first message, and gives its hint. Where a decision has been cut
    /// short, the context is that of the candidate that it took, and is not judged.
    fn judge<'w>(&self, input: &str, words: &'w str, may_guess: bool) -> Option<&'w str> {
        let tokens = &input.as_bytes()[1..];
        let sets = self.earley_sets(tokens);
        let bad = tokens[sets.len() - 1];
        let (hint, context) = words.split_once("; ").map_or((None, words), |it| (Some(it.0), it.1));
        let place = self.context(&sets).map_or(0, |origin| origin + 1);
        let due = format!("'{}'@{place}", char::from(input.as_bytes()[place]));
        assert!(context == due || may_guess, "{context} for {due} on {input} by\n{}", self.text());

        // One at the end of its rule may have been passed before the bad token was read.
        let mut applying = Vec::new();
        for &(rule, dot, origin) in &sets[sets.len() - 1] {
            let Rule { rhs, hints, .. } = &self.rules[rule];
            let is_last = rhs[dot..].iter().all(|&symbol| self.is_blank(symbol, 0));
            let here =
                hints.iter().filter(|it| it.dot == dot && it.token.is_none_or(|it| it == bad));
            applying
                .extend(here.map(|it| (format!("{}{}", self.letter, it.number), origin, is_last)));
        }
        let innermost = applying.iter().filter(|it| !it.2).map(|it| it.1).max();
        let is_right = match hint {
            None => innermost.is_none(),
            Some(hint) => {
                applying.iter().any(|it| it.0 == hint && (it.2 || Some(it.1) == innermost))
            }
        };
        assert!(is_right, "{hint:?} of {applying:?} on {input} by\n{}", self.text());
        hint
    }
}

/// A member without conflicts under these flags, and its messages that are said to be never shown.
fn sound_member(random: &mut Rng, letter: char, flags: &str) -> (Member, Vec<String>) {
    let scratch = Scratch::new();
    loop {
        let member = Member::invent(random, letter);
        let text = format!("%token 'a' 'b' 'c' 'd' 'e'\n%expect 0\n%%\n{}", member.text());
        scratch.write("g.y", &text);
        let outcome = scratch.bogenlr("-fsyntax-only g.y").args(flags).run();
        if outcome.status == Some(0) && !outcome.stderr.contains("useless") {
            let warnings = outcome.stderr.lines().filter(|it| it.contains("can never be shown"));
            let lines = warnings.map(|it| it.split([':', '.']).nth(2).unwrap().parse::<usize>());
            let hints = lines.map(|line| text.lines().nth(line.unwrap() - 1).unwrap());
            return (member, hints.map(|it| it.split('"').nth(1).unwrap().into()).collect());
        }
    }
}

fn check_family(seed: u64, lookahead: &str, machines: &[&str]) {
    let random = &mut Rng::with_seed(seed);
    let (members, unshown): (Vec<_>, Vec<_>) =
        ('A'..='P').map(|letter| sound_member(random, letter, lookahead)).unzip();
    let project =
        both_writers(&format!("%%\n{}", String::from_iter(members.iter().map(Member::text))));
    let tried = members.iter().flat_map(|member| [member; 40]);
    let inputs: Vec<String> = tried.clone().map(|member| member.input(random)).collect();
    let (unshown, mut shown) = (unshown.concat(), BTreeSet::new());
    for machine in machines {
        let may_guess = lookahead != "-l 1" && !machine.contains("repair");
        let found = messages(&project, &format!("{lookahead} {machine}"), &inputs);
        for ((member, input), found) in tried.clone().zip(&inputs).zip(found) {
            let words = own_words(&found[0]);
            shown.extend(member.judge(input, &words, may_guess).map(String::from));
        }
    }
    assert_eq!(unshown.iter().find(|hint| shown.contains(*hint)), None);
    assert!(shown.len() > 25 && unshown.len() > 10, "{shown:?} and {unshown:?}");
}

/// `BOGEN_ROUNDS=10` tries ten times as many grammars.
fn seeds() -> std::ops::Range<u64> {
    0..std::env::var("BOGEN_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap())
}

#[test]
fn both_writers_say_what_holds_at_the_bad_token() {
    seeds().for_each(|seed| {
        check_family(seed, "-l 1", &["--standalone", "--engine=graph", "-Dparse.repair"])
    });
}

#[test]
fn they_do_so_where_further_tokens_decide() {
    seeds().for_each(|seed| check_family(seed, "-l 3", &["", "--engine=graph -Dparse.repair"]));
}
