//! The specification that the later stages see: the variants and markers, without the helpers that
//! are no longer used.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::layout::{Marker, Markers, lay_out};
use super::owners::{Claim, Owner};
use super::script::{Script, pointed};
use super::{Base, Variants};
use crate::grammar::{
    Action, Grammar, Piece, Replay, Rule, RuleId, Slot, Specification, Symbol, SymbolId, UserCode,
};

/// A rule of the result, whose symbols still have the numbers that `layout` gives them.
struct Draft {
    rule: Rule,
    script: Script,
    /// The checked rule whose place in the order it has.
    origin: RuleId,
}

/// A symbol of the result: its number in the drafts, and the checked symbol that it is like.
struct Kept {
    symbol: SymbolId,
    model: SymbolId,
    claim: Claim,
}

impl Variants<'_> {
    pub fn assemble(&self) -> Specification {
        let (base, checked) = (&self.base, self.base.grammar);
        let (is_used, mut markers) = (self.used_symbols(), Markers::default());
        let mut drafts = Vec::new();
        for tree in self.variants.iter().flatten() {
            let lhs = checked.rule(tree.rule).lhs;
            if is_used[lhs.index()] && base.midrule(lhs).is_none() {
                let (rule, script) = lay_out(base, tree, &mut markers);
                drafts.push(Draft { rule, script, origin: tree.rule });
            }
        }
        let used = checked.symbol_ids().filter(|it| is_used[it.index()]);
        let mut kept: Vec<_> = used
            .map(|symbol| Kept { symbol, model: symbol, claim: base.claims[symbol.index()] })
            .collect();
        for Marker { model, symbol, claim, script } in markers.list {
            kept.extend((symbol != model).then_some(Kept { symbol, model, claim }));
            let origin = checked.alternatives(model)[0];
            let rule = match base.midrule(model) {
                Some(_) => checked.rule(origin).clone(),
                None => Rule { span: checked.symbol(model).span, ..Rule::default() },
            };
            drafts.push(Draft { rule: Rule { lhs: symbol, ..rule }, script, origin });
        }
        // Wherever a tie is broken, the earliest rule wins it. The rules for the start stay in front.
        let is_start = |it: &Draft| {
            it.origin == RuleId::ACCEPT || checked.symbol(checked.rule(it.origin).lhs).joins_starts
        };
        drafts.sort_by_key(|it| (!is_start(it), !it.rule.is_preferred, it.origin));

        let mut code = base.specification.code.clone();
        let lines = std::mem::take(&mut code.rule_lines);
        code.rule_lines = drafts.iter().map(|it| lines[it.origin.index()]).collect();
        code.actions = base.share_actions(&mut drafts, &mut code.replay);
        base.give_symbol_code(&kept, &mut code);
        let grammar = base.renumbered(&kept, drafts);
        Specification { grammar, code, settings: base.specification.settings.clone() }
    }

    fn used_symbols(&self) -> Vec<bool> {
        let grammar = self.base.grammar;
        let mut is_used: Vec<_> =
            grammar.symbol_ids().map(|it| !grammar.symbol(it).is_helper).collect();
        // A helper is used only by the user's symbols and by later helpers.
        let (own, helpers) = (0..self.base.first_helper, self.base.first_helper..is_used.len());
        for symbol in own.chain(helpers.rev()).map(SymbolId::new) {
            if is_used[symbol.index()] {
                let trees =
                    grammar.alternatives(symbol).iter().flat_map(|it| &self.variants[it.index()]);
                trees.flat_map(|it| it.symbols(grammar)).for_each(|it| is_used[it.index()] = true);
            }
        }
        is_used
    }
}

