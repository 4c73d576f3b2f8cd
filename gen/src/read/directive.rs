//! The words that start with `%`.

use super::syntax::{ConflictKind, Flag, SymbolCodeKind, SymbolsKind, TextKind};
use crate::grammar::Associativity;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Directive {
    AvoidInsert,
    Code,
    Define,
    DynamicPrecedence,
    Empty,
    Expect(ConflictKind),
    Fallback,
    FixedOutputFiles,
    Flag(Flag),
    Include,
    InitialAction,
    Inline,
    List,
    Merge,
    Message,
    Parameters {
        for_parser: bool,
        for_scanner: bool,
    },
    Prec,
    Prefer,
    Rule,
    /// Short for a `%define` of this variable and keyword.
    Shorthand(&'static str, &'static str),
    Start,
    SymbolCode(SymbolCodeKind),
    Symbols(SymbolsKind),
    Text(TextKind),
    Union,
    /// The scanner has reported it.
    Unknown,
}

/// What Bison has to say about a spelling.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    Plain,
    /// `-Wyacc` warns of it.
    NotPosix,
    /// Likewise, and `-Wdeprecated` offers this instead.
    ReplacedBy(&'static str),
}

pub struct Spelling {
    pub name: &'static str,
    pub directive: Directive,
    pub standing: Standing,
}

const fn precedence(associativity: Associativity) -> Directive {
    Directive::Symbols(SymbolsKind::Precedence(associativity))
}

pub const SPELLINGS: &[Spelling] = {
    use Directive as D;
    use Standing::*;
    const fn spelling(name: &'static str, directive: Directive, standing: Standing) -> Spelling {
        Spelling { name, directive, standing }
    }
    &[
        spelling("%prec", D::Prec, Plain),
        spelling("%empty", D::Empty, NotPosix),
        spelling("%token", D::Symbols(SymbolsKind::Token), Plain),
        spelling("%type", D::Symbols(SymbolsKind::Type), Plain),
        spelling("%nterm", D::Symbols(SymbolsKind::Nonterminal), NotPosix),
        spelling("%term", D::Symbols(SymbolsKind::Token), NotPosix),
        spelling("%left", precedence(Associativity::Left), Plain),
        spelling("%right", precedence(Associativity::Right), Plain),
        spelling("%nonassoc", precedence(Associativity::NonAssoc), Plain),
        spelling("%binary", precedence(Associativity::NonAssoc), NotPosix),
        spelling("%precedence", precedence(Associativity::None), NotPosix),
        spelling("%avoid-insert", D::AvoidInsert, NotPosix),
        spelling("%code", D::Code, NotPosix),
        spelling("%debug", D::Shorthand("parse.trace", ""), Plain),
        spelling("%default-prec", D::Flag(Flag::DefaultPrecedence), NotPosix),
        spelling("%define", D::Define, NotPosix),
        spelling("%defines", D::Text(TextKind::Header), NotPosix),
        spelling("%destructor", D::SymbolCode(SymbolCodeKind::Destructor), NotPosix),
        spelling("%dprec", D::DynamicPrecedence, NotPosix),
        spelling(
            "%error-verbose",
            D::Shorthand("parse.error", "verbose"),
            ReplacedBy("%define parse.error verbose"),
        ),
        spelling("%expect", D::Expect(ConflictKind::ShiftReduce), NotPosix),
        spelling("%expect-rr", D::Expect(ConflictKind::ReduceReduce), NotPosix),
        spelling("%fallback", D::Fallback, NotPosix),
        spelling("%file-prefix", D::Text(TextKind::FilePrefix), NotPosix),
        spelling("%fixed-output-files", D::FixedOutputFiles, ReplacedBy("%output \"y.tab.c\"")),
        spelling("%glr-parser", D::Flag(Flag::Glr), NotPosix),
        spelling("%header", D::Text(TextKind::Header), NotPosix),
        spelling("%include", D::Include, NotPosix),
        spelling("%initial-action", D::InitialAction, NotPosix),
        spelling("%inline", D::Inline, NotPosix),
        spelling("%insert", D::SymbolCode(SymbolCodeKind::Insert), NotPosix),
        spelling("%language", D::Text(TextKind::Language), NotPosix),
        spelling("%lex-param", D::Parameters { for_parser: false, for_scanner: true }, Plain),
        spelling("%list", D::List, NotPosix),
        spelling("%locations", D::Shorthand("locations", ""), Plain),
        spelling("%merge", D::Merge, NotPosix),
        spelling("%message", D::Message, NotPosix),
        spelling(
            "%name-prefix",
            D::Text(TextKind::NamePrefix),
            ReplacedBy("%define api.prefix {PREFIX}"),
        ),
        spelling("%no-default-prec", D::Flag(Flag::NoDefaultPrecedence), NotPosix),
        spelling("%no-lines", D::Flag(Flag::NoLines), NotPosix),
        spelling("%nondeterministic-parser", D::Flag(Flag::Nondeterministic), NotPosix),
        spelling("%output", D::Text(TextKind::Output), NotPosix),
        spelling("%param", D::Parameters { for_parser: true, for_scanner: true }, Plain),
        spelling("%parse-param", D::Parameters { for_parser: true, for_scanner: false }, Plain),
        spelling("%prefer", D::Prefer, NotPosix),
        spelling("%printer", D::SymbolCode(SymbolCodeKind::Printer), NotPosix),
        spelling("%pure-parser", D::Shorthand("api.pure", ""), ReplacedBy("%define api.pure")),
        spelling("%require", D::Text(TextKind::Require), NotPosix),
        spelling("%rule", D::Rule, NotPosix),
        spelling("%skeleton", D::Text(TextKind::Skeleton), NotPosix),
        spelling("%start", D::Start, Plain),
        spelling("%token-table", D::Flag(Flag::TokenTable), NotPosix),
        spelling("%union", D::Union, Plain),
        spelling("%verbose", D::Flag(Flag::Verbose), NotPosix),
        spelling("%yacc", D::Flag(Flag::Yacc), NotPosix),
    ]
};

/// Old grammars write `_` where the name now has `-`.
pub fn find(word: &[u8]) -> Option<&'static Spelling> {
    let modern = || word.iter().map(|&byte| if byte == b'_' { b'-' } else { byte });
    SPELLINGS.iter().find(|spelling| spelling.name.bytes().eq(modern()))
}

impl Directive {
    /// Bison has no such declaration, so it has no say in where one stands.
    pub fn is_own(self) -> bool {
        matches!(self, Self::AvoidInsert | Self::Fallback | Self::Include | Self::List | Self::Rule)
    }

    pub fn is_portable_among_rules(self) -> bool {
        matches!(
            self,
            Self::Code
                | Self::Start
                | Self::SymbolCode(_)
                | Self::Symbols(_)
                | Self::Union
                | Self::Flag(Flag::DefaultPrecedence | Flag::NoDefaultPrecedence)
        )
    }

    pub fn is_only_for_rules(self) -> bool {
        matches!(
            self,
            Self::Prec
                | Self::Empty
                | Self::DynamicPrecedence
                | Self::Merge
                | Self::Message
                | Self::Prefer
        )
    }
}
