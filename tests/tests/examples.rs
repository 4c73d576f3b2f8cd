//! The programs in `c-examples/`, copied out and built by their own makefiles.

use support::{Job, Outcome, Scratch, build_folder, make, prefix};

fn on_both_engines(example: &str, check: impl Fn(&Scratch)) {
    for engine in ["table", "graph"] {
        let scratch = Scratch::copy_of(&format!("c-examples/{example}"));
        let mut build = scratch
            .shell("make clean; make")
            .with_pkg_config(prefix())
            .env("CFLAGS", "-Wall -Wextra -Werror")
            .env("YFLAGS", format!("-Wall -Werror --engine={engine}"));
        build.succeed();
        check(&scratch);
    }
}

#[track_caller]
fn complaint(mut job: Job) -> String {
    let Outcome { status, stderr, .. } = job.run();
    assert_eq!(status, Some(1), "{stderr}");
    stderr
}

#[test]
fn the_calculator_computes_and_recovers() {
    on_both_engines("calc", |scratch| {
        let calc = |input: &str| scratch.command("./calc").input(input);
        let sums = "1 + 2 * 3\n\nx = 2 ^ 3 ^ 2\n-2 ^ 2\n(x - 12) / .5e3\n8 - 4 - 2";
        assert_eq!(calc(sums).succeed(), "7\n512\n-4\n1\n2\n");

        let Outcome { status, stdout, stderr } = calc("1 + * 2\n6 / (1 - 1)\n6 / 4\n").run();
        assert_eq!((status, &*stdout), (Some(1), "1.5\n"));
        assert_eq!(
            stderr,
            "1.5: syntax error, unexpected '*', expecting number or variable or '-' or '('\n\
             2.5: division by zero\n"
        );
    });
}

#[test]
fn the_planner_tells_a_need_from_the_next_task() {
    on_both_engines("planner", |scratch| {
        let plan = |input: &str| scratch.command("./planner").input(input);
        assert_eq!(
            plan(&scratch.read("breakfast.plan")).succeed(),
            "boil-water\nwarm-the-pot\ntea\nslice-bread\ntoast\nbreakfast\n"
        );
        assert_eq!(complaint(plan("a: b b: a")), "a needs itself\n");
        assert!(complaint(plan("a: b\nc:\n:")).starts_with("line 3: syntax error, unexpected ':'"));
    });
}

#[test]
fn the_planner_and_the_added_statements_do_need_two_tokens() {
    let scratch = Scratch::copy_of("c-examples");
    scratch.shell("cat pascal/pascal.y pascal/lr2-statements.y >pascal2.y").succeed();
    for grammar in ["planner/planner.y", "pascal2.y"] {
        let message = complaint(scratch.bogenlr("-fsyntax-only -F lr.lookahead=1").arg(grammar));
        assert!(message.contains("conflict"), "{message}");
    }
}

#[test]
fn tuples_are_set_or_read_as_their_end_says() {
    on_both_engines("tuples", |scratch| {
        let tuples = |input: &str| scratch.command("./tuples").input(input);
        assert_eq!(tuples(&scratch.read("fibonacci.txt")).succeed(), "2, 3\n2, 3, 6\n");
        let (names, ones) = ("a, ".repeat(500), "1, ".repeat(500));
        assert_eq!(tuples(&format!("{names}b = {ones}2; b, a;")).succeed(), "2, 1\n");

        let Outcome { status, stdout, stderr } = tuples("a, b;\na, b c;\na, b = 1;\n7;").run();
        assert_eq!((status, &*stdout), (Some(1), "7\n"));
        assert_eq!(
            stderr,
            "line 1: a variable is read before it is set\n\
             line 2: syntax error, unexpected variable\n\
             line 3: the sides differ in length\n"
        );
    });
}

#[test]
fn no_k_is_enough_for_tuples() {
    let scratch = Scratch::copy_of("c-examples/tuples");
    let message = complaint(scratch.bogenlr("-fsyntax-only -Werror -F lr.lookahead=4 tuples.y"));
    assert!(message.contains("no K is enough"), "{message}");
}

