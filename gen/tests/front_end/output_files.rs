//! Outputs are written all or none, and never over the grammar.

use std::ffi::OsStr;
use std::fs;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::Command;

use crate::assert_contains;
use crate::folder::{BOGENLR, Folder};

const GRAMMAR: &str = "%%\ns: 'a' { f(); };\n";

#[test]
fn a_failure_leaves_everything_as_it_was() {
    for (grammar, arguments, reason) in [
        ("%% s: t;", "-dv", "`t` is not declared"),
        ("%expect 1 %% s:;", "-d", "error:"),
        ("%pure-parser %% s:;", "-d -Werror", "deprecated"),
        (GRAMMAR, "--header=missing/p.h", "cannot write `missing/p.h`: No such file"),
        (GRAMMAR, "--header=sub", "cannot write `sub`: Is a directory"),
        (GRAMMAR, "--header=new/", "not the name of a file"),
        (GRAMMAR, "--header=/dev/full", "cannot write `/dev/full`: No space left"),
        (GRAMMAR, "--header=loop", "symbolic links"),
        (GRAMMAR, "--header=./sub/../p.c", "two outputs"),
        (GRAMMAR, "--header=sub/../g.y", "refusing to overwrite the grammar"),
        (GRAMMAR, "-v --report-file=soft", "refusing to overwrite the grammar"),
        (GRAMMAR, "--tables=hard", "refusing to overwrite the grammar"),
    ] {
        let folder = Folder::with("g.y", grammar);
        fs::write(folder.path("p.c"), "old").unwrap();
        symlink("g.y", folder.path("soft")).unwrap();
        symlink("loop", folder.path("loop")).unwrap();
        fs::hard_link(folder.path("g.y"), folder.path("hard")).unwrap();
        let run = folder.run(BOGENLR, &format!("-o p.c {arguments} g.y"));
        assert_contains(&run.stderr, reason);
        assert_eq!((run.status, &*folder.listing()), (1, "g.y hard loop p.c soft"), "{arguments}");
        assert_eq!([folder.read("p.c"), folder.read("g.y")], ["old", grammar]);
    }
}

#[test]
fn a_rename_that_fails_undoes_those_before_it() {
    let folder = Folder::with("g.y", GRAMMAR);
    fs::write(folder.path("p.c"), "old").unwrap();
    // The temporary file has a short name, so only the last step finds this one too long.
    let run = folder.run(BOGENLR, &format!("-o p.c -dv --report-file={} g.y", "r".repeat(300)));
    assert_contains(&run.stderr, "File name too long");
    assert_eq!((run.status, &*folder.listing(), &*folder.read("p.c")), (1, "g.y p.c", "old"));
}

#[test]
fn links_and_permissions_survive() {
    let folder = Folder::with("g.y", GRAMMAR);
    fs::write(folder.path("sub/real.c"), "old").unwrap();
    fs::set_permissions(folder.path("sub/real.c"), fs::Permissions::from_mode(0o640)).unwrap();
    symlink("sub/real.c", folder.path("p.c")).unwrap();
    assert_eq!(folder.run(BOGENLR, "-d -o p.c g.y").status, 0);
    assert_eq!(folder.listing(), "g.y p.c p.h sub/real.c");
    assert!(folder.path("p.c").is_symlink());
    assert_contains(&folder.read("sub/real.c"), "yyparse");
    assert_eq!(fs::metadata(folder.path("p.c")).unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn devices_and_open_files_are_written_in_place() {
    let folder = Folder::with("g.y", GRAMMAR);
    assert_contains(
        &folder.run(BOGENLR, "-o /dev/stdout --header=/dev/null g.y").stdout,
        "yyparse",
    );
    for name in ["/dev/stdout", "/dev/fd/1"] {
        let script = format!("echo before >log; \"$0\" -o {name} /dev/stdin <g.y >>log");
        assert_eq!(folder.start(Command::new("sh").args(["-c", &script, BOGENLR])).status, 0);
        assert!(folder.read("log").starts_with("before\n"));
        assert_contains(&folder.read("log"), "yyparse");
    }
    assert_eq!(folder.listing(), "g.y log");
}

#[test]
fn odd_file_names_work() {
    for stem in [&b"two words"[..], b"quote\"back\\slash", b"gr\xF6\xDFe", b"-dash", b"new\nline"] {
        let name =
            |extension: &str| OsStr::from_bytes(&[stem, extension.as_bytes()].concat()).to_owned();
        let folder = Folder::with(name(".y"), GRAMMAR);
        let run = folder.start(Command::new(BOGENLR).args(["-d", "--"]).arg(name(".y")));
        assert_eq!((run.status, &*run.stderr), (0, ""));
        assert!(folder.path(name(".tab.c")).exists() && folder.path(name(".tab.h")).exists());
    }
}

#[test]
fn text_from_the_grammar_stays_text() {
    let grammar = r#"%{ int yylex(void); void yyerror(const char *); %} %define parse.error detailed
        %token A "*/ #error /* \" \\" B "</style><script>x</script> & ]]> -->" C "??/ %s %n \n {|}"
        %% s: A B C '"' '\\' '<' '&' { } | s '?' s;"#;
    let name = "a\"b\\*??.y";
    let folder = Folder::with(name, grammar);
    assert_eq!(folder.run(BOGENLR, &format!("-dtg --html --tables=t.h -o p.c {name}")).status, 0);
    fs::write(folder.path("t.c"), "#include \"t.h\"\nconst void *tables = &t_tables;\n").unwrap();
    let mut cc = Command::new("cc");
    cc.args("-std=c99 -Wall -Wextra -Werror -fsyntax-only p.c t.c -I".split(' '));
    for run in [
        folder.start(cc.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/../include"))),
        folder.run("dot", "-Tsvg -o p.svg p.gv"),
    ] {
        assert_eq!((run.status, &*run.stderr), (0, ""));
    }
    for picture in ["p.svg", "p.html"].map(|name| folder.read(name)) {
        assert_contains(&picture, "&lt;script&gt;x");
        assert!(!picture.contains("<script>x"));
    }
}
