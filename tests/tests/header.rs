//! The committed C header is what cbindgen makes of the runtime's source.

use std::path::Path;

fn generated_header(root: &Path) -> String {
    let config = cbindgen::Config::from_file(root.join("cbindgen.toml")).unwrap();
    let builder = cbindgen::Builder::new().with_config(config).with_src(root.join("src/lib.rs"));
    let mut bytes = Vec::new();
    builder.generate().unwrap().write(&mut bytes);
    String::from_utf8(bytes).unwrap()
}

#[test]
fn the_header_matches_the_source() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let (path, generated) = (root.join("include/bogenfix.h"), generated_header(root));
    if std::env::var_os("BOGEN_BLESS").is_some() {
        std::fs::write(&path, &generated).unwrap();
    }
    assert!(
        std::fs::read_to_string(&path).unwrap() == generated,
        "it is out of date: run `make header`"
    );
}

#[test]
fn every_macro_and_type_has_the_prefix() {
    let header = include_str!("../../include/bogenfix.h");
    let mut names = Vec::new();
    for line in header.lines() {
        if let Some(rest) = line.strip_prefix("#define ") {
            names.extend(rest.split(' ').next());
        } else if line.starts_with("typedef ") || line.starts_with("} ") && line.ends_with(';') {
            let declarator = line.split(')').next().unwrap().trim_end_matches([';', '{', ' ']);
            names.extend(declarator.rsplit([' ', '*']).next());
        }
    }
    assert!(names.contains(&"bogen_scanner") && names.contains(&"BOGEN_OK"));
    names.retain(|name| !name.starts_with("bogen_") && !name.starts_with("BOGEN_"));
    assert_eq!(names, [""; 0]);
}
