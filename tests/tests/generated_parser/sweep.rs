//! Under every warning flag of GCC and Clang that leaves Bison's parser silent, ours is silent too.
//!
//! One compilation turns all flags on, and each warning names its flag. `GCC` and `CLANG` name other releases
//! of those compilers, whose new flags are then swept too.

use std::collections::BTreeMap;

use support::{Scratch, prefix};

use crate::programs::{Generator, Project};

/// What the list of GCC's flags shows without a value, at the lowest level and at the highest.
const LEVELS: [&str; 2] = [
    "-Wformat=1 -Wimplicit-fallthrough=3 -Wstrict-aliasing=3 -Wstrict-overflow=1 -Wcast-align",
    "-Wformat=2 -Wimplicit-fallthrough=5 -Wstrict-aliasing=1 -Wstrict-overflow=5 -Wcast-align=strict \
     -Warray-bounds=2 -Wformat-overflow=2 -Wshift-overflow=2 -Wstringop-overflow=4 -Wunused-const-variable=2 -Wuse-after-free=3",
];

fn program(compiler: &str) -> String {
    std::env::var(compiler.to_uppercase()).unwrap_or(compiler.into())
}

fn all_flags(compiler: &str, language: &str, level: usize) -> String {
    if compiler == "clang" {
        return "-Weverything".into();
    }
    let gcc = program("gcc");
    let listing = Scratch::new()
        .shell(&format!("{gcc} -Q --help=warnings,{language}; {gcc} -Q --help=warnings,common"))
        .succeed();
    let flags = listing.lines().filter_map(|line| line.split_whitespace().next()).filter(|flag| {
        flag.starts_with("-W")
            && !flag.contains(['=', '<'])
            && !flag.ends_with('-')
            && !flag.starts_with("-Wno-")
            && !["-Wsystem-headers", "-Wfatal-errors", "-Wchkp", "-Wabi"].contains(flag)
            && !flag.starts_with("-Werror")
    });
    format!("-Wall -Wextra {} {}", flags.collect::<Vec<_>>().join(" "), LEVELS[level])
}

/// Each flag that draws a warning, with the first of them.
fn warnings(project: &Project, compiler: &str, flags: &str) -> BTreeMap<String, String> {
    let job = project.command(program(compiler)).args(flags).args("-S parser.c -I");
    let outcome = job.arg(prefix().join("include")).run();
    assert_eq!(outcome.status, Some(0), "{}", outcome.stderr);
    let lines = outcome.stderr.lines().rev().filter(|line| line.contains("warning: "));
    lines.map(|line| (line.rsplit_once(" [-W").map_or("", |it| it.1).into(), line.into())).collect()
}

/// The declarations and rules of a grammar. Parts of a parser come and go with them.
const BODIES: [&str; 4] = [
    "%token N \"number\" %left '+' %nterm sum \"a sum\"
%destructor { drop ($$); } sum
%printer { fprintf (yyo, \"%d\", $$); } sum
%%
list: %empty | list sum ';' { drop ($2); } | list error ';' { yyerrok; } ;
sum: N | sum '+' sum { $$ = $1 ^ $3; if (!$$) YYERROR; } | '(' sum ')' { $$ = $2; } ;",
    "%% nothing: %empty ;",
    "%union { int n; const char *text; } %token <n> N %token <text> WORD %type <n> item
%%
all: item | all ',' { yyclearin; } item { if ($4) YYACCEPT; if (YYRECOVERING ()) YYABORT; } ;
item: N | WORD { $$ = *$1; } | '!' { YYBACKUP (N, yylval); } | '?' { YYNOMEM; } ;",
    "%define api.value.type union %token <long> N %nterm <long> list
%initial-action { drop (0); }
%%
list: N | N list { $$ = $1 & $2; } ;",
];

fn grammar(directives: &str, body: &str) -> String {
    let (is_pure, has_locations) =
        (directives.contains("api.pure"), directives.contains("%locations"));
    let location = if is_pure && has_locations { ", YYLTYPE *" } else { "" };
    let scanner = if is_pure { format!("YYSTYPE *{location}") } else { "void".into() };
    let error = if is_pure && has_locations { "YYLTYPE *, " } else { "" };
    let report = "static int yyreport_syntax_error (const yypcontext_t *context)
{
  yysymbol_kind_t expected[2];
  return yypcontext_expected_tokens (context, expected, 2) + *yysymbol_name (yypcontext_token (context));
}";
    format!(
        "{directives}
%code {{ int yylex ({scanner}); void yyerror ({error}const char *); void drop (int); }}
{body}
%%
{}",
        if directives.contains("custom") { report } else { "" }
    )
}

/// What a sweep leaves fixed, since it would be too much to multiply.
#[derive(Clone, Copy, Debug)]
struct Round {
    body: usize,
    c: &'static str,
    cpp: &'static str,
    /// For GCC, whose optimiser has warnings of its own.
    optimiser: &'static str,
    level: usize,
    /// Each with its language and further flags.
    compilers: &'static [(&'static str, &'static str, &'static str)],
}

const NATIVE: &[(&str, &str, &str)] =
    &[("gcc", "c", ""), ("gcc", "c++", ""), ("clang", "c", ""), ("clang", "c++", "")];

const MODERN: Round =
    Round { body: 0, c: "c11", cpp: "c++17", optimiser: "-O2", level: 0, compilers: NATIVE };
const OLD: Round =
    Round { body: 0, c: "gnu99", cpp: "c++98", optimiser: "-O0", level: 1, ..MODERN };

