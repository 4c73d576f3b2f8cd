//! The names of a parser's insides that the user's code mentions.

use rustc_hash::FxHashSet;

use super::Checker;
use crate::diagnostics::{Category, Diagnostic, Span};
use crate::read::identifiers;
use crate::read::syntax::Item;

/// What only the parsers of Bison have, each group with the public way to the same end.
const PRIVATE_NAMES: &[(&str, &str)] = &[
    (
        "yypact yytable yycheck yydefact yydefgoto yypgoto yystos yystate yyn YYLAST YYFINAL \
         YYPACT_NINF YYTABLE_NINF yypact_value_is_default yytable_value_is_error \
         YY_ACCESSING_SYMBOL yy_lac yy_lac_stack_realloc YY_LAC_ESTABLISH YY_LAC_DISCARD",
        "for the tokens that may come next, use `%define parse.error custom` and \
         `yypcontext_expected_tokens`, or `yypstate_expected_tokens`",
    ),
    (
        "yyr1 yyr2 yyrline yyrhs yyprhs yylen yyrule yynrhs",
        "an action sees its rule through `$n` and `@n`, and `%define parse.trace` shows each reduction",
    ),
    (
        "yyss yyssp yyssa yyvs yyvsa yyls yylsa yystacksize yy_state_t yy_state_fast_t yytype_int8 \
         yytype_int16 yytype_uint8 yytype_uint16 YYPOPSTACK",
        "`$0`, `$-1` and `@0` reach below a rule, and `YYINITDEPTH` and `YYMAXDEPTH` size the stack",
    ),
    (
        "yytoken yytoknum",
        "`yychar` is the code of the next token, and `YYTRANSLATE (yychar)` its symbol",
    ),
    ("YYTERROR", "write `YYSYMBOL_YYerror`"),
    (
        "yymsg yymsgbuf yysyntax_error yy_syntax_error_arguments",
        "`%define parse.error custom` lets `yyreport_syntax_error` word the message",
    ),
    (
        "YYSTACK_ALLOC YYSTACK_FREE YYSTACK_ALLOC_MAXIMUM YYSTACK_RELOCATE YYCOPY YYCOPY_NEEDED \
         YYSTACK_BYTES YYSTACK_GAP_MAXIMUM",
        "`YYMALLOC`, `YYFREE` and `YYMAXDEPTH` govern the stack's memory",
    ),
    (
        "YYSIZEOF YYSIZE_MAXIMUM YYPTRDIFF_MAXIMUM YY_ASSERT YY_ATTRIBUTE_PURE YY_REINTERPRET_CAST \
         YY_INITIAL_VALUE YY_IGNORE_MAYBE_UNINITIALIZED_BEGIN YY_IGNORE_MAYBE_UNINITIALIZED_END \
         YY_IGNORE_USELESS_CAST_BEGIN YY_IGNORE_USELESS_CAST_END",
        "write what the language or the compiler has for it, such as `sizeof`, `SIZE_MAX` or `assert`",
    ),
    ("yy_sname", "call `yysymbol_name`"),
    ("yypstate_allocated", "`yypstate_new` returns null while an impure parser exists"),
    ("yydestruct", "put the code of the `%destructor` in a function, and call that"),
    (
        "yy_symbol_print yy_symbol_value_print yy_stack_print yy_reduce_print yy_location_print_ \
         YY_STACK_PRINT YY_REDUCE_PRINT",
        "`yydebug` turns traces on, and `yysymbol_name` and `YYLOCATION_PRINT` serve your own",
    ),
    ("yyerrlab yyerrlab1 yyerrorlab", "write `YYERROR`"),
    (
        "yyacceptlab yyabortlab yyexhaustedlab yyreturnlab",
        "write `YYACCEPT`, `YYABORT` or `YYNOMEM`",
    ),
    (
        "yybackup yynewstate yysetstate yyreduce yydefault",
        "`YYBACKUP` and `yyclearin` change the next token",
    ),
];

impl Checker<'_> {
    /// Every block of C code, in the order of the file.
    fn code_blocks(&self) -> Vec<Span> {
        let declared = self.file.items.iter().flat_map(|item| match item {
            Item::Declaration(declaration, _) => declaration.code(),
            Item::Rules(_) => Vec::new(),
        });
        let actions = self.rules.iter().filter_map(|rule| rule.code);
        let mut blocks: Vec<Span> = declared.chain(actions).chain(self.file.epilogue).collect();
        blocks.sort_unstable();
        blocks
    }

    pub(super) fn check_code_names(&mut self) {
        let source = self.source;
        let mut seen = FxHashSet::default();
        for span in self.code_blocks().into_iter().flat_map(|it| identifiers(source.text(), it)) {
            let name = source.bytes(span);
            if name == b"yy_tables" || name.starts_with(b"bogen_") || name.starts_with(b"BOGEN_") {
                self.code.runtime_name.get_or_insert_with(|| (source.string(span).into(), span));
            } else if matches!(name, [b'y', b'y', ..] | [b'Y', b'Y', ..])
                && seen.insert(name)
                && !self.declared.is_foreign
            {
                self.diagnostics.extend(private_name(&source.string(span), span));
            }
        }
    }
}

fn private_name(name: &str, span: Span) -> Option<Diagnostic> {
    let (_, advice) =
        PRIVATE_NAMES.iter().find(|(names, _)| names.split(' ').any(|it| it == name))?;
    let message = format!("`{name}` is private to Bison's parsers, and this one does not offer it");
    Some(Diagnostic::warning(Category::PrivateNames, span, message).help(*advice))
}
