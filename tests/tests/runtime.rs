//! What the runtime promises to C under bad input, misuse, lack of memory and threads.
//!
//! The assertions are in the programs in `fixtures/runtime/`. Each runs on three kinds of parser, and
//! with caches from none to ample. Valgrind watches the library as it is shipped. The sanitizers watch
//! a build of it that rustc has instrumented, so they see its own accesses, the atomic ones too.

use std::path::PathBuf;

use support::{Job, Outcome, Scratch, build_folder, prefix, repository};

const PARSERS: [&str; 3] = ["--engine=table", "--engine=table -l 2", "--engine=graph -l 2"];
/// For `heap.h`.
const WRAPPED: &str =
    "-Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=posix_memalign,--wrap=free";

fn generated(options: &str) -> Scratch {
    let scratch = Scratch::copy_of("tests/fixtures/runtime");
    scratch.copy("tests/fixtures/check.h");
    scratch.bogenlr("-o parser.c --tables=lists.h lists.y").args(options).succeed();
    scratch
}

fn compile(scratch: &Scratch, arguments: &str, archive: PathBuf) {
    let compiler = scratch.cc("-g -pthread -o test").args(arguments).arg(archive);
    compiler.arg("-I").arg(prefix().join("include")).succeed();
}

fn shipped_archive() -> PathBuf {
    prefix().join("lib/libbogenfix.a")
}

/// Builds `./test`, and the runtime in it, with `-fsanitize=KIND`.
fn compile_sanitized(scratch: &Scratch, kind: &str, arguments: &str) {
    let folder = build_folder().join(format!("sanitize-{kind}"));
    // `core` is not rebuilt, but what the runtime uses of it is generic or inlined.
    let flags = format!(
        "-Zsanitizer={kind} -Cunsafe-allow-abi-mismatch=sanitizer -Copt-level=1 -Cdebug-assertions=on"
    );
    Job::new(env!("CARGO"), repository())
        .args("rustc --locked -p bogenfix --no-default-features --profile runtime")
        .args(concat!("--crate-type staticlib --target ", env!("TARGET")))
        .env("CARGO_TARGET_DIR", &folder)
        .env("RUSTFLAGS", flags)
        .env("RUSTC_BOOTSTRAP", "1")
        .succeed();
    let archive = folder.join(env!("TARGET")).join("runtime/libbogenfix.a");
    let flags = format!("-fsanitize={kind} -Wl,--gc-sections sanitizer_gaps.c {arguments}");
    compile(scratch, &flags, archive);
}

/// Older sanitizers cannot start where a kernel spreads the address space widely.
fn run_sanitized(scratch: &Scratch) -> Outcome {
    let may_fix_addresses = scratch.shell("setarch -R true").run().status == Some(0);
    scratch.shell(if may_fix_addresses { "exec setarch -R ./test" } else { "exec ./test" }).run()
}

/// The runtime prints nothing on its own account.
#[track_caller]
fn assert_clean(outcome: Outcome, options: &str) {
    let Outcome { status, stdout, stderr } = outcome;
    let is_clean = status == Some(0) && stdout.is_empty() && stderr.is_empty();
    assert!(is_clean, "{options}: {status:?}\n{stdout}{stderr}");
}

fn check_memory(arguments: &str) {
    for options in PARSERS {
        let scratch = generated(options);
        compile_sanitized(&scratch, "address", arguments);
        assert_clean(run_sanitized(&scratch), options);
        compile(&scratch, arguments, shipped_archive());
        assert_clean(scratch.valgrind("test").run(), options);
    }
}

#[test]
fn any_int_from_the_scanner_ends_in_a_verdict() {
    check_memory("any_int.c");
}

#[test]
fn a_stack_at_its_limit_ends_the_parse() {
    check_memory("stack_limit.c");
}

#[test]
fn misuse_gets_a_status() {
    check_memory("misuse.c");
}

#[test]
fn each_allocation_may_fail() {
    // These thousands of parses would take Valgrind minutes. The program looks for leaks itself.
    let arguments = format!("allocations.c {WRAPPED}");
    for options in PARSERS {
        let scratch = generated(options);
        compile_sanitized(&scratch, "address", &arguments);
        assert_clean(run_sanitized(&scratch), options);
        compile(&scratch, &arguments, shipped_archive());
        assert_clean(scratch.command("./test").run(), options);
    }
}

