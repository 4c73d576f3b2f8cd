//! The user's C code: blocks that are copied, and actions with their `$` and `@` spelt out.

use rustc_hash::FxHashMap;

use super::names::Names;
use super::text::{CText, comment_text};
use crate::grammar::{Action, Piece, PushPull, Slot, Specification, SymbolId, ValueType, Verbatim};

pub fn copy<'a>(blocks: impl IntoIterator<Item = &'a Verbatim>, out: &mut CText) {
    for block in blocks {
        out.user_code(block.line, block.file.as_deref(), |out| {
            out.indent_to(if block.text.starts_with(b"\n") { 0 } else { block.column });
            out.push(&block.text);
        });
    }
}

/// A declaration on one line, whose type is the user's.
pub fn declare(keyword: &str, of_type: &Verbatim, name: &str, out: &mut CText) {
    out.user_code(of_type.line, of_type.file.as_deref(), |out| {
        out.push(keyword);
        out.indent_to(of_type.column.saturating_sub(keyword.len() as u32));
        out.push(&of_type.text);
        let has_comment = memchr::memmem::find(&of_type.text, b"//").is_some();
        write!(out, "{}{name};", if has_comment { "\n" } else { " " });
    });
}

/// The members of `%union`, or one for each symbol with a tag.
pub fn union_members(specification: &Specification, names: &Names, out: &mut CText) {
    let code = &specification.code;
    if let ValueType::Union { bodies, .. } = &code.value_type {
        return copy(bodies, out);
    }
    for (index, tag) in code.tags.iter().enumerate() {
        tag.iter().for_each(|tag| declare("  ", tag, &member(specification, names, index), out));
    }
    if code.tags.iter().all(Option::is_none) {
        out.push("  char yy_nothing;\n");
    }
}

/// The tag of each symbol, and then of each [maker](crate::grammar::Replay::makers).
fn tags(Specification { grammar, code, .. }: &Specification) -> impl Iterator<Item = Option<&str>> {
    let of_symbols = grammar.symbol_ids().map(|symbol| &grammar.symbol(symbol).tag);
    of_symbols.chain(&code.replay.makers).map(Option::as_deref)
}

/// The member of a union of tags, for an index of [`tags`].
fn member(specification: &Specification, names: &Names, index: usize) -> String {
    match index.checked_sub(specification.grammar.symbol_count()) {
        Some(maker) => format!("yyhelper_{maker}"),
        None => names.member(SymbolId::new(index)),
    }
}

/// What `$$` and `@$` mean in one kind of braced code.
#[derive(Clone, Copy)]
struct Subject<'a> {
    value: &'a str,
    location: &'a str,
    /// The tag of a `$$` that has none of its own.
    tag: Option<&'a str>,
    /// It is one of the [actions that are replayed](crate::grammar::Replay::actions).
    is_shared: bool,
}

impl<'a> Subject<'a> {
    fn new(value: &'a str, location: &'a str) -> Self {
        Self { value, location, tag: None, is_shared: false }
    }
}

/// The places that shared actions jump back to, numbered from 1.
struct Callers {
    by_action: Vec<Vec<usize>>,
    count: usize,
}

pub struct Actions<'a> {
    specification: &'a Specification,
    /// For a union of tags: a member of each type.
    members: Option<FxHashMap<&'a str, String>>,
}

impl<'a> Actions<'a> {
    pub fn new(specification: &'a Specification, names: &Names) -> Self {
        let members = matches!(specification.code.value_type, ValueType::UnionOfTags).then(|| {
            let mut members = FxHashMap::default();
            for (index, tag) in tags(specification).enumerate() {
                if let Some(tag) = tag {
                    members.entry(tag).or_insert_with(|| member(specification, names, index));
                }
            }
            members
        });
        Self { specification, members }
    }

    /// One `case` for each rule with an action.
    pub fn rule_cases(&self, out: &mut CText) {
        let Specification { grammar, code, .. } = self.specification;
        let subject = Subject::new("yyval", "yyloc");
        let mut callers =
            Callers { by_action: vec![Vec::new(); code.replay.actions.len()], count: 0 };
        for (rule, action) in grammar.rule_ids().zip(&code.actions) {
            let Some(action) = action else { continue };
            writeln!(
                out,
                "    case {}: /* {} */",
                rule.0,
                comment_text(grammar.rule_text(rule).as_bytes())
            );
            match grammar.rule(rule).rhs.len() {
                0 => out.push("      yyvsp = yy_first - 1;\n"),
                1 => out.push("      yyvsp = yy_first;\n"),
                length => writeln!(out, "      yyvsp = yy_first + {};", length - 1),
            }
            if action.pieces.iter().any(|piece| matches!(piece, Piece::Run(_))) {
                self.script(action, &mut callers, out);
            } else {
                self.write(action, subject, out);
            }
            out.push("      break;\n\n");
        }
        for (index, (action, callers)) in
            code.replay.actions.iter().zip(callers.by_action).enumerate()
        {
            // The loop is for a `break` in the action.
            writeln!(out, "    yy_action_{index}:\n      do");
            self.write(action, Subject { is_shared: true, ..subject }, out);
            out.push("      while (0);\n      switch (yy_resume)\n        {\n");
            callers.iter().for_each(|it| writeln!(out, "        case {it}: goto yy_resumed_{it};"));
            out.push("        default: break;\n        }\n      break;\n\n");
        }
    }

