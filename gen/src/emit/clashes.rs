//! Macros of the grammar that would break `#include <bogenfix.h>`.
//!
//! The include comes after the user's code, since that code may choose features of the system headers. So the user's
//! macros are in force there. Those named like a field or a parameter of the runtime are hidden for the length of it.

use std::collections::BTreeSet;

use super::symbols::TokenConstant;
use super::text::{CText, is_word_byte};
use crate::grammar::Specification;

const RUNTIME_HEADER: &str = include_str!("../../../include/bogenfix.h");

/// Words of the runtime's header that belong to C, so that a macro of that name is meant to apply.
const C_WORDS: &[&[u8]] = &[b"const", b"extern", b"int", b"void"];

pub struct Clashes(BTreeSet<String>);

fn words(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(|&byte| !is_word_byte(byte)).filter(|word| !word.is_empty())
}

fn defined_macros(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    words(text)
        .zip(words(text).skip(1))
        .filter(|(word, _)| *word == b"define")
        .map(|(_, name)| name)
}

impl Clashes {
    pub fn find(
        Specification { code, settings, .. }: &Specification,
        constants: &[TokenConstant],
    ) -> Self {
        let blocks = [
            &code.top,
            &code.prologue_before_union,
            &code.requires,
            &code.provides,
            &code.prologue_after_union,
            &code.unqualified,
        ];
        let defined = blocks.into_iter().flatten().flat_map(|block| defined_macros(&block.text));
        let token_macros =
            constants.iter().filter(|_| settings.yacc).map(|constant| constant.name.as_bytes());
        let may_clash = |name: &&[u8]| {
            name[0].is_ascii_lowercase() && !name.ends_with(b"_t") && !C_WORDS.contains(name)
        };
        let suspects: BTreeSet<&[u8]> = defined.chain(token_macros).filter(may_clash).collect();
        if suspects.is_empty() {
            return Self(BTreeSet::new());
        }
        // Every piece after the first starts inside a comment.
        let outside_comments = RUNTIME_HEADER
            .split("/*")
            .map(|piece| piece.split_once("*/").map_or(piece, |(_, code)| code));
        let used = outside_comments
            .flat_map(|piece| words(piece.as_bytes()))
            .filter(|word| suspects.contains(word));
        Self(used.map(|word| String::from_utf8_lossy(word).into_owned()).collect())
    }

    pub fn hide(&self, out: &mut CText) {
        self.0
            .iter()
            .for_each(|name| writeln!(out, "#pragma push_macro (\"{name}\")\n#undef {name}"));
    }

    pub fn restore(&self, out: &mut CText) {
        self.0.iter().for_each(|name| writeln!(out, "#pragma pop_macro (\"{name}\")"));
    }
}

/// Whether the epilogue may call the runtime itself, and so needs all of its header.
pub fn epilogue_uses_runtime(specification: &Specification) -> bool {
    specification
        .code
        .epilogue
        .iter()
        .any(|block| memchr::memmem::find(&block.text, b"bogen_").is_some())
}
