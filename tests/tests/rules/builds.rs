//! A build generates the parser again when an included file changes, and only then.

use support::{Scratch, prefix};

fn project() -> Scratch {
    let scratch = Scratch::new();
    scratch.shell("mkdir 'my parts'").succeed();
    scratch.write("g.y", "%%\ns: part ;\n%include \"my parts/outer.y\"\n");
    scratch.write("my parts/outer.y", "%include \"inner.y\"\n");
    scratch.write("my parts/inner.y", "%token FIRST\npart: FIRST ;\n");
    scratch
}

/// `build` writes `output`, which has the tokens' names.
fn check(scratch: &Scratch, build: &str, output: &str) {
    let run = |script: &str| scratch.shell(script).env("P", prefix()).succeed();
    let time = || std::fs::metadata(scratch.path(output)).unwrap().modified().unwrap();
    run(build);
    let first = time();
    run(build);
    assert_eq!(time(), first);
    scratch.write("my parts/inner.y", "%token SECOND\npart: SECOND ;\n");
    run("touch -d '+1 hour' 'my parts/inner.y'");
    run(build);
    assert!(scratch.read(output).contains("SECOND"));

    scratch.write("my parts/outer.y", "%token THIRD\npart: THIRD ;\n");
    run("rm 'my parts/inner.y'");
    run(build);
    assert!(scratch.read(output).contains("THIRD"));
}

#[test]
fn with_make() {
    let scratch = project();
    scratch
        .write("Makefile", "g.c: g.y\n\t$(P)/bin/bogenlr --depfile=g.d -o $@ g.y\n-include g.d\n");
    check(&scratch, "make", "g.c");
}

#[test]
fn with_cmake() {
    for (generator, call, output) in [
        ("Unix Makefiles", "BOGENLR_TARGET(G g.y g.c OPTIONS -Wall)", "build/g.c"),
        ("Ninja", "BOGENLR_TARGET(G g.y ${CMAKE_BINARY_DIR}/g.c OPTIONS -Wall)", "build/g.c"),
        ("Ninja", "BOGENLR_TABLES(G g.y g.h)\nset(BISON_G_OPTIONS -Wall)", "build/g.h"),
    ] {
        let scratch = project();
        let list = format!(
            "cmake_minimum_required(VERSION 3.13)\nproject(p NONE)\nfind_package(BogenLR REQUIRED)\n{call}
             add_custom_target(all_of_it ALL DEPENDS ${{BOGENLR_G_OUTPUTS}})
             if(NOT -Wall IN_LIST BISON_G_OPTIONS)\nmessage(FATAL_ERROR \"no options\")\nendif()\n"
        );
        scratch.write("CMakeLists.txt", list);
        let mut configure = scratch.command("cmake").args("-B build -G").arg(generator);
        configure = configure.arg(format!("-DCMAKE_PREFIX_PATH={}", prefix().display()));
        configure.succeed();
        check(&scratch, "cmake --build build", output);
    }
}
