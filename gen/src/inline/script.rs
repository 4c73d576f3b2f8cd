//! The action of a variant. It goes through the reductions of its tree in the order in which a
//! parser would have made them.

use super::Base;
use super::layout::{Node, Placed};
use super::owners::{Claim, Owner, Source};
use crate::grammar::{Action, Making, Piece, RuleId};

/// Its `Run` pieces name actions as [`Base::code`] takes them.
#[derive(Default)]
pub struct Script {
    pub pieces: Vec<Piece>,
    /// It does no more than the action of the checked rule would by itself.
    pub is_plain: bool,
    /// See [`Replay`](crate::grammar::Replay).
    pub spares: usize,
    pub held: usize,
    pub longest: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    /// Counted as in `$n` of the whole variant.
    Entry(i32),
    Spare(usize),
    /// `$$` or `@$`.
    Result,
}

#[derive(Clone, Copy)]
pub struct Value {
    /// `None` for zero.
    pub place: Option<Place>,
    pub location: Place,
    pub claim: Claim,
}

pub struct Writer<'a> {
    pub(super) base: &'a Base<'a>,
    pub(super) script: Script,
    /// The entries of the variant that lie under the rule which the script is for.
    pub(super) depth: usize,
    pub(super) has_locations: bool,
    /// The location of what was reduced or passed last.
    pub(super) previous: Place,
    /// The values that have a destructor and are nobody's yet.
    held: Vec<Value>,
}

impl<'a> Base<'a> {
    /// The actions of the rules are numbered by rule, and those of the `%list`s follow in pairs.
    pub(super) fn code(&self, number: usize) -> &'a Action {
        match number.checked_sub(self.grammar.rule_count()) {
            None => self.action(RuleId::new(number)).expect("only a rule with an action is run"),
            Some(index) if index % 2 == 0 => &self.forms.lists[index / 2].empty,
            Some(index) => &self.forms.lists[index / 2].append,
        }
    }
}

/// The `n` of the `$n`, or of the `@n`, in the order of the pointers through which they are reached.
pub fn pointed(positions: impl Iterator<Item = i32>) -> Vec<i32> {
    let mut positions: Vec<_> = positions.collect();
    positions.sort_unstable();
    positions.dedup();
    positions
}

fn entry(index: usize, claim: Claim) -> Value {
    let place = Place::Entry(index as i32);
    Value { place: Some(place), location: place, claim }
}

impl<'a> Writer<'a> {
    fn new(base: &'a Base, depth: usize, before: usize, has_locations: bool) -> Self {
        let (script, previous) = (Script::default(), Place::Entry(before as i32));
        let has_locations = has_locations && base.specification.settings.locations;
        Self { base, script, depth, has_locations, previous, held: Vec::new() }
    }

    /// `claims` are those of its entries. With a gap, some subtree is empty, so that the locations
    /// differ from those of the flat rule.
    pub fn for_rule(base: &'a Base, root: &Node, claims: &[Claim], has_gap: bool) -> Script {
        let write = |has_locations| {
            let mut writer = Self::new(base, 0, 0, has_locations);
            let entries = claims.iter().enumerate().map(|(index, &claim)| entry(index + 1, claim));
            writer.held.extend(entries.filter(|it| it.claim.destroys));
            writer.finish(root);
            writer.script
        };
        let script = write(false);
        let wants_locations = has_gap || !script.pieces.is_empty();
        if wants_locations && base.specification.settings.locations { write(true) } else { script }
    }

    /// For an empty rule after `depth` entries that stores the value of `node`.
    pub fn for_store(base: &'a Base, node: &Node, depth: usize) -> Script {
        let mut writer = Self::new(base, depth, node.before, true);
        let value = writer.reduce(node);
        writer.set_result(value.place);
        writer.copy_location(Place::Result, value.location);
        writer.script
    }

