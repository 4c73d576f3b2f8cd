//! From a tree to a rule: its symbols, labels and messages, and where each part lies on the stack.
//!
//! A mid-rule action gets a copy of its empty rule for each way in which what it reads can lie. A
//! value that it reads and that no entry holds gets an empty rule too, which *stores* it.

use rustc_hash::FxHashMap;

use super::Base;
use super::owners::{Claim, Source};
use super::script::{Script, Writer};
use super::tree::Tree;
use crate::grammar::{Action, Message, Origin, Piece, Rule, RuleId, SymbolId};

/// A tree whose leaves have their places, counted from 1 as in `$n`.
pub enum Placed {
    Entry(usize, SymbolId),
    Node(Node),
}

pub struct Node {
    pub rule: RuleId,
    pub parts: Vec<Placed>,
    /// The entry before its first.
    pub before: usize,
    /// The entry that has stored its value.
    pub stored: Option<usize>,
}

/// A nonterminal with one empty rule, which the checked grammar may not have.
pub struct Marker {
    /// The mid-rule action or the helper that it is like.
    pub model: SymbolId,
    pub symbol: SymbolId,
    pub claim: Claim,
    pub script: Script,
}

/// The first copy of a mid-rule action keeps its symbol. Other markers are numbered on from the last.
#[derive(Default)]
pub struct Markers {
    pub list: Vec<Marker>,
    known: FxHashMap<SymbolId, FxHashMap<Vec<Piece>, SymbolId>>,
    added: usize,
}

impl Markers {
    fn symbol(&mut self, base: &Base, model: SymbolId, claim: Claim, script: Script) -> SymbolId {
        let known = self.known.entry(model).or_default();
        let is_original = known.is_empty() && base.helper_index(model).is_none();
        *known.entry(script.pieces.clone()).or_insert_with(|| {
            let added = SymbolId::new(base.grammar.symbol_count() + self.added);
            self.added += usize::from(!is_original);
            let symbol = if is_original { model } else { added };
            self.list.push(Marker { model, symbol, claim, script });
            symbol
        })
    }
}

struct Layout<'a> {
    base: &'a Base<'a>,
    markers: &'a mut Markers,
    rule: Rule,
    /// For each of its symbols.
    claims: Vec<Claim>,
}

pub fn lay_out(base: &Base, tree: &Tree, markers: &mut Markers) -> (Rule, Script) {
    let rule_of = |tree: &Tree| base.grammar.rule(tree.rule);
    let written = rule_of(tree);
    let rule = Rule {
        lhs: written.lhs,
        rhs: Vec::with_capacity(tree.leaves),
        precedence_token: base.ranking(tree).0,
        dynamic_precedence: tree.find_map(&|it| rule_of(it).dynamic_precedence),
        is_preferred: tree.find_map(&|it| rule_of(it).is_preferred.then_some(())).is_some(),
        messages: Vec::new(),
        origin: Origin { labels: Vec::new(), groups: Vec::new(), ..written.origin },
        expect_shift_reduce: tree.find_map(&|it| rule_of(it).expect_shift_reduce),
        expect_reduce_reduce: tree.find_map(&|it| rule_of(it).expect_reduce_reduce),
        span: written.span,
    };
    let mut layout = Layout { base, markers, rule, claims: Vec::new() };
    let root = layout.place(tree, None);
    let has_gap = tree.find_map(&|it| (it.leaves == 0).then_some(())).is_some() && tree.leaves > 0;
    (layout.rule, Writer::for_rule(base, &root, &layout.claims, has_gap))
}

impl Layout<'_> {
    /// Appends the leaves of `tree`, which have this `label` unless they have their own.
    fn place(&mut self, tree: &Tree, label: Option<&String>) -> Node {
        let (written, before) = (self.base.grammar.rule(tree.rule), self.rule.rhs.len());
        let mut node = Node { rule: tree.rule, parts: Vec::new(), before, stored: None };
        let mut messages = written.messages.iter().peekable();
        let mut labels = written.origin.labels.iter().peekable();
        for at in 0..=tree.parts.len() {
            while let Some(message) = messages.next_if(|it| it.dot == at) {
                self.rule.messages.push(Message { dot: self.rule.rhs.len(), ..message.clone() });
            }
            let label = labels.next_if(|it| it.0 == at).map(|it| &it.1).or(label);
            match tree.parts.get(at) {
                Some(Some(subtree)) => {
                    let group = self.place(subtree, label);
                    self.rule.origin.groups.push(group.before..self.rule.rhs.len());
                    node.parts.push(Placed::Node(group));
                }
                Some(None) => {
                    let symbol = written.rhs[at];
                    let standing = match self.base.midrule(symbol) {
                        Some(midrule) => self.copy_midrule(symbol, midrule, &mut node),
                        None => symbol,
                    };
                    let index = self.rule.rhs.len();
                    self.rule.origin.labels.extend(label.map(|label| (index, label.clone())));
                    let entry = self.push(standing, self.base.claims[symbol.index()]);
                    node.parts.push(Placed::Entry(entry, symbol));
                }
                None => {}
            }
        }
        node
    }

    fn push(&mut self, symbol: SymbolId, claim: Claim) -> usize {
        self.rule.rhs.push(symbol);
        self.claims.push(claim);
        self.claims.len()
    }

    /// `around` has the parts before the action.
    fn copy_midrule(
        &mut self,
        symbol: SymbolId,
        (rule, action): (RuleId, &Action),
        around: &mut Node,
    ) -> SymbolId {
        let mut read: Vec<_> =
            action.named_values().filter_map(|n| usize::try_from(n - 1).ok()).collect();
        read.sort_unstable();
        let length = self.rule.rhs.len();
        read.into_iter().for_each(|at| self.store(&mut around.parts[at]));
        let depth = self.rule.rhs.len();
        let script = Writer::for_midrule(self.base, rule, around, depth, depth > length);
        self.markers.symbol(self.base, symbol, self.base.claims[symbol.index()], script)
    }

    /// Sees to it that some entry holds the value of `part`.
    fn store(&mut self, part: &mut Placed) {
        let Placed::Node(node @ Node { stored: None, .. }) = part else { return };
        if let Some(index) = self.base.passed_part(node.rule) {
            return self.store(&mut node.parts[index]);
        }
        let helper = self.base.grammar.rule(node.rule).lhs;
        let claim = self.base.stored_claim(node.rule);
        let script = Writer::for_store(self.base, node, self.rule.rhs.len());
        let symbol = self.markers.symbol(self.base, helper, claim, script);
        node.stored = Some(self.push(symbol, claim));
    }
}

impl Base<'_> {
    /// That of an entry which stores the value of this rule.
    pub(super) fn stored_claim(&self, rule: RuleId) -> Claim {
        match self.source(rule) {
            Source::Action => self.own_claim(self.grammar.rule(rule).lhs),
            Source::Nowhere | Source::Part(_) => Claim::NONE,
        }
    }
}
