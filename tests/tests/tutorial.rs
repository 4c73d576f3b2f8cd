//! Follows docs/tutorial.md, word for word, from an empty folder; and the README's first example.

use std::env;

use support::{Scratch, prefix};

const PAGE: &str = include_str!("../../docs/tutorial.md");
const EXAMPLE: &str = "c-examples/licences";

/// Whether `shown` is `printed`, but for a line `...` in the place of any lines.
fn is_excerpt(shown: &[&str], printed: &[&str]) -> bool {
    match shown {
        [] => printed.is_empty(),
        ["...", rest @ ..] => {
            (0..=printed.len()).any(|left_out| is_excerpt(rest, &printed[left_out..]))
        }
        [line, rest @ ..] => printed.first() == Some(line) && is_excerpt(rest, &printed[1..]),
    }
}

fn type_commands(scratch: &Scratch, transcript: &str) {
    let path = format!("{}/bin:{}", prefix().display(), env::var("PATH").unwrap());
    for exchange in format!("\n{transcript}").split("\n$ ").skip(1) {
        let lines: Vec<&str> = exchange.lines().collect();
        let shell = scratch.shell(&format!("exec 2>&1; {}", lines[0])).with_pkg_config(prefix());
        let printed =
            shell.env("PATH", &path).env("LD_LIBRARY_PATH", prefix().join("lib")).run().stdout;
        let is_as_shown = is_excerpt(&lines[1..], &Vec::from_iter(printed.lines()));
        assert!(is_as_shown, "the page has:\n$ {exchange}\nbut that prints:\n{printed}");
    }
}

fn edit(scratch: &Scratch, file: &str, diff: &str) {
    let side = |other: char| -> String {
        diff.split_inclusive('\n')
            .filter(|line| !line.starts_with(other))
            .map(|line| &line[1..])
            .collect()
    };
    let text = scratch.read(file);
    assert!(text.contains(&side('+')), "{file} lacks:\n{}", side('+'));
    scratch.write(file, text.replace(&side('+'), &side('-')));
}

#[test]
fn the_page_leads_to_the_example() {
    let (scratch, pieces) = (Scratch::new(), Vec::from_iter(PAGE.split("```")));
    let mut files = Vec::new();
    for [prose, block] in pieces.as_chunks().0 {
        let (language, text) = block.split_once('\n').unwrap();
        // The sentence before a block ends with the name of its file.
        let file = prose.rsplit('`').nth(1).unwrap_or_default();
        match language {
            "console" => type_commands(&scratch, text),
            "diff" => edit(&scratch, file, text),
            _ if files.contains(&file) => scratch.write(file, scratch.read(file) + "\n" + text),
            _ => {
                scratch.write(file, text);
                files.push(file);
            }
        }
    }
    assert_eq!(files, ["app.spdx", "spdx.y", "spdx.cases", "scanner.l", "main.c"]);
    let example = Scratch::copy_of(EXAMPLE);
    for file in files {
        assert_eq!(scratch.read(file), example.read(file), "{file}");
    }
}

#[test]
fn the_readme_shows_what_its_grammar_gives() {
    let (scratch, page) = (Scratch::new(), include_str!("../../README.md"));
    let block =
        |language: &str| page.split("```").find_map(|it| it.strip_prefix(language)).unwrap();
    scratch.write("lang.y", block("yacc\n"));
    type_commands(&scratch, block("console\n"));
}

#[test]
fn the_example_builds_without_a_warning_and_survives_the_loss_of_any_word() {
    let scratch = Scratch::copy_of(EXAMPLE);
    let build = scratch.shell("make clean; make").with_pkg_config(prefix());
    build.env("CFLAGS", "-Wall -Wextra -Werror").env("YFLAGS", "-Wall -Werror").succeed();
    let licences = |input: String| {
        scratch.command("./licences").args("MIT OFL-1.1 GPL-2.0-only").input(input).run()
    };
    let document = scratch.read("app.spdx");
    let whole = licences(document.clone());
    assert_eq!((whole.status, &*whole.stdout), (Some(0), ""));
    for word in document.split_whitespace().skip(2) {
        let outcome = licences(document.replacen(word, "", 1));
        assert_eq!(outcome.status, Some(1), "without {word}: {}", outcome.stderr);
        assert!(outcome.stdout.starts_with("line "), "without {word}: {}", outcome.stdout);
    }
}
