//! `-v`, `--report`, `-r` and `--graph`.

use crate::messages::snapshot;
use crate::{file, run};
use std::process::Command;

const SAMPLE: &str = "%token NUM UNUSED
%left '+'
%%
top: sum | mark 'x' 'y' | 'x' 'z' ;
sum: sum '+' sum | '-' sum | NUM ;
mark: %empty ;
lost: NUM ;
";

#[test]
fn snapshots() {
    for (name, flags) in [
        ("verbose.output", "-v"),
        ("all.output", "-l 2 --report=all"),
        ("sets.output", "-l 2 -r"),
        ("graph-engine.output", "-v --engine=graph"),
        ("automaton.gv", "--graph"),
        ("items.gv", "--graph --engine=graph"),
    ] {
        snapshot(name, &file(&run(flags, SAMPLE), name.rsplit('.').next().unwrap()));
    }
}

#[test]
fn graphviz_shows_names_as_they_are() {
    let grammar = r#"%token A "\"]; x [label=\"" B "&lt;\\N" %% s: A B '\\' '"';"#;
    for flags in ["--graph", "--graph --engine=graph"] {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("g.gv");
        std::fs::write(&path, file(&run(flags, grammar), "gv")).unwrap();
        let output = Command::new("dot")
            .arg("-Tsvg")
            .arg(path)
            .output()
            .expect("Graphviz must be installed");
        assert!(output.status.success() && output.stderr.is_empty());
        let svg =
            String::from_utf8(output.stdout).unwrap().replace("&quot;", "\"").replace("&#39;", "'");
        assert!(svg.contains(r#">s: "\"]; x [label=\"" • "&amp;lt;\\N" '\\' '"'<"#), "{svg}");
    }
}
