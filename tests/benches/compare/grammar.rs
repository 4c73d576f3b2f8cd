//! The grammars as bare rules, and their text for each generator.

use std::collections::HashMap;
use std::fmt::Write;

use support::Scratch;

const FIRST_CODE: usize = 258;
const PASCAL: &str = include_str!("../../../c-examples/pascal/pascal.y");
const LR2_STATEMENTS: &str = include_str!("../../../c-examples/pascal/lr2-statements.y");
const JSON: &str = "%%
    value : object | array | T_STRING | T_NUMBER | T_TRUE | T_FALSE | T_NULL ;
    object : '{' '}' | '{' members '}' ;
    members : member | members ',' member ;
    member : T_STRING ':' value ;
    array : '[' ']' | '[' values ']' ;
    values : value | values ',' value ;";

/// Tokens start with `T_`, and the first rule's left side is the start symbol.
#[derive(Clone)]
pub struct Grammar {
    pub name: String,
    pub lookahead: u32,
    pub repairs: bool,
    tokens: Vec<String>,
    rules: Vec<(String, Vec<String>)>,
}

pub fn pascal() -> Grammar {
    Grammar::read("Pascal", 1, PASCAL)
}

pub fn pascal2() -> Grammar {
    Grammar::read("LR(2) Pascal", 2, &[PASCAL, LR2_STATEMENTS].concat())
}

pub fn json() -> Grammar {
    Grammar::read("JSON", 1, JSON)
}

/// The simplest grammar for a deep stack. It takes the sentence of G_n.
pub fn right_list() -> Grammar {
    Grammar::read("a list", 1, "%% list : T_A2 list | T_A1 T_B1 ;")
}

/// Ukkonen's LR(0) grammars, whose automata grow exponentially with `n`.
pub fn ukkonen(n: usize) -> Grammar {
    let printed = Scratch::new().bogenlr(&format!("ukkonen {n}")).succeed();
    // Lemon tells tokens from nonterminals by their case, the other way round.
    let rename = |word: &str| match word.starts_with(['a', 'b']) {
        true => format!("T_{} ", word.to_uppercase()),
        false => format!("{} ", word.to_lowercase()),
    };
    let rules = printed.split_whitespace().skip_while(|&word| word != "%%");
    let text: String = rules.map(rename).collect();
    Grammar::read(&format!("G_{n}"), 1, &text)
}

fn token_name(word: &str) -> String {
    match word.as_bytes() {
        [b'\'', character, b'\''] => format!("T_CHAR{character}"),
        _ => word.to_owned(),
    }
}

impl Grammar {
    /// Reads just as much of yacc's notation as the grammars above use, with blanks between all words.
    fn read(name: &str, lookahead: u32, text: &str) -> Self {
        let code = text.split("/*").map(|piece| piece.rsplit("*/").next().unwrap());
        let code = code.collect::<String>().replace("\"real number\"", "\"real\"");
        // Labels and messages are no part of the language, and the other generators lack them.
        let after_message = |piece| str::split_once(piece, ") ").unwrap().1;
        let mut pieces = code.split("%message(");
        let code: String = pieces.next().into_iter().chain(pieces.map(after_message)).collect();
        let code = code.replace("[name]", "");
        let (declarations, lines): (Vec<_>, Vec<_>) =
            code.lines().partition(|line| line.starts_with("%token"));
        let declared: Vec<_> = declarations.iter().flat_map(|line| line.split(' ')).collect();
        let aliases = declared.windows(2).filter(|pair| pair[1].starts_with('"'));
        let names: HashMap<_, _> = aliases.map(|pair| (pair[1], pair[0])).collect();

        let words = lines.iter().flat_map(|line| line.split_whitespace());
        let words: Vec<_> = words
            .skip_while(|&word| word != "%%")
            .skip(1)
            .filter(|&word| word != "%empty")
            .collect();
        let mut rules = Vec::new();
        for group in words.split(|&word| word == ";").filter(|group| !group.is_empty()) {
            for body in group[2..].split(|&word| word == "|") {
                let body = body.iter().map(|word| token_name(names.get(word).unwrap_or(word)));
                rules.push((group[0].to_owned(), body.collect::<Vec<_>>()));
            }
        }
        let symbols = rules.iter().flat_map(|(_, body)| body);
        let mut tokens: Vec<_> = symbols.filter(|name| name.starts_with("T_")).cloned().collect();
        tokens.sort();
        tokens.dedup();
        Self { name: name.to_owned(), lookahead, repairs: false, tokens, rules }
    }

