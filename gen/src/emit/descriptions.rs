//! The grammar's own words for messages, as the cases of a `switch`: descriptions and `%message`s.

use super::names::Names;
use super::text::{CText, string_literal};
use crate::grammar::{Grammar, Message};

fn text(bytes: &[u8], is_translatable: bool) -> String {
    let literal = string_literal(bytes);
    if is_translatable { format!("_({literal})") } else { literal }
}

/// By symbol.
pub fn description_cases(grammar: &Grammar, names: &Names, out: &mut CText) {
    for (id, symbol) in grammar.nonterminals().map(|id| (id, grammar.symbol(id))) {
        if let Some(description) = &symbol.description {
            let text = text(description, symbol.translatable);
            writeln!(out, "    case {}: return {text};", names.symbol(id));
        }
    }
}

/// By number, from 1 on.
pub fn hint_cases(messages: &[Message], out: &mut CText) {
    for (number, message) in (1..).zip(messages) {
        writeln!(out, "    case {number}: return {};", text(&message.text, message.translatable));
    }
}
