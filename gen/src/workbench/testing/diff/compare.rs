//! Runs one input on both parsers.

use super::grouping::{Group, Grouping, groups, marked};
use crate::analyse::{Budget, Exhausted};
use crate::grammar::{Grammar, RuleId, SymbolId};
use crate::workbench::methods::Tree;
use crate::workbench::testing::Subject;
use crate::workbench::words::Words;
use rustc_hash::{FxHashSet, FxHasher};
use std::hash::{Hash, Hasher};

/// The price of a parse that is stopped since it loops.
const LOOP: usize = 400_000;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Side {
    Old,
    New,
}

impl Side {
    pub const BOTH: [Self; 2] = [Self::Old, Self::New];

    pub fn other(self) -> Self {
        if self == Self::Old { Self::New } else { Self::Old }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Sign {
    Gained,
    Lost,
    Regrouped,
    /// This parser neither accepts nor rejects, and the other does.
    Loops(Side),
}

/// How the parsers differ, and the rule of each side that seems to be the reason.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cause {
    pub sign: Sign,
    rules: [Option<RuleId>; 2],
}

/// A case as it is printed.
pub struct Difference {
    pub cause: Cause,
    pub length: usize,
    pub case: String,
    pub groupings: String,
}

/// What one grammar looks like from the other.
pub struct Changes {
    /// For each token, its word, which both grammars know if they can.
    words: Vec<String>,
    /// For each token, the one that the other grammar takes that word for.
    pub counterparts: Vec<SymbolId>,
    /// For each rule, a hash of the names in it.
    pub fingerprints: Vec<u64>,
    /// For each rule, whether the other grammar has none with those names.
    pub is_changed: Vec<bool>,
    /// For each rule, whether it was written with operators, whose parts make no groups.
    is_flat: Vec<bool>,
}

impl Changes {
    fn new(own: &Subject, other: &Subject) -> Self {
        let grammar = own.grammar;
        let word = |token| {
            let words = own.vocabulary.words_for(token);
            let shared = words
                .iter()
                .find(|word| other.vocabulary.token(word.as_bytes()) != SymbolId::UNDEFINED);
            shared.or(words.first()).cloned().unwrap_or_default()
        };
        let words: Vec<String> = grammar.tokens().map(word).collect();
        let counterparts =
            words.iter().map(|word| other.vocabulary.token(word.as_bytes())).collect();
        let others: FxHashSet<u64> = fingerprints(other.grammar).into_iter().collect();
        let fingerprints = fingerprints(grammar);
        let is_changed = fingerprints.iter().map(|it| !others.contains(it)).collect();
        Self { words, counterparts, fingerprints, is_changed, is_flat: flat_rules(grammar) }
    }
}

fn fingerprints(grammar: &Grammar) -> Vec<u64> {
    let fingerprint = |id| {
        let (rule, mut hasher) = (grammar.rule(id), FxHasher::default());
        // Mid-rule actions are numbered through the file, so one more would rename all after it.
        let name = |it: &SymbolId| (!grammar.symbol(*it).is_midrule).then(|| grammar.name(*it));
        rule.rhs.iter().chain([&rule.lhs]).for_each(|symbol| name(symbol).hash(&mut hasher));
        hasher.finish()
    };
    grammar.rule_ids().map(fingerprint).collect()
}

fn flat_rules(grammar: &Grammar) -> Vec<bool> {
    let has_helper = |id| grammar.rule(id).rhs.iter().any(|&it| grammar.symbol(it).is_helper);
    let is_flat = |id| has_helper(id) || grammar.written_text(id) != grammar.rule_text(id);
    grammar.rule_ids().map(is_flat).collect()
}

pub struct Pair<'a> {
    subjects: [Subject<'a>; 2],
    changes: [Changes; 2],
}

/// The cause, and for [`Sign::Regrouped`] the groups that only one side has.
type Finding = (Cause, [Vec<Group>; 2]);

impl<'a> Pair<'a> {
    pub fn new(subjects: [Subject<'a>; 2]) -> Self {
        let [old, new] = &subjects;
        Self { changes: [Changes::new(old, new), Changes::new(new, old)], subjects }
    }

    pub fn subject(&self, side: Side) -> &Subject<'a> {
        &self.subjects[side as usize]
    }

    pub fn changes(&self, side: Side) -> &Changes {
        &self.changes[side as usize]
    }

