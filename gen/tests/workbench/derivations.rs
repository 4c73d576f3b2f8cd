use crate::{Bench, G2, METHODS, NESTED, SUMS};

const RIGHTMOST: &str = "   S
=> '(' S ')' R  (S: '(' S ')' R)
=> '(' S ')'    (R: %empty)
=> '(' a R ')'  (S: a R)
=> '(' a ')'    (R: %empty)
";

#[test]
fn each_step_expands_the_outermost_nonterminal_on_its_side() {
    let bench = Bench::new(G2);
    let leftmost = bench.parse("--derivation", "( a )");
    let forms = ["=> '(' S ')' R", "=> '(' a R ')' R", "=> '(' a ')' R", "=> '(' a ')'"];
    assert_eq!(leftmost.column(0), forms);
    let rightmost = bench.parse("--derivation=rightmost", "( a )");
    assert_eq!(rightmost.out, format!("{RIGHTMOST}\naccepted\n"));
}

#[test]
fn every_method_lists_the_same_derivation() {
    let bench = Bench::new(NESTED);
    for method in METHODS {
        let run = bench.parse(&format!("-m {method} --derivation=rightmost"), "( x )");
        run.says(0, "   s\n=> '(' s ')'    (s: '(' s ')')\n=> '(' 'x' ')'  (s: 'x')\n");
    }
}

#[test]
fn an_ambiguous_sentence_has_two() {
    let run = Bench::new(SUMS).parse("-m cyk --derivation", "n + n + n");
    assert_eq!(run.out.matches("=> 'n' '+' 'n' '+' 'n'").count(), 2);
}

#[test]
fn a_listing_that_would_be_huge_is_refused() {
    let input = "( ".repeat(3000) + "x" + &" )".repeat(3000);
    Bench::new(NESTED).parse("--derivation", input).says(2, "more than 20 MB");
}
