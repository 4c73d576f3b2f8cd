//! What the advice claims is checked, from the text of its message, on seeded grammars.

use crate::examples::{rules, symbols, trees};
use crate::knuth::Knuth;
use crate::{file, invented, run, run_as};
use bogenlr::analyse::{Action, Lalr, analyse};
use bogenlr::explain::{Move, verdict};
use bogenlr::grammar::{Grammar, ItemId, Specification, StateId, SymbolId};
use std::collections::BTreeSet;

/// One conflict's message under `-fno-caret`, from its tokens on.
pub struct Message<'t>(pub &'t str);

impl<'t> Message<'t> {
    pub fn all(messages: &'t str) -> impl Iterator<Item = Self> {
        let blocks = messages.split(" conflict on token").skip(1);
        blocks.map(|block| Self(block.split(": warning: ").next().unwrap()))
    }

    /// The rest of the line.
    pub fn after(&self, start: &str) -> Option<&'t str> {
        self.0.split_once(start).map(|it| it.1.lines().next().unwrap())
    }

    fn tokens(&self, grammar: &Grammar) -> Vec<SymbolId> {
        let list = self.after(" ").unwrap().split(" [").next().unwrap();
        symbols(grammar, &list.replace(',', ""))
    }

    fn moves(&self, grammar: &Grammar) -> [Move; 2] {
        let reduce = |item| Move::Reduce(rules(grammar, item)[0]);
        [self.after("reduce (chosen): "), self.after("reduce: ")]
            .map(|item| item.map_or(Move::Shift, reduce))
    }
}

/// Grammars in which a message can name a rule by its text.
pub fn distinct(seed: u64, count: usize) -> impl Iterator<Item = (String, Specification)> {
    let is_distinct = |grammar: &Grammar| {
        let texts: BTreeSet<_> = grammar.rule_ids().map(|id| grammar.rule_text(id)).collect();
        texts.len() == grammar.rule_count()
    };
    invented(seed, usize::MAX).filter(move |it| is_distinct(&it.1.grammar)).take(count)
}

/// Whether a parser that tries every move can read `input` on `stack`, after making `first`.
fn can_read(grammar: &Grammar, stack: &[SymbolId], first: Move, input: &[SymbolId]) -> bool {
    let knuth = Knuth::new(grammar, 0);
    let items = |stack: &[SymbolId]| {
        stack.iter().fold(knuth.closure(&[(ItemId(0), vec![])].into()), |items, &symbol| {
            let waiting = items.iter().filter(|it| grammar.item_symbol(it.0) == Some(symbol));
            knuth.closure(&waiting.map(|it| (ItemId(it.0.0 + 1), vec![])).collect())
        })
    };
    // Low stacks and long reads come first, as empty rules can pile up for ever.
    let mut pending = BTreeSet::from([(0, 0, stack.to_vec(), Some(first))]);
    let mut seen = BTreeSet::new();
    while let Some((_, read, stack, forced)) = pending.pop_first().filter(|_| seen.len() < 20_000) {
        if !seen.insert((read, stack.clone(), forced)) {
            continue;
        }
        for (item, _) in items(&stack) {
            let id = grammar.item_rule(item);
            let (choice, read, kept, top) = match grammar.item_symbol(item) {
                Some(symbol) if symbol == input[read] => {
                    (Move::Shift, read + 1, stack.len(), symbol)
                }
                Some(_) => continue,
                None => {
                    let rule = grammar.rule(id);
                    (Move::Reduce(id), read, stack.len() - rule.rhs.len(), rule.lhs)
                }
            };
            if forced.is_some_and(|it| it != choice) {
                continue;
            }
            if read == input.len() {
                return true;
            }
            let rank = kept + 2 * (input.len() - read);
            pending.insert((rank, read, [&stack[..kept], &[top]].concat(), None));
        }
    }
    false
}