#[test]
fn python_walks_a_tree_with_ctypes_alone() {
    on_both_engines("json", |scratch| {
        let paths = |input: &str| scratch.command("python3").arg("paths.py").input(input);
        assert_eq!(
            paths(r#"{"a": [1, {"b": null}, []], "c": "d"}"#).succeed(),
            "$[\"a\"][0] = 1\n$[\"a\"][1][\"b\"] = null\n$[\"c\"] = \"d\"\n"
        );
        let Outcome { status, stdout, .. } = paths(r#"[[true, 2], {"a": [3"#).run();
        assert_eq!(
            (status, &*stdout),
            (Some(1), "$[0][0] = true\n$[0][1] = 2\n$[1][\"a\"][0] = 3\n")
        );
    });
}

/// What `lisp.pas` has no use for.
const RARER_PASCAL: &str = "PROGRAM rare; CONST a = -1; b = +2.5E-3;
    TYPE f = PACKED FILE OF -a..a; r = RECORD END; m = ARRAY (.boolean, 'a'..'z'.) OF @r;
      v = RECORD CASE boolean OF true: (); false: (x: r; CASE t: char OF 'a': (y: f;);) END;
    PROCEDURE p(VAR x: ARRAY [i..j: integer; k..l: char] OF PACKED ARRAY [u..w: integer] OF char;
      FUNCTION g(y: real): real); external;
    BEGIN { closed the other way *) x[1, 2]@.y := []; IF a THEN IF b THEN ELSE ELSE 1: END.";

const THREE_REPAIRS: &str = "\
slips.pas:3:21: syntax error, unexpected begin; inserted ';'; \
in the construct that begins with var at line 2
    3 |     isprime: boolean
      |                     ^
slips.pas:8:11: syntax error, unexpected '='; replaced '=' with :=; assign with :=; \
in the construct that begins with for at line 8
    8 |     for d = 2 to n - 1 do
      |           ^
slips.pas:10:21: syntax error, unexpected then; deleted then; \
in the construct that begins with begin at line 6
   10 |     if isprime then then writeln(n)
      |                     ^^^^
";

#[test]
fn pascal_accepts_programs_and_explains_errors() {
    on_both_engines("pascal", |scratch| {
        for program in ["./pascal", "./pascal2"] {
            let pascal = |input: &str| scratch.command(program).input(input);
            assert_eq!(pascal("").arg("lisp.pas").succeed(), "lisp.pas: accepted, 3235 tokens\n");
            pascal(RARER_PASCAL).succeed();
            assert_eq!(
                complaint(pascal("program p;\nvar x: integer\nbegin end.")),
                "stdin:3:1: syntax error, unexpected begin, expecting .. or ';'; \
                 in the construct that begins with var at line 2\n    3 | begin end.\n      | ^^^^^\n"
            );
            let message = complaint(pascal("program p; begin if a then b; else c end."));
            assert!(message.contains("a statement or end or ';'; no ';' may come before else;"));
            for bad in ["", "program p; begin end. {", "program p; begin end.\0", "\u{e4}"] {
                complaint(pascal(bad));
                complaint(pascal(bad).arg("--repair"));
            }
            assert_eq!(complaint(pascal("").args("--repair slips.pas")), THREE_REPAIRS);
            assert_eq!(pascal("").arg("absent.pas").run().status, Some(2));
        }

        scratch.command("./pascal2").arg("lr2.pas").succeed();
        complaint(scratch.command("./pascal").arg("lr2.pas"));
        assert_eq!(
            complaint(scratch.command("./pascal2").input("program p; begin QQQ EEE\nend\n.")),
            "stdin:2:1: syntax error, unexpected end, expecting AAA or BBB or CCC or DDD; \
             in the construct that begins with begin at line 1\n    2 | end\n      | ^^^\n"
        );
    });
}

const OUTLINE: &str = "   1  program sorting
   2    const size
   3    type row
   5    procedure sort
   8      procedure exchange
unfinished.pas:17: write while for whiel
unfinished.pas:18: missing identifier ']' ')' end end end ';' begin end '.'
";

#[test]
fn an_unfinished_pascal_file_has_an_outline() {
    on_both_engines("pascal", |scratch| {
        let Outcome { status, stdout, .. } =
            scratch.command("./outline").arg("unfinished.pas").run();
        assert_eq!((status, &*stdout), (Some(1), OUTLINE));
    });
}

/// The tokens of a Pascal program, without its comments.
fn lexemes(mut text: &str) -> Vec<&str> {
    let mut lexemes = Vec::new();
    while let Some(first) = text.chars().next() {
        let through = |end: &str| 1 + text[1..].find(end).unwrap() + end.len();
        let is_pair = [":=", "..", "<>", "<=", ">="].iter().any(|pair| text.starts_with(pair));
        let (length, is_token) = match first {
            '{' => (through("}"), false),
            '(' if text.starts_with("(*") => (through("*)"), false),
            '\'' => {
                let mut length = through("'");
                while text[length..].starts_with('\'') {
                    length += 2 + text[length + 1..].find('\'').unwrap();
                }
                (length, true)
            }
            _ if first.is_alphanumeric() => {
                let word = |text: &str| text.find(|c: char| !c.is_alphanumeric()).unwrap();
                let whole = word(text);
                let rest = text[whole..].strip_prefix('.').filter(|_| first.is_numeric());
                let fraction = rest.map_or(0, word);
                (whole + fraction + usize::from(fraction > 0), true)
            }
            _ => (1 + usize::from(is_pair), !first.is_whitespace()),
        };
        lexemes.extend(is_token.then_some(&text[..length]));
        text = &text[length..];
    }
    lexemes
}

/// `COUNT` gives more slips, and `--nocapture` shows the figures of docs/repair.md.
#[test]
fn pascal_mends_most_slips_with_one_message() {
    let scratch = Scratch::copy_of("c-examples/pascal");
    scratch.shell("make clean; make pascal").with_pkg_config(prefix()).succeed();
    let source = scratch.read("lisp.pas");
    let words = lexemes(&source);
    // The count of messages, and the tree without the tokens' texts and the skipped tokens.
    let parse = |words: &[&str]| {
        let outcome =
            scratch.command("./pascal").args("--repair --tree").input(words.join("\n")).run();
        let kept = outcome.stdout.lines().filter(|line| !line.contains("dotted"));
        let labels = kept.filter_map(|line| line.split(['"', '\\']).nth(1));
        (outcome.stderr.matches("unexpected").count(), labels.collect::<String>())
    };
    let (0, due) = parse(&words) else { panic!("the tokens are not those of the program") };
    let count: usize = std::env::var("COUNT").map_or(100, |count| count.parse().unwrap());
    let (mut rng, mut slips, mut tally) = (fastrand::Rng::with_seed(1), 0, [0; 3]);
    while slips < count {
        let (mut damaged, at) = (words.clone(), rng.usize(..words.len() - 1));
        let stray = words[rng.usize(..words.len())];
        match rng.u8(..4) {
            0 => _ = damaged.remove(at),
            1 => damaged.insert(at, stray),
            2 => damaged[at] = stray,
            _ => damaged.swap(at, at + 1),
        }
        let (messages @ 1.., tree) = parse(&damaged) else { continue };
        let results = [!tree.is_empty(), !tree.is_empty() && messages == 1, tree == due];
        tally.iter_mut().zip(results).for_each(|(sum, result)| *sum += usize::from(result));
        slips += 1;
    }
    let [finished, once, restored] = tally.map(|sum| 100.0 * sum as f64 / count as f64);
    println!("finished {finished:.1}%, with one message {once:.1}%, restored {restored:.1}%");
    assert!(finished >= 97.0 && once >= 88.0 && restored >= 60.0);
}

#[test]
fn the_demo_draws_a_tree() {
    let output = make(&["demo"]);
    assert!(output.contains("lisp.pas: accepted") && output.contains("accepted after 3 repairs"));
    assert!(output.contains("procedure exchange") && output.contains("write while for whiel"));
    let picture = std::fs::read_to_string(build_folder().join("demo/tree.svg")).unwrap();
    for label in [">compound_statement<", ">countdown<", ">downto<"] {
        assert!(picture.contains(label), "{label}");
    }
}
