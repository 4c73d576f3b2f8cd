//! Each change that a message names is made to the grammar's text, to see that it does as is said.

use crate::advice::{Message, distinct};
use crate::examples::symbols;
use crate::run;
use bogenlr::analyse::analyse;
use bogenlr::driver::load;
use bogenlr::grammar::{Grammar, Specification, StateId, SymbolId};
use std::collections::BTreeSet;

/// A grammar as its author edits it.
struct Draft {
    declarations: Vec<String>,
    /// Each is a left side, and the words on the right.
    rules: Vec<(String, Vec<String>)>,
    inlined: Vec<String>,
}

fn words(text: &str) -> Vec<String> {
    text.split_whitespace().filter(|&it| it != "%empty").map(String::from).collect()
}

fn quoted(text: &str) -> Vec<&str> {
    text.split('`').skip(1).step_by(2).collect()
}

impl Draft {
    fn new(text: &str, grammar: &Grammar) -> Self {
        let lines = text.lines().take_while(|&line| line != "%%").map(String::from);
        let rules = grammar.rule_ids().skip(1).map(|id| Self::rule(&grammar.rule_text(id)));
        let start = format!("%start {}", grammar.name(grammar.start()));
        Self {
            declarations: lines.chain([start]).collect(),
            rules: rules.collect(),
            inlined: Vec::new(),
        }
    }

    fn rule(text: &str) -> (String, Vec<String>) {
        let (lhs, rhs) = text.split_once(':').unwrap();
        (lhs.into(), words(rhs))
    }

    fn find(&self, text: &str) -> usize {
        self.rules.iter().position(|it| *it == Self::rule(text)).expect(text)
    }

    /// Does what one clause after "gone if" says. `subject` is what the cause's first line quotes.
    fn follow(&mut self, clause: &str, subject: &[&str]) {
        let (names, rule) = (quoted(clause), subject.iter().find(|it| it.contains(':')));
        if clause == "that rule is removed" {
            self.rules.remove(self.find(rule.unwrap()));
        } else if clause.starts_with("that rule gets") {
            let at = self.find(rule.unwrap());
            self.rules[at].1.extend(words(names[0]));
        } else if clause.ends_with("gets `%prefer`") {
            let at = self.find(names[0]);
            self.rules[at].1.push("%prefer".into());
        } else if clause.ends_with("is taken out of that rule") {
            let at = self.find(&rule.unwrap().replace('•', ""));
            let dot = Self::rule(rule.unwrap()).1.iter().position(|it| it == "•");
            self.rules[at].1.remove(dot.unwrap());
        } else if clause.contains("%inline") {
            self.inlined.push(names[0].into());
        } else if clause.contains("never empty") {
            self.write_out(names[0], <[_]>::is_empty);
        } else if let (true, [bodies @ .., name]) = (clause.contains("moved from"), &names[..]) {
            self.write_out(name, |body| bodies.iter().any(|it| words(it) == body));
        } else if let Some(rest) = clause.strip_prefix("the line of ") {
            let token = rest.split(' ').next().unwrap();
            let line = self.declarations.iter_mut().find(|it| it.ends_with(token)).unwrap();
            *line = format!("{} {token}", names[0]);
        } else {
            assert!(clause.contains(" declared"), "{clause}");
            let at = if clause.contains("before the") { 0 } else { self.declarations.len() };
            self.declarations.splice(at..at, names.into_iter().map(String::from));
        }
    }

    fn write_out(&mut self, name: &str, is_moved: impl Fn(&[String]) -> bool) {
        let moved = self.rules.extract_if(.., |it| it.0 == name && is_moved(&it.1));
        let mut bodies = Vec::from_iter(moved.map(|it| it.1));
        bodies.extend(self.rules.iter().any(|it| it.0 == name).then(|| words(name)));
        for (lhs, rhs) in std::mem::take(&mut self.rules) {
            let variants = rhs.into_iter().fold(vec![Vec::new()], |heads, word| {
                let tails = if word == name { bodies.clone() } else { vec![vec![word]] };
                let longer =
                    |tail| heads.iter().map(move |head| [head, tail].map(Vec::clone).concat());
                tails.iter().flat_map(longer).collect()
            });
            self.rules.extend(variants.into_iter().map(|it| (lhs.clone(), it)));
        }
    }