#[test]
fn advice_holds_for_every_token_that_is_listed() {
    let (mut gone, mut lasting, mut repeated, mut shared) = (0, 0, 0, 0);
    for (n, (text, mut specification)) in distinct(41, 150).enumerate() {
        let flags = ["", "-l 1", "-l 2 --engine=graph"][n % 3];
        let messages = run(&format!("-fno-caret {flags}"), &text).messages;
        let grammar = &specification.grammar.clone();
        // The verdict for a given K has its own test, against Knuth's construction.
        let mut conflicts_at = |k| {
            specification.settings.lookahead = Some(k);
            let verdict = verdict(&specification, &analyse(&specification));
            assert!(verdict.is_decided(), "{text}");
            let clashes = verdict.conflicts.into_iter();
            BTreeSet::from_iter(clashes.map(|it| ([it.rival, Move::Reduce(it.rule)], it.token)))
        };
        let far = conflicts_at(7);
        for message in Message::all(&messages) {
            let (moves, tokens) = (message.moves(grammar), message.tokens(grammar));
            let clashes = BTreeSet::from_iter(tokens.iter().map(|&token| (moves, token)));
            let case = format!("{flags}\n{text}{}", message.0);
            shared += usize::from(tokens.len() > 1);
            if let Some(k) = message.after("goes away with `-l ") {
                let k: u32 = k.split('`').next().unwrap().parse().unwrap();
                assert!(clashes.is_disjoint(&conflicts_at(k)), "{case}");
                assert!(k == 1 || clashes.is_subset(&conflicts_at(k - 1)), "{case}");
                gone += 1;
            } else if message.after("no K is").or(message.after("no lookahead settles")).is_some() {
                assert!(clashes.is_subset(&far), "{case}");
                lasting += 1;
            }
            if let Some(example) = message.after("input of any length: ") {
                let (stack, input) = example.strip_suffix("...").unwrap().split_once('•').unwrap();
                let mut input = input.to_owned();
                let part = message.after("the part that repeats: ").unwrap();
                if !part.contains("once for each") {
                    input += &format!("{part} {part}");
                }
                let [stack, input] = [stack, &input].map(|it| symbols(grammar, it));
                assert!(moves.iter().all(|&it| can_read(grammar, &stack, it, &input)), "{case}");
                repeated += 1;
            }
        }
    }
    let tally = [gone, lasting, repeated, shared];
    assert!(tally.iter().all(|&count| count > 10), "{tally:?}");
}

#[derive(Debug, PartialEq)]
enum Fate {
    Waits,
    Accepts,
    Rejects,
    Loops,
}

fn fate(grammar: &Grammar, lalr: &Lalr, mut input: &[SymbolId]) -> Fate {
    let mut stack = vec![StateId(0)];
    for _ in 0..2_000 {
        let [token, rest @ ..] = input else { return Fate::Waits };
        match lalr.action(stack[stack.len() - 1], *token) {
            Action::Error => return Fate::Rejects,
            Action::Shift(_) if *token == SymbolId::END => return Fate::Accepts,
            Action::Shift(target) => {
                stack.push(target);
                input = rest;
            }
            Action::Reduce(rule) => {
                let rule = grammar.rule(rule);
                stack.truncate(stack.len() - rule.rhs.len());
                stack.push(lalr.automaton.successor(stack[stack.len() - 1], rule.lhs).unwrap());
            }
        }
    }
    Fate::Loops
}

/// The inputs of up to `length` tokens that the parser reads to their last, each with its fate.
fn fates(grammar: &Grammar, lalr: &Lalr, length: usize) -> Vec<(Vec<SymbolId>, Fate)> {
    let (mut all, mut next) = (vec![(Vec::new(), Fate::Waits)], 0);
    while let Some((input, fate_so_far)) = all.get(next) {
        if *fate_so_far == Fate::Waits && input.len() < length {
            let tokens = grammar.tokens().skip(3).chain([SymbolId::END]);
            let longer = Vec::from_iter(tokens.map(|token| [&input[..], &[token]].concat()));
            all.extend(longer.into_iter().map(|it| (it.clone(), fate(grammar, lalr, &it))));
        }
        next += 1;
    }
    all
}

#[test]
fn a_parser_is_said_to_reduce_for_ever_exactly_if_it_does() {
    let mut looping = 0;
    for (text, specification) in invented(43, 600) {
        let (grammar, lalr) = (&specification.grammar, analyse(&specification).lalr.unwrap());
        let messages = run("-fno-caret -Wnone -Wendless-reduction", &text).messages;
        for example in messages.lines().filter_map(|line| line.split_once("example: ")) {
            assert_eq!(fate(grammar, &lalr, &symbols(grammar, example.1)), Fate::Loops, "{text}");
        }
        if let Some((input, _)) = fates(grammar, &lalr, 5).iter().find(|it| it.1 == Fate::Loops) {
            assert!(messages.contains("for ever"), "{input:?}\n{text}");
            looping += 1;
        }
    }
    assert!(looping > 10, "{looping}");
}

#[test]
fn unbounded_lookahead_reduces_for_ever_only_where_precedence_says_so() {
    let loops = |flags, grammar| run(flags, grammar).messages.contains("for ever");
    let tied = "%start s %% o: %empty; p: %empty; s: o s 'b' | p 'a';";
    let ranked = "%left 'a' %% s: o s 'b' | 'a'; o: %empty %prec 'a';";
    for flags in ["", "-l 2", "--engine=graph"] {
        assert!(loops(flags, tied) && loops(flags, ranked), "{flags}");
    }
    assert!(!loops("--lookahead=any", tied) && loops("--lookahead=any", ranked));
}

