//! What holds for every grammar, tried on invented ones. `COUNT` gives more of them.

use fastrand::Rng;
use support::Scratch;

use crate::invented::{Grammar, TOKENS};

/// The report tells that much sooner than the messages, which look for advice.
fn is_clean(scratch: &Scratch, arguments: &str) -> bool {
    let run = scratch.bogenlr(&format!("-w -v -o parser.c {arguments}")).run();
    run.status == Some(0) && !scratch.read("parser.output").contains("conflict")
}

fn count(usual: usize) -> usize {
    std::env::var("COUNT").map_or(usual, |count| count.parse().unwrap())
}

#[test]
fn operators_cause_no_conflict_that_writing_them_out_avoids() {
    let (scratch, mut rng) = (Scratch::new(), Rng::with_seed(1));
    let is_clean = |name: &str, rules: &str, flag: &str| {
        scratch.write(name, format!("%%\n{rules}"));
        is_clean(&scratch, &format!("{flag} {name}"))
    };
    let mut tried = 0;
    while tried < count(60) {
        let grammar = Grammar::new(&mut rng);
        if grammar.written_out().is_some_and(|rules| is_clean("plain.y", &rules, "")) {
            let flag = ["", "--engine=graph", "-l 2"][tried % 3];
            assert!(is_clean("g.y", &grammar.rules(false), flag), "{}", grammar.rules(false));
            tried += 1;
        }
    }
}

/// The program aborts if a value is lost, is destroyed twice, or is absent and yet destroyed.
#[test]
fn values_and_locations_are_those_of_the_rules_as_written_and_none_is_lost() {
    let (scratch, mut rng) = (Scratch::new(), Rng::with_seed(2));
    scratch.write("values.y", include_str!("values.y"));
    let mut tried = 0;
    while tried < count(20) {
        let grammar = Grammar::new(&mut rng);
        let good: Vec<_> = (0..40).filter_map(|_| grammar.sentence(&mut rng)).collect();
        scratch.write("rules.y", grammar.rules(true));
        let flag =
            ["--standalone", "--engine=graph", "-l 2", "--standalone -t", "-l any"][tried % 5];
        // Without a bound on the lookahead, an ambiguity need not be found.
        if good.len() < 10 || !is_clean(&scratch, "values.y") {
            continue;
        }
        // In every third parser, some action runs inside the case of another rule.
        if tried % 3 == 0 && !scratch.read("parser.c").contains("yy_resumed_") {
            continue;
        }
        scratch.bogenlr(&format!("{flag} -o parser.c values.y")).succeed();
        scratch.link("parser", "-DYYINITDEPTH=4 parser.c").succeed();
        let parse = |input: String| scratch.command("./parser").input(input).succeed();

        let output = parse(good.iter().map(|(input, _)| format!("0 :{input}.\n")).collect());
        assert_eq!(Vec::from_iter(output.lines()), Vec::from_iter(good.iter().map(|it| &it.1)));

        let mut bad = String::new();
        for (input, _) in &good {
            let (head, stray) = (&input[..rng.usize(..=input.len())], rng.choice(TOKENS).unwrap());
            bad += &format!("0 :{head}{}{input}.\n", char::from(*stray));
            bad.extend((1..7).map(|failing| format!("{failing} :{input}.\n")));
        }
        assert!(parse(bad).contains("error"));
        tried += 1;
    }
}
