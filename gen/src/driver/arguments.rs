//! Reads a command line as GNU `getopt_long` would.
//!
//! The forms of Steinhausen's paper, `-l 2`, `-d FILE` and a bare `-r`, are command lines that Bison
//! refuses. They are tried only then, so a line that Bison accepts keeps its meaning.

use std::ffi::{OsStr, OsString};
use std::path::Path;

use lexopt::Arg;

use super::flags::{self, Flag};
use super::options::{Options, Persona, Request};
use super::word_lists;
use crate::check::CommandLineDefinition;
use crate::diagnostics::{Category, Span};
use crate::files::{shown, terminal_has_colour};
use crate::grammar::Standalone;
use crate::read::syntax::{Value, ValueForm};

struct Operand {
    text: OsString,
    /// The option just before it, if that is one to which it may belong.
    after: Option<Flag>,
}

struct Reader {
    parser: lexopt::Parser,
    options: Options,
    operands: Vec<Operand>,
    /// How many `-l` mean `--no-lines`.
    plain_l_count: usize,
    /// The option being read, as it was written.
    written: String,
}

/// `arguments` starts with the name of the program.
pub fn parse_arguments(arguments: &[OsString]) -> Result<Request, String> {
    let mut parser = lexopt::Parser::from_iter(arguments);
    parser.set_short_equals(false);
    let (options, operands, plain_l_count, written) = Default::default();
    let mut reader = Reader { parser, options, operands, plain_l_count, written };
    reader.options.style.colour = terminal_has_colour();
    let persona = Persona::of(arguments.first());
    if persona != Persona::Bogenlr {
        let settings = &mut reader.options.presets.settings;
        (settings.as_bison, settings.standalone) = (true, Standalone::WherePossible);
    }
    if persona == Persona::Yacc {
        reader.apply(Flag::Yacc)?;
    }

    let mut previous = None;
    loop {
        let next =
            reader.parser.next().map_err(|_| format!("`{}` takes no value", reader.written))?;
        let flag;
        (flag, reader.written) = match next {
            None => return reader.finish(),
            Some(Arg::Value(text)) => {
                reader.operands.push(Operand { text, after: previous.take() });
                continue;
            }
            Some(Arg::Short(letter)) => (flags::short(letter)?, format!("-{letter}")),
            Some(Arg::Long(word)) => (flags::long(word)?, format!("--{word}")),
        };
        match flag {
            Flag::Help => return Ok(Request::Help),
            Flag::Version => return Ok(Request::Version),
            Flag::FolderOfLinks => return Ok(Request::FolderOfLinks),
            Flag::SharedFolder(name) => return Ok(Request::SharedFolder(name)),
            Flag::Warnings | Flag::Feature | Flag::Trace | Flag::Report
                if reader.asks_for_help(flag) =>
            {
                return Ok(Request::Help);
            }
            // `-l2`, `-lany`: Bison has no option that is a digit, and no `-a`.
            Flag::LetterL
                if reader
                    .parser
                    .clone()
                    .optional_value()
                    .is_some_and(|rest| is_lookahead(&rest)) =>
            {
                reader.apply(Flag::Lookahead)?;
                previous = None;
            }
            _ => {
                reader.apply(flag)?;
                previous = Some(flag);
            }
        }
    }
}

fn is_lookahead(text: &OsStr) -> bool {
    text == "any" || (!text.is_empty() && text.as_encoded_bytes().iter().all(u8::is_ascii_digit))
}

impl Reader {
    fn value(&mut self) -> Result<OsString, String> {
        self.parser.value().map_err(|_| format!("`{}` needs a value", self.written))
    }

    fn text(&mut self) -> Result<String, String> {
        Ok(self.value()?.to_string_lossy().into())
    }

    fn attached_text_or(&mut self, default: &str) -> String {
        self.parser.optional_value().map_or(default.into(), |text| text.to_string_lossy().into())
    }

