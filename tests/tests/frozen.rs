//! The present runtime must run what earlier releases generated, in `fixtures/format-*/`.

use std::collections::BTreeSet;

use support::{Outcome, Scratch, declared_functions, prefix};

const FORMATS: [&str; 1] = ["format-1"];

fn frozen(format: &str) -> Scratch {
    let scratch = Scratch::new();
    scratch.copy("tests/fixtures/check.h");
    scratch.copy(&format!("tests/fixtures/{format}"));
    scratch
}

#[test]
fn frozen_programs_call_every_function_and_still_run() {
    for format in FORMATS {
        let scratch = frozen(format);
        for variant in ["lalr", "table", "graph"] {
            let folder = format!("{format}/{variant}");
            let arguments =
                format!("-I{format} -I{folder} {format}/every_function.c {folder}/parser.c");
            // A later compiler may find new things to warn of, which nobody could mend.
            scratch.link("program", &arguments).arg("-Wno-error").succeed();
            let Outcome { status, stderr, .. } = scratch.command("./program").run();
            assert_eq!(status, Some(0), "{folder}: {:?}", stderr.lines().last());

            let declared = declared_functions(&scratch.path(format).join("bogenfix.h"));
            let unused = &declared - &scratch.symbols("-u", "program");
            assert_eq!(unused, BTreeSet::new());
        }
    }
}

#[test]
fn layouts_are_as_they_were() {
    for format in FORMATS {
        let scratch = frozen(format);
        for headers in [scratch.path(format), prefix().join("include")] {
            scratch.cc(&format!("-std=c11 -c {format}/layouts.c -I")).arg(headers).succeed();
        }
    }
}

#[test]
fn constants_keep_their_values_and_functions_their_types() {
    for format in FORMATS {
        let scratch = frozen(format);
        // Defining a macro or declaring a function again is an error unless nothing has changed.
        let header = scratch.read(&format!("{format}/bogenfix.h"));
        let constants = header.lines().filter(|line| {
            line.starts_with("#define BOGEN_")
                && !line.contains("_API")
                && !line.split(' ').nth(1).is_some_and(|name| name.contains('('))
                && !line.contains("FORMAT_VERSION")
        });
        let functions = header
            .split("\nBOGEN_API")
            .skip(1)
            .map(|rest| rest.split_inclusive(';').next().unwrap());
        let lines: Vec<_> =
            ["#include <bogenfix.h>"].into_iter().chain(constants).chain(functions).collect();
        assert!(lines.len() > 60);
        scratch.write("again.c", lines.join("\n"));
        scratch.cc("-c again.c -I").arg(prefix().join("include")).succeed();
    }
}
