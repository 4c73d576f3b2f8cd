//! The committed C headers are what cbindgen makes of the runtime's source, shielded from their users' macros.

use std::collections::BTreeSet;
use std::path::Path;

use cbindgen::Bindings;
use support::{Scratch, prefix};

/// What `bogenfix.h` is made from, in its order. All else goes to `bogenfix/generated.h`.
const PUBLIC_SOURCES: [&str; 5] = [
    "src/status.rs",
    "src/c_api/public/mod.rs",
    "src/parser/events.rs",
    "src/parser/questions.rs",
    "src/tree/node.rs",
];
const NOTICE: &str = "Written by `make header`; do not edit.";

/// The names of the header's fields and parameters.
fn plain_names(header: &str) -> BTreeSet<&str> {
    const KEYWORDS: [&str; 9] =
        ["char", "const", "extern", "int", "sizeof", "struct", "typedef", "unsigned", "void"];
    let outside_comments =
        header.split("/*").map(|piece| piece.split_once("*/").map_or(piece, |(_, code)| code));
    outside_comments
        .flat_map(str::lines)
        .filter(|line| !line.starts_with('#'))
        .flat_map(|line| line.split(|c: char| !c.is_ascii_alphanumeric() && c != '_'))
        .filter(|word| word.starts_with(|c: char| c.is_ascii_lowercase()))
        .filter(|word| {
            !word.starts_with("bogen_") && !word.ends_with("_t") && !KEYWORDS.contains(word)
        })
        .collect()
}

/// The two files that set macros with plain names aside for the length of the declarations. A generated
/// parser includes the header after the grammar's code, which may choose features of the system's headers.
fn shields(declarations: &str) -> [String; 2] {
    // Not every compiler has `_Pragma`, so no macro can write these lines.
    let lines = |line: fn(&str) -> String| -> String {
        plain_names(declarations).into_iter().map(line).collect()
    };
    let hide = lines(|name| format!("#pragma push_macro(\"{name}\")\n#undef {name}\n"));
    let restore = lines(|name| format!("#pragma pop_macro(\"{name}\")\n"));
    [
        format!(
            "/* Sets aside the macros that are named like a field or a parameter. {NOTICE} */\n\n{hide}"
        ),
        format!("/* Brings back what hide.h has set aside. {NOTICE} */\n\n{restore}"),
    ]
}

/// Makes the layout the same under `#pragma pack` and `-fpack-struct`, and keeps to C90's comments.
fn hardened(header: &str) -> String {
    let mut text = header
        .replace("// __cplusplus", "/* __cplusplus */")
        .replace("// extern \"C\"", "/* extern \"C\" */");
    let aligned =
        "cache cache_users direct extension supplement machine tables event failure explanation";
    for name in aligned.split(' ') {
        text = text
            .replace(&format!("\n}} bogen_{name};"), &format!("\n}} BOGEN_ALIGNED bogen_{name};"));
    }
    // The only padding in the header is spelt out. A bit-field without a name takes no initialiser.
    text.replace("\n} bogen_names;", "\n  unsigned : 8 * (sizeof(void *) - 4);\n} bogen_names;")
}

fn bindings(root: &Path, sources: &[&str]) -> Bindings {
    let config = cbindgen::Config::from_file(root.join("cbindgen.toml")).unwrap();
    let builder = cbindgen::Builder::new().with_config(config);
    let builder = sources.iter().fold(builder, |builder, it| builder.with_src(root.join(it)));
    let mut bindings = builder.generate().unwrap();
    // The others are only shared by the generator and the runtime.
    bindings.constants.retain(|constant| constant.export_name.starts_with("BOGEN_"));
    bindings
}

fn text(bindings: &Bindings) -> String {
    let mut bytes = Vec::new();
    bindings.write(&mut bytes);
    hardened(String::from_utf8(bytes).unwrap().trim())
}

