//! Options, the names of outputs, and what build systems probe.

use std::os::unix::fs::symlink;

use crate::folder::{BOGENLR, Folder};
use crate::{assert_contains, outcome};

const GRAMMAR: &str = "%%\ns: 'a' { f(); };\n";
const NEEDS_TWO_TOKENS: &str = "%%\ns: p 'x' 'a' { f(); } | q 'x' 'b';\np: %empty;\nq: %empty;\n";

#[test]
fn outputs_have_the_names_that_bison_gives_them() {
    for (name, directives, arguments) in [
        ("sub/g.y", "", "-dvg sub/g.y"),
        ("g.yy", "", "g.yy -dv"),
        ("g.yacc", "", "-d g.yacc"),
        ("g.Y", "", "--defines g.Y"),
        ("g", "", "-d -- g"),
        ("g.tab.y", "", "-v g.tab.y"),
        ("g.ypp", "", "-ydv g.ypp"),
        ("g.y", "", "--ya -bsub/p -dv g.y"),
        ("g.y", "", "-dvo sub/x.tab.c g.y"),
        ("g.y", "", "--out=x.cpp -b p --verb -H g.y"),
        ("g.y", "", "-ox -d --graph=picture g.y"),
        ("g.y", "", "-o=x --header=sub/h --report it,look --report-file=r g.y"),
        ("g.y", "", "-v -r none --lo --fixed-output-files g.y"),
        ("g.y", "", "-fsyntax-only -dv g.y"),
        ("g.y", "%output \"a.c\" %verbose %defines", "-o b.c g.y"),
        ("g.y", "%file-prefix \"a\" %header \"sub/a.h\"", "-b b --header=b.h g.y"),
        ("g.y", "%yacc", "-d g.y"),
        ("g.y", "%expect 1", "-dvg g.y"),
        ("2", "", "-l 2"),
        ("g.y", "", "-d g.y"),
    ] {
        let [ours, bison] = [BOGENLR, "bison"].map(|program| {
            let folder = Folder::with(name, &format!("{directives}\n{GRAMMAR}"));
            (folder.run(program, arguments).status, folder.listing())
        });
        assert_eq!(ours, bison, "{directives} {arguments}");
    }
}

#[test]
fn outputs_that_bison_lacks() {
    for (arguments, due) in [
        ("-l 2 -o grammar.c -r -d grammar.h g.y", "g.y g.y.output grammar.c grammar.h"),
        ("-r g.y", "g.tab.c g.y g.y.output"),
        ("g.y -o sub/x.c -r", "g.y sub/g.y.output sub/x.c"),
        ("g.y -d tokens.h", "g.tab.c g.y tokens.h"),
        ("--tables=t.h g.y", "g.y t.h"),
        ("--tables t.h -o p.c g.y", "g.y p.c t.h"),
        ("--tables=t.h -dv g.y", "g.output g.tab.h g.y t.h"),
        ("--html g.y", "g.html g.tab.c g.y"),
        ("-d -o p.inl g.y", "g.y p.h p.inl"),
    ] {
        let folder = Folder::with("g.y", GRAMMAR);
        assert_eq!(
            (folder.run(BOGENLR, arguments).status, &*folder.listing()),
            (0, due),
            "{arguments}"
        );
    }
    let alone = outcome("--tables=t.h", format!("%output \"p.c\" %header %verbose {GRAMMAR}"));
    assert_eq!(alone.files.len(), 1);
}

#[test]
fn l_is_the_lookahead_only_before_a_number() {
    for (flags, directive, has_lookahead, has_lines) in [
        ("", "", false, true),
        ("-l", "", false, false),
        ("-l 2", "", true, true),
        ("-kl2", "", true, true),
        ("-l -l 2", "", true, false),
        ("--look=2 --no-l", "", true, false),
        ("", "%define lr.lookahead 2", true, true),
        ("-l 1", "%define lr.lookahead 2", false, true),
        ("-Flr.lookahead=2", "%define lr.lookahead 1", true, true),
    ] {
        let outcome = outcome(flags, format!("{directive}\n{NEEDS_TWO_TOKENS}"));
        let parser = String::from_utf8_lossy(&outcome.files[0].1);
        let found = (!outcome.messages.contains("conflict"), parser.contains("#line"));
        assert_eq!(found, (has_lookahead, has_lines), "{flags} {directive}");
    }
}

#[test]
fn the_first_fitting_prefix_is_mapped() {
    let outcome =
        outcome("-M nothing=a -M sub/=b/ --file-prefix-map=s=c -Mg=new/g -o sub/p.c", GRAMMAR);
    let parser = String::from_utf8_lossy(&outcome.files[0].1);
    assert_contains(&parser, "#line 2 \"new/g.y\"");
    assert_contains(&parser, " \"b/p.c\"");
}

