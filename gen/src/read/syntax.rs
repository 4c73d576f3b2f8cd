//! The syntax tree. It holds spans of the source, not text.

use crate::diagnostics::Span;
use crate::grammar::{Associativity, Writing};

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
    /// The nonterminals that `expand` has made, each after the helpers that its rules use.
    pub made: Vec<Made>,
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
    Rule(Box<Template>),
    List(ListCode),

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
    /// The blocks of C code in it, but for parameters and the actions of a `%rule`.
    pub fn code(&self) -> Vec<Span> {
        match *self {
            Self::List(ListCode { empty, append, .. }) => vec![empty, append],
            Self::Prologue(code)
            | Self::InitialAction(code)
            | Self::Code { code, .. }
            | Self::Union { code, .. }
            | Self::SymbolCode { code, .. } => vec![code],
            _ => Vec::new(),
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
    /// An index into [`File::made`].
    Made(u32),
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

/// `%rule %inline name(X, Y) <tag>: ... ;`
#[derive(Debug)]
pub struct Template {
    pub is_inline: bool,
    pub name: Span,
    pub parameters: Vec<Span>,
    pub tag: Option<Span>,
    pub label: Option<Span>,
    pub alternatives: Vec<Alternative>,
}

/// `%list <item> <list> { empty } { append }`
#[derive(Clone, Copy, Debug)]
pub struct ListCode {
    /// The types of an item and of the list.
    pub tags: Option<(Span, Span)>,
    pub empty: Span,
    pub append: Span,
}

/// A part of a rule that yacc does not have, or what one is made of.
#[derive(Clone, Debug)]
pub struct Term {
    pub shape: Shape,
    pub tag: Option<Span>,
    pub label: Option<Span>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Shape {
    Symbol(SymbolName),
    Group(Vec<Alternative>),
    /// The name of a rule with parameters, and the arguments. Each of those is a group.
    Call(Span, Vec<Term>),
    Operator(Operator, Box<Term>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Optional,
    Star,
    Plus,
}

/// A nonterminal that stands for a [`Term`], or for a `%rule`.
#[derive(Clone, Debug)]
pub struct Made {
    /// As the user would write it.
    pub name: String,
    pub role: Role,
    pub writing: Writing,
    pub tag: Option<Span>,
    /// Its first use.
    pub span: Span,
    /// A `%rule` without parameters goes by its name, so that declarations can speak of it.
    pub identifier: Option<Span>,
}

/// What gives a made nonterminal its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    /// A `%rule` that is not inlined. It is a nonterminal like any other; all the rest are helpers.
    Instance,
    /// The only symbol with a type, in an alternative without an action.
    Group,
    /// The symbol at this index, likewise.
    Picks(usize),
    /// `list: item | list separator item`, perhaps without the separator.
    List,
    /// `list | %empty`
    ListOrEmpty,
}

#[derive(Clone, Debug)]
pub struct Alternative {
    pub parts: Vec<Part>,
    /// Of the `:` or `|` before it, if nothing is written.
    pub span: Span,
}

impl Alternative {
    pub fn labels(&self) -> impl Iterator<Item = Span> {
        self.parts.iter().filter_map(|part| match *part {
            Part::Symbol { label, .. } | Part::Action(WrittenAction { label, .. }) => label,
            _ => None,
        })
    }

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
        /// Where it stands in the rule. For a parameter, `name` is at the argument.
        place: Span,
    },
    /// `expand` replaces it with a symbol.
    Term(Box<Term>),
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
