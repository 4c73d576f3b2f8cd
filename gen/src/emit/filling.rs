//! The flags, words and blocks that the templates name.

use super::code::{self, Actions};
use super::descriptions;
use super::names::{Names, base_name, prefix_from_file};
use super::signatures::Signature;
use super::starts;
use super::symbols::{self, Spelling, TokenConstant};
use super::system_names;
use super::template::Filling;
use super::text::{CText, bits, comment_text, underscored};
use super::{FileNames, Machine};
use crate::grammar::{
    BISON_VERSION, ErrorMessages, Purity, PushPull, Specification, SymbolId, ValueType,
};
use crate::tables::{Guide, insertable};

/// All that goes into one output file.
pub struct Contents<'a> {
    specification: &'a Specification,
    files: &'a FileNames,
    /// Absent for the token header, which does not depend on the tables.
    machine: Option<Machine<'a>>,
    names: Names<'a>,
    actions: Actions<'a>,
    constants: Vec<TokenConstant>,
}

impl<'a> Contents<'a> {
    pub fn new(
        specification: &'a Specification,
        files: &'a FileNames,
        machine: Option<Machine<'a>>,
    ) -> Self {
        let names = Names::new(specification);
        let constants = symbols::token_constants(&specification.grammar, &names);
        let actions = Actions::new(specification, &names);
        Self { specification, files, machine, names, actions, constants }
    }

    fn machine(&self) -> &Machine<'a> {
        self.machine.as_ref().expect("only templates with tables ask about them")
    }

    fn header_name(&self) -> &[u8] {
        self.files.header.as_deref().unwrap_or_default()
    }

    /// What the parser includes in place of repeating its header. Automake renames `y.tab.h` after the run, and
    /// some file names cannot be written in an `#include`.
    fn header_include(&self) -> Option<Vec<u8>> {
        let path = self.files.header.as_deref()?;
        let base = base_name(path);
        let is_plain =
            base.iter().all(|&byte| matches!(byte, b' '..=b'~') && !b"\"\\?'".contains(&byte));
        let is_default = is_plain && base != b"y.tab.h" && !path.starts_with(b"/dev/");
        match &self.specification.settings.header_include {
            Some(chosen) => Some(chosen.clone()).filter(|chosen| !chosen.is_empty()),
            None => is_default.then(|| [b"\"", base, b"\""].concat()),
        }
    }

    fn tables_prefix(&self) -> String {
        match &self.specification.settings.api_prefix {
            Some(prefix) => format!("{}_", prefix.strip_suffix('_').unwrap_or(prefix)),
            None => prefix_from_file(self.header_name()),
        }
    }

    fn guard(&self, file: &[u8], ending: &str) -> String {
        let parts = [b"YY_", self.names.external.as_bytes(), b"_", file, b"_", ending.as_bytes()];
        underscored(&parts.concat()).to_ascii_uppercase()
    }

    /// Whether names are shown without their quotes, from an array other than `yytname`.
    fn plain_names(&self) -> bool {
        matches!(
            self.specification.settings.error_messages,
            ErrorMessages::Detailed | ErrorMessages::Complete | ErrorMessages::Custom
        )
    }

    fn names_array(&self) -> &'static str {
        if self.plain_names() { "yy_symbol_names" } else { "yytname" }
    }

    fn renames(&self, out: &mut CText) {
        let Names { external, macros, .. } = &self.names;
        if macros != "YY" {
            writeln!(out, "#define YYSTYPE {macros}STYPE");
            if self.flag("locations") {
                writeln!(out, "#define YYLTYPE {macros}LTYPE");
            }
        }
        let (pull, push, global) = (self.flag("pull"), self.flag("push"), !self.flag("pure"));
        let endings = [
            (&["lex", "error", "debug", "nerrs"][..], true),
            (&["parse"], pull),
            (&["push_parse", "pstate", "pstate_new", "pstate_clear", "pstate_delete"], push),
            (&["pull_parse"], push && pull),
            (&["lval", "char"], global),
            (&["lloc"], global && self.flag("locations")),
        ];
        for (endings, _) in endings.into_iter().filter(|&(_, exists)| exists && *external != "yy") {
            for ending in endings {
                writeln!(out, "#define yy{ending} {external}{ending}");
            }
        }
    }

    fn unused_parameters(&self, out: &mut CText) {
        for parameter in &self.specification.code.parse_parameters {
            writeln!(out, "  YY_USE ({});", parameter.name);
        }
    }

    /// `YYMALLOC` and `YYFREE` may name a `%parse-param`, so the functions that serve the library get those too,
    /// unless the user can reach such a function without them.
    fn library_has_parameters(&self) -> bool {
        self.flag("library") && !self.flag("push") && !self.flag("custom_messages")
    }

    fn pushed_parameters(&self, out: &mut CText) {
        let macros = &self.names.macros;
        if self.flag("pure") {
            write!(out, ", int yypushed_char, {macros}STYPE const *yypushed_val");
            if self.flag("locations") {
                write!(out, ", {macros}LTYPE *yypushed_loc");
            }
        }
    }
}