#[test]
fn a_lost_sentence_is_a_sentence_and_is_lost() {
    let mut lost = 0;
    for (text, specification) in invented(44, 400) {
        let (grammar, lalr) = (&specification.grammar, analyse(&specification).lalr.unwrap());
        let messages = run("-fno-caret -Wnone -Wlost-sentences", &text).messages;
        for (_, sentence) in messages.lines().filter_map(|it| it.split_once("loses a sentence: ")) {
            let mut input = symbols(grammar, sentence.split(" [").next().unwrap());
            assert!(trees(grammar, &input) > 0, "{text}{messages}");
            input.push(SymbolId::END);
            assert_ne!(fate(grammar, &lalr, &input), Fate::Accepts, "{text}{messages}");
            lost += 1;
        }
    }
    assert!(lost > 10, "{lost}");
}

#[test]
fn ordinary_precedences_lose_nothing() {
    for grammar in [
        "%nonassoc '<' %left '+' %right '^' %precedence NEG %%
         e: e '<' e | e '+' e | e '^' e | '+' e %prec NEG | '(' e ')' | 'n';",
        "%precedence 't' %precedence 'e' %% s: 'i' 't' s | 'i' 't' s 'e' s | 'x';",
    ] {
        assert_eq!(run("-Wlost-sentences", grammar).messages, "");
    }
}

#[test]
fn unbounded_lookahead_warns_of_ambiguities_alone() {
    let (mut ambiguous, mut deferred, mut refused) = (0, 0, 0);
    for (n, (text, Specification { grammar, .. })) in invented(45, 80).enumerate() {
        let engine = ["table", "graph"][n / 2 % 2];
        let outcome = run(&format!("-v -fno-caret --lookahead=any --engine={engine}"), &text);
        let messages = &outcome.messages;
        assert_eq!(outcome.succeeded, !derives_itself(&grammar), "{text}{messages}");
        refused += usize::from(messages.contains("the cycle: "));
        for message in Message::all(messages) {
            let input = symbols(&grammar, message.after("two trees: ").expect(messages));
            assert_eq!(trees(&grammar, &input), 2, "{text}{messages}");
            ambiguous += 1;
        }
        deferred += usize::from(file(&outcome, "output").contains("settled while parsing"));
    }
    let tally = [ambiguous, deferred, refused];
    assert!(tally.iter().all(|&count| count > 5), "{tally:?}");
}

/// Then, and only then, a nonterminal alone has two trees with itself as the root.
fn derives_itself(grammar: &Grammar) -> bool {
    grammar.nonterminals().any(|it| crate::examples::trees_from(grammar, it, &[it]) > 1)
}

#[test]
fn an_ambiguity_that_a_declaration_settles_is_not_warned_of() {
    let warns = |grammar: &str| run("--lookahead=any", grammar).messages.contains("two trees");
    assert!(warns("%% s: a | b; a: 'x'; b: 'x';"));
    assert!(!warns("%% s: a %dprec 1 | b %dprec 2; a: 'x'; b: 'x';"));
    assert!(warns("%% s: a %dprec 1 | b %dprec 1; a: 'x'; b: 'x';"));
}

#[test]
fn those_who_ask_for_bisons_glr_parser_hear_of_what_it_would_refuse() {
    let twins = "%glr-parser %expect-rr 1 %% a: 'x'; b: 'x'; %start s;";
    let said = |name, flags, rules| {
        run_as(name, &format!("-fsyntax-only {flags}"), &format!("{twins} {rules}"))
    };
    let ambiguous = said("bison", "-Werror", "s: a | b;");
    assert!(ambiguous.succeeded && ambiguous.messages.contains("between the trees of: 'x'"));
    let unproved = said("bison", "", "s: a l '.' | b l '!'; l: 'n' | l 'n';").messages;
    assert!(unproved.contains("may be an ambiguity"), "{unproved}");
    for (name, flags, rules) in [
        ("bogenlr", "", "s: a | b;"),
        ("bison", "-Wno-other", "s: a | b;"),
        ("bison", "", "s: a %dprec 1 | b %dprec 2;"),
        ("bison", "", "s: a 'n' '.' | b 'n' '!';"),
    ] {
        assert_eq!(said(name, flags, rules).messages, "", "{rules}");
    }
}

#[test]
fn the_report_is_the_same_whether_or_not_anything_is_printed() {
    let rules = "%% s: a l '.' | 'n' l '!' | e; a: 'n'; l: 'x' | l 'x'; e: e '+' e | 'm';";
    let [loud, silent] =
        ["", "%expect 2"].map(|it| run("-v", &format!("%glr-parser {it} {rules}")));
    assert!(loud.messages.contains("1 shift/reduce conflict") && silent.messages.is_empty());
    let report = file(&loud, "output");
    assert!(report.contains("Conflicts settled while parsing"), "{report}");
    assert_eq!(report, file(&silent, "output"));
}
