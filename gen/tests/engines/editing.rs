//! What an editor relies on when its input is bad: hindsight, copies, and answers while a repair reads ahead.

use std::ffi::CString;

use bogenfix::format::Tables;
use bogenfix::{BOGEN_NODE_SKIPPED, Error, Event, Options, Parser};
use bogenlr::grammar::{Grammar, SymbolId};
use fastrand::Rng;

use crate::mending::{LOOKAHEADS, code, for_each_case, on_each_engine, token};

const STATEMENTS: &str = r#"%token NAME %%
    file: %empty | file statement;
    statement: sum ';' | NAME '=' sum ';' | '{' file '}' | "while" '(' sum ')' statement;
    sum: term | sum '+' term; term: NAME | NAME '(' sum ')';"#;

fn new_parser<'a>(view: &'a Tables<'a>, hindsight: bool) -> Parser<'a> {
    let mut options = Options::default();
    (options.tree, options.repair, options.hindsight) = (true, true, hindsight);
    Parser::with_options(view, options).unwrap()
}

fn push(parser: &mut Parser, code: i32, text: &str) {
    assert_eq!(parser.next_event(), Ok(Event::NeedToken));
    parser.push_with_text(code, Some(&CString::new(text).unwrap())).unwrap();
}

/// A word that is no token is a `NAME`.
fn push_text(parser: &mut Parser, grammar: &Grammar, text: &str) {
    for word in text.split_whitespace() {
        push(parser, code(grammar, token(grammar, word).or(token(grammar, "NAME")).as_ref()), word);
    }
}

/// Ends the input. Gives the symbol and the rule of each node that is not skipped.
fn finish(parser: &mut Parser) -> Vec<(u32, u32)> {
    push(parser, 0, "");
    assert_eq!(parser.next_event(), Ok(Event::Accepted));
    let nodes = parser.nodes().unwrap().iter().filter(|node| node.flags & BOGEN_NODE_SKIPPED == 0);
    nodes.map(|node| (node.symbol, node.rule)).collect()
}

fn tree_of(view: &Tables, grammar: &Grammar, text: &str, hindsight: bool) -> Vec<(u32, u32)> {
    let mut parser = new_parser(view, hindsight);
    push_text(&mut parser, grammar, text);
    finish(&mut parser)
}

#[test]
fn a_misspelt_keyword_is_put_right_up_to_64_tokens_back() {
    on_each_engine(STATEMENTS, |view, grammar| {
        let mut rng = Rng::with_seed(1);
        for depth in [0, 1, 120, 400].repeat(4) {
            let mut text = "{ ".repeat(depth);
            for _ in 0..6 {
                let (before, operands) =
                    ("x ; ".repeat(rng.usize(..70)), "a + ".repeat(rng.usize(..=30)));
                text += &format!("{before}{{ x ; }} while ( {operands}a ) {{ x ; }} x ; ");
            }
            text += &"} ".repeat(depth);
            let due = tree_of(view, grammar, &text, false);
            let misspelt = text.replace("while", rng.choice(["whiel", "whle", "While"]).unwrap());
            assert!(tree_of(view, grammar, &misspelt, true) == due, "{misspelt}");
            assert!(tree_of(view, grammar, &misspelt, false) != due, "{misspelt}");
        }
    });
}

#[test]
fn hindsight_edits_the_last_three_tokens_and_leaves_good_input_alone() {
    on_each_engine(STATEMENTS, |view, grammar| {
        let tree = |text, hindsight| tree_of(view, grammar, text, hindsight);
        assert_eq!(tree("whiel ( x ) ;", true), tree("f ( x ) ;", false));
        assert_eq!(tree("x ( y = a + b ;", true), tree("x ; y = a + b ;", false));
        assert!(tree("x ( y = a + b ;", false) != tree("x ; y = a + b ;", false));
        let mut options = Options::default();
        (options.events, options.repair, options.hindsight) = (true, true, true);
        assert_eq!(Parser::with_options(view, options).err(), Some(Error::BadArgument));
    });
}

#[test]
fn completion_goes_by_the_best_repair_so_far() {
    on_each_engine(STATEMENTS, |view, grammar| {
        let completions = |text: &str, hindsight| {
            let (mut parser, mut names) = (new_parser(view, hindsight), Vec::new());
            for word in text.split_whitespace() {
                push_text(&mut parser, grammar, word);
                names.clear();
                parser.completions(|it| names.push(grammar.name(SymbolId(it)))).unwrap();
                assert!(!names.is_empty(), "{text}");
            }
            names.join(" ")
        };
        let rest = "x = y ; ".repeat(20);
        assert_eq!(completions("x = =", false), "NAME");
        assert_eq!(completions(&format!("x = = y ; {rest} while"), false), "'('");
        assert_eq!(completions(&format!("x = = y ; {rest} x + + y ; {rest} x ="), false), "NAME");
        assert_eq!(completions("whiel ( x ) {", true), completions("while ( x ) {", false));
    });
}

/// One parser is asked at every token, and is exchanged for its copy now and then.
#[test]
fn questions_and_copies_change_no_repair() {
    for lookahead in LOOKAHEADS {
        let mut rng = Rng::with_seed(2);
        for_each_case(lookahead, |view, grammar, words, is_exact, context| {
            if !is_exact || rng.u8(..3) > 0 {
                return;
            }
            let hindsight = rng.bool();
            let (mut quiet, mut asked) = (new_parser(view, hindsight), new_parser(view, hindsight));
            for word in words.iter().chain(words.iter().rev()).chain(words) {
                let code = code(grammar, Some(word));
                let mut offered = Vec::new();
                asked.completions(|token| offered.push(token)).unwrap();
                assert!(!offered.is_empty(), "{context}");
                assert_eq!(asked.admits(code), Ok(offered.contains(&word.0)), "{context}");
                if rng.u8(..4) == 0 {
                    asked = asked.try_clone().unwrap();
                }
                [&mut quiet, &mut asked].into_iter().for_each(|parser| push(parser, code, ""));
            }
            let tree = finish(&mut quiet);
            assert_eq!(finish(&mut asked), tree, "{context}");
            // The leaves are a sentence, and this is its tree.
            let mut judge = new_parser(view, false);
            for &(symbol, _) in tree.iter().filter(|node| node.1 == 0) {
                push(&mut judge, code(grammar, Some(&SymbolId(symbol))), "");
            }
            assert_eq!(
                (finish(&mut judge), judge.failure()),
                (tree, Err(Error::BadCall)),
                "{context}"
            );
        });
    }
}
