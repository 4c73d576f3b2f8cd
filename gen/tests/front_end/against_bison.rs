//! The numbers of symbols and rules, and the warnings, beside those of the installed Bison.

use std::collections::BTreeSet;

use bogenlr::grammar::{Grammar, SymbolId};

use crate::folder::Folder;
use crate::{outcome, random_grammar};

/// The categories that come from reading and checking alone. `other` also has "useless in parser".
const FLAGS: &str =
    "-Wnone,dangling-alias,deprecated,empty-rule,midrule-values,other,yacc -fno-caret";

fn unescaped(xml: &str) -> String {
    xml.replace("&quot;", "\"").replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&")
}

/// The useful symbols and rules in Bison's XML report, a line each.
fn bison_listing(xml: &str) -> Vec<String> {
    let (mut rules, mut symbols) = (Vec::<String>::new(), Vec::new());
    let mut is_useful = true;
    for line in xml[..xml.find("</grammar>").unwrap()].lines().map(str::trim) {
        let attribute = |name: &str| {
            let value = line.split_once(&format!(" {name}=\"")).map(|(_, rest)| rest);
            unescaped(value.unwrap().split('"').next().unwrap())
        };
        let content = || unescaped(line.split(['<', '>']).nth(2).unwrap());
        if line.contains("usefulness=") {
            is_useful = attribute("usefulness") != "useless-in-grammar";
        }
        match line.split([' ', '>']).next().unwrap() {
            _ if !is_useful => {}
            "<lhs" => rules.push(format!("{}:", content())),
            "<symbol" => *rules.last_mut().unwrap() += &format!(" {}", content()),
            "<terminal" | "<nonterminal" => {
                let code = if line.starts_with("<terminal") {
                    attribute("token-number")
                } else {
                    "-".into()
                };
                let number: u32 = attribute("symbol-number").parse().unwrap();
                symbols.push((
                    number,
                    format!("{number} {} {code} <{}>", attribute("name"), attribute("type")),
                ));
            }
            _ => {}
        }
    }
    symbols.sort();
    symbols.into_iter().map(|(_, line)| line).chain(rules).collect()
}

fn our_listing(grammar: &Grammar) -> Vec<String> {
    let symbols = grammar.symbol_ids().filter(|&id| id != SymbolId::UNDEFINED).map(|id| {
        let symbol = grammar.symbol(id);
        let code = symbol.code.map_or("-".into(), |code| code.to_string());
        format!("{} {} {code} <{}>", id.0, symbol.name, symbol.tag.as_deref().unwrap_or_default())
    });
    symbols
        .chain(grammar.rule_ids().map(|id| grammar.rule_text(id).replace(" %empty", "")))
        .collect()
}

fn categories(messages: &str) -> BTreeSet<&str> {
    let is_compared = |line: &&str| !line.contains("fix-its") && !line.contains("conflict");
    messages
        .lines()
        .filter(is_compared)
        .filter_map(|line| Some(line.rsplit_once(" [-W")?.1))
        .collect()
}

/// Returns whether the grammar is valid.
fn agrees(text: &str) -> bool {
    let folder = Folder::with("g.y", text);
    let bison = folder.run("bison", &format!("{FLAGS} --xml=g.xml g.y"));
    let ours = outcome(&format!("{FLAGS} -fsyntax-only"), text);
    let context = format!("\n{text}\nBison:\n{}\nours:\n{}", bison.stderr, ours.messages);
    assert_eq!(ours.succeeded, bison.status == 0, "{context}");
    if ours.succeeded {
        let grammar = bogenlr::driver::load(text).unwrap().grammar;
        assert_eq!(our_listing(&grammar), bison_listing(&folder.read("g.xml")), "{context}");
        assert_eq!(categories(&ours.messages), categories(&bison.stderr), "{context}");
    }
    ours.succeeded
}

#[test]
fn odd_declarations() {
    for text in [
        "%type <a> z B y %left C D %token A B %token D %nterm q %start s %% x: A y \"f\" z q {} C; s: x w; w:; y:; z:; q: B;",
        "%left \"a\" X %token B %token A \"a\" C 300 D %% s: A B \"b\" F; %token E \"b\" F;",
        "%token A END 0 %% s: A END YYerror | 'a' END;",
        "%token YYEOF 0 \"fin\" A %% s: A YYEOF;",
        "%token A 256 B 5 C %% s: A YYEOF | error;",
        "%token error 700 A %% s: A;",
        "%token a.b c-d A _(\"x\") 'c' \"cee\" %% s: \"x\" \"cee\";",
        r#"%% s: '\n' '\012' '\x41' 'A' '\\' '\'' '"' '\351' '\1' '\?' '\u0042' '\a' "\x41" "A";"#,
        "%token A %% s: A {$$=1;} {} A {$3;} {$$=1;} {$6;} ; ; | A[x] {}[m] {$x; $m;}",
        "%token B \"b\" %% s: \"b\" B { $B; };",
        "%term A %binary B %pure_parser %expect 0 %name-prefix=\"x\" %% s: A %prec Z t: s",
    ] {
        assert!(agrees(text), "{text}");
    }
}

#[test]
fn random_grammars() {
    let number = |name, default| std::env::var(name).map_or(default, |text| text.parse().unwrap());
    let (seed, count) = (number("SEED", 1), number("COUNT", 30));
    let mut rng = fastrand::Rng::with_seed(seed);
    let valid = (0..count).filter(|_| agrees(&random_grammar::grammar(&mut rng))).count();
    assert!(valid as u64 > count / 4, "only {valid} of {count} grammars were valid");
}