    /// `tokens` are those of `side`.
    pub fn compare(
        &self,
        side: Side,
        tokens: &[SymbolId],
        budget: &mut Budget,
    ) -> Result<Option<Cause>, Exhausted> {
        let counterparts = &self.changes(side).counterparts;
        let translated: Vec<_> = tokens.iter().map(|token| counterparts[token.index()]).collect();
        let inputs = if side == Side::Old { [tokens, &translated] } else { [&translated, tokens] };
        let mut work = 0;
        let finding = self.run(inputs, &mut work);
        budget.spend(work).map(|()| finding.map(|(cause, _)| cause))
    }

    /// Writes the case, and lets each parser read that very text.
    pub fn verify(&self, side: Side, tokens: &[SymbolId]) -> Option<Difference> {
        let words: Vec<&str> =
            tokens.iter().map(|it| &self.changes(side).words[it.index()][..]).collect();
        let vocabularies = self.subjects.each_ref().map(|subject| &subject.vocabulary);
        let text = Words::join(&words, &vocabularies);
        let [old, new] = vocabularies.map(|it| Words::new(it, text.clone().into_bytes()).tokens);
        let (cause, [of_old, of_new]) = self.run([&old, &new], &mut 0)?;
        let sign = match cause.sign {
            Sign::Gained => "+",
            Sign::Lost => "-",
            Sign::Regrouped => "~",
            Sign::Loops(Side::Old) => "# the old parser loops on:",
            Sign::Loops(Side::New) => "# the new parser loops on:",
        };
        let groupings = match cause.sign {
            Sign::Regrouped => {
                format!("  old: {}\n  new: {}\n", marked(&words, &of_old), marked(&words, &of_new))
            }
            _ => String::new(),
        };
        Some(Difference {
            cause,
            length: tokens.len(),
            case: format!("{sign} {text}\n"),
            groupings,
        })
    }

    fn run(&self, inputs: [&[SymbolId]; 2], work: &mut usize) -> Option<Finding> {
        let length = inputs[0].len();
        let [old, new] = Side::BOTH.map(|side| {
            let subject = self.subject(side);
            let outcome = subject.parse(inputs[side as usize]);
            *work += Budget::NODE
                + length
                + match &outcome {
                    Ok(Ok(tree)) => tree.0.len(),
                    // Every token is tried, to say which were expected.
                    Ok(Err(_)) => length + subject.grammar.token_count() / 2,
                    Err(_) => LOOP,
                };
            outcome.ok()
        });
        let (sign, rules) = match (old, new) {
            (Some(Ok(old)), Some(Ok(new))) => return self.regrouping([&old, &new], length),
            (Some(Err(bad)), Some(Ok(tree))) => {
                (Sign::Gained, [None, self.blame(Side::New, &tree, length, bad.position)])
            }
            (Some(Ok(tree)), Some(Err(bad))) => {
                (Sign::Lost, [self.blame(Side::Old, &tree, length, bad.position), None])
            }
            (None, Some(_)) => (Sign::Loops(Side::Old), [None; 2]),
            (Some(_), None) => (Sign::Loops(Side::New), [None; 2]),
            (Some(Err(_)), Some(Err(_))) | (None, None) => return None,
        };
        Some((Cause { sign, rules }, Default::default()))
    }

    /// The rule of `tree` that the other parser most likely lacked at the position `bad`.
    fn blame(&self, side: Side, tree: &Tree, length: usize, bad: usize) -> Option<RuleId> {
        let innocence = |group: &Group| {
            let is_changed = self.changes(side).is_changed[group.rule.index()];
            let is_near = match is_changed {
                true => (group.start..=group.end).contains(&bad),
                false => group.start < bad && bad < group.end,
            };
            (!is_changed, !is_near, group.len())
        };
        let groups = groups(self.subject(side).grammar, tree, length);
        groups.into_iter().rev().min_by_key(innocence).map(|group| group.rule)
    }

    fn regrouping(&self, trees: [&Tree; 2], length: usize) -> Option<Finding> {
        let groupings =
            [0, 1].map(|side| Grouping::new(self.subjects[side].grammar, trees[side], length));
        let own = [0, 1].map(|side| groupings[side].without(&groupings[1 - side]));
        // An operator that replaces a helper rule takes that rule's group away, and changes nothing.
        let is_flattened = |side: usize| {
            let is_flat = |outer: &Group| self.changes[side].is_flat[outer.rule.index()];
            let mut lacking = own[1 - side].iter();
            own[side].is_empty()
                && lacking.all(|it| groupings[side].around(it).is_some_and(is_flat))
        };
        if is_flattened(0) || is_flattened(1) {
            return None;
        }
        let rules =
            own.each_ref().map(|own| own.iter().min_by_key(|it| it.len()).map(|it| it.rule));
        Some((Cause { sign: Sign::Regrouped, rules }, own))
    }
}
