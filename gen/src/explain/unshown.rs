//! The warning for a `%message` that can never be shown. It is only given where that is certain.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::analyse::{Analysis, Automaton, Hints, Sets, automatic_state_limit};
use crate::diagnostics::{Category, Diagnostic, Span};
use crate::grammar::{
    Associativity, DefaultReductions, Grammar, ItemId, Message, Specification, SymbolId,
};

/// The search for a rival looks into this many symbols.
const MOST_CORNERS: usize = 200;

#[derive(Clone, Copy)]
enum Reason {
    /// The parser is never at this point when it reads a token.
    Reduced,
    Recovering,
    /// The token that it names may come here.
    Fits(SymbolId),
    /// Another always wins.
    Beaten(Span),
}

struct Judge<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    hints: Hints<'a>,
    by_item: FxHashMap<ItemId, Vec<usize>>,
    /// The items past which the parser goes without reading a token, to the end of their rule.
    hurried: FxHashSet<ItemId>,
    /// The hints at the end of a symbol after which a token may be read.
    inherited: FxHashSet<usize>,
}

pub fn warnings(specification: &Specification, analysis: &Analysis) -> Vec<Diagnostic> {
    let (grammar, sets) = (&specification.grammar, &analysis.sets);
    let hints = Hints::new(grammar, sets);
    if hints.list.is_empty() {
        return Vec::new();
    }
    let mut by_item: FxHashMap<_, Vec<_>> = FxHashMap::default();
    for (index, hint) in hints.list.iter().enumerate() {
        hint.items.iter().for_each(|&item| by_item.entry(item).or_default().push(index));
    }
    let mut judge = Judge {
        grammar,
        sets,
        hints,
        by_item,
        hurried: FxHashSet::default(),
        inherited: FxHashSet::default(),
    };
    if specification.settings.default_reductions != DefaultReductions::Accepting {
        match &analysis.lalr {
            Some(lalr) => judge.find_hurried(&lalr.automaton),
            None => Automaton::build(grammar, automatic_state_limit(grammar))
                .iter()
                .for_each(|automaton| judge.find_hurried(automaton)),
        }
    }
    for item in (0..grammar.item_count()).map(ItemId::new).filter(|it| !judge.hurried.contains(it))
    {
        let endings = judge.symbol_before(item).map(|symbol| &judge.hints.endings[symbol.index()]);
        judge.inherited.extend(endings.into_iter().flatten());
    }
    // One that is written once may stand in several rules, and it is enough if one shows it.
    let mut verdicts: FxHashMap<Span, Option<Reason>> = FxHashMap::default();
    for (index, hint) in judge.hints.list.iter().enumerate() {
        for &item in &hint.items {
            let reason = judge.obstacle(index, item);
            let verdict = verdicts.entry(hint.message.span).or_insert(reason);
            *verdict = verdict.filter(|_| reason.is_some());
        }
    }
    let mut found: Vec<_> = verdicts.into_iter().filter_map(|it| Some((it.0, it.1?))).collect();
    found.sort_by_key(|(span, _)| span.start);
    found.into_iter().map(|(span, reason)| warning(grammar, span, reason)).collect()
}

fn warning(grammar: &Grammar, span: Span, reason: Reason) -> Diagnostic {
    let because = |cause: &str| {
        let message = format!("this `%message` can never be shown: {cause}");
        Diagnostic::warning(Category::Other, span, message)
    };
    match reason {
        Reason::Reduced => because("its rule is reduced before the next token is read")
            .help("put it where the rule is used, or at the end of every alternative"),
        Reason::Recovering => because("no error is reported right after `error`"),
        Reason::Fits(token) => because(&format!("{} is no error here", grammar.name(token)))
            .help("name the tokens that must not come here"),
        Reason::Beaten(other) => because("another always wins").label(other, "this one"),
    }
}

