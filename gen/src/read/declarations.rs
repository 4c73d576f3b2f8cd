//! The syntax of each declaration.

use super::directive::Directive;
use super::literal;
use super::parser::{Parsed, Parser, Reported};
use super::scanner::{Kind, Word};
use super::syntax::*;
use crate::diagnostics::{Category, Diagnostic, Span};

impl Parser<'_> {
    /// The next word is a directive.
    pub fn declaration(&mut self) -> Parsed<Declaration> {
        let Word { kind: Kind::Directive(directive), span } = self.advance() else {
            unreachable!("the caller has seen a directive");
        };
        Ok(match directive {
            Directive::Code => {
                Declaration::Code { qualifier: self.eat(Kind::Identifier), code: self.code()? }
            }
            Directive::Union => {
                Declaration::Union { name: self.eat(Kind::Identifier), code: self.code()? }
            }
            Directive::InitialAction => Declaration::InitialAction(self.code()?),
            Directive::Parameters { for_parser, for_scanner } => {
                let codes = self.one_or_more("a declaration in braces", |p| p.eat(Kind::Code))?;
                Declaration::Parameters { for_parser, for_scanner, codes }
            }
            Directive::Symbols(kind) => Declaration::Symbols(kind, self.symbol_entries(kind)?),
            Directive::Start => Declaration::Start(self.one_or_more("a symbol", Self::symbol)?),
            Directive::AvoidInsert => {
                Declaration::AvoidInsert(self.one_or_more("a token", Self::symbol)?)
            }
            Directive::Fallback => Declaration::Fallback {
                target: self.symbol().ok_or_else(|| self.expected("a token"))?,
                tokens: self.one_or_more("the tokens that fall back to it", Self::symbol)?,
            },
            Directive::SymbolCode(kind) => {
                let code = self.code()?;
                let targets = self.one_or_more("a symbol or a tag", Self::code_target)?;
                Declaration::SymbolCode { kind, code, targets }
            }
            Directive::Expect(kind) => Declaration::Expect(kind, self.count()?),
            Directive::Rule => Declaration::Rule(self.template()?.into()),
            Directive::List => Declaration::List(self.list_code()?),
            Directive::Inline => {
                let error = Diagnostic::error(span, "`%inline` belongs after `%rule`");
                return Err(self.fail(error.help("write `%rule %inline name: ... ;`")));
            }
            Directive::Include => unreachable!("the caller reads the included file"),
            Directive::Define => self.define()?,
            Directive::Shorthand(name, keyword) => Declaration::Shorthand { name, keyword },
            Directive::Flag(flag) => Declaration::Flag(flag),
            Directive::FixedOutputFiles => {
                Declaration::Text(TextKind::Output, "y.tab.c".into(), span)
            }
            Directive::Text(TextKind::Header) if self.peek().kind != Kind::String => {
                Declaration::Flag(Flag::Header)
            }
            Directive::Text(kind) => self.text(kind, span)?,
            Directive::Prec
            | Directive::Empty
            | Directive::DynamicPrecedence
            | Directive::Message
            | Directive::Prefer
            | Directive::Merge => {
                let message = format!("`{}` belongs inside a rule", self.source.string(span));
                return Err(self.fail(Diagnostic::error(span, message)));
            }
            Directive::Unknown => return Err(Reported),
        })
    }

    fn code(&mut self) -> Parsed<Span> {
        self.expect(Kind::Code, "code in braces")
    }

    fn list_code(&mut self) -> Parsed<ListCode> {
        let tags = match self.type_tag()? {
            Some(item) => {
                Some((item, self.type_tag()?.ok_or_else(|| self.expected("the tag of the list"))?))
            }
            None => None,
        };
        let empty = self.expect(Kind::Code, "the code that makes an empty list")?;
        let append = self.expect(Kind::Code, "the code that appends `$2` to the list `$1`")?;
        Ok(ListCode { tags, empty, append })
    }

    fn one_or_more<T>(
        &mut self,
        what: &str,
        mut next: impl FnMut(&mut Self) -> Option<T>,
    ) -> Parsed<Vec<T>> {
        let list: Vec<T> = std::iter::from_fn(|| next(self)).collect();
        if list.is_empty() { Err(self.expected(what)) } else { Ok(list) }
    }

    fn code_target(&mut self) -> Option<CodeTarget> {
        let tag = self.eat(Kind::Tag).map(|span| CodeTarget::Tag(span.inside(1)));
        tag.or_else(|| self.symbol().map(CodeTarget::Symbol))
    }

    fn string_value(&self, span: Span) -> Vec<u8> {
        // The scanner has turned strings with bad escapes into `Invalid`.
        literal::unescape(self.source.bytes(span.inside(1))).unwrap_or_default()
    }

    fn text(&mut self, kind: TextKind, directive: Span) -> Parsed<Declaration> {
        if matches!(kind, TextKind::FilePrefix | TextKind::Output | TextKind::NamePrefix)
            && let Some(equals) = self.eat(Kind::Equals)
            && kind != TextKind::NamePrefix
        {
            let message = format!("`{}=` is deprecated", self.source.string(directive));
            let warning = Diagnostic::warning(Category::Deprecated, directive.to(equals), message);
            self.diagnostics.push(warning.help("leave out the `=`"));
        }
        let string = self.expect(Kind::String, "a string in double quotes")?;
        Ok(Declaration::Text(kind, self.string_value(string), string))
    }

    fn define(&mut self) -> Parsed<Declaration> {
        let name = self.expect(Kind::Identifier, "the name of a variable")?;
        let name = self.source.string(name).into_owned();
        let Word { kind, span } = self.peek();
        let (form, text) = match kind {
            Kind::Identifier | Kind::Integer(_) if !self.is_at_rule() => {
                (ValueForm::Keyword, self.source.bytes(span).into())
            }
            Kind::String => (ValueForm::String, self.string_value(span)),
            Kind::Code => {
                (ValueForm::Braced, self.source.bytes(span.inside(1)).trim_ascii().into())
            }
            Kind::Invalid => return Err(Reported),
            _ => return Ok(Declaration::Define { name, value: Value::keyword("") }),
        };
        self.advance();
        Ok(Declaration::Define { name, value: Value { form, text } })
    }

    /// What comes before an error is kept, so that those symbols do not show up as undefined.
    fn symbol_entries(&mut self, kind: SymbolsKind) -> Parsed<Vec<SymbolEntry>> {
        let mut entries = Vec::new();
        if self.fill_entries(kind, &mut entries).is_err() {
            self.skip_until(|kind| kind == Kind::Semicolon, true);
        }
        Ok(entries)
    }

    fn fill_entries(&mut self, kind: SymbolsKind, entries: &mut Vec<SymbolEntry>) -> Parsed<()> {
        let mut tag = None;
        loop {
            let new_tag = self.type_tag()?;
            tag = new_tag.or(tag);
            let Some(name) = self.symbol() else {
                let needs_more = new_tag.is_some() || entries.is_empty();
                return if needs_more { Err(self.expected("a symbol")) } else { Ok(()) };
            };
            let is_string = name.form == NameForm::String;
            let takes_alias = matches!(kind, SymbolsKind::Token | SymbolsKind::Nonterminal);
            if is_string && takes_alias {
                let error = Diagnostic::error(name.span, "an alias must follow its token's name");
                self.fail(error);
                continue;
            }
            let code = if is_string || kind == SymbolsKind::Type { None } else { self.integer() };
            let alias = if takes_alias { self.alias() } else { None };
            entries.push(SymbolEntry { name, tag, code, alias });
        }
    }

    pub fn alias(&mut self) -> Option<Alias> {
        if let Some(Span { start, end }) = self.eat(Kind::TranslatableString) {
            return Some(Alias {
                span: Span { start: start + 2, end: end - 1 },
                translatable: true,
            });
        }
        self.eat(Kind::String).map(|span| Alias { span, translatable: false })
    }
}
