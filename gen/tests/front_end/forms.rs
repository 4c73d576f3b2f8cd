//! Operators, groups and rules with parameters, as the later stages see them.

use bogenlr::driver::load;
use bogenlr::grammar::Grammar;

use crate::{assert_contains, outcome};

fn grammar(text: &str) -> Grammar {
    load(text).unwrap().grammar
}

fn numbered(pattern: &str, count: usize) -> String {
    (0..count).map(|number| pattern.replace('#', &number.to_string())).collect()
}

/// The rules of the first nonterminal, with the labels of their symbols.
fn variants(text: &str) -> Vec<String> {
    let grammar = grammar(text);
    let spell = |&id: &_| {
        let labels =
            grammar.rule(id).origin.labels.iter().map(|(at, name)| format!(" {at}={name}"));
        format!(
            "{} {}{}",
            grammar.rule_number(id),
            grammar.rule_text(id),
            String::from_iter(labels)
        )
    };
    grammar.alternatives(grammar.start()).iter().map(spell).collect()
}

#[test]
fn variants_keep_the_number_and_the_labels_of_what_was_written() {
    assert_eq!(
        variants("%% s: ('a' 'b'[own])?[all] 'a' 'c'+[items] | 'z' %prefer;"),
        ["2 s: 'z'", "1 s: 'a' 'b' 'a' 'c'+ 0=all 1=own 3=items", "1 s: 'a' 'c'+ 1=items"]
    );
}

#[test]
fn only_a_rule_that_was_written_so_is_a_chain() {
    let grammar = grammar(
        "%rule %inline i: t; %% s: t | 'a' u; t: 'x'; u: t 'y'? | 'b' v; v: i | 'c' w; w: (t);",
    );
    let chains = grammar.rule_ids().filter(|&id| grammar.rule(id).origin.is_chain);
    assert_eq!(Vec::from_iter(chains.map(|id| grammar.written_text(id))), ["s: t"]);
}

#[test]
fn a_message_keeps_its_point() {
    let text = "%rule open(X): X %message(\"in\", X) ')'; %% s: 'a'? 'a' (%message(\"\\x41\") open('b')) {};";
    let grammar = grammar(text);
    let points = grammar.rule_ids().flat_map(|id| {
        let grammar = &grammar;
        let point = move |dot, text: &[u8]| {
            format!("{} {}", grammar.item_text(grammar.item(id, dot)), text.escape_ascii())
        };
        grammar.rule(id).messages.iter().map(move |it| point(it.dot, &it.text))
    });
    let due = ["s: 'a' 'a' • open('b') A", "s: 'a' • open('b') A", "open('b'): 'b' • ')' in"];
    assert_eq!(Vec::from_iter(points), due);
}

#[test]
fn equal_lists_are_one_however_they_are_spelt() {
    let text = "%token A \"a\" %% s: A+ 'x' | \"a\"* 'y' | (A)+ 'z' | list(A) 'w' | nonempty_list(\"a\")[all] 'v';";
    assert_eq!(outcome("", text).messages, "");
}

#[test]
fn a_grammar_without_actions_gets_none() {
    let code = load("%token <n> A %% s: (A | 'b' A?)* 'c'? 'c';").unwrap().code;
    assert!(code.actions.iter().all(Option::is_none));
}

#[test]
fn options_are_written_out_only_as_far_as_they_must_be() {
    let (tokens, options) = (numbered(" T#", 20), numbered(" T#?", 20));
    let count = |rest: &str| variants(&format!("%token{tokens} %% s:{options} 'x' {rest};")).len();
    assert!(count("") <= 4);
    assert!(count("| T19 'y'") <= 4 * 21);
    let ambiguous = outcome("", format!("%% s:{};", " 'a'?".repeat(20)));
    assert_contains(&ambiguous.messages, "reduce/reduce conflict");
}

#[test]
fn a_rule_that_needs_too_many_variants_is_refused_unless_lookahead_can_help() {
    let text = format!("%% s:{};", " 'a'? 'a' 'b'".repeat(20));
    assert_contains(
        &outcome("", &*text).messages,
        "1.7: error: written out, this rule would pass the limit of 10000 rules",
    );
    assert_eq!(outcome("-l 2", &*text).messages, "");
}

#[test]
fn expansion_stops_at_its_limits() {
    let nested = |open: &str, close: &str, depth| {
        format!("{}'a'{}", open.repeat(depth), close.repeat(depth))
    };
    let fanned: String =
        (0..60).map(|n| format!("%rule f{n}(X): f{m}(X 'a') f{m}(X 'b');", m = n + 1)).collect();
    for (text, due) in [
        (
            format!("%% s: {};", nested("('b' ", ")", 100_000)),
            "nested deeper than the limit of 100",
        ),
        (format!("%% s: {};", nested("", "+", 100_000)), "nested deeper than the limit of 100"),
        (
            format!("%rule %inline two(X): X X; %% s: {};", nested("two(", ")", 40)),
            "limit of 10000 symbols in one rule",
        ),
        (
            format!("%rule %inline bit: '0' | '1'; %% s:{};", " bit".repeat(40)),
            "limit of 10000 rules",
        ),
        (format!("{fanned} %rule f60(X): X; %% s: f0('a');"), "limit of 2000000 symbols"),
        (
            format!("%% s: 'a'; {}", numbered("s: 'a'[l#];", 65_536)),
            "limit of 65535 different labels",
        ),
    ] {
        let outcome = outcome("-fno-caret", text);
        assert!(!outcome.succeeded);
        assert_contains(&outcome.messages, due);
    }
}

#[test]
fn each_form_is_not_yacc() {
    for form in [
        "s: 'a'?",
        "s: ('a')",
        "s: list('a')",
        "s: 'a' %prefer",
        "s: 'a'; %rule r(X): X",
        "s: 'a'; %list {} {}",
        "s: 'a' 'b'; %fallback 'a' 'b'",
    ] {
        let text = format!("%% {form};");
        assert_eq!(outcome("-Wall", &*text).messages, "");
        assert_contains(&outcome("-y", text).messages, "[-Wyacc]");
    }
}

#[test]
fn the_report_and_the_diagrams_show_what_was_written() {
    let files = outcome("-v --html", "%% s: 'a'? 'a' (',' t)* ; t: 'b';").files;
    let file = |ending| {
        String::from_utf8_lossy(&files.iter().find(|it| it.0.ends_with(ending)).unwrap().1)
    };
    assert_contains(
        &file("g.output"),
        "   1 s: 'a'? 'a' (',' t)*\n           as s: 'a' 'a' (',' t)+\n",
    );
    assert_contains(&file("g.output"), "   2 t: 'b'\n");
    let page = file("g.html");
    let count = |part| page.matches(part).count();
    assert_eq!(
        (count("<section id="), count("class=\"repeat\""), count("class=\"optional\"")),
        (2, 1, 2)
    );
}
