//! Cargo tells only build scripts the target, which the `cc` crate needs when the tests run.

fn main() {
    println!("cargo::rustc-env=TARGET={}", std::env::var("TARGET").unwrap());
    println!("cargo::rerun-if-changed=build.rs");
}
