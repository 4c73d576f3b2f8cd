//! Names of the grammar that would break `#include <bogenfix.h>`.
//!
//! The include comes after the user's code, since that code may choose features of the system headers. So the
//! user's macros are in force there, and the tokens have been declared. Both are hidden for the length of it.

use std::collections::BTreeSet;

use super::symbols::TokenConstant;
use super::text::{CText, is_word_byte};
use crate::grammar::Specification;

const RUNTIME_HEADER: &str = include_str!("../../../include/bogenfix.h");

/// What `<stdio.h>` declares and a grammar might call a token. A yacc parser does not include that header.
const STDIO_NAMES: &[&str] = &[
    "BUFSIZ",
    "EOF",
    "FILE",
    "FILENAME_MAX",
    "SEEK_CUR",
    "SEEK_END",
    "SEEK_SET",
    "printf",
    "remove",
    "rename",
];

/// Words of the runtime's header that belong to C, so that a macro of that name is meant to apply.
const C_WORDS: &[&str] = &["const", "extern", "inline", "int", "static", "void"];

pub struct Clashes {
    /// Macros named like a field or a parameter of the runtime.
    macros: BTreeSet<String>,
    /// Tokens named like something in `<stdio.h>`.
    tokens: Vec<String>,
}

fn words(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(|&byte| !is_word_byte(byte)).filter(|word| !word.is_empty())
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
        let defined = blocks.into_iter().flatten().flat_map(|block| {
            words(&block.text)
                .zip(words(&block.text).skip(1))
                .filter(|(word, _)| *word == b"define")
                .map(|(_, name)| name)
        });
        let token_macros =
            constants.iter().filter(|_| settings.yacc).map(|constant| constant.name.as_bytes());
        let mut candidates: BTreeSet<&[u8]> =
            defined.chain(token_macros).filter(|name| name[0].is_ascii_lowercase()).collect();
        candidates.retain(|name| {
            !name.ends_with(b"_t") && !C_WORDS.iter().any(|word| word.as_bytes() == *name)
        });

        // Every piece after the first starts inside a comment.
        let outside_comments = RUNTIME_HEADER
            .split("/*")
            .map(|piece| piece.split_once("*/").map_or(piece, |(_, code)| code));
        let used = outside_comments
            .flat_map(|piece| words(piece.as_bytes()))
            .filter(|word| candidates.contains(word));
        let is_stdio = |name: &&String| STDIO_NAMES.contains(&name.as_str());
        Self {
            macros: used.map(|word| String::from_utf8_lossy(word).into_owned()).collect(),
            tokens: constants
                .iter()
                .map(|constant| &constant.name)
                .filter(is_stdio)
                .cloned()
                .collect(),
        }
    }

    pub fn hide(&self, out: &mut CText) {
        for name in self.macros.iter().chain(&self.tokens) {
            writeln!(out, "#pragma push_macro (\"{name}\")\n#undef {name}");
        }
        for name in &self.tokens {
            writeln!(out, "#define {name} yy_stdio_{name}");
        }
    }

    pub fn restore(&self, out: &mut CText) {
        for name in self.macros.iter().chain(&self.tokens) {
            writeln!(out, "#undef {name}\n#pragma pop_macro (\"{name}\")");
        }
    }
}