    pub fn with_repair(&self) -> Self {
        Self { repairs: true, ..self.clone() }
    }

    pub fn is_pascal(&self) -> bool {
        self.name.ends_with("Pascal")
    }

    /// The codes of these tokens, as the driver reads them.
    pub fn encode(&self, words: &str) -> String {
        let code = |word| FIRST_CODE + self.tokens.binary_search(&token_name(word)).unwrap();
        words.split_whitespace().map(|word| format!("{}\n", code(word))).collect()
    }

    /// The token codes, for the scanner and the driver.
    pub fn header(&self) -> String {
        let (mut text, mut characters) =
            (format!("#define FIRST_CODE {FIRST_CODE}\n"), String::new());
        for (code, name) in (FIRST_CODE..).zip(&self.tokens) {
            writeln!(text, "#define {name} {code}").unwrap();
            if let Some(character) = name.strip_prefix("T_CHAR") {
                write!(characters, "[{character}] = {code}, ").unwrap();
            }
        }
        format!("{text}#define CHARACTER_CODES {characters}\n")
    }

    /// As in a tree builder, every rule has an action but `a: b` between nonterminals.
    pub fn acts(body: &[String]) -> bool {
        !matches!(body, [only] if !only.starts_with("T_"))
    }

    /// The declarations of the tokens, up to `%%`.
    pub fn tokens_text(&self) -> String {
        let lines =
            (FIRST_CODE..).zip(&self.tokens).map(|it| format!("%token {} {}\n", it.1, it.0));
        lines.collect::<String>() + "%%\n"
    }

    /// `action` is given a rule's index and its right side.
    pub fn rules_text(&self, action: impl Fn(usize, &[String]) -> Option<String>) -> String {
        let line = |(number, (left, body)): (usize, &(String, Vec<String>))| {
            let action = action(number, body).map(|code| format!(" {{ {code} }}"));
            format!("{left}: {}{};\n", body.join(" "), action.unwrap_or_default())
        };
        self.rules.iter().enumerate().map(line).collect()
    }

    pub fn for_yacc(&self, with_actions: bool) -> String {
        let mut text = String::from(
            "%{\n#define YYSTYPE unsigned\n#define YYMAXDEPTH 10000000\nextern unsigned checksum;\n\
             int yylex(void);\nvoid yyerror(const char *);\n%}\n",
        ) + &self.tokens_text();
        if with_actions {
            writeln!(text, "top: {} {{ checksum = $1; }};", self.rules[0].0).unwrap();
        }
        text + &self.rules_text(|number, body| {
            let terms: String = (1..=body.len()).map(|n| format!(" + 31 * ${n}")).collect();
            (with_actions && Self::acts(body)).then(|| format!("$$ = {number}{terms};"))
        })
    }

    pub fn for_lemon(&self, with_actions: bool) -> String {
        let mut text = format!(
            "%include {{\n#include <stdlib.h>\nextern unsigned checksum;\n}}\n%token_type {{unsigned}}\n\
             %stack_size 0\n%syntax_error {{ abort(); }}\n%token {}.\n",
            self.tokens.join(" ")
        );
        // Lemon's start symbol may not stand on a right side.
        let ending = if with_actions { "(V). { checksum = V; }" } else { "." };
        writeln!(text, "top ::= {}{ending}", self.rules[0].0).unwrap();
        for (number, (left, body)) in self.rules.iter().enumerate() {
            if with_actions && Self::acts(body) {
                let body: String =
                    (0..).zip(body).map(|(n, name)| format!(" {name}(V{n})")).collect();
                let terms: String =
                    (0..body.matches('(').count()).map(|n| format!(" + 31 * V{n}")).collect();
                writeln!(text, "{left}(R) ::={body}. {{ R = {number}{terms}; }}").unwrap();
            } else {
                writeln!(text, "{left} ::= {}.", body.join(" ")).unwrap();
            }
        }
        text
    }
}
