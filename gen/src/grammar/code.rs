//! The C code in a grammar file. It is kept as bytes, since it need not be UTF-8.

use std::sync::Arc;

use super::SymbolId;
use crate::diagnostics::{Diagnostic, Span};

/// Code that is copied as it stands, without the braces or `%{ %}` around it.
#[derive(Clone, Debug, Default)]
pub struct Verbatim {
    pub text: Vec<u8>,
    /// The line on which `text` begins, for `#line`; 0 if it is not from the file.
    pub line: u32,
    /// The bytes before `text` on that line.
    pub column: u32,
    /// The file that a `#line` in the grammar has put in place of the grammar's own name.
    pub file: Option<Arc<str>>,
    pub span: Span,
}

/// The value or location that a `$` or `@` reference means.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Slot {
    /// `$$` or `@$`.
    Result,
    /// `$n` or `@n`, also when it was written with a name. Zero and below reach under the rule.
    Position(i32),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Piece {
    Text(Vec<u8>),
    /// `tag` is the one written in `$<tag>n`, else that of the symbol. In a `%destructor` or
    /// `%printer` it is only ever the written one, since one piece of code serves many symbols.
    Value {
        slot: Slot,
        tag: Option<String>,
    },
    Location {
        slot: Slot,
    },
    /// Runs the action with this index in [`Replay::actions`], and goes on after it.
    Run(usize),
}

/// Braced code whose references have been resolved. The pieces include the outer braces.
#[derive(Clone, Debug, Default)]
pub struct Action {
    pub pieces: Vec<Piece>,
    /// How many symbols of the written rule are on the stack when it runs: the length of the rule,
    /// or the number of symbols before a mid-rule action.
    pub symbols_before: usize,
    pub line: u32,
    /// See [`Verbatim`].
    pub column: u32,
    pub file: Option<Arc<str>>,
    pub span: Span,
}

impl Action {
    /// The `n` of each `$n`.
    pub fn named_values(&self) -> impl Iterator<Item = i32> {
        self.pieces.iter().filter_map(|piece| match piece {
            Piece::Value { slot: Slot::Position(position), .. } => Some(*position),
            _ => None,
        })
    }

    /// The `n` of each `@n`.
    pub fn named_locations(&self) -> impl Iterator<Item = i32> {
        self.pieces.iter().filter_map(|piece| match piece {
            Piece::Location { slot: Slot::Position(position) } => Some(*position),
            _ => None,
        })
    }

    pub fn names_result(&self) -> bool {
        self.pieces.iter().any(is_result)
    }

    /// Whether the first `$$` is assigned to, under no condition and from no other `$$`.
    pub fn sets_result_first(&self) -> bool {
        fn text(piece: &Piece) -> &[u8] {
            if let Piece::Text(text) = piece { text } else { b"" }
        }
        let Some(first) = self.pieces.iter().position(is_result) else { return false };
        let (before, after) = (&self.pieces[..first], &self.pieces[first + 1..]);
        let mut words = (before.iter()).flat_map(|piece| {
            text(piece).split(|byte| !byte.is_ascii_alphanumeric() && *byte != b'_')
        });
        let mut statement = after.iter().take_while(|piece| !text(piece).contains(&b';'));
        let following = after.first().map_or(&[][..], text).trim_ascii_start();
        (following.starts_with(b"=") && !following.starts_with(b"=="))
            && !words.any(|word| matches!(word, b"if" | b"switch" | b"while" | b"for" | b"goto"))
            && !statement.any(is_result)
    }
}

fn is_result(piece: &Piece) -> bool {
    matches!(piece, Piece::Value { slot: Slot::Result, .. })
}

/// What the actions need that the generator has made, for helpers and for rules that are written
/// out. Such an action replays the reductions that its rule stands for.
#[derive(Clone, Debug, Default)]
pub struct Replay {
    /// Whether there is any such action.
    pub is_used: bool,
    /// The user's actions that they run. In these, `$n` and `@n` are reached through the pointers
    /// with the index n, so that the code exists once, wherever its symbols are on the stack.
    pub actions: Vec<Action>,
    /// The most of those pointers, of values between two reductions, of values that wait while an
    /// action runs, and of symbols in one reduction.
    pub parts: usize,
    pub spares: usize,
    pub held: usize,
    pub longest: usize,
    /// The helpers whose destructor and printer depend on what they matched. The stack keeps the
    /// *owner* of each such value: the symbol whose code applies, a maker, or -1 for none.
    pub carriers: Vec<SymbolId>,
    /// The tags of the *makers*: the helpers whose values come from actions, whether or not they
    /// are still symbols. The first is the owner -2, the next -3. In the lists that are indexed by
    /// symbol, they follow the symbols.
    pub makers: Vec<Option<String>>,
}

/// One argument of `%parse-param`, `%lex-param` or `%param`.
#[derive(Clone, Debug)]
pub struct Parameter {
    /// `struct context *ctx`
    pub declaration: Vec<u8>,
    /// `ctx`
    pub name: String,
}

#[derive(Clone, Debug, Default)]
pub enum ValueType {
    /// `int`, unless the user's code defines the macro `YYSTYPE`.
    #[default]
    Default,
    /// The grammar has tags but no type for them, so its code supplies `YYSTYPE` in any way it likes.
    Supplied,
    /// `%union`, with the bodies of all its declarations.
    Union { name: Option<String>, bodies: Vec<Verbatim> },
    /// `%define api.value.type union`: the tags are C types.
    UnionOfTags,
    /// `%define api.value.type {type}`.
    Named(Verbatim),
}

#[derive(Clone, Debug, Default)]
pub struct UserCode {
    /// `%{ %}` blocks before the first `%union`; all of them if there is none.
    pub prologue_before_union: Vec<Verbatim>,
    pub prologue_after_union: Vec<Verbatim>,
    pub top: Vec<Verbatim>,
    pub requires: Vec<Verbatim>,
    pub provides: Vec<Verbatim>,
    pub unqualified: Vec<Verbatim>,
    pub pre_printer: Vec<Verbatim>,
    pub post_printer: Vec<Verbatim>,
    pub epilogue: Option<Verbatim>,
    pub value_type: ValueType,
    /// `api.value.union.name`, for a union of tags.
    pub tags_union_name: Option<String>,
    /// The name of either kind of union, as it was written.
    pub union_name_place: Option<Verbatim>,
    pub location_type: Option<Verbatim>,
    /// Indexed by symbol, and only for a union of tags: each tag as it was written.
    pub tags: Vec<Option<Verbatim>>,
    pub parse_parameters: Vec<Parameter>,
    pub lex_parameters: Vec<Parameter>,
    pub initial_actions: Vec<Action>,
    /// Indexed by rule.
    pub actions: Vec<Option<Action>>,
    /// Indexed by rule: the line on which its right-hand side starts, for traces.
    pub rule_lines: Vec<u32>,
    /// Indexed by symbol, with `<tag>`, `<*>` and `<>` already applied.
    pub destructors: Vec<Option<Action>>,
    pub printers: Vec<Option<Action>>,
    /// `%insert`, likewise. Only tokens have one.
    pub inserters: Vec<Option<Action>>,
    pub replay: Replay,
    /// The first identifier in the code that only a parser on the runtime has: `yy_tables`, or
    /// one that starts with `bogen_` or `BOGEN_`.
    pub runtime_name: Option<(String, Span)>,
    /// What Bison offers and no parser here does, such as another language. These are errors only
    /// where a parser is to be written.
    pub obstacles: Vec<Diagnostic>,
}
