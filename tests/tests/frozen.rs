//! The present runtime must run what earlier releases generated, in `fixtures/format-*/`.

use std::collections::BTreeSet;

use support::{Outcome, Scratch, declared_functions, prefix};

const FORMATS: [&str; 3] = ["format-1", "format-2", "format-3"];

/// A line of `frozen.txt`.
struct Frozen {
    format: &'static str,
    folder: &'static str,
    generation: &'static str,
    program: &'static str,
}

fn frozen_parsers() -> impl Iterator<Item = Frozen> {
    include_str!("../fixtures/frozen.txt").lines().map(|line| {
        let [folder, generation, program] = line.split(" | ").collect::<Vec<_>>()[..] else {
            panic!("frozen.txt has this line: {line}")
        };
        Frozen { format: folder.split_once('/').unwrap().0, folder, generation, program }
    })
}

fn fixtures() -> Scratch {
    Scratch::copy_of("tests/fixtures")
}

impl Frozen {
    /// Builds and runs the program. It sees the frozen `parser.h`, whichever `parser` it gets.
    fn check(&self, scratch: &Scratch, parser: &str, flags: &str) -> String {
        // A later compiler may find new things to warn of, which nobody could mend.
        let arguments = format!("-Wno-error {flags} -I{} {} {parser}", self.folder, self.program);
        scratch.link("program", &arguments).succeed();
        let Outcome { status, stdout, stderr } = scratch.command("./program").run();
        assert_eq!(status, Some(0), "{arguments}: {:?}", stderr.lines().last());
        stdout
    }

    fn parser(&self) -> String {
        format!("{}/parser.c", self.folder)
    }
}

#[test]
fn frozen_programs_call_every_function_and_still_run() {
    let scratch = fixtures();
    let mut called = BTreeSet::new();
    for format in FORMATS {
        for frozen in frozen_parsers().filter(|frozen| frozen.format == format) {
            frozen.check(&scratch, &frozen.parser(), &format!("-I{format}"));
            called.extend(scratch.symbols("-u", "program"));
        }
        let declared = declared_functions(&scratch.path(format).join("bogenfix.h"));
        assert_eq!(&declared - &called, BTreeSet::new(), "{format}");
    }
}

#[test]
fn frozen_sources_compile_with_the_present_header() {
    let scratch = fixtures();
    for frozen in frozen_parsers() {
        frozen.check(&scratch, &frozen.parser(), "");
    }
}

#[test]
fn frozen_tables_get_a_plain_message() {
    let scratch = fixtures();
    for folder in ["format-1/table", "format-1/graph", "format-2/table", "format-2/graph"] {
        let names = format!("-DHEADER=\"{folder}/sums.h\" -DTABLES=sums_tables");
        scratch.link("program", &format!("{names} plain_message.c")).succeed();
        let message = scratch.command("./program").succeed();
        let due = "syntax error, unexpected invalid token, expecting end of file or name or ';'\n";
        assert_eq!(message, due, "{folder}");
    }
}

#[test]
fn a_parser_generated_anew_fits_its_frozen_header_and_program() {
    let scratch = fixtures();
    for frozen in frozen_parsers() {
        scratch.bogenlr(frozen.generation).args("-d -o anew.c").succeed();
        frozen.check(&scratch, "anew.c", "");
    }
}

#[test]
fn a_frozen_standalone_parser_needs_nothing_of_ours_until_it_draws() {
    let scratch = fixtures();
    for frozen in frozen_parsers().filter(|it| it.generation.contains("--standalone")) {
        let arguments = format!("-Wno-error -I{} {}", frozen.folder, frozen.program);
        scratch.cc(&arguments).args("-o alone").arg(frozen.parser()).succeed();
        scratch.command("./alone").succeed();
        assert!(frozen.check(&scratch, &frozen.parser(), "-DPARSE_TREE").contains("digraph"));
    }
}

#[test]
fn layouts_are_as_they_were() {
    let scratch = fixtures();
    for format in FORMATS {
        for headers in [scratch.path(format), prefix().join("include")] {
            scratch.cc(&format!("-std=c11 -c {format}/layouts.c -I")).arg(headers).succeed();
        }
    }
}

#[test]
fn constants_keep_their_values_and_functions_their_types() {
    let scratch = fixtures();
    for format in FORMATS {
        // Defining a macro or declaring a function again is an error unless nothing has changed.
        let header = support::declarations(&scratch.path(format).join("bogenfix.h"));
        let constants = header.lines().filter(|line| {
            line.starts_with("#define BOGEN_")
                && !["_API", "_NULL", "_ALIGNED"].iter().any(|name| line.contains(name))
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