    /// For the mid-rule action `rule` after the parts of `around` and `depth` entries in all. Entries
    /// hold all the values that it reads.
    pub fn for_midrule(
        base: &'a Base,
        rule: RuleId,
        around: &Node,
        depth: usize,
        has_stores: bool,
    ) -> Script {
        let action = base.code(rule.index());
        let is_flat = around.parts.iter().all(|it| matches!(it, Placed::Entry(..)));
        let locates = has_stores || action.named_locations().next().is_some();
        let mut writer = Self::new(base, depth, around.before, locates);
        let parts: Vec<_> = around.parts.iter().map(|part| writer.peek(part)).collect();
        if !is_flat {
            writer.locate(writer.previous, &[]);
        }
        writer.run(rule.index(), &parts);
        let is_unmoved = |n: i32| {
            let place = Place::Entry(n + depth as i32 - parts.len() as i32);
            n > 0 && parts[n as usize - 1].place == Some(place)
        };
        writer.script.is_plain = is_flat || (!locates && action.named_values().all(is_unmoved));
        writer.script
    }

    /// Where a value is, without running or destroying anything.
    fn peek(&mut self, part: &Placed) -> Value {
        let Placed::Node(node) = part else { return self.evaluate(part) };
        let before = self.previous;
        let parts: Vec<_> = node.parts.iter().map(|part| self.peek(part)).collect();
        if node.stored.is_some() {
            return self.evaluate(part);
        }
        let place = self.base.passed_part(node.rule).and_then(|index| parts[index].place);
        Value { place, location: self.span(before, &parts), claim: Claim::NONE }
    }

    fn evaluate(&mut self, part: &Placed) -> Value {
        let value = match *part {
            Placed::Entry(index, symbol) => entry(index, self.base.claims[symbol.index()]),
            Placed::Node(Node { stored: Some(index), rule, .. }) => {
                entry(index, self.base.stored_claim(rule))
            }
            Placed::Node(ref node) => self.reduce(node),
        };
        self.previous = value.location;
        value
    }

    /// The reduction of a subtree.
    fn reduce(&mut self, node: &Node) -> Value {
        let before = self.previous;
        let parts = self.gather(node);
        let claim = self.claim(node.rule, &parts);
        let (source, making) = (self.base.source(node.rule), self.base.recipe(node.rule).making);
        let mut place = if let Source::Part(index) = source { parts[index].place } else { None };
        let location = if self.base.runs_code(node.rule) {
            self.locate(before, &parts);
            self.make(node.rule, &parts);
            let spare = self.spare();
            if matches!((source, making), (Source::Action, _) | (Source::Nowhere, Making::Part(_)))
            {
                place = Some(spare);
                self.line("# = #;", [self.value(place), self.value(Some(Place::Result))]);
            }
            self.copy_location(spare, Place::Result);
            spare
        } else {
            self.span(before, &parts)
        };
        let value = Value { place, location, claim };
        self.held.extend(claim.destroys.then_some(value));
        value
    }

    /// The reduction of the whole tree.
    fn finish(&mut self, root: &Node) {
        let parts = self.gather(root);
        let is_flat = root.parts.iter().all(|it| matches!(it, Placed::Entry(..)));
        let making = self.base.recipe(root.rule).making;
        let is_default = matches!(making, Making::Part(0) | Making::Unspecified);
        let is_untouched = self.script.pieces.is_empty();
        if !is_flat {
            self.locate(Place::Entry(0), &parts);
        }
        let is_in_place =
            |index: usize| is_untouched && parts[index].place == Some(Place::Entry(1));
        if !self.base.passed_part(root.rule).is_some_and(is_in_place) {
            self.make(root.rule, &parts);
        }
        let is_carrier = self.base.claims[self.base.grammar.rule(root.rule).lhs.index()].owner
            == Owner::Recorded;
        if is_carrier {
            let source = if let Source::Part(index) = self.base.source(root.rule) {
                parts[index].place
            } else {
                None
            };
            let value = Value {
                place: source,
                location: Place::Result,
                claim: self.claim(root.rule, &parts),
            };
            self.line("YY_RECORD_OWNER (#);", [self.owner(value)]);
        }
        self.script.is_plain = is_flat && is_default && is_untouched && !is_carrier;
    }