    fn text(&self) -> String {
        let mut text = self.declarations.join("\n");
        for name in &self.inlined {
            let bodies = self.rules.iter().filter(|it| it.0 == *name).map(|it| it.1.join(" "));
            text += &format!("\n%rule %inline {name}: {};", Vec::from_iter(bodies).join(" | "));
        }
        let rules = self.rules.iter().filter(|it| !self.inlined.contains(&it.0));
        rules.fold(text + "\n%%\n", |text, (lhs, rhs)| {
            text + &format!("{lhs}: {};\n", rhs.join(" "))
        })
    }
}

/// A parser that tries every move that precedence and `%prefer` leave.
struct Reader {
    grammar: Grammar,
    lalr: bogenlr::analyse::Lalr,
}

type Stacks = BTreeSet<Vec<StateId>>;

impl Reader {
    fn new(specification: Specification) -> Self {
        Self { lalr: analyse(&specification).lalr.unwrap(), grammar: specification.grammar }
    }

    fn conflicts(&self) -> usize {
        self.lalr.conflicts.shift_reduce + self.lalr.conflicts.reduce_reduce
    }

    /// `None` if there are too many ways, as empty rules can pile up for ever.
    fn step(&self, stacks: &Stacks, token: SymbolId) -> Option<Stacks> {
        let (mut seen, mut shifted) = (stacks.clone(), Stacks::new());
        let mut pending = Vec::from_iter(stacks.iter().cloned());
        while let Some(stack) = pending.pop() {
            let onto = |height: usize, symbol| {
                let top = self.lalr.automaton.successor(stack[height - 1], symbol).unwrap();
                [&stack[..height], &[top]].concat()
            };
            let state = self.lalr.state(stack[stack.len() - 1]);
            shifted.extend(state.shifts.contains(token).then(|| onto(stack.len(), token)));
            let fitting = state.reductions.iter().filter(|it| it.kept.contains(token));
            let rules = Vec::from_iter(fitting.map(|it| self.grammar.rule(it.rule)));
            for rule in rules.iter().filter(|it| it.is_preferred == rules[0].is_preferred) {
                let next = onto(stack.len() - rule.rhs.len(), rule.lhs);
                pending.extend(seen.insert(next.clone()).then_some(next));
            }
            (seen.len() < 300).then_some(())?;
        }
        Some(shifted)
    }

    fn accepts(&self, sentence: &str) -> Option<bool> {
        let mut input = symbols(&self.grammar, sentence).into_iter().chain([SymbolId::END]);
        let stacks = input.try_fold([vec![StateId(0)]].into(), |it, token| self.step(&it, token));
        Some(!stacks?.is_empty())
    }

    fn sentences(&self, longest: usize) -> Vec<String> {
        let mut pending = vec![(String::new(), 0, Stacks::from([vec![StateId(0)]]))];
        let mut found = Vec::new();
        while let Some((text, length, stacks)) = pending.pop() {
            for token in self.grammar.tokens() {
                match self.step(&stacks, token).filter(|it| !it.is_empty()) {
                    Some(_) if token == SymbolId::END => found.push(text.clone()),
                    Some(next) if length < longest => {
                        let text = format!("{text} {}", self.grammar.name(token));
                        pending.push((text, length + 1, next));
                    }
                    _ => {}
                }
            }
        }
        found
    }
}