#[test]
fn repair_bears_garbage_and_failing_allocations() {
    for options in PARSERS.into_iter().chain(["--lookahead=any"]) {
        let scratch = generated(&format!("{options} -Dparse.repair"));
        compile_sanitized(&scratch, "address", &format!("-DGARBAGE=1000 repair.c {WRAPPED}"));
        assert_clean(run_sanitized(&scratch), options);
        compile(&scratch, &format!("-DGARBAGE=50000 repair.c {WRAPPED}"), shipped_archive());
        assert_clean(scratch.command("./test").run(), options);
    }
}

/// For `NAME.c`, a program on the tables of `GRAMMAR.y`.
fn check_program_on_tables(name: &str, grammar: &str) {
    for engine in ["--engine=table", "--engine=graph"] {
        let scratch = generated(engine);
        scratch.bogenlr(&format!("--tables={grammar}.h {grammar}.y")).arg(engine).succeed();
        compile_sanitized(&scratch, "address", &format!("{name}.c"));
        assert_clean(run_sanitized(&scratch), engine);
        compile(&scratch, &format!("-DWRAPPED {name}.c {WRAPPED}"), shipped_archive());
        assert_clean(scratch.command("./test").run(), engine);
        let compiler = scratch.command("clang").args("-g -fsanitize=memory -o test");
        compiler.arg(format!("{name}.c")).with_runtime().succeed();
        assert_clean(run_sanitized(&scratch), engine);
    }
}

#[test]
fn an_editor_gets_trees_copies_and_names_or_hears_that_memory_ran_out() {
    check_program_on_tables("editor", "settings");
}

#[test]
fn a_program_gets_messages_and_descriptions_or_hears_that_memory_ran_out() {
    check_program_on_tables("messages", "messages");
}

