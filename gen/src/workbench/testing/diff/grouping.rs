//! How a parse groups its tokens, whatever the nonterminals are called.

use crate::grammar::{Grammar, RuleId};
use crate::workbench::methods::Tree;
use std::cmp::Reverse;

/// A node of a tree: its rule, and the positions of its first token and of the one after its last.
#[derive(Clone, Copy)]
pub struct Group {
    pub rule: RuleId,
    pub start: usize,
    pub end: usize,
}

impl Group {
    pub fn len(&self) -> usize {
        self.end - self.start
    }

    /// Orders groups as a walk from the root meets them.
    fn place(&self) -> (usize, Reverse<usize>) {
        (self.start, Reverse(self.end))
    }
}

/// Every node of the tree of so many `words`, each before its children.
pub fn groups(grammar: &Grammar, tree: &Tree, words: usize) -> Vec<Group> {
    let mut groups: Vec<Group> = Vec::with_capacity(tree.0.len());
    // The nodes that have begun, each with the symbols that are still to come.
    let mut open = Vec::new();
    let mut position = 0;
    for &rule in &tree.0 {
        open.push((groups.len(), grammar.rule(rule).rhs.iter()));
        groups.push(Group { rule, start: position, end: position });
        while let Some((index, rest)) = open.last_mut() {
            match rest.next() {
                // A rule may name the end token, which is no word.
                Some(&symbol) if grammar.is_token(symbol) => position = words.min(position + 1),
                Some(_) => break,
                None => {
                    groups[*index].end = position;
                    open.pop();
                }
            }
        }
    }
    groups
}

/// The groups of several words that the user's own rules make. Of those with the same words, the
/// innermost stands for all.
pub struct Grouping(Vec<Group>);

impl Grouping {
    pub fn new(grammar: &Grammar, tree: &Tree, words: usize) -> Self {
        let mut groups = groups(grammar, tree, words);
        groups.retain(|group| group.len() > 1 && grammar.rule(group.rule).origin.number.is_some());
        groups.reverse();
        groups.dedup_by_key(|group| group.place());
        groups.reverse();
        Self(groups)
    }

    /// The groups that `other` does not have.
    pub fn without(&self, other: &Self) -> Vec<Group> {
        let is_shared =
            |group: &Group| other.0.binary_search_by_key(&group.place(), Group::place).is_ok();
        self.0.iter().copied().filter(|group| !is_shared(group)).collect()
    }

    /// The smallest group that holds the words of `inner`.
    pub fn around(&self, inner: &Group) -> Option<&Group> {
        self.0.iter().rfind(|group| group.start <= inner.start && inner.end <= group.end)
    }
}

/// The words, with marks around those of each group.
pub fn marked(words: &[&str], groups: &[Group]) -> String {
    let word = |(position, word): (usize, &&str)| {
        let opened = groups.iter().filter(|group| group.start == position).count();
        let closed = groups.iter().filter(|group| group.end == position + 1).count();
        format!("{}{word}{}", "«".repeat(opened), "»".repeat(closed))
    };
    words.iter().enumerate().map(word).collect::<Vec<_>>().join(" ")
}