    /// `-Whelp` and its like.
    fn asks_for_help(&self, flag: Flag) -> bool {
        let mut ahead = self.parser.clone();
        let list = if flag == Flag::Report { ahead.value().ok() } else { ahead.optional_value() };
        list.is_some_and(|list| list.to_string_lossy().split(',').any(|word| word == "help"))
    }

    fn set_lookahead(&mut self, word: &OsStr) -> Result<(), String> {
        let word = word.to_string_lossy();
        (self.options.presets.settings.set_lookahead(&word))
            .map_err(|wanted| format!("the lookahead is {wanted}, not `{word}`"))
    }

    fn define(&mut self, name: &str, value: Value, is_forced: bool) {
        let definition = CommandLineDefinition { name: name.into(), value, is_forced };
        self.options.presets.definitions.push(definition);
    }

    fn apply(&mut self, flag: Flag) -> Result<(), String> {
        let settings = &mut self.options.presets.settings;
        match flag {
            Flag::Help | Flag::Version | Flag::FolderOfLinks | Flag::SharedFolder(_) => {
                unreachable!("they end the reading")
            }
            Flag::NotOffered(reason) => {
                return Err(format!("`{}` is not offered: {reason}", self.written));
            }
            Flag::StyleSheet | Flag::Trace => _ = self.parser.optional_value(),

            Flag::Debug => self.define("parse.trace", Value::keyword(""), false),
            Flag::Locations => self.define("locations", Value::keyword(""), false),
            Flag::Small => self.define("api.small", Value::keyword(""), true),
            Flag::ExportTables => self.define("api.tables.export", Value::keyword(""), true),
            Flag::Define | Flag::ForceDefine => self.read_definition(flag == Flag::ForceDefine)?,
            Flag::Engine => {
                self.options.presets.settings.engine = word_lists::engine(&self.text()?)?
            }
            Flag::Lookahead => self.value().and_then(|word| self.set_lookahead(&word))?,
            Flag::Standalone => settings.standalone = Standalone::Required(Span::default()),
            Flag::NamePrefix => self.options.presets.settings.name_prefix = Some(self.text()?),
            Flag::Language => {
                self.options.presets.language = Some(self.value()?.into_encoded_bytes())
            }
            Flag::Skeleton => {
                self.options.presets.skeleton = Some(self.value()?.into_encoded_bytes())
            }
            Flag::LetterL => self.plain_l_count += 1,
            Flag::NoLines => settings.no_lines = true,
            Flag::TokenTable => settings.token_table = true,
            Flag::Yacc => {
                settings.yacc = true;
                settings.posix = std::env::var_os("POSIXLY_CORRECT").is_some();
                self.options.warnings.set_enabled(Category::Yacc, true);
            }

            Flag::Warnings => {
                let list = self.attached_text_or("all");
                word_lists::set_warnings(&mut self.options.warnings, &list)?;
            }
            Flag::NoWarnings => word_lists::set_warnings(&mut self.options.warnings, "none")?,
            Flag::Feature => {
                let list = self.attached_text_or("all");
                word_lists::set_features(&mut self.options, &list)?;
            }
            Flag::Colour => {
                self.options.style.colour = word_lists::colour(&self.attached_text_or("yes"))
            }

            Flag::Output => self.options.parser = Some(self.value()?),
            Flag::FixedOutputFiles => {
                self.options.parser = Some("y.tab.c".into());
                self.options.deprecated.push(("--fixed-output-files", "-o y.tab.c"));
            }
            Flag::FilePrefix => self.options.file_prefix = Some(self.value()?),
            Flag::Depfile => self.options.depfile = Some(self.value()?),
            Flag::Tables => self.options.tables = Some(self.value()?),
            Flag::LetterD => self.options.header.ask(None),
            Flag::Header => self.options.header.ask(self.parser.optional_value()),
            Flag::Graph => self.options.graph.ask(self.parser.optional_value()),
            Flag::Html => self.options.html.ask(self.parser.optional_value()),
            Flag::Verbose => self.options.report.states = true,
            Flag::Report => self.read_report_parts()?,
            Flag::ReportFile => self.options.report_file = Some(self.value()?),
            Flag::FilePrefixMap => self.read_prefix_map()?,
        }
        Ok(())
    }

