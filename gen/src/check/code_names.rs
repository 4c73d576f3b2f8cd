//! The names of a parser's insides that the user's code mentions.

use std::sync::LazyLock;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Checker;
use super::mentions::{Mention, mentions};
use crate::diagnostics::{Category, Diagnostic, Span};
use crate::read::identifiers;
use crate::read::syntax::Item;

const ON_MEMORY: &str = "`YYMALLOC`, `YYFREE` and `YYMAXDEPTH` govern the stack's memory";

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
         YYSTACK_BYTES YYSTACK_GAP_MAXIMUM YYREALLOC YYSTACKEXPANDABLE",
        ON_MEMORY,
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
    (
        "YYCHK YYCHK1 YYFILL YYHEADROOM YYJMP_BUF YYLONGJMP YYMAXLEFT YYMAXRHS YYRELOC YYSETJMP \
         YY_DPRINTF YY_DPRINTF_ YY_FPRINTF YY_FPRINTF_ YY_RESERVE_GLRSTACK yyFail yyLRgotoState \
         yyMemoryExhausted yy_accessing_symbol yy_yypstack yyaddDeferredAction yycompressStack \
         yyconfl yyconflp yydefaultAction yydestroyGLRState yydoAction yydprec yyexpandGLRStack \
         yyfill yyfillin yyfreeGLRStack yyfreeStateSet yygetLRActions yygetToken yyglrReduce \
         yyglrShift yyglrShiftDefer yyidenticalOptions yyimmediate yyinitGLRStack yyinitStateSet \
         yyisDefaultedState yyisErrorAction yyisShiftAction yylhsNonterm yymarkStackDeleted \
         yymergeOptionSets yymerger yynewGLRStackItem yypdumpstack yypreference yyprocessOneStack \
         yypstack yypstates yyrecoverSyntaxError yyremoveDeletes yyreportAmbiguity \
         yyreportSyntaxError yyreportTree yyresolveAction yyresolveLocations yyresolveStack \
         yyresolveStates yyresolveValue yyrhsLength yysplitStack yyundeleteLastStack \
         yyupdateSplit yyuserAction yyuserMerge yystackp yystack yyGLRStack yyGLRState \
         yyGLRStackItem yyrhslen yynormal yylow",
        "this parser has no stack of GLR states, and `%define parse.trace` shows its moves",
    ),
    ("yybool yytrue yyfalse", "write `int`, 1 and 0"),
    ("yyval_default yyloc_default", "a static variable of your own is zero too"),
];

impl<'a> Checker<'a> {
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
        // The names that need no warning, or no second one.
        let mut settled = FxHashSet::default();
        let mut blocks = self.code_blocks();
        blocks.dedup();
        for code in blocks {
            let mut has_private_name = false;
            for span in identifiers(source.text(), code) {
                let name = source.bytes(span);
                if name == b"yy_tables"
                    || name.starts_with(b"bogen_")
                    || name.starts_with(b"BOGEN_")
                {
                    self.code
                        .runtime_name
                        .get_or_insert_with(|| (source.string(span).into(), span));
                }
                has_private_name =
                    has_private_name || (advice(name).is_some() && !settled.contains(name));
            }
            if has_private_name && !self.declared.is_foreign {
                self.warn_of_private_names(code, &mut settled);
            }
        }
    }

    fn warn_of_private_names(&mut self, code: Span, settled: &mut FxHashSet<&'a [u8]>) {
        let mut local = FxHashSet::default();
        for (span, mention) in mentions(self.source, code, |name| advice(name).is_some()) {
            let name = self.source.bytes(span);
            let help = advice(name).unwrap_or_default();
            match mention {
                Mention::Harmless => {}
                Mention::Local => _ = local.insert(name),
                Mention::Global => _ = settled.insert(name),
                // Bison's parser would have heeded such a definition.
                Mention::Macro if help != ON_MEMORY => _ = settled.insert(name),
                Mention::Macro | Mention::Use if local.contains(name) || !settled.insert(name) => {}
                Mention::Macro | Mention::Use => {
                    let name = self.source.string(span);
                    let message = format!(
                        "`{name}` is private to Bison's parsers, and this one does not offer it"
                    );
                    self.diagnostics.push(
                        Diagnostic::warning(Category::PrivateNames, span, message).help(help),
                    );
                }
            }
        }
    }
}

/// What to use in place of a private name.
fn advice(name: &[u8]) -> Option<&'static str> {
    static ADVICE: LazyLock<FxHashMap<&[u8], &str>> = LazyLock::new(|| {
        let group = |&(names, advice): &(&'static str, _)| {
            names.split(' ').map(move |it| (it.as_bytes(), advice))
        };
        PRIVATE_NAMES.iter().flat_map(group).collect()
    });
    matches!(name, [b'y', b'y', ..] | [b'Y', b'Y', ..]).then(|| ADVICE.get(name).copied())?
}
