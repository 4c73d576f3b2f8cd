//! A variant of a rule, as the tree of the checked rules that were written into it.

use std::rc::Rc;

use super::Base;
use crate::diagnostics::Diagnostic;
use crate::grammar::{Grammar, Making, RuleId, SymbolId};

pub struct Tree {
    pub rule: RuleId,
    /// For each symbol of the rule, what stands in its place, if it is written out.
    pub parts: Vec<Option<Rc<Tree>>>,
    pub leaves: usize,
    /// The leaves and the subtrees.
    pub size: usize,
}

fn leaves_of(part: &Option<Rc<Tree>>) -> usize {
    part.as_ref().map_or(1, |tree| tree.leaves)
}

impl Tree {
    pub fn plain(rule: RuleId, length: usize) -> Self {
        Self { rule, parts: vec![None; length], leaves: length, size: length }
    }

    /// The index of the part that holds a leaf, and that of the leaf in the part.
    fn find(&self, mut leaf: usize) -> (usize, usize) {
        for (index, part) in self.parts.iter().enumerate() {
            match leaf.checked_sub(leaves_of(part)) {
                Some(rest) => leaf = rest,
                None => return (index, leaf),
            }
        }
        unreachable!("the tree has that leaf")
    }

    /// This tree with `body` in place of a leaf. Each level that it adds counts for its size.
    pub fn with(&self, leaf: usize, body: &Rc<Tree>) -> Rc<Tree> {
        let (index, leaf) = self.find(leaf);
        let mut parts = self.parts.clone();
        parts[index] = Some(parts[index].as_ref().map_or(body.clone(), |it| it.with(leaf, body)));
        let (leaves, size) = (self.leaves + body.leaves - 1, self.size + body.size + 1);
        Rc::new(Self { rule: self.rule, parts, leaves, size })
    }

    /// The right-hand side.
    pub fn symbols(&self, grammar: &Grammar) -> Vec<SymbolId> {
        let mut symbols = Vec::with_capacity(self.leaves);
        self.push_symbols(grammar, &mut symbols);
        symbols
    }

    fn push_symbols(&self, grammar: &Grammar, symbols: &mut Vec<SymbolId>) {
        for (part, &symbol) in self.parts.iter().zip(&grammar.rule(self.rule).rhs) {
            match part {
                Some(tree) => tree.push_symbols(grammar, symbols),
                None => symbols.push(symbol),
            }
        }
    }

    /// The first answer for this tree or a subtree, the outer ones first.
    pub fn find_map<T>(&self, answer: &impl Fn(&Tree) -> Option<T>) -> Option<T> {
        answer(self).or_else(|| self.parts.iter().flatten().find_map(|it| it.find_map(answer)))
    }
}

impl Base<'_> {
    /// Whether a later symbol counts on this leaf being one entry of the stack.
    pub(super) fn is_reached(&self, tree: &Tree, leaf: usize) -> bool {
        let (index, leaf) = tree.find(leaf);
        self.recipe(tree.rule).reached.contains(&index)
            || tree.parts[index].as_ref().is_some_and(|it| self.is_reached(it, leaf))
    }

    /// The index of the part whose value a rule hands on as it is.
    pub(super) fn passed_part(&self, rule: RuleId) -> Option<usize> {
        match self.recipe(rule).making {
            Making::Part(index) if self.action(rule).is_none() => Some(index),
            _ => None,
        }
    }

    /// What keeps a tree from being a rule. If a mid-rule action reads a value that an action in a
    /// subtree makes, that action must run early. Its symbols then stay on the stack, and an error
    /// would destroy what it has already taken.
    pub(super) fn hazard(&self, tree: &Tree) -> Option<Diagnostic> {
        tree.find_map(&|tree| {
            let rhs = &self.grammar.rule(tree.rule).rhs;
            let mut actions = rhs.iter().filter_map(|&symbol| Some(self.midrule(symbol)?.1));
            actions.find_map(|action| {
                let mut read = action.named_values().filter_map(|n| usize::try_from(n - 1).ok());
                let at =
                    read.find(|&at| tree.parts[at].as_ref().is_some_and(|it| self.consumes(it)))?;
                let name = self.grammar.name(rhs[at]);
                let message = format!("this mid-rule action cannot read the inlined `{name}`");
                let note = format!(
                    "the action of `{name}` would take a value that has a \
                    `%destructor`, and leave it on the stack"
                );
                Some(Diagnostic::error(action.span, message).note(note).help("drop its `%inline`"))
            })
        })
    }

    /// Whether the value of a tree comes from an action with symbols that have a destructor.
    fn consumes(&self, tree: &Tree) -> bool {
        if let Some(index) = self.passed_part(tree.rule) {
            return tree.parts[index].as_ref().is_some_and(|it| self.consumes(it));
        }
        let is_perishable = |symbol: SymbolId| self.claims[symbol.index()].destroys;
        let rhs = |tree: &Tree| &self.grammar.rule(tree.rule).rhs;
        tree.find_map(&|it| rhs(it).iter().copied().find(|&symbol| is_perishable(symbol))).is_some()
    }
}
