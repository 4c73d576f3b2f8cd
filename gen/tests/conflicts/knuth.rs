//! The verdict against Knuth's canonical LR(k) automaton, built from its definition.

use crate::invented;
use bogenlr::analyse::{Analysis, analyse};
use bogenlr::explain::{Move, verdict};
use bogenlr::grammar::{Associativity, Grammar, ItemId, RuleId, SymbolId};
use std::cmp::Ordering::{Equal, Greater, Less};
use std::collections::{BTreeMap, BTreeSet};

type Word = Vec<SymbolId>;
type Items = BTreeSet<(ItemId, Word)>;
/// For each first token, the moves with their lookaheads.
type Moves = BTreeMap<SymbolId, BTreeMap<Move, BTreeSet<Word>>>;
/// A reduction, its rival, the first token and the kernel of the LR(0) state.
pub type Conflict = (RuleId, Move, SymbolId, Vec<ItemId>);

pub struct Knuth<'g> {
    grammar: &'g Grammar,
    k: usize,
    pub first: BTreeMap<SymbolId, BTreeSet<Word>>,
}

impl<'g> Knuth<'g> {
    pub fn new(grammar: &'g Grammar, k: usize) -> Self {
        let first = grammar.tokens().map(|token| (token, [vec![token]].into())).collect();
        let mut knuth = Self { grammar, k, first };
        let mut grew = true;
        while std::mem::take(&mut grew) {
            for rule in grammar.rule_ids().map(|id| grammar.rule(id)) {
                for word in knuth.starts(&rule.rhs) {
                    grew |= knuth.first.entry(rule.lhs).or_default().insert(word);
                }
            }
        }
        knuth
    }

    fn starts(&self, symbols: &[SymbolId]) -> BTreeSet<Word> {
        symbols.iter().rev().fold([Word::new()].into(), |tails, symbol| {
            let heads = self.first.get(symbol).into_iter().flatten();
            let pairs =
                heads.flat_map(|head| tails.iter().map(move |tail| head.iter().chain(tail)));
            pairs.map(|word| word.take(self.k).copied().collect()).collect()
        })
    }

    pub fn closure(&self, kernel: &Items) -> Items {
        let (mut items, mut pending) = (Items::new(), Vec::from_iter(kernel.clone()));
        let mut predicted = BTreeSet::new();
        while let Some((item, follow)) = pending.pop() {
            if let [next, behind @ ..] = self.grammar.item_rest(item) {
                for word in self.starts(&[behind, &follow].concat()) {
                    if predicted.insert((*next, word.clone())) {
                        let rules = self.grammar.alternatives(*next).iter();
                        pending.extend(rules.map(|&it| (self.grammar.item(it, 0), word.clone())));
                    }
                }
            }
            items.insert((item, follow));
        }
        items
    }

    pub fn candidates(&self, items: &Items) -> Moves {
        let grammar = self.grammar;
        let mut table = Moves::new();
        for (item, follow) in items {
            let choice = match grammar.item_symbol(*item) {
                None => Move::Reduce(grammar.item_rule(*item)),
                Some(symbol) if grammar.is_token(symbol) => Move::Shift,
                Some(_) => continue,
            };
            let words = self.starts(&[grammar.item_rest(*item), follow].concat());
            for word in words.into_iter().filter(|word| !word.is_empty()) {
                table.entry(word[0]).or_default().entry(choice).or_default().insert(word);
            }
        }
        table
    }

    fn after_precedence(&self, mut table: Moves) -> Moves {
        let grammar = self.grammar;
        for (&token, moves) in &mut table {
            for rule in Vec::from_iter(moves.keys().filter_map(|choice| choice.rule())) {
                let ranks = grammar.symbol(token).precedence.zip(grammar.rule_precedence(rule));
                let Some((own, of_rule)) = ranks.filter(|_| moves.contains_key(&Move::Shift))
                else {
                    continue;
                };
                let dropped: &[Move] = match (own.level.cmp(&of_rule.level), own.associativity) {
                    (Less, _) | (Equal, Associativity::Left) => &[Move::Shift],
                    (Greater, _) | (Equal, Associativity::Right) => &[Move::Reduce(rule)],
                    (Equal, Associativity::NonAssoc) => &[Move::Shift, Move::Reduce(rule)],
                    (Equal, Associativity::None) => &[],
                };
                moves.retain(|choice, _| !dropped.contains(choice));
            }
        }
        table
    }

