//! The rules around the point of a conflict, as a derivation of each move has them.

use super::search::Step;
use crate::grammar::{Grammar, ItemId, RuleId};
use rustc_hash::FxHashSet;

/// One symbol of a derivation, and the leaves that it covers.
#[derive(Clone, Copy, Debug)]
pub struct Use {
    /// It has the symbol after its dot.
    pub item: ItemId,
    /// What derives the symbol further, unless it is a leaf.
    child: Option<RuleId>,
    start: usize,
    end: usize,
}

impl Use {
    /// The empty rule that derives the symbol, unless that is a mid-rule action's.
    pub fn option(&self, grammar: &Grammar) -> Option<RuleId> {
        self.child.filter(|&id| {
            let rule = grammar.rule(id);
            rule.rhs.is_empty() && !grammar.symbol(rule.lhs).is_midrule
        })
    }
}

#[derive(Clone, Debug, Default)]
pub struct Trail {
    /// The symbols that touch or enclose the point. Those that cover least come first.
    pub uses: Vec<Use>,
    /// For each reduction, the item that lets the token follow it.
    pub followers: Vec<ItemId>,
}

impl Trail {
    /// Adds the derivation of one move, in which `height` leaves lie before the point.
    pub fn add(&mut self, grammar: &Grammar, steps: &[Step], height: usize) {
        let (uses, reduced) = uses(grammar, steps);
        let later = &uses[reduced.map_or(uses.len(), |at| at + 1)..];
        let follower = later.iter().find(|it| it.start == height && it.end > height);
        self.followers.extend(follower.map(|it| it.item));
        self.uses.extend(uses.into_iter().filter(|it| (it.start..=it.end).contains(&height)));
        let mut seen = FxHashSet::default();
        self.uses.retain(|it| seen.insert((it.item, it.child)));
        self.uses.sort_by_key(|it| it.end - it.start);
    }
}

/// In preorder, and the place among them of the reduction that the derivation is for.
fn uses(grammar: &Grammar, steps: &[Step]) -> (Vec<Use>, Option<usize>) {
    let (mut uses, mut reduced, mut leaves) = (Vec::<Use>::new(), None, 0);
    let mut steps = steps.iter();
    // The unfinished rules, each with its next position and the use that it derives.
    let mut open: Vec<(&Step, usize, Option<usize>)> =
        steps.next().map(|root| (root, 0, None)).into_iter().collect();
    while let Some((step, dot, derived)) = open.pop() {
        let item = grammar.item(step.rule, dot);
        if grammar.item_symbol(item).is_none() {
            derived.into_iter().for_each(|at| uses[at].end = leaves);
            reduced = reduced.or(derived.filter(|_| step.dot == Some(dot)));
            continue;
        }
        open.push((step, dot + 1, derived));
        let child = step.expanded.binary_search(&dot).ok().and_then(|_| steps.next());
        open.extend(child.map(|child| (child, 0, Some(uses.len()))));
        uses.push(Use { item, child: child.map(|it| it.rule), start: leaves, end: leaves + 1 });
        leaves += usize::from(child.is_none());
    }
    (uses, reduced)
}
