//! What a packager ships, and how a C project gets hold of it.

mod cmake;
mod installing;
mod libraries;
mod sources;
mod switching;
mod tarball;

use std::path::Path;

use support::Scratch;

/// The values of one kind in a program's or library's dynamic section, such as `NEEDED`.
fn dynamic_entries(scratch: &Scratch, file: impl AsRef<Path>, kind: &str) -> Vec<String> {
    let section = scratch.command("readelf").arg("-d").arg(file.as_ref()).succeed();
    let entries = section.lines().filter(|line| line.contains(&format!("({kind})")));
    entries.map(|line| line.split(['[', ']']).nth(1).unwrap().to_owned()).collect()
}

fn loads_runtime(scratch: &Scratch, program: &str) -> bool {
    dynamic_entries(scratch, program, "NEEDED").contains(&"libbogenfix.so.1".to_owned())
}

/// Checks a build of `c-examples/calc`.
#[track_caller]
fn assert_calculates(scratch: &Scratch, program: &str) {
    assert_eq!(scratch.command(program).input("6 * (3 + 4)\n").succeed(), "42\n");
}

/// Builds the calculator by its own makefile on the installation in `prefix`, and runs it.
fn assert_builds_calculator(prefix: &Path) {
    let scratch = Scratch::copy_of("c-examples/calc");
    // On the table engine this parser would never call the library.
    scratch.shell("make clean; make YFLAGS=--engine=graph").with_pkg_config(prefix).succeed();
    assert!(loads_runtime(&scratch, "calc"));
    assert_calculates(&scratch, "./calc");
}
