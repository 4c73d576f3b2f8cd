//! `-DPARSE_TREE`, `-DPARSE_TREE_PHASES` and `-DPARSE_GRAPH`.

use std::collections::BTreeMap;

use support::Scratch;

use crate::programs::{Generator, Project};

const GRAMMAR: &str = r#"
%{
#include <stdio.h>
int yylex (void);
void yyerror (const char *);
%}
%%
list: %empty | item list ;
item: atom | '(' list ')' | '[' error ']' | '!' 'a' { YYERROR; } | '.' { YYACCEPT; } ;
atom: 'a' | '"' | '\\' ;
%%
int yylex (void) { return getchar (); }
void yyerror (const char *message) { (void) message; }
int main (void) { yyparse (); return 0; }
"#;

fn build(flags: &str, macros: &str) -> Project {
    let project = Project::new(GRAMMAR);
    project.build(Generator::Ours(flags), macros);
    project
}

/// Where Graphviz puts each node and edge.
fn layouts(dot: &str) -> Vec<String> {
    let plain = Scratch::new().command("dot").arg("-Tplain").input(dot).succeed();
    plain.split_terminator("stop\n").map(String::from).collect()
}

/// Each graph as Graphviz reads it, in the form `parent{child child}`, with children from left to right.
fn forests(dot: &str) -> Vec<String> {
    layouts(dot).iter().map(|layout| forest(layout)).collect()
}

fn forest(plain: &str) -> String {
    let mut nodes = Vec::new();
    let mut parents = BTreeMap::new();
    for line in plain.lines() {
        match line.split(' ').collect::<Vec<_>>()[..] {
            ["node", name, x, _, _, _, label, ..] => {
                nodes.push((x.parse::<f64>().unwrap(), name, label))
            }
            ["edge", parent, child, ..] => drop(parents.insert(child, parent)),
            _ => {}
        }
    }
    nodes.sort_by(|one, other| one.0.total_cmp(&other.0));
    children(None, &nodes, &parents)
}

fn children(
    parent: Option<&str>,
    nodes: &[(f64, &str, &str)],
    parents: &BTreeMap<&str, &str>,
) -> String {
    let own = nodes.iter().filter(|(_, name, _)| parents.get(name).copied() == parent);
    let texts = own.map(|(_, name, label)| {
        let label =
            label.strip_prefix('"').and_then(|label| label.strip_suffix('"')).unwrap_or(label);
        match children(Some(name), nodes, parents) {
            below if below.is_empty() => label.to_string(),
            below => format!("{label}{{{below}}}"),
        }
    });
    texts.collect::<Vec<_>>().join(" ")
}

#[test]
fn the_tree_has_every_reduction_with_its_children_in_order() {
    for flags in ["", "--standalone", "--engine=graph"] {
        let program = build(flags, "-DPARSE_TREE");
        let tree = |input| forests(&program.run(input));
        assert_eq!(tree("(a)"), ["list{item{'(' list{item{atom{'a'}} list} ')'} list}"]);
        assert_eq!(tree("\"\\"), [r#"list{item{atom{'\"'}} list{item{atom{'\\\\'}} list}}"#]);
        assert_eq!(tree("[(a]"), ["list{item{'[' error ']'} list}"]);
        assert_eq!(tree("a."), ["item{atom{'a'}} item{'.'}"]);
        assert_eq!(program.run("(!a)"), "");
    }
}

#[test]
fn phases_show_the_forest_after_each_token() {
    let phases = forests(&build("", "-DPARSE_TREE -DPARSE_TREE_PHASES").run("(a)"));
    let list = "list{item{atom{'a'}} list}";
    assert_eq!(
        phases,
        [
            "'('".into(),
            "'(' 'a'".into(),
            format!("'(' {list} ')'"),
            format!("list{{item{{'(' {list} ')'}} list}}")
        ]
    );
}

#[test]
fn a_tree_a_million_deep() {
    let dot = build("", "-DPARSE_TREE").run(&"a".repeat(1_000_000));
    assert_eq!(dot.matches("\"list\"").count(), 1_000_001);
    assert!(dot.ends_with("}\n"));
}

#[test]
fn the_graph_is_drawn_at_each_token_by_the_graph_engine_only() {
    let dot = build("--engine=graph", "-DPARSE_GRAPH").run("(a)");
    assert_eq!(layouts(&dot).len(), 3);
    assert!(dot.contains("'(' list ')' •"), "{dot}");

    let project = Project::new(GRAMMAR);
    project.generate(Generator::Ours(""));
    assert!(
        project.link("program", "-DPARSE_GRAPH parser.c").run().stderr.contains("--engine=graph")
    );
}

#[test]
fn operators_and_groups_make_no_node() {
    let project = Project::new(&GRAMMAR.replace("list: %empty | item list", "list: (item ';'?)*"));
    let dot = project.build(Generator::Ours(""), "-DPARSE_TREE").run("a;a");
    assert_eq!(forests(&dot), ["list{item{atom{'a'}} ';' item{atom{'a'}}}"]);
}
