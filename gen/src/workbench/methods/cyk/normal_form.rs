//! Chomsky normal form. Long rules are split before empty rules are removed, and unit rules go
//! last: in that order the grammar grows at most quadratically (Lange and Leiß, 2009).

use crate::grammar::{Grammar, RuleId, SymbolId};
use crate::report::{Text, TooLong};
use crate::workbench::Failure;
use crate::workbench::symbols::{own_nonterminals, own_rules};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;
use std::fmt::Write;

const MOST_RULES: usize = 2_000_000;

/// A nonterminal of the normal form. The grammar's nonterminals keep their numbers, a token's
/// number means a nonterminal that derives just that token, and the tails of long rules follow.
pub type Variable = usize;

/// A rule of the grammar, or the tail of one, with at most two symbols.
pub struct ShortRule {
    pub rhs: Vec<Variable>,
    /// The rule that it begins; `None` for a tail.
    pub origin: Option<RuleId>,
}

/// The rules `head: left right` for one right side.
pub struct Pair {
    pub left: Variable,
    pub right: Variable,
    pub heads: Vec<Variable>,
}

pub struct NormalForm<'g> {
    pub grammar: &'g Grammar,
    names: Vec<String>,
    /// By variable: the rules after splitting, from which trees are read.
    pub short_rules: Vec<Vec<ShortRule>>,
    /// By variable: the short rule that starts a finite derivation of the empty string.
    pub empty_by: Vec<Option<usize>>,
    /// By token: the heads of the rules `head: token`.
    pub token_heads: Vec<Vec<Variable>>,
    /// Sorted by `right`.
    pub pairs: Vec<Pair>,
}

impl<'g> NormalForm<'g> {
    pub fn new(grammar: &'g Grammar) -> Result<Self, Failure> {
        let mut form = Self {
            grammar,
            names: Vec::new(),
            short_rules: grammar.symbol_ids().map(|_| Vec::new()).collect(),
            empty_by: Vec::new(),
            token_heads: Vec::new(),
            pairs: Vec::new(),
        };
        let owners = form.split_long_rules();
        form.name_variables(&owners);
        form.find_empty_derivations();
        form.remove_empty_and_unit_rules()?;
        Ok(form)
    }

    pub fn variable_count(&self) -> usize {
        self.short_rules.len()
    }

    pub fn name(&self, variable: Variable) -> &str {
        &self.names[variable]
    }

    pub fn pairs_ending_in(&self, right: Variable) -> &[Pair] {
        let rest = &self.pairs[self.pairs.partition_point(|pair| pair.right < right)..];
        &rest[..rest.partition_point(|pair| pair.right == right)]
    }

    /// Returns, for each new variable, the nonterminal from whose rule it came.
    fn split_long_rules(&mut self) -> Vec<SymbolId> {
        let mut tails = FxHashMap::default();
        let mut owners = Vec::new();
        for id in own_rules(self.grammar) {
            let rule = self.grammar.rule(id);
            let mut rhs: Vec<Variable> = rule.rhs.iter().map(|symbol| symbol.index()).collect();
            while rhs.len() > 2 {
                let tail = tails.entry(rhs.split_off(rhs.len() - 2)).or_insert_with_key(|pair| {
                    self.short_rules.push(vec![ShortRule { rhs: pair.clone(), origin: None }]);
                    owners.push(rule.lhs);
                    self.short_rules.len() - 1
                });
                rhs.push(*tail);
            }
            self.short_rules[rule.lhs.index()].push(ShortRule { rhs, origin: Some(id) });
        }
        owners
    }

    /// New names are identifiers that the grammar does not use, so that the text can be read back.
    fn name_variables(&mut self, owners: &[SymbolId]) {
        let grammar = self.grammar;
        let mut taken: FxHashSet<String> =
            grammar.symbol_ids().map(|symbol| written(grammar, symbol).into()).collect();
        let mut fresh = |mut name: String| {
            while !taken.insert(name.clone()) {
                name.push('_');
            }
            name
        };
        for id in grammar.symbol_ids() {
            let symbol = grammar.symbol(id);
            let letter = symbol.character.filter(u8::is_ascii_alphanumeric).map(char::from);
            self.names.push(if grammar.is_token(id) {
                let stem = symbol.identifier.clone().or(letter.map(String::from));
                fresh(format!("T_{}", stem.unwrap_or_else(|| symbol.code.unwrap_or(0).to_string())))
            } else if symbol.is_midrule {
                fresh(format!("action_{}", id.0))
            } else if symbol.joins_starts {
                fresh("start".into())
            } else if id == grammar.rule(RuleId::ACCEPT).lhs {
                fresh(format!("{}_0", grammar.name(grammar.start()).trim_start_matches('$')))
            } else {
                symbol.name.clone()
            });
        }
        let mut counts = vec![0; grammar.symbol_count()];
        for owner in owners {
            counts[owner.index()] += 1;
            self.names.push(fresh(format!("{}_{}", grammar.name(*owner), counts[owner.index()])));
        }
    }

    /// The worklist method for nullable symbols, keeping the rule that proved each one.
    fn find_empty_derivations(&mut self) {
        let mut uses = vec![Vec::new(); self.variable_count()];
        let mut pending = std::collections::VecDeque::new();
        for (head, rules) in self.short_rules.iter().enumerate() {
            for (index, rule) in rules.iter().enumerate() {
                rule.rhs.iter().for_each(|&part| uses[part].push((head, index)));
                pending.extend(rule.rhs.is_empty().then_some((head, index)));
            }
        }
        self.empty_by = vec![None; self.variable_count()];
        while let Some((head, index)) = pending.pop_front() {
            let rhs = &self.short_rules[head][index].rhs;
            if self.empty_by[head].is_none() && rhs.iter().all(|&part| self.is_nullable(part)) {
                self.empty_by[head] = Some(index);
                pending.extend(&uses[head]);
            }
        }
    }