impl Filling for Contents<'_> {
    fn flag(&self, name: &str) -> bool {
        let Specification { grammar, code, settings } = self.specification;
        match name {
            "api_prefix" => self.names.macros != "YY",
            "yacc" => settings.yacc,
            "glr" => settings.glr_skeleton,
            "posix" => settings.posix,
            "has_header" => self.files.header.is_some(),
            "includes_header" => self.header_include().is_some(),

            "pure" => settings.purity != Purity::Impure,
            "pull" => settings.push_pull != PushPull::Push,
            "push" => settings.push_pull != PushPull::Pull,
            "several_starts" => grammar.switches().next().is_some(),
            "locations" => settings.locations,
            "location_type" => code.location_type.is_some(),
            "value_named" => matches!(code.value_type, ValueType::Named(_)),
            "value_supplied" => matches!(code.value_type, ValueType::Supplied),
            "value_union" => {
                matches!(code.value_type, ValueType::Union { .. } | ValueType::UnionOfTags)
            }
            "carriers" => !code.replay.carriers.is_empty(),
            "replays" => code.replay.is_used,
            "destructors" => code.destructors.iter().any(Option::is_some),

            "simple_messages" => settings.error_messages == ErrorMessages::Simple,
            "verbose_messages" => settings.error_messages == ErrorMessages::Verbose,
            "custom_messages" => settings.error_messages == ErrorMessages::Custom,
            "complete_messages" => settings.error_messages == ErrorMessages::Complete,
            // No message names a token.
            "bare_messages" => {
                self.flag("simple_messages") && !self.flag("repair") && !self.flag("own_words")
            }
            "own_words" => Guide::adds_words(self.specification),
            "hints" => self.machine().supplement.guide.shows_hints(),
            "context" => settings.context,
            "guided" => self.flag("own_words") || self.flag("descriptions"),
            "counts_empties" => self.machine().supplement.guide.counts_empties(),
            "descriptions" => self.flag("complete_messages") && Guide::has_descriptions(grammar),
            "repair" => settings.repair.is_some(),
            "token_table" => settings.token_table,
            "translated_names" => {
                self.plain_names() && !symbols::translated_symbols(grammar).is_empty()
            }
            "named_tokens" => !symbols::own_token_constants(grammar, &self.names).is_empty(),
            "token_hides_drawing" => {
                let switches = ["PARSE_TREE", "PARSE_TREE_PHASES", "PARSE_GRAPH"];
                settings.yacc
                    && self
                        .constants
                        .iter()
                        .any(|constant| switches.contains(&constant.name.as_str()))
            }

            // Then it needs all of the runtime's header.
            "epilogue_uses_runtime" => code
                .epilogue
                .iter()
                .any(|block| memchr::memmem::find(&block.text, b"bogen_").is_some()),
            "graph_engine" => self.machine().tables.is_graph(),
            // The search keeps notes in the stack, so its steps cannot be repeated on a copy.
            "lac_traces" => settings.lookahead_correction && !self.machine().tables.searches(),
            // The library may ask for further tokens.
            "peeks" => self.machine().tables.lookahead() > 1,
            "queue" => self.flag("peeks") || self.flag("repair"),
            "standalone" => self.machine().is_standalone,
            // The parser has a machine of the library's.
            "library" => self.machine().uses_library,
            "small" => self.machine().is_small(),
            // Each token is tried before an action runs on it, and the parse reuses what the trial has looked up.
            "trials" => settings.tries_tokens() || self.flag("own_words"),
            "foresees" => self.flag("trials") && !self.flag("graph_engine") && !self.flag("small"),
            "core_tries" if self.flag("library") => self.flag("foresees"),
            "core_tries" => self.flag("trials") || self.flag("fallbacks"),
            "fallbacks" => grammar.tokens().any(|token| grammar.symbol(token).fallback.is_some()),
            "set_tests" => self.machine().tests_sets(),
            "has_singles" => self.machine().has_array("singles"),
            "has_groups" => self.machine().has_array("groups"),
            _ => panic!("unknown template flag {name}"),
        }
    }

    fn word(&self, name: &str, out: &mut CText) {
        let (specification, names) = (self.specification, &self.names);
        let Specification { grammar, code, settings } = specification;
        let if_locations = |text| if settings.locations { text } else { "" };
        match name {
            "yy" => out.push(names.external),
            "api" => out.push(names.api),
            "YY" => out.push(&names.macros),
            "SYMBOL" => out.push(names.symbol_prefix),
            "YYEMPTY" | "YYUNDEF" => out.push(names.special_token(&name[2..])),
            "names" => out.push(self.names_array()),
            "tables_prefix" => out.push(self.tables_prefix()),

            "skeleton" => out.push(if settings.glr_skeleton { "glr.c" } else { "yacc.c" }),
            "version" => out.push(env!("CARGO_PKG_VERSION")),
            "bison_version" => out.push(BISON_VERSION),
            "bison_number" => {
                let parts = BISON_VERSION.split('.').filter_map(|part| part.parse::<u32>().ok());
                write!(out, "{}", parts.fold(0, |number, part| 100 * number + part));
            }
            "grammar_file" => out.push(comment_text(base_name(&self.files.grammar))),
            "header_guard" => out.push(self.guard(self.header_name(), "INCLUDED")),
            "tables_guard" => {
                out.push(self.guard(self.tables_prefix().as_bytes(), "TABLES_INCLUDED"))
            }
            "token_guard" => out.push(self.guard(base_name(&self.files.grammar), "TOKENS")),
            "header_include" => out.push(self.header_include().unwrap_or_default()),

            "union_name" => match (&code.value_type, &code.tags_union_name) {
                (ValueType::Union { name: Some(name), .. }, _) | (_, Some(name)) => out.push(name),
                _ => write!(out, "{}STYPE", names.macros),
            },

            "parameters" => out.push(Signature::of_parse(specification).parameters.or_void()),
            "more_parameters" => {
                out.push(Signature::of_parse(specification).parameters.after_others())
            }
            "more_arguments" => {
                out.push(Signature::of_parse(specification).arguments.after_others())
            }
            "lex_parameters" => {
                out.push(Signature::of_lex(specification, names).parameters.or_void())
            }
            "lex_arguments" => out.push(Signature::of_lex(specification, names).arguments.whole()),
            "error_parameters" => {
                out.push(Signature::of_error(specification, names).parameters.before_others())
            }
            "error_arguments" => {
                out.push(Signature::of_error(specification, names).arguments.before_others())
            }
            "pushed_parameters" => self.pushed_parameters(out),
            "pushed_arguments" if self.flag("pure") => {
                write!(out, ", yychar, &yylval{}", if_locations(", &yylloc"))
            }
            "pushed_arguments" => {}
            "library_parameters" if self.library_has_parameters() => {
                self.word("more_parameters", out)
            }
            "library_arguments" if self.library_has_parameters() => {
                self.word("more_arguments", out)
            }
            "library_parameters" | "library_arguments" => {}
            "parser_struct" => {
                out.push(if self.flag("push") { "yypstate" } else { "yy_parser_state" })
            }
            "first_switch" => {
                let code = grammar.switches().next().and_then(|it| grammar.symbol(it.0).code);
                write!(out, "{}", code.unwrap_or_default());
            }
            "most_expected" => {
                out.push(if self.flag("complete_messages") { "YYNTOKENS" } else { "4" })
            }
            "location_parameter" => out.push(if_locations(", YYLTYPE *yylocationp")),
            "const_location_parameter" => out.push(if_locations(", YYLTYPE const *yylocationp")),

            "push" | "pull" | "repair" | "locations" => {
                write!(out, "{}", u8::from(self.flag(name)))
            }
            "trace" => write!(out, "{}", u8::from(settings.trace)),
            "purity" => write!(out, "{}", settings.purity as u8),
            "max_depth" => out.push(if settings.as_bison { "10000" } else { "10000000" }),
            "entry_type" => out.push(self.machine().entry_type()),
            "cell_type" => out.push(self.machine().cell_type()),
            "trial_depth" => write!(out, "{}", self.machine().tables.trial_depth),
            // The tokens that a repair reads ahead fit, unless they would take too much of the C stack.
            "queue_size" if self.flag("repair") => {
                out.push("(sizeof (yy_unread_t) <= 40 ? 512 : 32)")
            }
            "queue_size" if self.machine().tables.runs_ahead() => out.push("128"),
            "queue_size" => {
                write!(out, "{}", (self.machine().tables.lookahead() - 1).next_power_of_two())
            }
            "replay_spares" => write!(out, "{}", code.replay.spares.max(1)),
            "replay_parts" => write!(out, "{}", code.replay.parts.max(1)),
            "replay_held" => write!(out, "{}", code.replay.held.max(1)),
            "replay_row" => write!(out, "{}", code.replay.longest.max(1) + 1),
            "first_helper" => {
                let own = grammar.symbol_ids().take_while(|&id| !grammar.symbol(id).is_helper);
                write!(out, "{}", own.count());
            }
            "token_count" => write!(out, "{}", grammar.token_count()),
            "nonterminal_count" => write!(out, "{}", grammar.nonterminal_count()),
            "state_count" => write!(out, "{}", self.machine().state_count()),
            "longest_rule" => {
                let lengths = grammar.rule_ids().map(|rule| grammar.rule(rule).rhs.len());
                write!(out, "{}", lengths.max().unwrap_or(1));
            }
            "rule_count" => write!(out, "{}", grammar.rule_count()),
            "last_code" => write!(out, "{}", symbols::last_code(grammar)),
            _ => panic!("unknown template word {name}"),
        }
    }

    fn block(&self, name: &str, out: &mut CText) {
        let (Specification { grammar, code, settings }, names) = (self.specification, &self.names);
        match name {
            "code_top" => code::copy(&code.top, out),
            "code_requires" => code::copy(&code.requires, out),
            "code_provides" => code::copy(&code.provides, out),
            "code_unqualified" => code::copy(&code.unqualified, out),
            "code_pre_printer" => code::copy(&code.pre_printer, out),
            "code_post_printer" => code::copy(&code.post_printer, out),
            "prologue_before_union" => code::copy(&code.prologue_before_union, out),
            "prologue_after_union" => code::copy(&code.prologue_after_union, out),
            "epilogue" => code::copy(&code.epilogue, out),
            "initial_action" => self.actions.initial_action(out),
            "action_cases" => self.actions.rule_cases(out),
            "carriers" => {
                let is_carrier = |id| code.replay.carriers.binary_search(&id).is_ok().into();
                out.array("yy_is_carrier", &Vec::from_iter(grammar.symbol_ids().map(is_carrier)));
            }
            "destructor_cases" => self.actions.symbol_cases(&code.destructors, names, out),
            "inserter_cases" => self.actions.symbol_cases(&code.inserters, names, out),
            "insertable_tokens" => {
                let tokens = insertable::tokens(self.specification).map(SymbolId::index);
                out.array_of("uint8_t", "yy_insertable", &bits(grammar.token_count(), tokens));
                out.array("yy_token_codes", &symbols::token_codes(grammar));
            }
            "description_cases" => descriptions::description_cases(grammar, names, out),
            "hint_cases" => {
                descriptions::hint_cases(&self.machine().supplement.guide.messages, out)
            }
            "printer_cases" => self.actions.symbol_cases(&code.printers, names, out),

            "start_declarations" => {
                starts::render_each("start.h", self, (self.specification, names), out)
            }
            "start_cases" => grammar.switches().for_each(|(switch, symbol)| {
                let code = grammar.symbol(switch).code.unwrap_or_default();
                writeln!(out, "    case {code}: return {};", names.symbol(symbol));
            }),
            "start_functions" if !self.flag("pull") => {}
            "start_functions" => {
                starts::render_each("start.c", self, (self.specification, names), out)
            }

            "hide_tokens" => system_names::hide(&self.constants, out),
            "restore_tokens" => system_names::restore(&self.constants, out),
            "renames" => self.renames(out),
            "union_head" => match &code.union_name_place {
                Some(name) => out.user_code(name.line, name.file.as_deref(), |out| {
                    out.push("union ");
                    out.indent_to(name.column.saturating_sub("union ".len() as u32));
                    out.push(&name.text);
                }),
                None => writeln!(out, "union {}STYPE", names.macros),
            },
            "union_members" => code::union_members(self.specification, names, out),
            "value_typedef" => {
                if let ValueType::Named(named) = &code.value_type {
                    code::declare("typedef ", named, &format!("{}STYPE", names.macros), out);
                }
            }
            "location_typedef" => code.location_type.iter().for_each(|named| {
                code::declare("typedef ", named, &format!("{}LTYPE", names.macros), out);
            }),
            "unused_parameters" => self.unused_parameters(out),
            "unused_library_parameters" if self.library_has_parameters() => {
                self.unused_parameters(out)
            }
            "unused_library_parameters" => {}
            "unused_location_and_parameters" => {
                out.push(if settings.locations { "  YY_USE (yylocationp);\n" } else { "" });
                self.unused_parameters(out);
            }

            "token_enumerators" => symbols::token_enumerators(grammar, &self.constants, out),
            "named_token_enumerators" => {
                symbols::token_enumerators(
                    grammar,
                    &symbols::own_token_constants(grammar, names),
                    out,
                );
            }
            "token_macros" => {
                self.constants.iter().for_each(|TokenConstant { name, code, .. }| {
                    writeln!(out, "#define {name} {code}")
                });
            }
            "symbol_enumerators" => symbols::symbol_enumerators(grammar, names, out),
            "symbol_names" => symbols::symbol_names(
                grammar,
                if self.plain_names() { Spelling::Translated } else { Spelling::Quoted },
                out,
            ),
            "translated_cases" => {
                symbols::translated_symbols(grammar)
                    .iter()
                    .for_each(|&id| writeln!(out, "    case {}:", names.symbol(id)));
            }
            "yytranslate" => out.rom_array("yytranslate", &symbols::translation(grammar)),
            "fallback_codes" => {
                let code = |token| grammar.symbol(grammar.symbol(token).fallback?).code;
                let codes = grammar.tokens().map(|token| code(token).unwrap_or(0));
                out.array("yy_fallback_codes", &codes.collect::<Vec<_>>());
            }
            "rule_details" => symbols::rule_details(self.specification, out),

            "private_tables" => self.machine().write_private(self.names_array(), out),
            "public_tables" => {
                let (tables, prefix) = (self.machine().tables, &self.tables_prefix());
                super::public::Public { specification: self.specification, tables, prefix }
                    .write(out)
            }
            _ => panic!("unknown template block {name}"),
        }
    }
}
