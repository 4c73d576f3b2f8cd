//! No name is lost in silence: what Bison's parser defines, ours defines too, or a warning names it.

use std::collections::BTreeSet;

use crate::programs::{Generator, Project};

/// The macros, functions and tables of a parser that start with `yy` or `YY`.
fn names(project: &Project, generator: Generator) -> BTreeSet<String> {
    project.generate(generator);
    let script = "gcc -E -dM parser.c | cut -d' ' -f2
                  gcc -w -c -fkeep-static-functions parser.c; nm --defined-only -j parser.o";
    let listing = project.shell(script).succeed();
    let names = listing.lines().filter(|line| line.to_lowercase().starts_with("yy"));
    // With a dot, it is local to a function.
    let names = names.filter(|name| !name.contains('.'));
    names.map(|name| name.split('(').next().unwrap().into()).collect()
}

#[test]
fn each_name_of_bisons_parser_is_offered_or_warned_of() {
    for directives in [
        "%debug %locations %define parse.error verbose",
        "%define api.push-pull both %define parse.lac full %define parse.error detailed",
        "%glr-parser %debug %locations %define parse.error verbose",
    ] {
        let project = Project::new(&format!("{directives} %% s: 'a' | error;"));
        let offered = names(&project, Generator::Ours("--standalone"));
        let lost = Vec::from_iter(&names(&project, Generator::Bison) - &offered);
        assert!(lost.contains(&"yypact".into()), "{lost:?}");

        project.write("user.y", format!("%% s: 'a' {{ {} }};", lost.join(" ")));
        let warnings = project.bogenlr("-fsyntax-only,no-caret user.y").run().stderr;
        let is_silent = |name: &&String| !warnings.contains(&format!("`{name}` is private"));
        assert_eq!(Vec::from_iter(lost.iter().filter(is_silent)), [""; 0], "{directives}");
    }
}