    pub fn is_nullable(&self, variable: Variable) -> bool {
        self.empty_by[variable].is_some()
    }

    fn remove_empty_and_unit_rules(&mut self) -> Result<(), Failure> {
        let count = self.variable_count();
        let mut users = vec![Vec::new(); count];
        let mut unit_heads = vec![Vec::new(); count];
        let mut pair_heads: BTreeMap<_, Vec<Variable>> = BTreeMap::new();
        for (head, rules) in self.short_rules.iter().enumerate() {
            for rule in rules {
                rule.rhs.iter().for_each(|&part| users[part].push(head));
                match rule.rhs[..] {
                    [only] => unit_heads[only].push(head),
                    [left, right] => {
                        pair_heads.entry((right, left)).or_default().push(head);
                        unit_heads[left].extend(self.is_nullable(right).then_some(head));
                        unit_heads[right].extend(self.is_nullable(left).then_some(head));
                    }
                    _ => {}
                }
            }
        }
        // What derives only the empty string is left without rules, so no pair may name it.
        let tokens = 0..self.grammar.token_count();
        let solid: FxHashSet<_> = closure(&users, tokens.clone()).into_iter().collect();
        pair_heads.retain(|(right, left), _| solid.contains(left) && solid.contains(right));

        let mut rule_count = 0;
        let mut all_heads = |direct: Vec<Variable>| {
            let heads = closure(&unit_heads, direct);
            rule_count += heads.len();
            if rule_count > MOST_RULES {
                return Err(format!("the Chomsky normal form has more than {MOST_RULES} rules"));
            }
            Ok(heads)
        };
        let paired: FxHashSet<_> = pair_heads.keys().flat_map(|&(a, b)| [a, b]).collect();
        for token in tokens {
            let mut heads = all_heads(vec![token])?;
            heads.retain(|&head| head != token || paired.contains(&token));
            self.token_heads.push(heads);
        }
        for ((right, left), direct) in pair_heads {
            self.pairs.push(Pair { left, right, heads: all_heads(direct)? });
        }
        Ok(())
    }

    /// The normal form as a grammar file.
    pub fn text(&self) -> Result<String, TooLong> {
        let grammar = self.grammar;
        let of_pair =
            |it: &Pair| it.heads.len() * (self.name(it.left).len() + self.name(it.right).len());
        let of_tokens = (grammar.tokens().zip(&self.token_heads))
            .map(|(token, heads)| heads.len() * written(grammar, token).len());
        Text::admit(
            self.pairs.iter().map(of_pair).chain(of_tokens).fold(0, usize::saturating_add),
        )?;
        let mut text = String::new();
        let mut bodies = vec![Vec::new(); self.variable_count()];
        for Pair { left, right, heads } in &self.pairs {
            let body = format!("{} {}", self.name(*left), self.name(*right));
            heads.iter().for_each(|&head| bodies[head].push(body.clone()));
        }
        for (token, heads) in grammar.tokens().zip(&self.token_heads) {
            let name = written(grammar, token);
            heads.iter().for_each(|&head| bodies[head].push(name.into()));
            let is_named = grammar.symbol(token).identifier.is_some() && token != SymbolId::ERROR;
            if is_named && !heads.is_empty() {
                let code = if token == SymbolId::END { " 0" } else { "" };
                let _ = writeln!(text, "%token {name}{code}");
            }
        }
        let mut start = grammar.start().index();
        let mut order = Vec::new();
        if self.is_nullable(start) {
            // The one empty rule needs a start symbol that stands on no right side.
            let outer = grammar.rule(RuleId::ACCEPT).lhs.index();
            bodies[outer] = [&["%empty".into()], &bodies[start][..]].concat();
            order.push(outer);
            start = outer;
        }
        let _ = writeln!(text, "%start {}\n%%", self.name(start));
        order.extend(own_nonterminals(grammar).map(SymbolId::index));
        order.extend(grammar.symbol_count()..self.variable_count());
        order.extend(0..grammar.token_count());
        for head in order.into_iter().filter(|&head| !bodies[head].is_empty()) {
            let _ = writeln!(text, "{}: {};", self.name(head), bodies[head].join("\n  | "));
        }
        Ok(text)
    }
}

/// The symbol as a rule can name it with no more than `%token NAME` before it.
fn written(grammar: &Grammar, symbol: SymbolId) -> &str {
    let identifier = grammar.symbol(symbol).identifier.as_deref();
    identifier.filter(|_| symbol != SymbolId::ERROR).unwrap_or(grammar.name(symbol))
}

/// The seeds and all that the edges lead to from them, sorted.
pub fn closure(
    edges: &[Vec<Variable>],
    seeds: impl IntoIterator<Item = Variable>,
) -> Vec<Variable> {
    let mut seen = FxHashSet::default();
    let mut found: Vec<Variable> = seeds.into_iter().filter(|&seed| seen.insert(seed)).collect();
    let mut next = 0;
    while let Some(&variable) = found.get(next) {
        found.extend(edges[variable].iter().filter(|&&target| seen.insert(target)));
        next += 1;
    }
    found.sort_unstable();
    found
}
