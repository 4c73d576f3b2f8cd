//! The standard examples of the literature. Each due value was worked out from the definitions.

use crate::{Bench, G2, G4};

#[test]
fn ll1_table_of_g2() {
    let table = "   a  '('  ')'  '+'  '*'  $end
S  2  1
R          5    3    4    5
";
    Bench::new(G2).run("show ll1 g.y").says(0, table).says(0, "5  R: %empty\n");
}

#[test]
fn ll1_trace_of_a_faulty_input() {
    let run = Bench::new(G2).parse("-m ll1 --trace", "( ( a + a ) a )");
    run.says(1, "1.13: rejected at word 7, `a`; expected ')', '+' or '*'\n");
    let stacks: Vec<String> = run.column(0).iter().map(|it| it.replace(['\'', ' '], "")).collect();
    let due = "S (S)R S)R (S)R)R S)R)R aR)R)R R)R)R +S)R)R S)R)R aR)R)R R)R)R )R)R R)R";
    assert_eq!(stacks, due.split(' ').map(|stack| format!("{stack}$end")).collect::<Vec<_>>());
    // The row of R also has `$end`, but a parenthesis is open, so it is rightly not expected.
    let actions = run.column(2);
    let rules: String =
        actions.iter().filter_map(|it| it.strip_prefix("expand ")?.get(..1)).collect();
    assert_eq!((&rules[..], actions.last()), ("112325", Some(&"error")));
}

#[test]
fn twelve_states_of_g4() {
    let table = "
state  a   '+'  '*'  '('  ')'  $end  E  T  F
0      s5            s4              1  2  3
1          s6                  acc
2          r2   s7        r2   r2
3          r4   r4        r4   r4
4      s5            s4              8  2  3
5          r6   r6        r6   r6
6      s5            s4                 9  3
7      s5            s4                    10
8          s6             s11
9          r1   s7        r1   r1
10         r3   r3        r3   r3
11         r5   r5        r5   r5
";
    let bench = Bench::new(G4);
    for method in ["slr", "lalr"] {
        assert!(bench.run(&format!("show {method} g.y")).says(0, table).out.ends_with(table));
    }
    // Ten of the states come twice in the canonical automaton: inside parentheses and outside.
    assert_eq!(bench.run("show lr1 g.y").out.matches("\nstate ").count(), 22 + 1);
}

#[test]
fn reductions_of_g4_are_its_rightmost_derivation_backwards() {
    for method in ["lr", "slr", "lalr", "lr1"] {
        let run = Bench::new(G4).parse(&format!("-m {method} --trace"), "( a + a ) * a");
        let step =
            |action: &&str| action.strip_prefix("reduce ").unwrap_or(action)[..1].to_string();
        assert_eq!(run.column(2).iter().map(step).collect::<String>(), "ss642ss641s54ss632a");
    }
}

#[test]
fn first_and_follow() {
    let bench = Bench::new(
        "%token id\n%%\nS: E;\nE: T E2;\nE2: %empty | '+' E;\nT: F T2;\nT2: %empty | '*' T;\nF: '(' E ')' | id;",
    );
    assert_eq!(bench.run("show nullable g.y").out, "nullable: E2 T2\n");
    let first = "\
FIRST_1(S) = { id, '(' }
FIRST_1(E) = { id, '(' }
FIRST_1(E2) = { %empty, '+' }
FIRST_1(T) = { id, '(' }
FIRST_1(T2) = { %empty, '*' }
FIRST_1(F) = { id, '(' }
";
    assert_eq!(bench.run("show first g.y").out, first);
    let follow = "\
FOLLOW_1(S) = { $end }
FOLLOW_1(E) = { $end, ')' }
FOLLOW_1(E2) = { $end, ')' }
FOLLOW_1(T) = { $end, '+', ')' }
FOLLOW_1(T2) = { $end, '+', ')' }
FOLLOW_1(F) = { $end, '+', '*', ')' }
";
    assert_eq!(bench.run("show follow g.y").out, follow);
    bench.run("show first -k 2 g.y").says(0, "FIRST_2(T) = { id, id '*', '(' id, '(' '(' }\n");
    let after_e = "FOLLOW_2(E) = { $end, ')' $end, ')' '+', ')' '*', ')' ')' }\n";
    bench.run("show follow -l 2 g.y").says(0, after_e);
}

#[test]
fn productive_and_reachable() {
    let bench =
        Bench::new("%%\nS: 'a' X;\nX: 'b' S | 'a' Y 'b' Y;\nY: 'b' 'a' | 'a' Z;\nZ: 'a' Z X;");
    assert_eq!(bench.run("show productive g.y").out, "productive: S X Y\nunproductive: Z\n");
    // X is reached only through Z, which derives nothing.
    let bench =
        Bench::new("%%\nS: Y;\nY: Y Z | Y 'a' | 'b';\nU: V;\nX: 'c';\nV: V 'd' | 'd';\nZ: Z X;");
    let due =
        "reachable: S Y 'a' 'b'\nunreachable: U X V 'c' 'd'\ndropped before, as unproductive: Z\n";
    assert_eq!(bench.run("show reachable g.y").out, due);
}

