use crate::{Bench, G4, NEEDS_TWO, Run};

const OPERATORS: &str = "%left '+'\n%right '^'\n%%\ne: e '+' e | e '^' e | 'n';";

fn diff(old: &str, new: &str) -> Run {
    let bench = Bench::new(old);
    bench.write("new.y", new);
    let run = bench.run("diff g.y new.y");
    run.says(i32::from(!run.out.is_empty()), "bogenlr diff: a search of ");
    run
}

#[test]
fn a_rule_that_comes_or_goes_gets_one_shortest_case() {
    let more = format!("{G4} F: '-' F;");
    assert_eq!(diff(G4, &more).out, "+ - a\n");
    assert_eq!(diff(&more, G4).out, "- - a\n");
}

#[test]
fn precedence_regroups_or_rejects() {
    let run = diff(OPERATORS, &OPERATORS.replace("%right", "%left"));
    assert_eq!(run.out, "~ n ^ n ^ n\n");
    run.says(1, "  old: n ^ «n ^ n»\n  new: «n ^ n» ^ n\n");
    let nonassoc = OPERATORS.replace("%left", "%nonassoc");
    assert_eq!(diff(OPERATORS, &nonassoc).out, "- n + n + n\n");
    assert_eq!(diff(&nonassoc, OPERATORS).out, "+ n + n + n\n");
}

#[test]
fn an_else_that_moves_to_another_if_is_regrouped() {
    let nearest = "%token IF ELSE\n%%\ns: IF s | IF s ELSE s | 'x';";
    let outermost = "%token IF ELSE\n%%\ns: t | IF t ELSE s; t: IF t | 'x';";
    diff(nearest, &format!("%glr-parser\n{outermost}")).says(1, "~ IF IF x ELSE x\n");
}

#[test]
fn names_actions_and_the_order_of_tokens_make_no_difference() {
    let renamed = "%token b a\n%%\nsum: sum '+' { } product | product;\n\
                   product: product '*' factor | factor;\nfactor: atom; atom: a | '(' sum ')';";
    diff(G4, renamed).says(0, "found no difference, which does not prove that there is none");
    // The alias tells that these are one token.
    assert_eq!(diff("%token A \"a\"\n%%\ns: A;", "%token B \"a\"\n%%\ns: B;").out, "");
}

#[test]
fn a_change_is_found_although_its_shortest_sentence_hides_it() {
    let old = "%%\ns: 'a' list | 'b' 'x'; list: 'x' | list ',' 'x';";
    assert_eq!(diff(old, &format!("{old} s: 'b' list;")).out, "+ b x , x\n");
}

#[test]
fn the_lookahead_is_part_of_the_parser() {
    assert_eq!(diff(NEEDS_TWO, &format!("%define lr.lookahead 2\n{NEEDS_TWO}")).out, "+ w x z\n");
}

#[test]
fn a_loop_is_told_in_a_comment() {
    let run = diff("%%\ns: a; a: 'x';", "%start s\n%%\na: a | 'x';\ns: a;");
    assert_eq!(run.out, "# the new parser loops on: x\n");
}

#[test]
fn the_signs_share_the_count() {
    let bench = Bench::new("%%\ns: 'a' | 'b' | 'c' | 'x' 'x' 'x';");
    bench.write("new.y", "%%\ns: 'x' 'x' 'x' | 'y' 'y' 'y' 'y';");
    bench.run("diff --count=2 g.y new.y").says(1, "+ y y y y\n- a\n").says(1, "up to 2 more");
}

#[test]
fn an_operator_in_the_place_of_a_helper_rule_makes_no_difference() {
    let helpers = "%%\ns: 'f' '(' args ')' sign tail; args: %empty | some; some: s | some ',' s;\n\
                   sign: %empty | '+' '+' | '-'; tail: %empty | tail '.' 'x';";
    for operators in [
        "%%\ns: 'f' '(' (s (',' s)*)? ')' ('+' '+' | '-')? ('.' 'x')*;",
        "%rule %inline sign: %empty | '+' '+' | '-';\n%%\n\
         s: 'f' delimited('(', separated_list(',', s), ')') sign list(preceded('.', 'x'));",
    ] {
        assert_eq!(diff(helpers, operators).out + &diff(operators, helpers).out, "");
    }
    assert_eq!(diff("%%\ns: 'a' 'b'*;", "%%\ns: 'a' 'b'+;").out, "- a\n");
}

#[test]
fn a_keyword_that_starts_or_stops_falling_back_is_found() {
    let rules = "%%\ns: 'k' 'n' | 'n' '=' 'n' | 'n' 'j';";
    let soft = format!("%fallback 'n' 'j'\n{rules}");
    diff(rules, &soft).says(1, "+ k j\n");
    diff(&soft, rules).says(1, "- k j\n");
    // The new rule takes the keyword where it used to be a name.
    diff(&soft, &format!("{soft} s: 'j' '!';")).says(1, "+ j !\n- j j\n");
}