#[test]
fn a_change_removes_its_conflicts_and_loses_only_what_is_said() {
    let (mut harmless, mut lossy, mut grouped) = (0, 0, 0);
    for (text, specification) in distinct(42, 200) {
        let messages = run("-fno-caret -Wno-other", &text).messages;
        let old = Reader::new(specification);
        for message in Message::all(&messages) {
            let Some(change) = message.after(" gone if ") else { continue };
            let mut draft = Draft::new(&text, &old.grammar);
            let subject = quoted(message.after("cause: ").unwrap());
            change.split(", and ").for_each(|clause| draft.follow(clause, &subject));
            let case = format!("{text}{}\n{}", message.0, draft.text());
            let new = Reader::new(load(&draft.text()).expect(&case));

            // Several rules can share one conflict, which is counted until the last of them is gone.
            let claim = message.0.lines().find_map(|it| it.split_once(" conflicts have this"));
            let claimed: usize = claim.map_or(1, |it| it.0.trim().parse().unwrap());
            if messages.matches(" conflict on token").count() == 1 {
                assert_eq!((old.conflicts(), new.conflicts()), (claimed, 0), "{case}");
                grouped += usize::from(claimed > 1);
            }
            if let Some(lost) = message.after("loses sentences, such as: ") {
                assert!(
                    old.accepts(lost) != Some(false) && new.accepts(lost) != Some(true),
                    "{case}"
                );
                lossy += usize::from(new.accepts(lost).is_some());
            } else {
                let lost = old.sentences(4).into_iter().find(|it| new.accepts(it) == Some(false));
                assert_eq!(lost, None, "{case}");
                harmless += 1;
            }
        }
    }
    let tally = [harmless, lossy, grouped];
    assert!(tally.iter().all(|&count| count > 10), "{tally:?}");
}

#[test]
fn each_kind_of_cause_is_named() {
    for (grammar, cause) in [
        ("%% s: 'a' {} l ';' | 'a' l '.'; l: 'x' | l 'x';", "the mid-rule action `$@1`"),
        ("%% s: {} 'a' 'b' | {} 'a' 'c';", "action `$@1` and the mid-rule action `$@2`"),
        ("%left '+' %% e: e {} '+' e | e '+' '!' | 'n';", "the mid-rule action `$@1`"),
        ("%% s: o l ';' | l '.'; o: %empty | 'p'; l: 'x' | l 'x';", "`%rule %inline o`"),
        ("%% s: o 'n' ';' | 'n' '.'; o: %empty | o 'p';", "`o` is never empty"),
        ("%% s: o p 'n' ';' | 'n' '.'; o: | 'a'; p: | 'b';", "optional `o` and the optional `p`"),
        ("%% s: t '*' 'n' ';' | 'n' '*' 'n' '.'; t: 'n';", "`%rule %inline t`"),
        ("%left '+' %% e: e op e | 'n'; op: '+';", "operators inside `op`"),
        ("%left '+' %% e: e op e | 'n'; op: '+' | '-';", "inline op`, and `%left '-'` is"),
        ("%% e: e op e | 'n'; op: add | '*'; add: '+' | '-';", "inside `op` and `add`"),
        ("%left '+' %% e: e '+' e | e '!' | 'n';", "`%precedence '!'` is declared after"),
        ("%left '+' %% e: e '+' e | '-' e | 'n';", "the rule would take that of '-'"),
        ("%precedence '+' %% e: e '+' e | 'n';", "the line of '+' says `%left`"),
        ("%% s: f ';' 'v' | f; f: 'n' (';' 'n')*;", "`%rule %inline f`"),
        (
            "%% s: 'r' f ';'? 'e'; f: 'n' (';' 'n')*;",
            "gone if `f` is declared as `%rule %inline f`\n",
        ),
        ("%% e: e e | 'n';", "that rule gets `%prec 'n'`"),
        ("%% s: 'i' s e | 'x'; e: %empty | 'e' s;", "`%prec 'e'`, and `%right 'e'`"),
        ("%% l: %empty | l i; i: 'x' | %empty;", "cause: the rule `i: %empty`"),
        ("%% s: a | b; a: 'x' | 'y'; b: 'x' | 'z';", "`a: 'x'` gets `%prefer`"),
        ("%% s: a 'x' | b 'x' | b 'y'; a: | 'p'; b: | 'q';", "no sentence that is lost"),
    ] {
        let messages = run("", grammar).messages;
        assert!(messages.contains(cause), "{grammar}\n{messages}");
    }
}

const OPERATORS: &str = "%left '+' '-' '*'
%%
s: 'i' s | 'i' s 'e' s | e ';';
e: 'n' | e '+' e | e '-' e | e '*' e | e 'A' 't';";

