//! Where blocks of C end, what their references mean, and what the directives set.

use bogenlr::driver::load;
use bogenlr::grammar::*;

/// The code with each reference spelt `«$2:tag»`.
fn spelt(action: &Action) -> String {
    let number = |slot: &Slot| match slot {
        Slot::Result => "$".into(),
        Slot::Position(position) => position.to_string(),
    };
    let spell = |piece: &Piece| match piece {
        Piece::Run(index) => format!("<run {index}>"),
        Piece::Text(text) => String::from_utf8_lossy(text).into(),
        Piece::Value { slot, tag: None } => format!("«${}»", number(slot)),
        Piece::Value { slot, tag: Some(tag) } => format!("«${}:{tag}»", number(slot)),
        Piece::Location { slot } => format!("«@{}»", number(slot)),
    };
    action.pieces.iter().map(spell).collect()
}

fn actions(text: &str) -> Vec<String> {
    load(text).unwrap().code.actions.iter().flatten().map(spelt).collect()
}

#[test]
fn braces_and_dollars_in_literals_and_comments_are_text() {
    for code in [
        r#"{ f("} $1 \" }", '}', '\'', '"'); }"#,
        "{ /* } $1 ' */ // } \" $9\n }",
        "{ // a line that goes on \\\n } $1\n }",
        "{ /\\\n* } *\\\n/ }",
        "{ f(\"split \\\n} string\"); }",
        "{ if (x) <% y <<% 2; %> }",
        "{ f(R\"x(one } \" $1\n)\" two)x\", u8R\"(})\"); }",
        "{ ERROR\"}\"; }",
        "{ n = 1'000'000; c = L'}'; }",
    ] {
        assert_eq!(actions(&format!("%%\ns: 'a' {code} | 'b' {{}}")), [code, "{}"]);
    }
}

#[test]
fn references_get_the_types_of_their_symbols() {
    let text = "%token <a> A %type <b> s %%
        s: A <c>{ $$ = $1; } { $<d>$ = $2; } A { $$ = $1 + $2 + $<d>3 + $<e>0 + $<p->q>-12; @$ = @4; }";
    let last = "{ «$$:b» = «$1:a» + «$2:c» + «$3:d» + «$0:e» + «$-12:p->q»; «@$» = «@4»; }";
    assert_eq!(actions(text), ["{ «$$:c» = «$1:a»; }", "{ «$$:d» = «$2:c»; }", last]);
    let Specification { code, settings, .. } = load(text).unwrap();
    assert!(settings.locations);
    let counts: Vec<usize> = code.actions.iter().flatten().map(|it| it.symbols_before).collect();
    assert_eq!(counts, [1, 2, 4]);
}

#[test]
fn names_end_where_c_begins() {
    let text = "%token A B.c %%
        s[out]: A B.c 'x'[x] { $mid = $A.f; }[mid] { $out = $[B.c] + $x-1 + $x->f + $mid; @[x]; @A.first; }";
    let last = "{ «$$» = «$2» + «$3»-1 + «$3»->f + «$4»; «@3»; «@1».first; }";
    assert_eq!(actions(text), ["{ «$$» = «$1».f; }", last]);
}

#[test]
fn destructors_go_by_symbol_then_tag_then_default() {
    let text = r#"%token <x> OWN "own" TAGGED <y> TYPED %token PLAIN
        %destructor {own} "own" %destructor {tag} <x> %destructor {any} <*> %destructor {none} <>
        %% s: OWN TAGGED TYPED {} { $<x>$ = 0; } PLAIN error;"#;
    let Specification { grammar, code, .. } = load(text).unwrap();
    let owners: Vec<String> = (grammar.symbol_ids().zip(&code.destructors))
        .filter_map(|(id, action)| {
            Some(format!("{} {}", grammar.name(id), spelt(action.as_ref()?)))
        })
        .collect();
    let due =
        ["\"own\" {own}", "TAGGED {tag}", "TYPED {any}", "PLAIN {none}", "s {none}", "@2 {none}"];
    assert_eq!(owners, due);
}

#[test]
fn parameters_are_named_by_their_declarators() {
    let text =
        "%parse-param { struct a *one /* no */ } {int two[SIZE]} %param {int (*three)(int no)}
        %lex-param {four} {void *five __attribute__((unused))} %% s:;";
    let code = load(text).unwrap().code;
    let names = |list: Vec<Parameter>| list.into_iter().map(|it| it.name).collect::<Vec<_>>();
    assert_eq!(names(code.parse_parameters), ["one", "two", "three"]);
    assert_eq!(names(code.lex_parameters), ["three", "four", "five"]);
}

#[test]
fn blocks_keep_their_text_and_lines() {
    let text = "%{ \"%}\" /* %} */ %}\n%union u {a}\n%{b%}\n#line 70 \"in.y\"\n\n%union {c}\n%%\ns:;\n%% it's\n";
    let code = load(text).unwrap().code;
    let summary = |block: &Verbatim| {
        format!(
            "{}:{}:{}",
            block.file.as_deref().unwrap_or(""),
            block.line,
            block.text.escape_ascii()
        )
    };
    let ValueType::Union { name, bodies } = &code.value_type else { panic!("no union") };
    let blocks = [&code.prologue_before_union, &code.prologue_after_union, bodies];
    let found: Vec<String> =
        blocks.into_iter().flatten().chain(&code.epilogue).map(summary).collect();
    assert_eq!(
        found,
        [r#":1: \"%}\" /* %} */ "#, ":3:b", ":2:a", "in.y:71:c", r"in.y:74: it\'s\n"]
    );
    assert_eq!(name.as_deref(), Some("u"));
}

#[test]
fn a_rule_has_the_precedence_of_its_last_token() {
    let tokens = |declarations: &str| {
        let text = format!("%left A B {declarations} %% s: A s B s | A %prec B | B 'x' | t; t:;");
        let grammar = load(&text).unwrap().grammar;
        let name = |id| grammar.rule(id).precedence_token.map_or("-", |token| grammar.name(token));
        grammar.rule_ids().skip(1).map(name).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(tokens(""), "B B 'x' - -");
    assert_eq!(tokens("%no-default-prec"), "- B - - -");
}

#[test]
fn the_type_of_automaton_sets_the_lookahead() {
    let settings = |line: &str| load(&format!("{line} %% s:;")).unwrap().settings;
    assert_eq!(settings("%define lr.type lalr").lookahead, None);
    assert_eq!(settings("%define lr.type ielr").lookahead, Some(1));
    assert_eq!(settings("%define lr.type ielr %define lr.lookahead 32").lookahead, Some(32));
    let canonical = settings("%define lr.type canonical-lr");
    assert_eq!(
        (canonical.lookahead, canonical.default_reductions),
        (Some(1), DefaultReductions::Accepting)
    );
}

#[test]
fn unproductive_rules_go_before_reachability_is_judged() {
    let grammar = load("%% s: 'a' | loop near; loop: loop; near: 'b'; far: 'c';").unwrap().grammar;
    let due = [
        ("loop", Uselessness::Unproductive),
        ("near", Uselessness::Unreachable),
        ("far", Uselessness::Unreachable),
    ];
    assert_eq!(grammar.dropped.nonterminals, due.map(|(name, reason)| (name.to_string(), reason)));
    assert_eq!((grammar.rule_count(), grammar.dropped.rules.len()), (2, 4));
}
