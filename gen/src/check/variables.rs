//! The `%define` variables: which there are, which values each takes, and which definition wins.

use super::{Checker, with_earlier};
use crate::diagnostics::{Category, Diagnostic, Severity, Span, closest, readable};
use crate::grammar::Settings;
use crate::read::syntax::{Value, ValueForm};

/// `-D` or `-F`.
#[derive(Clone, Debug)]
pub struct CommandLineDefinition {
    pub name: String,
    pub value: Value,
    /// `-F`: the grammar's own definition is ignored.
    pub is_forced: bool,
}

#[derive(Clone, Copy)]
enum Domain {
    OneOf(&'static [&'static str]),
    /// One of the words, or a C type in braces.
    OneOfOrType(&'static [&'static str]),
    /// Text that belongs in braces.
    Code,
    /// The start of C identifiers. It belongs in braces.
    Prefix,
    Identifier,
    Lookahead,
    Percentage,
    Anything,
}

const BOOLEAN: Domain = Domain::OneOf(&["", "true", "false"]);

const KNOWN: &[(&str, Domain)] = &[
    ("api.header.include", Domain::Anything),
    ("api.location.type", Domain::Code),
    ("api.prefix", Domain::Prefix),
    ("api.pure", Domain::OneOf(&["", "true", "false", "full"])),
    ("api.push-pull", Domain::OneOf(&["pull", "push", "both"])),
    ("api.small", BOOLEAN),
    ("api.standalone", BOOLEAN),
    ("api.symbol.prefix", Domain::Prefix),
    ("api.tables.export", BOOLEAN),
    ("api.token.prefix", Domain::Prefix),
    ("api.token.raw", BOOLEAN),
    ("api.value.type", Domain::OneOfOrType(&["union", "union-directive", "yystype", "none"])),
    ("api.value.union.name", Domain::Identifier),
    ("locations", BOOLEAN),
    ("lr.default-reduction", Domain::OneOf(&["most", "consistent", "accepting"])),
    ("lr.keep-unreachable-state", BOOLEAN),
    ("lr.lookahead", Domain::Lookahead),
    ("lr.type", Domain::OneOf(&["lalr", "ielr", "canonical-lr"])),
    ("parse.assert", BOOLEAN),
    ("parse.context", BOOLEAN),
    ("parse.error", Domain::OneOf(&["simple", "verbose", "detailed", "complete", "custom"])),
    ("parse.lac", Domain::OneOf(&["none", "full"])),
    ("parse.lac.es-capacity-initial", Domain::Anything),
    ("parse.lac.memory-trace", Domain::OneOf(&["failures", "full"])),
    ("parse.repair", BOOLEAN),
    ("parse.repair.budget", Domain::Percentage),
    ("parse.trace", BOOLEAN),
    ("posix", BOOLEAN),
    ("tool.xsltproc", Domain::Anything),
];

/// Names from older releases of Bison, with today's.
const RENAMED: &[(&str, &str)] = &[
    ("api.push_pull", "api.push-pull"),
    ("api.tokens.prefix", "api.token.prefix"),
    ("filename_type", "api.filename.type"),
    ("lex_symbol", "api.token.constructor"),
    ("location_type", "api.location.type"),
    ("lr.default-reductions", "lr.default-reduction"),
    ("lr.keep-unreachable-states", "lr.keep-unreachable-state"),
    ("lr.keep_unreachable_states", "lr.keep-unreachable-state"),
    ("namespace", "api.namespace"),
    ("parser_class_name", "api.parser.class"),
    ("stype", "api.value.type"),
    ("variant", "api.value.type"),
];

/// Bison does not mind whether these have quotes, braces or neither.
const IN_ANY_FORM: &[&str] =
    &["api.symbol.prefix", "api.token.raw", "locations", "parse.assert", "parse.trace", "posix"];

pub struct Definition {
    pub value: Value,
    /// The default span stands for the command line.
    pub span: Span,
    is_forced: bool,
}

/// Holds only values that fit their variables.
#[derive(Default)]
pub struct Variables {
    definitions: [Option<Definition>; KNOWN.len()],
}

impl Variables {
    pub fn get(&self, name: &str) -> Option<&Definition> {
        let index = KNOWN.iter().position(|&(known, _)| known == name);
        self.definitions[index.expect("the caller names a known variable")].as_ref()
    }

    pub fn bytes(&self, name: &str) -> Option<&[u8]> {
        self.get(name).map(|definition| definition.value.text.as_slice())
    }

    /// The value of a variable whose domain is ASCII.
    pub fn word(&self, name: &str) -> Option<&str> {
        str::from_utf8(self.bytes(name)?).ok()
    }

    pub fn is_true(&self, name: &str) -> bool {
        self.word(name).is_some_and(|word| word != "false")
    }
}

fn means_the_same(one: &[u8], other: &[u8]) -> bool {
    one == other || matches!((one, other), (b"", b"true") | (b"true", b""))
}

pub fn is_identifier_prefix(text: &[u8]) -> bool {
    text.iter().all(|&byte| byte.is_ascii_alphanumeric() || b"_$".contains(&byte))
        && !text.first().is_some_and(u8::is_ascii_digit)
}

