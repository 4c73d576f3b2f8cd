//! Follows docs/switching.md, word for word, on a project that was written for Bison.

use std::env;

use support::{Scratch, prefix};

const PAGE: &str = include_str!("../../../docs/switching.md");

/// The first code block of this language under the heading.
fn block(heading: &str, language: &str) -> &'static str {
    let after = |text: &'static str, mark: String| text.split_once(&mark).expect(&mark).1;
    let section = after(PAGE, format!("# {heading}\n"));
    after(section, format!("```{language}\n")).split_once("```").unwrap().0
}

fn project() -> Scratch {
    let scratch = Scratch::copy_of("tests/fixtures/switching");
    scratch.copy("c-examples/calc/calc.y");
    scratch.copy("c-examples/calc/scanner.l");
    scratch.shell("mv calc.y parser.y").succeed();
    scratch
}

/// Applies a diff without line numbers. A hunk starts with a line `@@ FILE`.
fn apply(scratch: &Scratch, diff: &str) {
    for hunk in diff.split("@@ ").skip(1) {
        let (file, lines) = hunk.split_once('\n').unwrap();
        let side = |other: char| -> String {
            let kept = lines.split_inclusive('\n').filter(|line| !line.starts_with(other));
            kept.map(|line| &line[1..]).collect()
        };
        let text = scratch.read(file);
        assert!(text.contains(&side('+')), "{file} lacks:\n{}", side('+'));
        scratch.write(file, text.replace(&side('+'), &side('-')));
    }
}

/// Builds the project on BogenLR twice: untouched, with the page's `PATH`; and patched.
fn switch(heading: &str, commands: &str, program: &str) {
    let path = format!("{}/bin:{}", prefix().display(), env::var("PATH").unwrap());
    let needs_runtime = |scratch: &Scratch, first: &str| {
        let which = block("Which generator made a parser", "sh");
        let script = format!("{first}\n{commands}\n{which}\necho '6 * 7' | {program}");
        let shell = scratch.shell(&script).with_pkg_config(prefix()).env("PATH", &path);
        let output = shell.env("LD_LIBRARY_PATH", prefix().join("lib")).succeed();
        assert!(output.ends_with(".c\n42\n"), "{output}");
        scratch.symbols("-u", program).iter().any(|name| name.starts_with("bogen_"))
    };

    assert!(!needs_runtime(&project(), block("Switching from Bison", "sh")));
    let changed = project();
    apply(&changed, block(heading, "diff"));
    // Without repair this parser would never call the library.
    changed.write("parser.y", format!("%define parse.repair\n{}", changed.read("parser.y")));
    assert!(needs_runtime(&changed, ""));
}

#[test]
fn without_an_installation_the_switch_says_so_and_leaves_the_path_alone() {
    let (scratch, line) = (Scratch::new(), block("Switching from Bison", "sh"));
    assert!(include_str!("../../../README.md").contains(line));
    scratch.shell("mkdir bin; cp $0 bin").arg(prefix().join("bin/bogenlr")).succeed();
    for path in [scratch.path("bin"), scratch.path("nowhere")] {
        let script = format!("PATH={}\n{line}echo $PATH", path.display());
        let outcome = scratch.shell(&script).run();
        assert_eq!(outcome.stdout, format!("{}\n", path.display()));
        assert!(outcome.stderr.contains("bogenlr"), "{}", outcome.stderr);
    }
}

#[test]
fn make() {
    switch("make", "make", "./calc");
}

#[test]
fn autotools() {
    switch("Autotools", "autoreconf -i; ./configure; make", "./calc");
}

#[test]
fn cmake() {
    switch("CMake", "cmake -B build; cmake --build build", "./build/calc");
}

#[test]
fn meson() {
    switch("Meson", "meson setup build; meson compile -C build", "./build/calc");
}
