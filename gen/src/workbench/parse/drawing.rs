//! Syntax trees as text, as DOT and as JSON.

use crate::grammar::{Grammar, SymbolId};
use crate::tables;
use crate::workbench::words::Words;
use bogenfix::*;
use std::fmt::Write;

/// Below this depth a line states its depth instead of moving further right, so that the text
/// grows linearly with the tree.
const DEEPEST_INDENT: usize = 60;

const FLAGS: [(u16, &str); 5] = [
    (BOGEN_NODE_INSERTED, "inserted"),
    (BOGEN_NODE_REPLACED, "replaced"),
    (BOGEN_NODE_SWAPPED, "swapped"),
    (BOGEN_NODE_SKIPPED, "skipped"),
    (BOGEN_NODE_MENDED, "mended"),
];

pub struct Artist<'a> {
    grammar: &'a Grammar,
    words: &'a Words,
    labels: Vec<&'a str>,
}

/// Each node's place, with its depth and the place of its parent.
fn walk(nodes: &[Node]) -> impl Iterator<Item = (usize, usize, Option<usize>)> {
    let mut ancestors: Vec<usize> = Vec::new();
    (0..nodes.len()).map(move |place| {
        while ancestors.pop_if(|it| *it + nodes[*it].size as usize <= place).is_some() {}
        let found = (place, ancestors.len(), ancestors.last().copied());
        ancestors.push(place);
        found
    })
}

fn is_empty_rule(node: &Node) -> bool {
    node.rule != 0 && node.size == 1
}

fn json_string(text: &str) -> String {
    let escaped = text.chars().map(|character| match character {
        '"' | '\\' => format!("\\{character}"),
        ..' ' => format!("\\u{:04x}", u32::from(character)),
        _ => character.into(),
    });
    format!("\"{}\"", escaped.collect::<String>())
}

impl<'a> Artist<'a> {
    pub fn new(grammar: &'a Grammar, words: &'a Words) -> Self {
        Self { grammar, words, labels: tables::labels(grammar) }
    }

    fn label(&self, node: &Node) -> Option<&str> {
        Some(self.labels[usize::from(node.label.checked_sub(1)?)])
    }

    /// As in `NAME[target] (inserted)`.
    fn caption(&self, node: &Node) -> String {
        let label = self.label(node).map(|label| format!("[{label}]"));
        let flag = FLAGS.iter().find(|flag| node.rule == 0 && flag.0 == node.flags);
        let flag = flag.map(|flag| format!(" ({})", flag.1));
        let name = self.grammar.name(SymbolId(node.symbol));
        format!("{name}{}{}", label.unwrap_or_default(), flag.unwrap_or_default())
    }

    pub fn text(&self, nodes: &[Node]) -> String {
        let mut text = String::new();
        let mut line = |depth: usize, caption: &str| {
            text += &"  ".repeat(depth.min(DEEPEST_INDENT));
            if depth > DEEPEST_INDENT {
                let _ = write!(text, "[{depth}] ");
            }
            let _ = writeln!(text, "{caption}");
        };
        for (place, depth, _) in walk(nodes) {
            line(depth, &self.caption(&nodes[place]));
            if is_empty_rule(&nodes[place]) {
                line(depth + 1, "%empty");
            }
        }
        text
    }

    /// One graph, with the trees side by side.
    pub fn dot(&self, trees: &[Vec<Node>]) -> String {
        let mut text = String::from("digraph tree {\n  ordering=out;\n");
        let mut draw = |name: &str, caption: &str, shape: &str, parent: Option<String>| {
            let _ = writeln!(text, "  {name} [label={}, shape={shape}];", dot_label(caption));
            if let Some(parent) = parent {
                let _ = writeln!(text, "  {parent} -> {name};");
            }
        };
        for (nodes, prefix) in trees.iter().zip('a'..) {
            let name = |place: usize| format!("{prefix}{place}");
            for (place, _, parent) in walk(nodes) {
                let node = &nodes[place];
                let shape = if node.rule == 0 { "box" } else { "ellipse" };
                draw(&name(place), &self.caption(node), shape, parent.map(name));
                if is_empty_rule(node) {
                    draw(&(name(place) + "_"), "%empty", "plaintext", Some(name(place)));
                }
            }
        }
        text + "}\n"
    }

    /// One object, with a line for each node.
    pub fn json(&self, nodes: &[Node]) -> String {
        let (mut text, mut open) = (String::new(), 0);
        for (place, depth, parent) in walk(nodes) {
            let node = &nodes[place];
            text += &"]}".repeat(open - depth);
            text += parent.map_or("", |parent| if parent + 1 == place { "\n" } else { ",\n" });
            text += &"  ".repeat(depth.min(DEEPEST_INDENT));
            let name = json_string(self.grammar.name(SymbolId(node.symbol)));
            let _ = write!(text, "{{\"symbol\": {name}");
            if let Some(label) = self.label(node) {
                let _ = write!(text, ", \"label\": {}", json_string(label));
            }
            let _ = write!(text, ", \"first\": {}, \"end\": {}", node.first, node.end);
            for (_, flag) in FLAGS.iter().filter(|flag| node.flags & flag.0 != 0) {
                let _ = write!(text, ", \"{flag}\": true");
            }
            let word = self.words.word(node.first as usize).filter(|_| node.first < node.end);
            let _ = match (node.rule, word) {
                (0, Some(word)) => write!(text, ", \"text\": {}}}", json_string(&word)),
                (0, None) => write!(text, "}}"),
                (rule, _) => write!(text, ", \"rule\": {rule}, \"children\": ["),
            };
            open = depth + usize::from(node.rule != 0);
        }
        text + &"]}".repeat(open) + "\n"
    }
}