    /// Evaluates the parts of a rule, and destroys those that nothing takes.
    fn gather(&mut self, node: &Node) -> Vec<Value> {
        let parts: Vec<_> = node.parts.iter().map(|part| self.evaluate(part)).collect();
        self.held.retain(|held| parts.iter().all(|part| part.place != held.place));
        for part in self.base.recipe(node.rule).discarded.iter().map(|&index| parts[index]) {
            if part.claim.destroys {
                self.line("YY_DESTROY_PART (#, #, #);", self.description(part));
            }
        }
        parts
    }

    fn claim(&self, rule: RuleId, parts: &[Value]) -> Claim {
        match self.base.source(rule) {
            Source::Part(index) => parts[index].claim,
            _ => self.base.stored_claim(rule),
        }
    }

    /// Leaves the value of a rule in `$$`.
    fn make(&mut self, rule: RuleId, parts: &[Value]) {
        let action = self.base.action(rule);
        match self.base.recipe(rule).making {
            Making::Collected(list) => return self.collect(rule, list, parts),
            Making::Part(index) => self.set_result(parts[index].place),
            Making::Unspecified if !action.is_some_and(Action::names_result) => {}
            Making::Zero | Making::Unspecified => self.set_result(None),
        }
        if action.is_some() {
            self.run(rule.index(), parts);
        }
    }

    fn collect(&mut self, rule: RuleId, list: usize, parts: &[Value]) {
        let empty = self.base.grammar.rule_count() + 2 * list;
        let item = parts.last().copied();
        let so_far = if let [so_far, _, ..] = *parts {
            so_far
        } else {
            let waiting = self.held.len();
            self.held.extend(item.filter(|it| it.claim.destroys));
            self.set_result(None);
            self.run(empty, &[]);
            self.held.truncate(waiting);
            if item.is_none() {
                return;
            }
            let spare = self.spare();
            self.line("# = #;", [self.value(Some(spare)), self.value(Some(Place::Result))]);
            Value {
                place: Some(spare),
                location: Place::Result,
                claim: self.base.stored_claim(rule),
            }
        };
        if parts.len() > 1 {
            self.set_result(so_far.place);
        }
        self.run(empty + 1, &Vec::from_iter([so_far].into_iter().chain(item)));
    }

    fn run(&mut self, code: usize, parts: &[Value]) {
        let action = self.base.code(code);
        let part = |n: i32| match usize::try_from(n - 1) {
            Ok(index) => parts[index],
            Err(_) => Value {
                place: Some(Place::Entry(n)),
                location: Place::Entry(n),
                claim: Claim::NONE,
            },
        };
        for (pointer, n) in pointed(action.named_values()).into_iter().enumerate() {
            // The action may assign to it.
            let place = part(n).place.unwrap_or_else(|| {
                let spare = self.spare();
                self.line("# = #;", [self.value(Some(spare)), self.value(None)]);
                spare
            });
            self.line(&format!("yy_parts[{pointer}] = &#;"), [self.value(Some(place))]);
        }
        for (pointer, n) in pointed(action.named_locations()).into_iter().enumerate() {
            self.line(
                &format!("yy_part_locations[{pointer}] = &#;"),
                [self.location(part(n).location)],
            );
        }
        let held = self.held.clone();
        for &value in &held {
            self.line("YY_HOLD (#, #, #);", self.description(value));
        }
        self.script.pieces.push(Piece::Run(code));
        if !held.is_empty() {
            self.line("YY_RELEASE ();", []);
        }
        self.script.held = self.script.held.max(held.len());
    }
}
