//! `%include`.

use std::fs;

use crate::assert_contains;
use crate::folder::{BOGENLR, Folder};

fn folder(files: &[(&str, &str)]) -> Folder {
    let folder = Folder::with("g.y", files[0].1);
    files.iter().for_each(|(name, text)| fs::write(folder.path(name), text).unwrap());
    folder
}

#[test]
fn a_file_is_read_once_as_if_it_stood_there() {
    let folder = folder(&[
        (
            "g.y",
            "%token A\n%include \"sub/a.y\"\n%token D\n%%\ns: t D;\n%include \"sub/b.y\";\n%%\nint last;",
        ),
        (
            "sub/a.y",
            "\u{feff}%{ int first; %}\r\n%include \"b.y\"\r\n%token C\r\n%%\r\nt: A B C { act (); }",
        ),
        ("sub/b.y", "%token B"),
    ]);
    let run = folder.run(BOGENLR, "-Wall -Werror -Msub=parts --depfile=g.d -d -o g.c g.y");
    assert_eq!((run.status, &*run.stderr), (0, ""));
    for part in [
        "A = 258",
        "B = 259",
        "C = 260",
        "D = 261",
        "#line 5 \"parts/a.y\"",
        "int first;",
        "int last;",
    ] {
        assert_contains(&(folder.read("g.c") + &folder.read("g.h")), part);
    }
    assert_eq!(folder.read("g.d"), "g.c g.h: g.y sub/a.y sub/b.y\nsub/a.y:\nsub/b.y:\n");
}

#[test]
fn messages_name_the_file() {
    for (included, due) in [
        ("\nt: u;", "sub/a.y:2.4: error: `u` is not declared"),
        ("%token <b> A\nt: A;", "--> g.y:1"),
        ("t: {", "sub/a.y:1.4: error: this `{` has no closing"),
        ("t: A;\n\0", "sub/a.y:2.1: error: the file is not text"),
        ("%include \"none.y\"", "sub/a.y:1.10: error: cannot read `sub/none.y`"),
        ("%include \".\"", "sub/a.y:1.10: error: cannot include `sub/.`: it is not a plain file"),
        ("%include \"../g.y\"", "sub/a.y:1.10: error: circular `%include`"),
        (
            "%%\nt: A;\n%%\nint x;",
            "sub/a.y:3.1: error: an included file cannot have code after `%%`",
        ),
    ] {
        let folder = folder(&[
            ("g.y", "%token <a> A\n%%\ns: t;\n%include \"sub/a.y\""),
            ("sub/a.y", included),
        ]);
        let run = folder.run(BOGENLR, "g.y");
        assert_eq!(run.status, 1);
        assert_contains(&run.stderr, due);
    }
}

#[test]
fn no_output_replaces_an_included_file() {
    let folder = folder(&[("g.y", "%%\n%include \"a.y\""), ("a.y", "s: 'a';")]);
    assert_contains(&folder.run(BOGENLR, "-o a.y g.y").stderr, "refusing to overwrite");
    assert_eq!(folder.read("a.y"), "s: 'a';");
}