#[test]
fn a_cause_is_explained_once_and_the_largest_first() {
    let causes = |flags, text: &str| {
        let messages = run(flags, text).messages;
        let causes = messages.lines().filter_map(|it| Some(it.split_once("cause: ")?.1.to_owned()));
        (Vec::from_iter(causes), messages.matches(" conflict on token").count())
    };
    let (usual, count) = causes("", OPERATORS);
    assert_eq!((&usual[0][..], usual.len(), count), ("the token 'A' has no precedence", 2, 2));
    assert_eq!(causes("-Wcounterexamples", OPERATORS), (usual.clone(), 4));
    // With these three expected, the other one is the news.
    assert_eq!(causes("", &format!("%expect 3 {OPERATORS}")).0, [&usual[1][..], &usual[0]]);
}

#[test]
fn the_rule_that_lets_the_token_follow_is_shown() {
    let grammar = "%% s: 'f' t w; t: 'n' a; a: %empty | 'n' | 'w'; w: %empty | 'w' 'n';";
    for flags in ["", "-l 1 --engine=graph"] {
        let messages = run(flags, grammar).messages;
        assert!(messages.contains("lets 'w' follow: s: 'f' t • w"), "{messages}");
    }
}

#[test]
fn advice_speaks_of_what_was_written() {
    for (grammar, due) in [
        ("%% s: 'i' s ('e' s)? | 'x';", "s: 'i' s •, from `s: 'i' s ('e' s)?`"),
        ("%% s: 'i' s ('e' s)? | 'x';", "`%precedence 'i'` and then `%precedence 'e'`"),
        ("%% e: e ('+' | '*') e | 'n';", "gone if `%left '+' '*'` is declared"),
        ("%rule %inline op: '+' | '*'; %% e: e op e | 'n';", "gone if `%left '+' '*'` is declared"),
    ] {
        let messages = run("", grammar).messages;
        assert!(
            messages.contains(due) && !messages.contains("declared as"),
            "{grammar}\n{messages}"
        );
    }
    for grammar in [
        "%precedence 'i' %precedence 'e' %% s: 'i' s ('e' s)? | 'x';",
        "%left '+' '*' %% e: e ('+' | '*') e | 'n';",
        "%left '+' '*' %rule %inline op: '+' | '*'; %% e: e op e | 'n';",
        "%rule %inline f: 'n' (';' 'n')*; %% s: 'r' f ';'? 'e';",
        // An expectation is about all variants of its rule together.
        "%expect 4 %rule %inline op: '+' | '*'; %% e: e op e %expect 4 | 'n';",
    ] {
        assert_eq!(run("", grammar).messages, "", "{grammar}");
    }
    let messages = run("", "%% s: a | b; a: 'x' 'y'?; b: 'x' 'y'?;").messages;
    assert_eq!(messages.matches("rule useless in parser").count(), 1, "{messages}");
}

#[test]
fn a_tie_that_prefer_settles_is_no_conflict() {
    let grammar = |marks: [&str; 3]| {
        let [a, b, c] = marks;
        format!("%% s: a | b | c; a: 'x' {a} | 'a'; b: 'x' {b} | 'b'; c: 'x' {c} | 'c';")
    };
    for flags in ["", "-l 1", "-l 2", "-l any", "--engine=graph", "--engine=graph -l any"] {
        let messages = |marks| run(&format!("-Wno-other {flags}"), &grammar(marks)).messages;
        assert_eq!(messages(["", "%prefer", ""]), "", "{flags}");
        let both = messages(["%prefer", "", "%prefer"]);
        assert!(both.contains(" 1 reduce/reduce conflict "), "{flags}\n{both}");
    }
}

#[test]
fn cutting_off_a_part_of_the_grammar_is_no_cause_of_its_conflicts() {
    let grammar = "%% l: r | l r; r: 'n' ':' b; b: %empty | b 'n' | b '|' b;";
    let messages = run("", grammar).messages;
    assert!(
        messages.contains("goes away with `-l 2`") && messages.contains("make that change"),
        "{messages}"
    );
}
