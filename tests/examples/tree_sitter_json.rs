//! For the benchmark: builds tree-sitter's tree of a JSON file, and prints how many nodes it has.

fn main() {
    let text = std::fs::read(std::env::args_os().nth(1).expect("a file")).unwrap();
    let mut parser = tree_sitter::Parser::new();
    parser.set_language(&tree_sitter_json::LANGUAGE.into()).unwrap();
    let tree = parser.parse(text, None).unwrap();
    assert!(!tree.root_node().has_error());
    println!("{}", tree.root_node().descendant_count());
    // Freeing the tree is no part of the comparison.
    std::process::exit(0);
}