impl Domain {
    /// What the value should have been, if it does not fit.
    fn misfit(self, value: &Value) -> Option<String> {
        let text = readable(&value.text);
        let list = |words: &[&str]| {
            let quoted: Vec<_> =
                words.iter().filter(|w| !w.is_empty()).map(|w| format!("`{w}`")).collect();
            format!("one of {}", quoted.join(", "))
        };
        let (fits, wanted) = match self {
            Self::OneOf(words) => (words.contains(&&*text), list(words)),
            Self::OneOfOrType(words) => (
                if value.form == ValueForm::Braced {
                    !text.is_empty()
                } else {
                    words.contains(&&*text)
                },
                format!("a C type in braces, or {}", list(words)),
            ),
            Self::Code => (!text.is_empty(), "C code in braces".into()),
            Self::Prefix | Self::Identifier => {
                (is_identifier_prefix(&value.text), "text that can start a C identifier".into())
            }
            Self::Lookahead => return Settings::default().set_lookahead(&text).err(),
            Self::Percentage => (
                text.parse::<u8>().is_ok_and(|percent| percent <= 100),
                "a percentage from 0 to 100".into(),
            ),
            Self::Anything => return None,
        };
        (!fits).then_some(wanted)
    }

    /// How the value should be written, if it is written in an old way.
    fn modern_form(self, name: &str, value: &Value) -> Option<String> {
        let text = readable(&value.text);
        match (self, value.form) {
            _ if IN_ANY_FORM.contains(&name) => None,
            (Self::OneOf(_) | Self::Identifier, ValueForm::String | ValueForm::Braced)
            | (Self::OneOfOrType(_), ValueForm::String) => Some(text.into()),
            (Self::Code | Self::Prefix, ValueForm::Keyword | ValueForm::String) => {
                Some(format!("{{{text}}}"))
            }
            _ => None,
        }
    }
}

impl Checker<'_> {
    pub(super) fn define(&mut self, name: &str, value: &Value, span: Span) {
        self.add_definition(name, Definition { value: value.clone(), span, is_forced: false });
    }

    /// `%debug` and `%locations` may say again what is known, but not the deprecated directives.
    pub(super) fn define_by_shorthand(&mut self, name: &str, keyword: &str, span: Span) {
        if !(matches!(name, "parse.trace" | "locations") && self.variables.is_true(name)) {
            self.define(name, &Value::keyword(keyword), span);
        }
    }

    pub(super) fn define_from_command_line(&mut self, given: &CommandLineDefinition) {
        let (value, is_forced) = (given.value.clone(), given.is_forced);
        self.add_definition(&given.name, Definition { value, span: Span::default(), is_forced });
    }

    fn add_definition(&mut self, written_name: &str, mut definition: Definition) {
        let span = definition.span;
        let complain = |severity, message: String| {
            let place = if span == Span::default() { " (on the command line)" } else { "" };
            Diagnostic::new(severity, span, message + place)
        };
        let renamed = RENAMED.iter().find(|&&(old, _)| old == written_name);
        let name = renamed.map_or(written_name, |&(_, new)| new);
        if self.declared.is_foreign && !name.starts_with("lr.") {
            return;
        }
        let domain = KNOWN.iter().find(|&&(known, _)| known == name).map(|it| it.1);
        // Bison drops the spaces in front, so a build may pass `-Dapi.prefix= x`.
        if matches!(domain, Some(Domain::Prefix | Domain::Identifier)) {
            definition.value.text = definition.value.text.trim_ascii_start().into();
        }
        let deprecated = |modern: &str| {
            let message = format!("this way to define `{name}` is deprecated");
            let help = format!("write `{}`", format!("%define {name} {modern}").trim_end());
            complain(Severity::Warning(Category::Deprecated), message).help(help)
        };
        let (value, text) = (&definition.value, readable(&definition.value.text));
        let Some(index) = KNOWN.iter().position(|&(known, _)| known == name) else {
            self.diagnostics.extend(renamed.map(|_| deprecated(&text)));
            let error = complain(Severity::Error, format!("a C parser has no variable `{name}`"));
            let names = KNOWN.iter().map(|&(known, _)| known);
            return self.diagnostics.reject(error.suggest(closest(name, names)));
        };
        let earlier = &self.variables.definitions[index];
        if earlier.as_ref().is_some_and(|earlier| earlier.is_forced) && span != Span::default() {
            return;
        }

        let domain = KNOWN[index].1;
        let modern = domain.modern_form(name, value).or(renamed.map(|_| text.to_string()));
        self.diagnostics.extend(modern.as_deref().map(deprecated));
        if let Some(wanted) = domain.misfit(value) {
            let found = if text.is_empty() { "nothing".into() } else { format!("`{text}`") };
            let message = format!("`{name}` takes {wanted}, not {found}");
            return self.diagnostics.reject(complain(Severity::Error, message));
        }
        // On the command line, the last definition wins.
        if let Some(earlier) = earlier.as_ref().filter(|_| span != Span::default()) {
            let mut diagnostic = if means_the_same(&earlier.value.text, &value.text) {
                complain(Severity::Warning(Category::Other), format!("`{name}` is defined again"))
            } else {
                complain(Severity::Error, format!("`{name}` already has another value"))
            };
            if earlier.span == Span::default() {
                diagnostic =
                    diagnostic.note("the command line defines it; with `-F`, that one wins");
            }
            self.diagnostics.push(with_earlier(diagnostic, earlier.span));
        }
        self.variables.definitions[index] = Some(definition);
    }
}
