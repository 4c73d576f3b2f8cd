use crate::{Bench, NESTED};

const SUBCOMMANDS: [&str; 8] =
    ["classify", "parse", "show", "descent", "sentences", "test", "diff", "ukkonen"];

#[test]
fn each_subcommand_has_help() {
    let bench = Bench::new(NESTED);
    for name in SUBCOMMANDS {
        bench.run(&format!("{name} --help")).says(0, &format!("Usage: bogenlr {name} "));
        bench.run(name).says(2, &format!("is missing\nTry `bogenlr {name} --help`."));
    }
}

#[test]
fn a_grammar_named_like_a_subcommand_is_still_a_grammar() {
    for name in SUBCOMMANDS {
        let bench = Bench::new(NESTED);
        bench.write(name, NESTED);
        let lines = [
            ("", format!("{name}.tab.c")),
            ("-o x.c", "x.c".into()),
            ("-l -b y", "y.tab.c".into()),
        ];
        for (options, output) in lines {
            assert_eq!(bench.run(&format!("{name} {options}")).status, 0);
            assert!(bench.read(&output).contains("yyparse"));
        }
        bench.run(&format!("classify {name}")).says(0, "LL(1): yes");
    }
}

#[test]
fn misuse_has_status_2_and_a_cause() {
    let bench = Bench::new(NESTED);
    bench.write("bad.y", "%%\ns: t;");
    for (line, cause) in [
        ("parse -m earley g.y", "it is one of lr, slr, lalr, lr1, ll1, precedence, cyk"),
        ("parse -l 33 g.y", "from 1 to 32, not `33`"),
        ("parse -m cyk -l 2 g.y", "belong to --method=lr"),
        ("parse --compare --trace g.y", "takes no --trace"),
        ("parse --tree=svg g.y", "it is one of text, dot"),
        ("parse --derivation=top g.y", "it is one of leftmost, rightmost"),
        ("sentences --count=many g.y", "--count is a number from 0 to 1000000, not `many`"),
        ("sentences --cover --seed=2 g.y", "takes no --seed"),
        ("sentences --length=0 g.y", "the shortest sentence has 1 word"),
        ("test g.y", "the operand CASES is missing"),
        ("test g.y absent", "cannot read `absent`"),
        ("diff g.y bad.y", "bad.y:2.4"),
        ("ukkonen 0", "N is a number from 1 to 200, not `0`"),
        ("parse --frob g.y", "--frob"),
        ("parse g.y a b", "`b` is one operand too many"),
        ("parse bad.y", "bad.y:2.4"),
        ("classify absent.y", "cannot read `absent.y`"),
        ("show firsts g.y", "it is one of nullable,"),
        ("show ll1 -k 2 g.y", "belongs to `show first`"),
        ("descent g.y -o g.y", "refusing to overwrite the grammar"),
    ] {
        assert_eq!(bench.run(line).says(2, cause).out, "");
    }
}
