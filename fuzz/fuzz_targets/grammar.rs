//! Any bytes as a grammar file, through every stage of the generator.

#![no_main]

use std::ffi::OsString;

use bogenlr::driver::{Request, generate, parse_arguments};

const COMMAND_LINES: [&str; 5] = [
    "--lookahead=any -Dparse.repair -Dparse.context --depfile=g.d",
    "-d -Wall,dangling-alias,yacc",
    "-y -d -t -v -g --color=always",
    "--lookahead=2 --tables=tables.h -o parser.c --report=all",
    "--engine=graph --locations -d -r --html",
];

libfuzzer_sys::fuzz_target!(|grammar: &[u8]| {
    // The length chooses, so that any real grammar file serves as a seed.
    let line = format!("bogenlr {} g.y", COMMAND_LINES[grammar.len() % COMMAND_LINES.len()]);
    let arguments: Vec<OsString> = line.split(' ').map(OsString::from).collect();
    let Ok(Request::Generate(options)) = parse_arguments(&arguments) else {
        panic!("`{line}` was refused");
    };
    let outcome = generate(&options, grammar.to_vec());
    if outcome.succeeded {
        assert!(!outcome.files.is_empty(), "success without output");
    } else {
        assert!(outcome.messages.contains("error:"), "failure without a reason");
    }
});