    /// An action that the generator has made. It jumps to those of the user, and they jump back.
    fn script(&self, action: &Action, callers: &mut Callers, out: &mut CText) {
        for (at, piece) in action.pieces.iter().enumerate() {
            let &Piece::Run(index) = piece else {
                self.piece(piece, action, Subject::new("yyval", "yyloc"), out);
                continue;
            };
            if at + 1 == action.pieces.len() {
                writeln!(out, "      yy_resume = 0;\n      goto yy_action_{index};");
            } else {
                callers.count += 1;
                callers.by_action[index].push(callers.count);
                let number = callers.count;
                writeln!(
                    out,
                    "      yy_resume = {number};\n      goto yy_action_{index};\n    yy_resumed_{number}:"
                );
            }
        }
    }

    pub fn initial_action(&self, out: &mut CText) {
        for action in &self.specification.code.initial_actions {
            let is_pushed = self.specification.settings.push_pull != PushPull::Pull;
            let location = if is_pushed { "*yypushed_loc" } else { "yylloc" };
            self.write(action, Subject::new("yylval", location), out);
        }
    }

    /// The cases of a `switch` over symbols, for `%destructor` or `%printer`. Symbols that have the same code and
    /// the same tag share a case.
    pub fn symbol_cases(&self, by_symbol: &[Option<Action>], names: &Names, out: &mut CText) {
        let mut cases: Vec<(&Action, Option<&str>, Vec<usize>)> = Vec::new();
        let mut known = FxHashMap::default();
        for (symbol, (action, tag)) in by_symbol.iter().zip(tags(self.specification)).enumerate() {
            let Some(action) = action else { continue };
            let index = *known.entry((action.span, tag)).or_insert_with(|| {
                cases.push((action, tag, Vec::new()));
                cases.len() - 1
            });
            cases[index].2.push(symbol);
        }
        for (action, tag, symbols) in cases {
            for symbol in symbols {
                match symbol.checked_sub(self.specification.grammar.symbol_count()) {
                    Some(maker) => writeln!(out, "    case -{}:", maker + 2),
                    None => writeln!(out, "    case {}:", names.symbol(SymbolId::new(symbol))),
                }
            }
            self.write(action, Subject { tag, ..Subject::new("(*yyvaluep)", "*yylocationp") }, out);
            out.push("      break;\n\n");
        }
    }

    fn write(&self, action: &Action, subject: Subject, out: &mut CText) {
        out.user_code(action.line, action.file.as_deref(), |out| {
            out.indent_to(action.column);
            action.pieces.iter().for_each(|piece| self.piece(piece, action, subject, out));
        });
    }

    fn piece(&self, piece: &Piece, action: &Action, subject: Subject, out: &mut CText) {
        let offset = |position: i32| i64::from(position) - action.symbols_before as i64;
        match *piece {
            Piece::Text(ref text) => out.push(text),
            Piece::Value { slot, ref tag } => {
                let tag = tag.as_deref();
                match slot {
                    Slot::Result => {
                        self.value(format_args!("{}", subject.value), tag.or(subject.tag), out)
                    }
                    Slot::Position(n) if subject.is_shared => {
                        self.value(format_args!("(*yy_parts[{n}])"), tag, out)
                    }
                    Slot::Position(n) => self.value(format_args!("yyvsp[{}]", offset(n)), tag, out),
                }
            }
            Piece::Location { slot } => match slot {
                Slot::Result => write!(out, "({})", subject.location),
                Slot::Position(n) if subject.is_shared => write!(out, "(*yy_part_locations[{n}])"),
                Slot::Position(n) => write!(out, "(yylsp[{}])", offset(n)),
            },
            Piece::Run(_) => unreachable!("only a script runs other actions"),
        }
    }

    fn value(&self, whole: std::fmt::Arguments, tag: Option<&str>, out: &mut CText) {
        match (tag.filter(|tag| !tag.is_empty()), &self.members) {
            (None, _) => write!(out, "({whole})"),
            (Some(tag), None) => write!(out, "({whole}.{tag})"),
            (Some(tag), Some(members)) => match members.get(tag) {
                Some(member) => write!(out, "({whole}.{member})"),
                None => write!(out, "(*({tag} *) &{whole})"),
            },
        }
    }
}