#[test]
fn mistakes_are_named_and_write_nothing() {
    for (arguments, due) in [
        ("", "no grammar file"),
        ("g.y h.y", "both `g.y` and `h.y`"),
        ("-d g.y h.y", "both `g.y` and `h.y`"),
        ("missing.y", "cannot read `missing.y`: No such file"),
        ("sub", "cannot read `sub`: Is a directory"),
        ("--verbos=1 g.y", "`--verbos` takes no value"),
        ("--vrebose g.y", "did you mean `--verbose`?"),
        ("--de g.y", "`--de` is ambiguous"),
        ("-dz g.y", "unknown option `-z`"),
        ("g.y -o", "`-o` needs a value"),
        ("-l 33 g.y", "from 1 to 32, not `33`"),
        ("--lookahead=0 g.y", "from 1 to 32, not `0`"),
        ("--engine=fast g.y", "choose from auto, table, graph"),
        ("-Wfoo g.y", "`foo` is not a category"),
        ("-r stats g.y", "`stats` is not a part of the report"),
        ("-r all states g.y", "both `states` and `g.y`"),
        ("-M old g.y", "takes OLD=NEW"),
        ("-L c++ g.y", "in C only"),
        ("-S glr.cc g.y", "not offered"),
        ("--xml g.y", "`--xml` is not offered"),
        ("-Dapi.puer g.y", "did you mean `api.pure`?"),
        ("-p 1x g.y", "`-p` takes text that can start a C identifier"),
    ] {
        let folder = Folder::with("g.y", GRAMMAR);
        let run = folder.run(BOGENLR, arguments);
        assert_contains(&run.stderr, due);
        assert_eq!((run.status, &*folder.listing()), (1, "g.y"), "{arguments}");
    }
}

#[test]
fn under_other_names_the_version_satisfies_build_systems() {
    let folder = Folder::with("g.y", GRAMMAR);
    for (name, flag) in [("bison", "--version"), ("yacc", "-V")] {
        symlink(BOGENLR, folder.path(name)).unwrap();
        let version = folder.run(folder.path(name), flag).stdout;
        let (first, rest) = version.split_once('\n').unwrap();
        assert_eq!(first, "bison (GNU Bison) 3.8.2");
        assert_contains(rest, "BogenLR");
        assert!(
            !rest.to_lowercase().contains("bison") && !rest.contains(|c: char| c.is_ascii_digit())
        );
    }
    folder.run(folder.path("yacc"), "-d g.y");
    assert_eq!(folder.listing(), "bison g.y y.tab.c y.tab.h yacc");
    assert_contains(&folder.read("y.tab.c"), "YYMAXDEPTH 10000\n");
    assert_eq!(
        folder.run(BOGENLR, "-V").stdout,
        concat!("bogenlr ", env!("CARGO_PKG_VERSION"), "\n")
    );
}

#[test]
fn help_and_manuals_name_the_same_options() {
    let help = Folder::with("g.y", "").run(BOGENLR, "--help").stdout;
    assert_contains(&help, "make install");
    let man_page = include_str!("../../../docs/bogenlr.1").replace("\\-", "-");
    let words = help.split(|c: char| !c.is_ascii_alphabetic() && c != '-');
    for option in words.filter(|word| word.starts_with("--")) {
        assert_contains(&man_page, option);
        if !matches!(option, "--cflags" | "--libs") {
            assert_contains(include_str!("../../../docs/command-line.md"), option);
        }
    }
}

#[test]
fn the_manuals_name_every_category_of_warnings() {
    let help = Folder::with("g.y", "").run(BOGENLR, "--help").stdout;
    let man_page = include_str!("../../../docs/bogenlr.1").replace("\\-", "-");
    for category in bogenlr::diagnostics::Category::EVERY {
        for page in [&help, &man_page, include_str!("../../../docs/command-line.md")] {
            assert_contains(page, category.name());
        }
    }
}

#[test]
fn subcommands_reach_the_workbench() {
    assert_contains(
        &Folder::with("g.y", GRAMMAR).run(BOGENLR, "classify g.y").stdout,
        "LL(1): yes",
    );
}

#[test]
fn spaces_before_a_prefix_are_dropped_as_by_bison() {
    let folder = Folder::with("g.y", GRAMMAR);
    for (option, due) in
        [("-p own_", "own_parse"), ("-Dapi.prefix= own_", "own_parse"), ("-S yacc.c", "yyparse")]
    {
        let run = folder.start(std::process::Command::new(BOGENLR).args([option, "-op.c", "g.y"]));
        assert_eq!(run.status, 0, "{}", run.stderr);
        assert_contains(&folder.read("p.c"), &format!(" {due}"));
    }
}