/// Our warnings that Bison's parser does not draw. A machine is the flags that choose it.
fn faults(directives: &str, machines: &[&str], round: Round) -> String {
    // GCC stops looking at indentation once it has seen a `#line`.
    let lines = ["", "%no-lines"][round.level];
    let text = grammar(&format!("{directives} {lines}"), BODIES[round.body]);
    let generated = |generator| {
        let project = match generator {
            Generator::Bison => {
                Project::new(&text.replace("\"a sum\"", "").replace("%fallback", "%token"))
            }
            _ => Project::new(&text),
        };
        project.generate(generator);
        project
    };
    let bison = generated(Generator::Bison);
    let ours: Vec<_> = machines.iter().map(|flags| generated(Generator::Ours(flags))).collect();
    let mut faults = String::new();
    for &(compiler, language, target) in round.compilers {
        let standard = if language == "c" { round.c } else { round.cpp };
        let optimiser = if compiler == "gcc" { round.optimiser } else { "-O0" };
        let flags = all_flags(compiler, language, round.level);
        let flags = format!("-x {language} -std={standard} {optimiser} {target} {flags}");
        let allowed = warnings(&bison, compiler, &flags);
        assert!(!allowed.is_empty(), "with all flags on, even Bison's parser draws some");
        // Where two flags would warn of one thing, only one is named, and it could hide the other.
        let named = allowed.keys().filter(|flag| !flag.is_empty());
        let flags = named.fold(flags, |flags, flag| {
            format!("{flags} -Wno-{}", flag.trim_end_matches([']', '=']))
        });
        for (machine, project) in machines.iter().zip(&ours) {
            for (flag, warning) in warnings(project, compiler, &flags) {
                if !allowed.contains_key(&flag) {
                    faults += &format!("{compiler} -x {language} on `{machine}`: {warning}\n");
                }
            }
        }
    }
    if faults.is_empty() { faults } else { format!("{directives} {round:?}\n{faults}") }
}

#[track_caller]
fn sweep(directives: &str, machines: &[&str], round: Round) {
    let faults = faults(directives, machines, round);
    assert!(faults.is_empty(), "{faults}");
}

const CORES: &[&str] = &["", "--standalone", "--standalone --small"];

#[test]
fn the_default_parser() {
    sweep("", CORES, MODERN);
    sweep("%define parse.error verbose", CORES, OLD);
    sweep("", &["--standalone"], Round { body: 1, c: "c90", ..OLD });
}

#[test]
fn traces_locations_and_messages() {
    let directives = "%debug %locations %define api.pure full %define parse.error detailed";
    sweep(directives, CORES, MODERN);
}

#[test]
fn push_parsers_with_lookahead_correction() {
    let directives = "%debug %define api.pure full %define api.push-pull both %define parse.lac full %define parse.error custom";
    sweep(directives, CORES, OLD);
}

#[test]
fn parsers_that_search() {
    let machines = ["--engine=graph -l 2", "-l any -Dparse.repair"];
    sweep(
        "%debug %locations %define parse.error verbose",
        &machines,
        Round { cpp: "c++11", ..OLD },
    );
}

#[test]
fn repairs_and_complete_messages() {
    let complete = "-Fparse.error=complete";
    let machines = ["--standalone", "-Dparse.repair", "-l 2 --engine=graph"]
        .map(|it| format!("{it} {complete}"));
    sweep("%debug %locations", &machines.each_ref().map(String::as_str), MODERN);
    let directives = "%define api.pure full %define api.push-pull push %define parse.error custom";
    sweep(directives, &["-Dparse.repair", "-l 2 --engine=graph -Dparse.repair"], OLD);
}

/// For Windows, Clang does not define `__GNUC__`. The small machines have 16 bits.
#[test]
fn other_targets() {
    let compilers = &[
        ("clang", "c", "--target=x86_64-pc-windows-msvc"),
        ("clang", "c", "--target=msp430 -ffreestanding"),
    ];
    for directives in ["", "%locations %define parse.error verbose %define parse.lac full"] {
        sweep(directives, &CORES[1..], Round { body: 2, compilers, ..MODERN });
    }
}

#[test]
fn glr_parsers_and_fallbacks() {
    sweep("%glr-parser %locations %define parse.error verbose", CORES, MODERN);
    sweep("%token NAME %fallback NAME '('", &["--standalone --small", "--engine=graph"], OLD);
}

/// `SEED` and `COUNT` give others.
#[test]
fn random_settings() {
    let number = |name, default| std::env::var(name).map_or(default, |text| text.parse().unwrap());
    let mut rng = fastrand::Rng::with_seed(number("SEED", 1));
    let mut found = String::new();
    for _ in 0..number("COUNT", 2) {
        let (body, level) = (rng.usize(..BODIES.len()), rng.usize(..LEVELS.len()));
        let mut pick = |choices: &[&'static str]| *rng.choice(choices).unwrap();
        let directives = [
            pick(&["", "%debug"]),
            pick(&["", "%locations"]),
            pick(&["", "%define api.pure full"]),
            pick(&["", "", "%define api.push-pull push", "%define api.push-pull both"]),
            pick(&["", "", "%define parse.lac full"]),
            pick(&["", "", "%define api.prefix {zz}"]),
            "%define parse.error",
            pick(&["simple", "simple", "verbose", "detailed", "custom"]),
        ];
        let round = Round {
            body,
            c: pick(&["c99", "gnu11", "c2x"]),
            cpp: pick(&["c++98", "c++11", "c++20"]),
            optimiser: pick(&["-O0", "-O1", "-O2", "-O3", "-Os"]),
            level,
            compilers: NATIVE,
        };
        found += &faults(&directives.join(" "), CORES, round);
    }
    assert!(found.is_empty(), "{found}");
}
