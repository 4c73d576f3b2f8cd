//! The syntax tree. It holds spans of the source, not text.

use crate::diagnostics::Span;
use crate::grammar::Associativity;

#[derive(Debug, Default)]
pub struct File {
    /// Declarations and rules, in the order of the file.
    pub items: Vec<Item>,
    pub epilogue: Option<Span>,
    /// Every `$` and `@` in braced code, in the order of the file.
    pub references: Vec<Reference>,
    /// The `%?` of each predicate. Its code counts as an action.
    pub predicates: Vec<Span>,
    /// After a syntax error, the tree may lack something that the author wrote.
    pub is_damaged: bool,
    /// The identifiers in the parts that error recovery skipped.
    pub skipped_names: Vec<Span>,
}

impl File {
    pub fn references_in(&self, code: Span) -> &[Reference] {
        let index_of = |offset| self.references.partition_point(|found| found.span.start < offset);
        &self.references[index_of(code.start)..index_of(code.end)]
    }
}

#[derive(Debug)]
pub enum Item {
    /// A declaration, with the span of all of it.
    Declaration(Declaration, Span),
    Rules(RuleGroup),
}

/// Spans of braced code include the braces.
#[derive(Debug)]
pub enum Declaration {
    /// The code between `%{` and `%}`.
    Prologue(Span),
    Code {
        qualifier: Option<Span>,
        code: Span,
    },
    Union {
        name: Option<Span>,
        code: Span,
    },
    InitialAction(Span),
    Parameters {
        for_parser: bool,
        for_scanner: bool,
        codes: Vec<Span>,
    },
    Symbols(SymbolsKind, Vec<SymbolEntry>),
    Start(Vec<SymbolName>),
    AvoidInsert(Vec<SymbolName>),
    Fallback {
        target: SymbolName,
        tokens: Vec<SymbolName>,
    },
    SymbolCode {
        kind: SymbolCodeKind,
        code: Span,
        targets: Vec<CodeTarget>,
    },
    Expect(ConflictKind, usize),

    Define {
        name: String,
        value: Value,
    },
    /// A directive that is short for `%define NAME KEYWORD`. It may be repeated.
    Shorthand {
        name: &'static str,
        keyword: &'static str,
    },
    Flag(Flag),
    /// A directive with a string, whose escapes have been replaced, and the place of that string.
    Text(TextKind, Vec<u8>, Span),
}

impl Declaration {
    /// The C code in it, if that is one block.
    pub fn code(&self) -> Option<Span> {
        match *self {
            Self::Prologue(code)
            | Self::InitialAction(code)
            | Self::Code { code, .. }
            | Self::Union { code, .. }
            | Self::SymbolCode { code, .. } => Some(code),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SymbolsKind {
    Token,
    Nonterminal,
    Type,
    Precedence(Associativity),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SymbolCodeKind {
    Destructor,
    Printer,
    Insert,
}

impl SymbolCodeKind {
    pub const EVERY: [Self; 3] = [Self::Destructor, Self::Printer, Self::Insert];

    pub fn directive(self) -> &'static str {
        match self {
            Self::Destructor => "%destructor",
            Self::Printer => "%printer",
            Self::Insert => "%insert",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ConflictKind {
    ShiftReduce,
    ReduceReduce,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flag {
    DefaultPrecedence,
    NoDefaultPrecedence,
    Glr,
    Header,
    NoLines,
    Nondeterministic,
    TokenTable,
    Verbose,
    Yacc,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TextKind {
    FilePrefix,
    Header,
    Language,
    NamePrefix,
    Output,
    Require,
    Skeleton,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ValueForm {
    /// A bare word, or nothing.
    Keyword,
    String,
    Braced,
}

/// The value of a `%define` variable, without its quotes or braces.
#[derive(Clone, Debug)]
pub struct Value {
    pub form: ValueForm,
    pub text: Vec<u8>,
}

impl Value {
    pub fn keyword(text: &str) -> Self {
        Self { form: ValueForm::Keyword, text: text.into() }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NameForm {
    Identifier,
    Character(u8),
    String,
}

/// A symbol as it is written, quotes included.
#[derive(Clone, Copy, Debug)]
pub struct SymbolName {
    pub form: NameForm,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub struct Alias {
    pub span: Span,
    /// It was written `_("...")`.
    pub translatable: bool,
}

#[derive(Debug)]
pub struct SymbolEntry {
    pub name: SymbolName,
    /// Without the angle brackets, like all tags here.
    pub tag: Option<Span>,
    pub code: Option<(u32, Span)>,
    pub alias: Option<Alias>,
}

#[derive(Clone, Copy, Debug)]
pub enum CodeTarget {
    Symbol(SymbolName),
    /// A tag, which may be `*` or empty.
    Tag(Span),
}

/// `lhs[label]: ... | ... ;`
#[derive(Debug)]
pub struct RuleGroup {
    pub lhs: SymbolName,
    pub label: Option<Span>,
    pub alternatives: Vec<Alternative>,
}

#[derive(Debug)]
pub struct Alternative {
    pub parts: Vec<Part>,
    /// Of the `:` or `|` before it, if nothing is written.
    pub span: Span,
}

impl Alternative {
    /// The length of its rule, and how many of those symbols are mid-rule actions.
    pub fn measure(&self) -> (usize, usize) {
        let (mut length, mut actions, mut ends_in_action) = (0, 0, false);
        for part in
            self.parts.iter().filter(|it| matches!(it, Part::Symbol { .. } | Part::Action(_)))
        {
            ends_in_action = matches!(part, Part::Action(_));
            length += 1;
            actions += usize::from(ends_in_action);
        }
        (length - usize::from(ends_in_action), actions - usize::from(ends_in_action))
    }
}

#[derive(Clone, Debug)]
pub enum Part {
    Symbol {
        name: SymbolName,
        label: Option<Span>,
    },
    Action(WrittenAction),
    Empty(Span),
    Precedence(SymbolName),
    /// The span is that of the number.
    DynamicPrecedence(u32, Span),
    Merge(Span),
    Expect(ConflictKind, usize, Span),
    Prefer(Span),
    Message(Box<WrittenMessage>),
}

/// `%message("text", tokens)`
#[derive(Clone, Debug)]
pub struct WrittenMessage {
    pub text: Alias,
    pub tokens: Vec<SymbolName>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub struct WrittenAction {
    pub code: Span,
    pub tag: Option<Span>,
    pub label: Option<Span>,
}

/// A `$` or `@` in code, outside of comments and literals.
#[derive(Clone, Copy, Debug)]
pub struct Reference {
    pub span: Span,
    pub is_location: bool,
    pub tag: Option<Span>,
    pub target: Target,
}

#[derive(Clone, Copy, Debug)]
pub enum Target {
    /// `$$`.
    Result,
    /// `$2` or `$-1`. A number past the range of the type is clamped.
    Position(i32),
    /// `$name`. The span takes in what may turn out to be C: `$name.member`, `$name-1`.
    Name(Span),
    /// `$[name]`.
    BracketedName(Span),
    /// Nothing that makes a reference follows the sign.
    Stray,
}