impl Base<'_> {
    /// The action of each draft. Those of the user that only one plain script runs stay as they are.
    fn share_actions(&self, drafts: &mut [Draft], replay: &mut Replay) -> Vec<Option<Action>> {
        let mut runs = FxHashMap::<usize, usize>::default();
        for piece in drafts.iter().flat_map(|it| &it.script.pieces) {
            if let Piece::Run(code) = piece {
                *runs.entry(*code).or_default() += 1;
            }
        }
        let mut indices = FxHashMap::default();
        let action = |Draft { rule, script, origin }: &mut Draft| {
            if script.is_plain && runs.get(&origin.index()).is_none_or(|&count| count == 1) {
                return self.action(*origin).cloned();
            }
            for piece in &mut script.pieces {
                if let Piece::Run(code) = piece {
                    *code =
                        *indices.entry(*code).or_insert_with(|| share(self.code(*code), replay));
                }
            }
            replay.spares = replay.spares.max(script.spares);
            replay.held = replay.held.max(script.held);
            replay.longest = replay.longest.max(script.longest);
            replay.is_used |= !script.pieces.is_empty();
            let (pieces, symbols_before) = (std::mem::take(&mut script.pieces), rule.rhs.len());
            (!pieces.is_empty()).then(|| Action {
                pieces,
                symbols_before,
                span: rule.span,
                ..Action::default()
            })
        };
        drafts.iter_mut().map(action).collect()
    }

    fn give_symbol_code(&self, kept: &[Kept], code: &mut UserCode) {
        let makers = || self.grammar.symbol_ids().skip(self.first_helper);
        let owners = kept.iter().map(|it| match it.claim.owner {
            Owner::Symbol(owner) => Some(owner),
            Owner::Nobody | Owner::Recorded => None,
        });
        let owners: Vec<_> = owners.chain(makers().map(Some)).collect();
        for list in [&mut code.destructors, &mut code.printers] {
            *list = owners.iter().map(|&owner| list[owner?.index()].clone()).collect();
        }
        let models = kept.iter().map(|it| it.model);
        code.inserters = models.clone().map(|it| code.inserters[it.index()].clone()).collect();
        code.tags = models.chain(makers()).map(|it| code.tags[it.index()].clone()).collect();
        code.replay.makers = makers().map(|it| self.grammar.symbol(it).tag.clone()).collect();
        let carriers = (0..kept.len()).filter(|&index| kept[index].claim.owner == Owner::Recorded);
        code.replay.carriers = carriers.map(SymbolId::new).collect();
    }

    fn renumbered(&self, kept: &[Kept], drafts: Vec<Draft>) -> Grammar {
        let numbers: FxHashMap<_, _> =
            (0..).zip(kept).map(|(index, it)| (it.symbol, SymbolId(index))).collect();
        let symbol = |&Kept { symbol, model, claim }: &Kept| {
            let mut copy = self.grammar.symbol(model).clone();
            // The code of an owner reads the value as the owner's type.
            if let Owner::Symbol(owner) = claim.owner {
                copy.tag.clone_from(&self.grammar.symbol(owner).tag);
            }
            if copy.is_helper && symbol != model {
                copy.name = format!("$@{}", copy.name);
            }
            if symbol == model {
                copy
            } else {
                Symbol { is_helper: true, is_midrule: true, ..copy }
            }
        };
        let rule = |Draft { mut rule, .. }| {
            rule.rhs.iter_mut().chain([&mut rule.lhs]).for_each(|it| *it = numbers[it]);
            rule
        };
        let (symbols, rules) =
            (kept.iter().map(symbol).collect(), drafts.into_iter().map(rule).collect());
        let mut grammar = Grammar::new(symbols, self.grammar.token_count(), rules);
        grammar.dropped = self.grammar.dropped.clone();
        grammar.written = Some(Arc::new(self.grammar.clone()));
        grammar
    }
}

/// Adds an action to those that scripts run, and returns its index.
fn share(action: &Action, replay: &mut Replay) -> usize {
    let (values, locations) = (pointed(action.named_values()), pointed(action.named_locations()));
    replay.parts = replay.parts.max(values.len()).max(locations.len());
    let mut action = action.clone();
    for piece in &mut action.pieces {
        let (n, pointers) = match piece {
            Piece::Value { slot: Slot::Position(n), .. } => (n, &values),
            Piece::Location { slot: Slot::Position(n) } => (n, &locations),
            _ => continue,
        };
        *n = pointers.partition_point(|it| it < n) as i32;
    }
    replay.actions.push(action);
    replay.actions.len() - 1
}
