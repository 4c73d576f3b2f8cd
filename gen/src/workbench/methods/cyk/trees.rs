//! Reads trees in the grammar's own rules off a full chart.
//!
//! The chart says which stretches each variable derives, and that holds for the grammar before its
//! empty and unit rules were removed, too. A sentence has a second tree exactly when some node of
//! its first can be expanded in a second way.

use super::chart::Chart;
use super::normal_form::Variable;
use crate::grammar::SymbolId;
use crate::workbench::Failure;
use crate::workbench::methods::{Ambiguity, Tree};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::VecDeque;

/// Empty rules can make the smallest tree exponential in the size of the grammar.
const MOST_NODES: usize = 5_000_000;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Node {
    variable: Variable,
    start: usize,
    end: usize,
}

/// One of a variable's short rules, and the position at which its first symbol ends.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Expansion {
    rule: usize,
    middle: usize,
}

/// One or two trees if they are wanted, and in any case where they part.
pub fn read(chart: &Chart, wanted: bool) -> Result<(Vec<Tree>, Option<Ambiguity>), Failure> {
    let mut reader = Reader { chart, chosen: FxHashMap::default() };
    let fork = reader.find_fork();
    let mut trees = Vec::new();
    if wanted {
        trees.push(reader.tree(None)?);
        if let Some(fork) = &fork {
            trees.push(reader.tree(Some((fork.node, fork.other)))?);
        }
    }
    Ok((trees, fork.map(|fork| fork.ambiguity)))
}

struct Fork {
    node: Node,
    other: Expansion,
    ambiguity: Ambiguity,
}

struct Reader<'c> {
    chart: &'c Chart<'c>,
    /// Following these from any node ends at tokens, even in a cyclic grammar.
    chosen: FxHashMap<Node, Expansion>,
}

impl Reader<'_> {
    fn root(&self) -> Node {
        Node { variable: self.chart.form.grammar.start().index(), start: 0, end: self.chart.len() }
    }

    fn parts(&self, node: Node, by: Expansion) -> impl DoubleEndedIterator<Item = Node> {
        let rhs = &self.chart.form.short_rules[node.variable][by.rule].rhs;
        let stretches = [(node.start, by.middle), (by.middle, node.end)];
        rhs.iter().zip(stretches).map(|(&variable, (start, end))| Node { variable, start, end })
    }

    /// The parts that are not tokens.
    fn children(&self, node: Node, by: Expansion) -> impl DoubleEndedIterator<Item = Node> {
        self.parts(node, by).filter(|part| part.variable >= self.chart.form.grammar.token_count())
    }

    fn expansions(&self, node: Node) -> impl Iterator<Item = Expansion> {
        let rules = self.chart.form.short_rules[node.variable].iter().enumerate();
        let candidates = rules.flat_map(move |(rule, short)| {
            let middles = match short.rhs.len() {
                0 if node.start < node.end => 0..0,
                0 | 1 => node.end..node.end + 1,
                _ => node.start..node.end + 1,
            };
            middles.map(move |middle| Expansion { rule, middle })
        });
        candidates.filter(move |&by| {
            self.parts(node, by).all(|part| self.chart.derives(part.variable, part.start, part.end))
        })
    }

    fn choose(&mut self, node: Node) -> Expansion {
        if node.start == node.end {
            let rule = self.chart.form.empty_by[node.variable].expect("the chart derived it");
            return Expansion { rule, middle: node.end };
        }
        if !self.chosen.contains_key(&node) {
            self.choose_shortest_chain(node);
        }
        self.chosen[&node]
    }

    /// Searches breadth first through expansions that hand the whole stretch to one child, for one
    /// that divides it or that leads to a node already settled.
    fn choose_shortest_chain(&mut self, top: Node) {
        let mut reached_from = FxHashMap::from_iter([(top, None)]);
        let mut queue = VecDeque::from([top]);
        let mut link = 'search: loop {
            let node = queue.pop_front().expect("what the chart holds has a finite derivation");
            for by in self.expansions(node) {
                let covers = |child: &Node| (child.start, child.end) == (node.start, node.end);
                match self.children(node, by).find(covers) {
                    Some(child) if !self.chosen.contains_key(&child) => {
                        reached_from.entry(child).or_insert_with(|| {
                            queue.push_back(child);
                            Some((node, by))
                        });
                    }
                    _ => break 'search Some((node, by)),
                }
            }
        };
        while let Some((node, by)) = link {
            self.chosen.insert(node, by);
            link = reached_from[&node];
        }
    }

    fn find_fork(&mut self) -> Option<Fork> {
        let mut seen_empty = FxHashSet::default();
        // Each node comes with the nearest one above it that the grammar has a name for.
        let mut pending = vec![(self.root(), self.root())];
        while let Some((node, above)) = pending.pop() {
            if node.start == node.end && !seen_empty.insert(node.variable) {
                continue;
            }
            let is_tail = node.variable >= self.chart.form.grammar.symbol_count();
            let named = if is_tail { above } else { node };
            let by = self.choose(node);
            if let Some(other) = self.expansions(node).find(|&other| other != by) {
                let nonterminal = SymbolId::new(named.variable);
                let ambiguity = Ambiguity { nonterminal, stretch: named.start..named.end };
                return Some(Fork { node, other, ambiguity });
            }
            pending.extend(self.children(node, by).rev().map(|child| (child, named)));
        }
        None
    }

    /// The first tree, or the one that takes the detour the first time that it can.
    fn tree(&mut self, mut detour: Option<(Node, Expansion)>) -> Result<Tree, Failure> {
        let mut derivation = Vec::new();
        let mut pending = vec![self.root()];
        while let Some(node) = pending.pop() {
            let by = match detour.take_if(|detour| detour.0 == node) {
                Some((_, other)) => other,
                None => self.choose(node),
            };
            derivation.extend(self.chart.form.short_rules[node.variable][by.rule].origin);
            if derivation.len() > MOST_NODES {
                return Err(format!("the tree has more than {MOST_NODES} nodes"));
            }
            pending.extend(self.children(node, by).rev());
        }
        Ok(Tree(derivation))
    }
}
