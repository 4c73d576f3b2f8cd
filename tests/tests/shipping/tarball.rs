//! Builds outside the checkout from what `make dist` packs.

use support::{Scratch, build_folder, make};

use crate::{assert_builds_calculator, assert_calculates, loads_runtime};

/// A folder with the examples, and with the tarball's contents in `moved`.
fn unpacked() -> Scratch {
    let scratch = Scratch::copy_of("c-examples");
    let tarball = scratch.path("bogenlr.tar.gz");
    make(&["dist", &format!("TARBALL={}", tarball.display())]);
    scratch.shell("tar -xf bogenlr.tar.gz; mv bogenlr-*/ moved").succeed();
    scratch
}

#[test]
fn it_holds_no_trace_of_where_it_was_built() {
    let scratch = unpacked();
    let search = scratch.command("grep").arg("-rlF").arg(build_folder()).arg("moved").run();
    assert_eq!((search.status, &*search.stdout), (Some(1), ""));
    assert_eq!(scratch.shell("find moved -lname '/*' -o -xtype l").succeed(), "");
}

#[test]
fn pkg_config_gives_the_shared_and_the_static_runtime() {
    let scratch = unpacked();
    assert_builds_calculator(&scratch.path("moved"));

    let script = "
        $(pkg-config --variable=bogenlr bogenfix) -d -o parser.c calc/calc.y
        flex -o scanner.c calc/scanner.l
        cc -c parser.c scanner.c $(pkg-config --cflags bogenfix)
        cc -o mixed *.o -Wl,-Bstatic $(pkg-config --static --libs bogenfix) -Wl,-Bdynamic -lm
        cc -o static -static *.o $(pkg-config --static --libs bogenfix) -lm
        rm -r moved";
    scratch.shell(script).with_pkg_config(&scratch.path("moved")).succeed();
    assert_calculates(&scratch, "./mixed");
    assert_calculates(&scratch, "./static");
}

#[test]
fn cmake_gives_the_shared_and_the_static_runtime() {
    let scratch = unpacked();
    scratch.copy("tests/fixtures/consumer/CMakeLists.txt");
    let script = "mv moved 'moved again'
        cmake -G Ninja -B build -DCMAKE_PREFIX_PATH=\"$PWD/moved again\"
        cmake --build build";
    scratch.shell(script).succeed();

    for (program, is_shared) in [("./build/calc_shared", true), ("./build/calc_static", false)] {
        assert_eq!(loads_runtime(&scratch, program), is_shared);
        assert_calculates(&scratch, program);
    }
    assert!(scratch.read("build/generated/calc.report").contains("expression"));
    scratch.command("./build/pascal").arg("pascal/lisp.pas").succeed();

    scratch.write("calc/calc.y", scratch.read("calc/calc.y").replace("%.12g", "= %g"));
    scratch.command("cmake").args("--build build").succeed();
    assert_eq!(scratch.command("./build/calc_shared").input("1\n").succeed(), "= 1\n");
}
