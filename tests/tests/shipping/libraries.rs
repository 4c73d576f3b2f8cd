//! The two library files.

use std::collections::BTreeSet;
use std::path::PathBuf;

use support::{Scratch, build_folder, declared_functions, make, prefix, repository};

use crate::{assert_calculates, dynamic_entries, loads_runtime};

fn library(extension: &str) -> PathBuf {
    prefix().join("lib/libbogenfix").with_extension(extension)
}

#[test]
fn both_define_the_functions_of_the_header_and_nothing_else() {
    let scratch = Scratch::new();
    let declared = declared_functions(&prefix().join("include/bogenfix.h"));
    assert!(declared.contains("bogen_accept"));
    assert_eq!(scratch.symbols("-D --defined-only", library("so")), declared);
    assert_eq!(scratch.symbols("-g --defined-only", library("a")), declared);
}

#[test]
fn the_shared_library_has_a_soname_and_needs_only_libc() {
    let scratch = Scratch::new();
    assert_eq!(dynamic_entries(&scratch, library("so"), "SONAME"), ["libbogenfix.so.1"]);
    let needed = dynamic_entries(&scratch, library("so"), "NEEDED");
    assert!(matches!(&needed[..], [only] if only.starts_with("libc.so")), "{needed:?}");
}

#[test]
fn the_shared_library_is_under_256_kib_stripped() {
    let scratch = Scratch::new();
    scratch.command("strip").args("-o stripped").arg(library("so")).succeed();
    let bytes = scratch.path("stripped").metadata().unwrap().len();
    assert!(bytes < 256 * 1024, "{bytes} bytes");
}

/// So it has no way to print, or to read a file, on its own account. `abort` is for its own bugs.
/// `memcmp` and `fwrite` would draw false reports from a user's sanitizers. `__msan_init` is only
/// looked for, and never called.
#[test]
fn the_runtime_imports_only_memory_functions_and_writes_to_given_streams() {
    let allowed = "abort calloc fflush fputc free malloc memcpy memmove memset posix_memalign \
                   realloc strlen __msan_init";
    let allowed: BTreeSet<_> = allowed.split(' ').map(String::from).collect();
    let imported = Scratch::new().symbols("-u", library("a"));
    assert!(imported.contains("free") && imported.is_subset(&allowed), "{imported:?}");
}

#[test]
fn the_archive_links_beside_another_rust_archive_in_either_order() {
    let scratch = Scratch::copy_of("c-examples/calc");
    scratch.write(
        "other.rs",
        r#"#[no_mangle] pub extern "C" fn digits(n: u32) -> usize {
            std::panic::catch_unwind(|| n.to_string().len()).unwrap()
        }"#,
    );
    scratch.write(
        "user.c",
        "#include <stdlib.h>
         size_t digits(unsigned);
         __attribute__((constructor)) static void check(void) { if (digits(1234) != 4) abort(); }",
    );
    scratch.command("rustc").args("--crate-type=staticlib other.rs").succeed();
    scratch.bogenlr("--engine=graph -d -o parser.c calc.y").succeed();
    scratch.flex("-o scanner.c scanner.l").succeed();
    scratch.cc("-c parser.c scanner.c user.c -I").arg(prefix().join("include")).succeed();

    let (ours, other) = (library("a"), scratch.path("libother.a"));
    for archives in [[&ours, &other], [&other, &ours]] {
        let objects = scratch.cc("-o calc parser.o scanner.o user.o");
        objects.each(archives).args("-lm -lpthread -ldl").succeed();
        assert!(!loads_runtime(&scratch, "calc"));
        assert_calculates(&scratch, "./calc");
    }
}

#[test]
fn any_linker_can_seal_the_archive() {
    make(&["libraries"]);
    let scratch = Scratch::copy_of("c-examples/calc");
    scratch.bogenlr("--engine=graph -d -o parser.c calc.y").succeed();
    scratch.flex("-o scanner.c scanner.l").succeed();
    let header = prefix().join("include/bogenfix.h");
    scratch.cc("-c parser.c scanner.c -I").arg(header.parent().unwrap()).succeed();
    for linker in ["-fuse-ld=bfd", "-fuse-ld=gold", "-fuse-ld=lld"] {
        let seal = scratch.command(repository().join("packaging/seal.sh"));
        let seal = seal.arg(build_folder().join("make/unsealed.a")).arg(&header).arg("sealed.a");
        seal.env("CC", format!("cc {linker}")).succeed();
        assert_eq!(scratch.symbols("-g --defined-only", "sealed.a"), declared_functions(&header));
        scratch.cc("-o calc parser.o scanner.o sealed.a -lm").arg(linker).succeed();
        assert_calculates(&scratch, "./calc");
    }
}

#[test]
fn the_archive_goes_into_a_shared_library() {
    let scratch = Scratch::new();
    scratch
        .cc("-shared -o plugin.so -Wl,-z,defs,-z,text,-u,bogen_accept")
        .arg(library("a"))
        .succeed();
    assert!(scratch.symbols("-D --defined-only", "plugin.so").contains("bogen_accept"));
}
