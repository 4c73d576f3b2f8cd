//! `make install` and `make uninstall`.

use support::{Scratch, make, prefix, repository};

use crate::assert_builds_calculator;

fn files(scratch: &Scratch, folder: &str) -> String {
    scratch.shell("cd \"$FOLDER\"; find . ! -type d | sort").env("FOLDER", folder).succeed()
}

#[test]
fn destdir_gets_every_file_and_uninstall_takes_only_those() {
    let scratch = Scratch::new();
    let destdir = format!("DESTDIR={}", scratch.path("a package").display());
    let run = |goal| make(&[goal, &destdir, "PREFIX=/opt/x", "LIBDIR=/opt/x/lib/arch"]);

    run("install");
    let installed = files(&scratch, "a package/opt/x");
    let (manual, rest): (Vec<_>, Vec<_>) =
        installed.lines().partition(|file| file.starts_with("./share/doc/bogenlr/"));
    assert!(manual.contains(&"./share/doc/bogenlr/installing.md"));
    assert_eq!(
        rest,
        [
            "./bin/bogenlr",
            "./include/bogenfix.h",
            "./include/bogenfix/generated.h",
            "./include/bogenfix/hide.h",
            "./include/bogenfix/macros.h",
            "./include/bogenfix/restore.h",
            "./lib/arch/cmake/BogenLR/BogenLRConfig.cmake",
            "./lib/arch/cmake/BogenLR/BogenLRConfigVersion.cmake",
            "./lib/arch/libbogenfix.a",
            "./lib/arch/libbogenfix.so",
            "./lib/arch/libbogenfix.so.1",
            "./lib/arch/pkgconfig/bogenfix.pc",
            "./libexec/bogenlr/bison",
            "./libexec/bogenlr/yacc",
            "./share/man/man1/bogenlr.1",
        ]
    );
    let flags = scratch
        .command("pkg-config")
        .args("--cflags --libs bogenfix")
        .env("PKG_CONFIG_PATH", scratch.path("a package/opt/x/lib/arch/pkgconfig"))
        .succeed();
    assert_eq!(flags.trim(), "-I/opt/x/include -L/opt/x/lib/arch -lbogenfix");

    scratch.write("a package/opt/x/bin/other", "");
    run("uninstall");
    assert_eq!(files(&scratch, "a package"), "./opt/x/bin/other\n");
    assert_eq!(scratch.shell("find . -iname 'bogenlr'").succeed(), "");
}

#[test]
fn installing_twice_gives_a_working_prefix() {
    let scratch = Scratch::new();
    for _ in 0..2 {
        make(&["install", &format!("PREFIX={}/", scratch.root().display())]);
    }
    assert_builds_calculator(scratch.root());
}

#[test]
fn the_links_pass_for_bison_and_yacc() {
    let scratch = Scratch::new();
    let link = |name: &str| scratch.command(prefix().join("libexec/bogenlr").join(name));
    let version = link("bison").arg("--version").succeed();
    assert!(version.starts_with("bison (GNU Bison) 3.8.2\n") && version.contains("BogenLR"));

    scratch.write("g.y", "%%\ns: 'a';\n");
    link("yacc").arg("g.y").succeed();
    assert!(scratch.read("y.tab.c").contains("It is standalone"));
}

#[test]
fn man_finds_the_page_and_formats_it_without_warnings() {
    let scratch = Scratch::new();
    let man = scratch.command("man").args("--warnings -M");
    let page = man.arg(prefix().join("share/man")).arg("bogenlr").run();
    assert_eq!((page.status, &*page.stderr), (Some(0), ""));
    assert!(page.stdout.contains("--lookahead"));
}

#[test]
fn a_missing_tool_is_named_where_there_is_no_apt() {
    let scratch = Scratch::new();
    let need = |what| scratch.command(repository().join("packaging/need.sh")).args(what);
    need("sh /bin/sh:dash").succeed();
    let outcome = need("/bin/sh:dash dot:graphviz flex").env("PATH", scratch.root()).run();
    assert_eq!(outcome.status, Some(1));
    assert!(outcome.stderr.ends_with(": graphviz flex\n"), "{}", outcome.stderr);
}