    fn read_definition(&mut self, is_forced: bool) -> Result<(), String> {
        let argument = self.value()?;
        let (name, text) = split_at_equals(&argument).unwrap_or((argument.as_encoded_bytes(), b""));
        let (form, text) = match text {
            [b'{', inner @ .., b'}'] => (ValueForm::Braced, inner.trim_ascii()),
            [b'"', inner @ .., b'"'] => (ValueForm::String, inner),
            _ => (ValueForm::Keyword, text),
        };
        self.define(&String::from_utf8_lossy(name), Value { form, text: text.into() }, is_forced);
        Ok(())
    }

    fn read_prefix_map(&mut self) -> Result<(), String> {
        let argument = self.value()?;
        let (old, new) = split_at_equals(&argument).ok_or_else(|| {
            format!("`{}` takes OLD=NEW, not `{}`", self.written, argument.display())
        })?;
        self.options.presets.prefix_map.push((old.into(), new.into()));
        Ok(())
    }

    fn read_report_parts(&mut self) -> Result<(), String> {
        let so_far = self.options.report;
        let with = |list: &OsStr| word_lists::with_report_parts(so_far, &list.to_string_lossy());
        let list = self
            .parser
            .optional_value()
            .or_else(|| self.parser.try_raw_args()?.next_if(|next| with(next).is_ok()));
        match list {
            Some(list) => self.options.report = with(&list)?,
            None => (self.options.report.states, self.options.report.sets) = (true, true),
        }
        Ok(())
    }

    /// Takes an operand that belongs to an option. The only one left is always the grammar.
    fn take_operand(&mut self, after: Flag, fits: impl Fn(&OsStr) -> bool) -> Option<OsString> {
        let index =
            self.operands.iter().position(|it| it.after == Some(after) && fits(&it.text))?;
        (self.operands.len() > 1).then(|| self.operands.remove(index).text)
    }

    fn finish(mut self) -> Result<Request, String> {
        while let Some(word) = self.take_operand(Flag::LetterL, is_lookahead) {
            self.set_lookahead(&word)?;
            self.plain_l_count -= 1;
        }
        self.options.presets.settings.no_lines |= self.plain_l_count > 0;
        // In `-d a.y b.y` the mistake is two grammars, and neither may be overwritten.
        while let Some(name) =
            self.take_operand(Flag::LetterD, |name| !is_named_like_a_grammar(name))
        {
            self.options.header.ask(Some(name));
        }
        while self.take_operand(Flag::StyleSheet, |name| !is_named_like_a_grammar(name)).is_some() {
        }
        self.options.presets.has_header = self.options.header.is_wanted;
        // In `-r stats g.y`, the mistake is the list.
        if let [list, _] = &self.operands[..]
            && list.after == Some(Flag::Report)
            && !is_named_like_a_grammar(&list.text)
        {
            word_lists::with_report_parts(self.options.report, &list.text.to_string_lossy())?;
        }
        match &self.operands[..] {
            [] => return Err("no grammar file is given".into()),
            [grammar] => self.options.grammar = grammar.text.clone().into(),
            [first, second, ..] => {
                let [first, second] = [first, second].map(|operand| shown(operand.text.as_ref()));
                return Err(format!(
                    "one grammar file at a time: both `{first}` and `{second}` are given"
                ));
            }
        }
        Ok(Request::Generate(Box::new(self.options)))
    }
}

fn is_named_like_a_grammar(name: &OsStr) -> bool {
    let extension = Path::new(name).extension().unwrap_or_default();
    matches!(extension.as_encoded_bytes(), [b'y' | b'Y', ..] | b"bison")
}

fn split_at_equals(text: &OsStr) -> Option<(&[u8], &[u8])> {
    let bytes = text.as_encoded_bytes();
    memchr::memchr(b'=', bytes).map(|at| (&bytes[..at], &bytes[at + 1..]))
}
