//! One corpus on every driver: they agree on the reductions, the messages and the edits.

use crate::invented::Family;
use crate::programs::{Generator, Project, fixture};
use crate::statements::{assert_same_logs, logs};

const PUSH: &str = "-Dapi.push-pull=push";
const GRAPH: &str = "--engine=graph";

/// The flags in `common` and each of `drivers` make a `yyparse`, and on each engine a tables header.
fn assert_drivers_agree(
    family: &Family,
    directives: &str,
    common: &str,
    drivers: &[&str],
    signs: &[&str],
) {
    let mut rule = 0;
    let rules = family.rules(|_| {
        rule += 1;
        format!("{{ puts (\"rule {rule}\"); }}")
    });
    let frame = fixture("driver_frame.y").replace("/* RULES */", &rules);
    let project = Project::new(&format!("{directives}\n{frame}"));
    let (lines, repairs) = (family.lines(60), common.contains("parse.repair"));
    let c_flags = if repairs { "-DREPAIRS" } else { "" };
    let run = |project: &Project| logs(&project.run(&lines.concat()), &lines);

    let due = run(project.build(Generator::Ours(common), c_flags));
    for sign in signs {
        assert!(due.iter().any(|log| log.contains(sign)), "the input never causes {sign}");
    }
    for driver in drivers {
        let got = run(project.build(Generator::Ours(&format!("{common} {driver}")), c_flags));
        assert_same_logs(&lines, &due, &got, driver);
    }

    // Without repair, the runtime does not try a token before it reduces on it. And unlike a
    // message, its list of expected tokens has those that would fall back.
    let shorten = |line: &str| match line.split_once(", expecting") {
        Some((bad_token, _)) if directives.contains("%fallback") => format!("{bad_token}\n"),
        _ => line.into(),
    };
    let comparable = |logs: &[String]| -> Vec<String> {
        let start = |log: &String| log.find("unexpected").filter(|_| !repairs).unwrap_or(0);
        logs.iter()
            .map(|log| log[start(log)..].split_inclusive('\n').map(shorten).collect())
            .collect()
    };
    project.write("driver.c", fixture("header_driver.c"));
    for engine in ["", GRAPH] {
        project.bogenlr("-Wnone --tables=family.h grammar.y").args(common).args(engine).succeed();
        let got = run(project.build_from(&format!("{c_flags} driver.c")));
        assert_same_logs(&lines, &comparable(&due), &comparable(&got), &format!("header {engine}"));
    }
}

const VERDICTS: [&str; 2] = ["accepted", "rejected"];
const EDITS: [&str; 3] = ["\nin ", "\nout ", "\nswap"];

#[test]
fn on_one_token() {
    let family = Family::without_conflicts(20, false);
    let small_push = format!("--standalone --small {PUSH}");
    let drivers = ["--standalone", "--small", &small_push, GRAPH, PUSH];
    assert_drivers_agree(&family, "", "", &drivers, &VERDICTS);
    assert_drivers_agree(&family, "", "-Dparse.repair", &[GRAPH, PUSH], &EDITS);
}

#[test]
fn on_further_tokens() {
    let family = Family::far_sighted(8);
    for lookahead in ["-l 3", "-l any"] {
        assert_drivers_agree(&family, "", lookahead, &[GRAPH, PUSH], &VERDICTS);
    }
    assert_drivers_agree(&family, "", "-l 3 -Dparse.repair", &[GRAPH, PUSH], &EDITS[..2]);
}

#[test]
fn with_tokens_that_fall_back() {
    let directives = "%fallback 'a' 'b' 'c'";
    let family = Family::without_conflicts(20, false);
    assert_drivers_agree(&family, directives, "", &["--standalone --small", GRAPH], &VERDICTS);
    assert_drivers_agree(&family, directives, "-Dparse.repair", &[GRAPH], &EDITS[..2]);
    assert_drivers_agree(&Family::far_sighted(8), directives, "-l 3", &[GRAPH, PUSH], &VERDICTS);
}