/// Each file under `include/` that is made from the source, with its contents.
fn generated_headers(root: &Path) -> [(&'static str, String); 4] {
    let (public, mut rest) = (bindings(root, &PUBLIC_SOURCES), bindings(root, &["src/lib.rs"]));
    rest.constants.retain(|it| public.constants.iter().all(|other| other.path != it.path));
    rest.functions.retain(|it| public.functions.iter().all(|other| other.path != it.path));
    rest.items
        .retain(|it| public.items.iter().all(|other| other.deref().path() != it.deref().path()));
    let public = text(&public);
    // C99 allows no second `typedef` of the name that the first header has declared.
    let rest = text(&rest)
        .replace("typedef struct bogen_tables {", "struct bogen_tables {")
        .replace("} BOGEN_ALIGNED bogen_tables;", "} BOGEN_ALIGNED;");
    let [hide, restore] = shields(&format!("{public}\n{rest}"));
    let fill = |frame: &str, body: &str| frame.replace("@NOTICE@", NOTICE).replace("@BODY@", body);
    [
        ("bogenfix.h", fill(include_str!("../../packaging/bogenfix.h.in"), &public)),
        ("bogenfix/generated.h", fill(include_str!("../../packaging/generated.h.in"), &rest)),
        ("bogenfix/hide.h", hide),
        ("bogenfix/restore.h", restore),
    ]
}

const DECLARATIONS: &str = concat!(
    include_str!("../../include/bogenfix.h"),
    include_str!("../../include/bogenfix/generated.h")
);

#[test]
fn the_header_matches_the_source() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    for (name, generated) in generated_headers(root) {
        let path = root.join("include").join(name);
        if std::env::var_os("BOGEN_BLESS").is_some() {
            std::fs::write(&path, &generated).unwrap();
        }
        let is_current = std::fs::read_to_string(&path).unwrap() == generated;
        assert!(is_current, "{name} is out of date: run `make header`");
    }
}

#[test]
fn the_first_header_declares_nothing_for_generated_code() {
    let header = include_str!("../../include/bogenfix.h");
    assert!(header.contains("bogen_accept("));
    for prefix in ["bogen_machine", "bogen_direct", "bogen_repair_", "bogen_tree_", "BOGEN_STEP_"] {
        assert!(!header.contains(prefix), "{prefix}");
    }
}

#[test]
fn every_macro_and_type_has_the_prefix() {
    let mut names = Vec::new();
    for line in DECLARATIONS.lines() {
        if let Some(rest) = line.strip_prefix("#define ") {
            names.extend(rest.split(' ').next());
        } else if line.starts_with("typedef ") || line.starts_with("} ") && line.ends_with(';') {
            let declarator = line.split(')').next().unwrap().trim_end_matches([';', '{', ' ']);
            names.extend(declarator.rsplit([' ', '*']).next());
        }
    }
    assert!(names.contains(&"bogen_scanner") && names.contains(&"BOGEN_OK"));
    names.retain(|name| !name.starts_with("bogen_") && !name.starts_with("BOGEN_"));
    assert_eq!(names, [""; 0]);
}

#[test]
fn macros_with_plain_names_neither_break_the_header_nor_change() {
    let names = plain_names(DECLARATIONS);
    assert!(names.contains("stack") && names.contains("kind"));
    let lines = |line: fn(&str) -> String| names.iter().map(|name| line(name)).collect::<String>();
    let define = lines(|name| format!("#define {name} 1 + 2\n"));
    let check = lines(|name| format!("#if {name} != 3\n#error {name} is lost\n#endif\n"));
    let scratch = Scratch::new();
    scratch.copy("include");
    scratch.write("user.c", format!("#include <stdio.h>\n{define}#include <bogenfix.h>\n{check}"));
    for compiler in ["cc -std=c99", "clang -std=c99", "c++ -x c++"] {
        let flags = "-Wall -Wextra -Werror -pedantic -fsyntax-only -Iinclude";
        scratch.shell(&format!("{compiler} {flags} user.c")).succeed();
    }
    scratch.command("tcc").args("-Wall -Werror -Iinclude -c -o user.o user.c").succeed();
}

#[test]
fn macros_with_plain_names_do_not_break_a_parser() {
    let names = plain_names(DECLARATIONS);
    let define: String = names.iter().map(|name| format!("#define {name} 1 + 2\n")).collect();
    let scratch = Scratch::new();
    scratch.write(
        "g.y",
        format!(
            "%{{\n#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>
             int yylex (void);\nvoid yyerror (const char *);\n{define}%}}
             %%\ns: a 'x' 'y' | b 'x' 'z'; a: %empty; b: %empty;"
        ),
    );
    for options in ["", "--standalone", "-l 2", "--engine=graph", "-Dparse.repair"] {
        scratch.bogenlr("-Wnone -t -Dparse.lac=full -o g.c g.y").args(options).succeed();
        scratch.cc("-fsyntax-only -DPARSE_TREE g.c -I").arg(prefix().join("include")).succeed();
    }
}

#[test]
fn the_library_tells_its_version() {
    let scratch = Scratch::new();
    scratch.write("v.c", "#include <bogenfix.h>\nint main(void) { puts(bogen_version()); }");
    scratch.link("v", "v.c").succeed();
    assert_eq!(scratch.command("./v").succeed(), concat!(env!("CARGO_PKG_VERSION"), "\n"));
}
