//! Where the sources and the installation under test are.

use std::collections::BTreeSet;
use std::env;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use crate::Job;

pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// Where cargo and the Makefile put what they build.
pub fn build_folder() -> PathBuf {
    repository().join(env::var_os("CARGO_TARGET_DIR").unwrap_or("target".into()))
}

/// Runs the project's Makefile. Tests take turns, also across processes, as they share its outputs.
pub fn make(arguments: &[&str]) -> String {
    fs::create_dir_all(build_folder()).unwrap();
    let turn = File::create(build_folder().join("make.lock")).unwrap();
    turn.lock().unwrap();
    Job::new("make", repository()).each(arguments).succeed()
}

/// `BOGENLR_PREFIX` if that is set, and else an installation of the sources as they are now.
pub fn prefix() -> &'static Path {
    static PREFIX: OnceLock<PathBuf> = OnceLock::new();
    PREFIX.get_or_init(|| match env::var_os("BOGENLR_PREFIX") {
        Some(prefix) => repository().join(prefix),
        None => {
            make(&["stage"]);
            build_folder().join("make/stage")
        }
    })
}

/// The text of a `bogenfix.h`, with that of its second part if it has one.
pub fn declarations(header: &Path) -> String {
    let second = fs::read_to_string(header.with_extension("").join("generated.h"));
    fs::read_to_string(header).unwrap() + &second.unwrap_or_default()
}

/// The functions that it declares.
pub fn declared_functions(header: &Path) -> BTreeSet<String> {
    let text = declarations(header);
    let name = |declaration: &str| {
        let head = declaration.split_once('(')?.0;
        let name = head.rsplit([' ', '*']).next()?;
        name.starts_with("bogen_").then(|| name.to_owned())
    };
    text.split("\nBOGEN_API").skip(1).map(|declaration| name(declaration).unwrap()).collect()
}