impl Judge<'_> {
    fn find_hurried(&mut self, automaton: &Automaton) {
        let (grammar, hints) = (self.grammar, &self.hints);
        let last_item = |rule| grammar.item(rule, hints.solid_length(rule));
        self.hurried =
            grammar.rule_ids().filter(|&it| hints.solid_length(it) > 0).map(last_item).collect();
        for state in automaton.state_ids() {
            if !automaton.shifts(state).is_empty() || automaton.reductions(state).len() != 1 {
                automaton.kernel(state).iter().for_each(|item| _ = self.hurried.remove(item));
            }
        }
        // A token may also be read at the end of the symbol before.
        let mut after: FxHashMap<_, Vec<_>> = FxHashMap::default();
        self.hurried
            .iter()
            .for_each(|&it| after.entry(self.symbol_before(it)).or_default().push(it));
        let mut waiting: Vec<_> =
            grammar.rule_ids().filter(|&it| !self.hurried.contains(&last_item(it))).collect();
        while let Some(rule) = waiting.pop() {
            for item in after.remove(&Some(grammar.rule(rule).lhs)).unwrap_or_default() {
                self.hurried.remove(&item);
                waiting.push(grammar.item_rule(item));
            }
        }
    }

    fn symbol_before(&self, item: ItemId) -> Option<SymbolId> {
        let rule = self.grammar.rule(self.grammar.item_rule(item));
        self.grammar.item_dot(item).checked_sub(1).map(|index| rule.rhs[index])
    }

    fn obstacle(&self, index: usize, item: ItemId) -> Option<Reason> {
        if self.symbol_before(item) == Some(SymbolId::ERROR) {
            return Some(Reason::Recovering);
        }
        if self.is_always_passed(index, item) {
            return Some(Reason::Reduced);
        }
        let rivals = self.rivals(index, item);
        let beaten = |token: Option<SymbolId>| {
            let applies = |it: &&&Message| {
                it.tokens.is_empty() || token.is_some_and(|token| it.tokens.contains(&token))
            };
            rivals.iter().find(applies).map(|rival| Reason::Beaten(rival.span))
        };
        let tokens = &self.hints.list[index].message.tokens;
        if tokens.is_empty() {
            return beaten(None);
        }
        let first = self.sets.first_of(self.grammar.item_rest(item));
        let of_token = |&token: &SymbolId| {
            let symbol = self.grammar.symbol(token);
            let may_refuse =
                symbol.precedence.is_some_and(|it| it.associativity == Associativity::NonAssoc);
            let fits =
                [Some(token), symbol.fallback].into_iter().flatten().any(|it| first.contains(it));
            let is_good = token == SymbolId::ERROR || (fits && !may_refuse);
            is_good.then_some(Reason::Fits(token)).or_else(|| beaten(Some(token)))
        };
        tokens.iter().map(of_token).collect::<Option<Vec<_>>>().map(|reasons| reasons[0])
    }

    /// Whether it ends a rule that is reduced at once, and no symbol on the stack then tells of it.
    fn is_always_passed(&self, index: usize, item: ItemId) -> bool {
        let (grammar, rule) = (self.grammar, self.grammar.item_rule(item));
        let length = self.hints.solid_length(rule);
        grammar.item_dot(item) >= length
            && self.hurried.contains(&grammar.item(rule, length))
            && !self.inherited.contains(&index)
    }

    /// Those that apply whenever this one does, and win: at the same point, or at the start of a
    /// rule that may begin there.
    fn rivals(&self, index: usize, item: ItemId) -> Vec<&Message> {
        let grammar = self.grammar;
        let at = |item| self.by_item.get(&item).into_iter().flatten().copied();
        let before = &grammar.rule(grammar.item_rule(item)).rhs[..grammar.item_dot(item)];
        let has_begun = !self.sets.all_nullable(before);
        let mut corners = self.sets.leading(grammar.item_rest(item)).to_vec();
        let mut seen: FxHashSet<_> = corners.iter().copied().collect();
        for at in 0..MOST_CORNERS {
            let Some(&corner) = corners.get(at) else { break };
            corners.extend(
                self.sets.leaders(grammar, corner).into_iter().filter(|&it| seen.insert(it)),
            );
        }
        let rules = corners.iter().flat_map(|&corner| grammar.alternatives(corner));
        let inner = rules.flat_map(|&rule| at(grammar.item(rule, 0)));
        let inner = inner.filter(|&other| other < index || has_begun);
        let rivals = at(item).filter(|&other| other < index).chain(inner);
        let span = self.hints.list[index].message.span;
        rivals.map(|other| self.hints.list[other].message).filter(|it| it.span != span).collect()
    }
}