    /// Each conflict with the length of the shortest stack that has it; `None` if the automaton is
    /// too large for a quick test.
    pub fn conflicts(&self) -> Option<BTreeMap<Conflict, usize>> {
        let mut conflicts = BTreeMap::new();
        let mut queue = vec![(Items::from([(ItemId(0), Word::new())]), 0)];
        let (mut seen, mut next, mut room) = (BTreeSet::new(), 0, 2000_usize);
        while let Some((kernel, depth)) = queue.get(next).cloned() {
            next += 1;
            let core = Vec::from_iter(BTreeSet::from_iter(kernel.iter().map(|it| it.0)));
            let items = self.closure(&kernel);
            room = room.checked_sub(items.len())?;
            let table = self.after_precedence(self.candidates(&items));
            for (&token, moves) in &table {
                for (rule, words) in
                    moves.iter().filter_map(|(it, words)| Some((it.rule()?, words)))
                {
                    for (&rival, _) in
                        moves.range(..Move::Reduce(rule)).filter(|it| !it.1.is_disjoint(words))
                    {
                        conflicts.entry((rule, rival, token, core.clone())).or_insert(depth);
                    }
                }
            }
            for symbol in self.grammar.symbol_ids() {
                let waiting =
                    items.iter().filter(|it| self.grammar.item_symbol(it.0) == Some(symbol));
                let successor: Items =
                    waiting.map(|(item, word)| (ItemId(item.0 + 1), word.clone())).collect();
                let is_live =
                    table.get(&symbol).is_none_or(|moves| moves.contains_key(&Move::Shift));
                if is_live && !successor.is_empty() && seen.insert(successor.clone()) {
                    queue.push((successor, depth + 1));
                }
            }
        }
        Some(conflicts)
    }
}

fn agrees_with_knuth(k: u32, count: usize) {
    let (mut clean, mut conflicting) = (0, 0);
    for (text, mut specification) in invented(k.into(), count) {
        specification.settings.lookahead = Some(k);
        let Some(due) = Knuth::new(&specification.grammar, k as usize).conflicts() else {
            continue;
        };
        let due: BTreeSet<_> = due.into_keys().collect();
        *if due.is_empty() { &mut clean } else { &mut conflicting } += 1;

        let analysis = analyse(&specification);
        let automaton = &analysis.lalr.as_ref().unwrap().automaton;
        let with_table = verdict(&specification, &analysis);
        assert!(with_table.is_decided(), "{text}");
        let found = with_table.conflicts.iter();
        let found = found
            .map(|it| (it.rule, it.rival, it.token, automaton.kernel(it.state.unwrap()).to_vec()));
        assert_eq!(BTreeSet::from_iter(found), due, "{text}");

        // As if `--engine=auto` had given up, so that no automaton is ever built.
        let with_graph = verdict(&specification, &Analysis { lalr: None, ..analysis });
        assert!(with_graph.is_decided(), "{text}");
        let found = with_graph.conflicts.iter().map(|it| (it.rule, it.rival, it.token, it.state));
        assert_eq!(
            BTreeSet::from_iter(found),
            due.iter().map(|it| (it.0, it.1, it.2, None)).collect(),
            "{text}"
        );
    }
    assert!(clean > count / 10 && conflicting > count / 10, "{clean} and {conflicting}");
}

#[test]
fn one_token() {
    agrees_with_knuth(1, 600);
}

#[test]
fn two_tokens() {
    agrees_with_knuth(2, 150);
}

#[test]
fn three_tokens() {
    agrees_with_knuth(3, 80);
}