#[test]
fn exported_tables_are_compiled_once_for_c_and_c_plus_plus() {
    let scratch = Scratch::copy_of("tests/fixtures/runtime");
    scratch.bogenlr("--export-tables --tables=settings.h settings.y").succeed();
    let user = "#include \"settings.h\"
        int main(void) { return bogen_label_named(&settings_tables, \"key\") != SETTINGS_LABEL_key; }";
    scratch.write("user.c", user);
    for (definer, user) in [("c", "c++"), ("c++", "c")] {
        let library = "-shared -fPIC -fvisibility=hidden -DSETTINGS_DEFINE_TABLES -x";
        scratch.link("tables.so", &format!("{library} {definer} settings.h -x none")).succeed();
        scratch.link("user", &format!("-x {user} user.c -x none ./tables.so")).succeed();
        scratch.command("./user").succeed();
        assert!(!scratch.symbols("", "user").iter().any(|name| name.contains("plan_cells")));
    }
}

#[test]
fn a_program_ends_normally_after_it_has_unloaded_the_runtime() {
    let scratch = generated(PARSERS[2]);
    scratch.link("plugin.so", "-shared -fPIC -DPLUGIN unloaded_runtime.c").succeed();
    scratch.cc("-o test unloaded_runtime.c -ldl -I").arg(prefix().join("include")).succeed();
    for argument in ["keep", "release"] {
        assert_clean(scratch.command("./test").arg(argument).run(), argument);
    }
}

#[test]
fn parses_nest_and_survive_longjmp() {
    check_memory("nesting.c");
}

#[test]
fn threads_share_tables_without_a_race() {
    for options in PARSERS {
        let scratch = generated(options);
        compile_sanitized(&scratch, "thread", "threads.c");
        assert_clean(run_sanitized(&scratch), options);
        scratch.link("test", "-pthread threads.c").succeed();
        assert_clean(scratch.command("./test").run(), options);
    }
}

#[test]
fn the_race_detector_sees_inside_the_runtime() {
    let scratch = generated(PARSERS[0]);
    compile_sanitized(&scratch, "thread", "shared_parser.c");
    let report = run_sanitized(&scratch).stderr;
    assert!(report.contains("data race") && report.contains("set_max_depth"), "{report}");
}

#[test]
fn the_users_sanitizers_are_silent_beside_the_shipped_library() {
    let reading_the_stack = ["-Dparse.lac=full", "-Dparse.repair", "-l any -Dparse.repair"];
    for options in PARSERS.into_iter().chain(reading_the_stack) {
        let scratch = generated(options);
        for sanitizer in ["-fsanitize=thread", "-fsanitize=memory"] {
            let compiler = scratch.command("clang").args("-g -pthread -o test threads.c");
            compiler.arg(sanitizer).with_runtime().succeed();
            assert_clean(run_sanitized(&scratch), options);
        }
    }
}

#[test]
fn an_unloaded_plugin_gives_its_caches_back() {
    for options in &PARSERS[1..] {
        let scratch = generated(options);
        scratch.link("plugin.so", "-shared -fPIC plugin.c").succeed();
        // The host keeps the runtime loaded, as the loader's own blocks would otherwise count as left.
        scratch.link("test", "plugin_host.c -ldl -Wl,--no-as-needed").succeed();
        assert_clean(scratch.valgrind("test").run(), options);
    }
}

#[test]
fn a_thread_may_still_parse_when_the_program_ends() {
    for options in &PARSERS[1..] {
        let scratch = generated(options);
        compile_sanitized(&scratch, "address", "exit_under_parse.c");
        assert_clean(run_sanitized(&scratch), options);
    }
}

#[test]
fn the_cache_can_be_released_beside_an_idle_push_parser() {
    for options in &PARSERS[1..] {
        let scratch = generated(&format!("{options} -Dapi.push-pull=both"));
        compile_sanitized(&scratch, "address", "idle_parser.c");
        assert_clean(run_sanitized(&scratch), options);
    }
}

#[test]
fn a_flat_list_runs_in_constant_memory() {
    for options in &PARSERS[1..] {
        let scratch = generated(options);
        compile(&scratch, &format!("-O2 flat_list.c {WRAPPED}"), shipped_archive());
        assert_clean(scratch.command("./test").run(), options);
    }
}

/// What `one_parse.c` prints.
fn one_parse(scratch: &Scratch, flags: &str) -> [usize; 3] {
    scratch.link("test", "one_parse.c").args(flags).succeed();
    let output = scratch.command("./test").succeed();
    let numbers: Vec<usize> = output.split_whitespace().map(|word| word.parse().unwrap()).collect();
    numbers.try_into().unwrap()
}

#[test]
fn the_cache_limit_can_be_set_when_compiling() {
    assert_eq!(one_parse(&generated(PARSERS[0]), ""), [0, 0, 0], "it needs no cache");
    for options in &PARSERS[1..] {
        let scratch = generated(options);
        let [0, 0, ample] = one_parse(&scratch, "") else { panic!("{options}: not accepted") };
        assert_eq!(one_parse(&scratch, "-DYYCACHE_LIMIT=0"), [0, 0, 0]);
        let [result, errors, tight] =
            one_parse(&scratch, &format!("-DYYCACHE_LIMIT={}", ample - 1));
        assert!(
            (result, errors) == (0, 0) && 0 < tight && tight < ample,
            "{options}: {tight} of {ample}"
        );
    }
}

#[test]
fn yyparse_refuses_tables_of_an_unknown_format() {
    for (right, wrong) in [("BOGEN_MAGIC,", "1,"), ("3, /* format version */", "1000,")] {
        let scratch = Scratch::new();
        scratch.write(
            "g.y",
            "%{\n#include <stdio.h>\nint yylex(void) { return 0; }
             void yyerror(const char *message) { puts(message); }\n%}
             %%\ns: %empty;\n%%\nint main(void) { return yyparse(); }",
        );
        scratch.bogenlr("--engine=graph -o g.c g.y").succeed();
        scratch.write("g.c", scratch.read("g.c").replace(right, wrong));
        scratch.link("g", "g.c").succeed();
        let Outcome { status, stdout, .. } = scratch.command("./g").run();
        assert!(status == Some(2) && stdout.contains("format"), "{status:?} {stdout}");
    }
}