#[test]
fn lalr_but_not_slr() {
    let bench = Bench::new("%token a b x\n%%\nS: A | x b;\nA: a A b | B;\nB: x;");
    let reason = "in state 3, after `x`, on b: shift or reduce `B: x`\n";
    bench
        .run("classify g.y")
        .says(0, "LL(1): no, x predicts both `S: A` and `S: x b`\n")
        .says(0, &format!("SLR(1): no, {reason}LALR(1): yes\nLR(1): yes\n"));
    bench.run("show slr g.y").says(0, "state 3\n  S: x • b\n  B: x •  [$end b]\n").says(0, "s6/r5");
    bench.run("show lalr g.y").says(0, "state 3\n  S: x • b\n  B: x •  [$end]\n");
    bench.run("show lr1 g.y").says(0, "  A: a • A b  [$end]\n  A: • a A b  [b]\n  A: • B  [b]\n");
    bench.parse("-m slr", "a x b").says(2, reason);
    bench.parse("-m lalr", "a x b").says(0, "accepted");
}

const OPERATORS: &str = "%left '+' '-'\n%left '*' '/'\n%right '^'\n%%
E: 'i' | E '+' E | E '-' E | E '*' E | E '/' E | E '^' E | '(' E ')';";

#[test]
fn precedence_table_and_functions() {
    let due = "      '+'  '-'  '*'  '/'  '^'  'i'  '('  ')'  $end
'+'   >    >    <    <    <    <    <    >    >
'-'   >    >    <    <    <    <    <    >    >
'*'   >    >    >    >    <    <    <    >    >
'/'   >    >    >    >    <    <    <    >    >
'^'   >    >    >    >    <    <    <    >    >
'i'   >    >    >    >    >              >    >
'('   <    <    <    <    <    <    <    =
')'   >    >    >    >    >              >    >
$end  <    <    <    <    <    <    <

   '+'  '-'  '*'  '/'  '^'  'i'  '('  ')'  $end
f  2    2    4    4    4    6    0    6    0
g  1    1    3    3    5    5    5    0    0
";
    assert_eq!(Bench::new(OPERATORS).run("show precedence g.y").out, due);
}

#[test]
fn precedence_trace() {
    let run = Bench::new(OPERATORS).parse("-m precedence --trace", "i + i * i");
    let due = [
        "$end < 'i': shift",
        "'i' > '+': reduce 1 (E: 'i')",
        "$end < '+': shift",
        "'+' < 'i': shift",
        "'i' > '*': reduce 1 (E: 'i')",
        "'+' < '*': shift",
        "'*' < 'i': shift",
        "'i' > $end: reduce 1 (E: 'i')",
        "'*' > $end: reduce 4 (E: E '*' E)",
        "'+' > $end: reduce 2 (E: E '+' E)",
        "accept",
    ];
    assert_eq!(run.column(2), due);
}

/// `bbbaa` has one `b` too many, so only B derives it. Hence no D is at the top either.
#[test]
fn cyk_triangle() {
    let bench = Bench::new(
        "%token a b\n%%\nS: B A | A B;\nA: B D | A S | a;\nB: b | A E | B S;\nD: A A;\nE: B B;",
    );
    let triangle = "\
6  S
5  B  B
4  E  E  S
3  B  -  B  A
2  S  E  E  S  D
1  A  B  B  B  A  A
   a  b  b  b  a  a
";
    bench.parse("-m cyk", "a b b b a a").says(0, triangle).says(0, "two trees");
}

const AS_MANY_A_AS_B: &str =
    "%token a b\n%%\nS: b A | a B;\nA: b A A | a S | a;\nB: a B B | b S | b;";

/// A token needs a nonterminal of its own. A derives more than `a`, so it cannot stand in for it.
#[test]
fn chomsky_normal_form() {
    let bench = Bench::new(AS_MANY_A_AS_B);
    let due = "%token a %token b %start S %% S: T_b A | T_a B; A: T_a S | T_b A_1 | a; \
               B: T_b S | T_a B_1 | b; A_1: A A; B_1: B B; T_a: a; T_b: b;";
    assert_eq!(bench.run("show cnf g.y").out.split_whitespace().collect::<Vec<_>>().join(" "), due);
    // Here each word forces the next rule, so there is one tree.
    assert!(bench.parse("-m cyk", "a b b b a a").out.ends_with("\naccepted\n"));
    bench.parse("-m cyk", "a a b b a b").says(0, "B derives words 2 to 6 in two ways");
}

/// After `a a b`, an `a` may begin the S of `B: b S` or the second B of `B: a B B`.
#[test]
fn the_cyk_example_is_not_lr1() {
    Bench::new(AS_MANY_A_AS_B).parse("-m lr1", "a b").says(2, "the grammar is not LR(1)");
}
