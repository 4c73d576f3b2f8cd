//! `sentences` and `diff` on seeded grammars full of conflicts, against a parse of all short inputs.

use crate::{Bench, Run, invent};
use fastrand::Rng;
use std::collections::BTreeSet;

const LONGEST: usize = 5;

/// Every input of up to [`LONGEST`] words, as a case that must be accepted.
fn all_inputs() -> String {
    let (mut all, mut longest) = (String::from("+\n"), vec![String::from("+")]);
    for _ in 0..LONGEST {
        longest = longest
            .iter()
            .flat_map(|it| ["a", "b", "c"].map(|word| format!("{it} {word}")))
            .collect();
        all.extend(longest.iter().map(|line| format!("{line}\n")));
    }
    all
}

/// Unless the grammar is faulty, or its parser may loop.
fn bench(grammar: &str) -> Option<Bench> {
    let bench = Bench::new(grammar);
    (bench.run("-fsyntax-only -Werror=endless-reduction g.y").status == 0).then_some(bench)
}

/// How many rules the cases of a test have used, and how many are usable.
fn rules(test: &Run) -> [usize; 2] {
    let words: Vec<&str> = test.out.split_whitespace().rev().collect();
    [words[4], words[2]].map(|word| word.parse().unwrap())
}

#[test]
fn the_cover_uses_every_rule_that_it_does_not_call_unusable() {
    let (mut rng, inputs, mut overruled) = (Rng::with_seed(1), all_inputs(), 0);
    for _ in 0..120 {
        let grammar = invent::grammar(&mut rng, 0, true);
        let Some(bench) = bench(&grammar) else { continue };
        let cover = bench.run("sentences --cover g.y");
        overruled += usize::from(cover.err.contains("never used"));
        let test = bench.test("", cover.as_cases());
        let [used, usable] = rules(&test);
        assert_eq!((test.status, used), (0, usable), "{grammar}");
        // A rule that some input uses counts as usable, whatever the search has said.
        assert_eq!(rules(&bench.test("", &inputs))[1], usable, "{grammar}");
    }
    assert!(overruled >= 10, "only {overruled} grammars had an unusable rule");
}

#[test]
fn whatever_the_parser_looks_at_its_sentences_are_accepted_and_its_unusable_rules_unused() {
    let (mut rng, inputs, mut printed) = (Rng::with_seed(2), all_inputs(), 0);
    for options in ["", "-l 1", "-l 2", "-l any", "--engine=graph"].repeat(12) {
        let grammar = invent::grammar(&mut rng, 0, true);
        let Some(bench) = bench(&grammar) else { continue };
        let random = bench.run(&format!("sentences --count=8 --length=20 g.y {options}"));
        if random.status != 0 {
            continue;
        }
        printed += 1;
        assert_eq!(random.out.lines().count(), 8);
        assert!(random.out.lines().all(|line| line.split(' ').count() <= 20), "{grammar}");
        let test = bench.test(options, random.as_cases());
        assert_eq!(test.status, 0, "{options}\n{grammar}");
        assert_eq!(
            rules(&bench.test(options, &inputs))[1],
            rules(&test)[1],
            "{options}\n{grammar}"
        );
    }
    assert!(printed >= 25, "only {printed} grammars had sentences");
}

#[test]
fn diff_finds_a_change_that_some_short_input_shows_and_prints_only_what_is_true() {
    let (mut rng, inputs, mut changed) = (Rng::with_seed(3), all_inputs(), 0);
    let rejected = |bench: &Bench| -> BTreeSet<String> {
        let test = bench.test("", &inputs);
        let failures = test.out.lines().filter_map(|line| line.strip_prefix("cases:"));
        failures.map(|line| line.split(':').next().unwrap().into()).collect()
    };
    for _ in 0..100 {
        let [old, donor] = [(); 2].map(|()| invent::grammar(&mut rng, 0, true));
        let (mut lines, donor): (Vec<_>, Vec<_>) = (old.lines().collect(), donor.lines().collect());
        // The first three lines are declarations, and the fifth has the start symbol.
        match (rng.usize(..3), rng.usize(..3)) {
            (0, line) => lines[line] = donor[line],
            (1, _) => drop(lines.remove(rng.usize(5..lines.len()))),
            _ => lines.push(donor[rng.usize(4..donor.len())]),
        }
        let new = lines.join("\n");
        let (Some(before), Some(after)) = (bench(&old), bench(&new)) else { continue };
        before.write("new.y", &new);
        let cases = before.run("diff g.y new.y").out;
        let reversed: String = cases
            .chars()
            .map(|c| match c {
                '+' => '-',
                '-' => '+',
                _ => c,
            })
            .collect();
        let statuses = (before.test("", reversed).status, after.test("", &cases).status);
        assert_eq!(statuses, (0, 0), "{old}\n{new}\n{cases}");
        if rejected(&before) != rejected(&after) {
            changed += 1;
            assert!(cases.contains(['+', '-']), "{old}\n{new}");
        }
    }
    assert!(changed >= 15, "only {changed} changes showed");
}
