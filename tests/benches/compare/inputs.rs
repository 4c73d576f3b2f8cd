//! The inputs. Those that are made up come from fixed seeds.

use fastrand::Rng;

const LISP: &str = include_str!("../../../c-examples/pascal/lisp.pas");
pub const SHORT_PASCAL: &str = include_str!("../../../c-examples/pascal/countdown.pas");

/// A program that holds the sample `copies` times, each as a procedure.
pub fn pascal(copies: usize) -> String {
    let body = LISP.split_once("program lisp(input, output);").unwrap().1;
    let procedure = format!("procedure lisp;{};\n", body.trim_end().trim_end_matches('.'));
    format!("program copies;\n{}begin end.\n", procedure.repeat(copies))
}

/// Puts one of the LR(2) statements behind every fifth `begin`, on average.
pub fn with_lr2_statements(program: &str) -> String {
    let mut rng = Rng::with_seed(1);
    let mut extend = |piece: &str| match rng.choice(["AAA", "BBB", "CCC", "DDD"]) {
        Some(last) if piece.ends_with("begin\n") && rng.u8(..5) == 0 => {
            format!("{piece}QQQ EEE {last};\n")
        }
        _ => piece.to_owned(),
    };
    program.split_inclusive("begin\n").map(&mut extend).collect()
}

/// The tokens of an array of `count` nested records.
pub fn json(count: usize) -> String {
    fn value(rng: &mut Rng, depth: u32) -> String {
        let (open, key, close) = match rng.u32(..8) {
            0 | 1 if depth > 0 => ("'{'", "T_STRING ':'", "'}'"),
            2 if depth > 0 => ("'['", "", "']'"),
            3 => return rng.choice(["T_TRUE", "T_FALSE", "T_NULL"]).unwrap().to_owned(),
            4 => return "T_NUMBER".to_owned(),
            _ => return "T_STRING".to_owned(),
        };
        let parts: Vec<_> =
            (0..rng.u32(..8)).map(|_| format!("{key} {}", value(rng, depth - 1))).collect();
        format!("{open} {} {close}", parts.join(" ',' "))
    }
    let mut rng = Rng::with_seed(1);
    let values: Vec<_> = (0..count).map(|_| value(&mut rng, 4)).collect();
    format!("'[' {} ']'", values.join(" ',' "))
}

/// A text for those tokens, with strings of 3 to 14 letters and a line for each item.
pub fn json_text(tokens: &str) -> String {
    let mut rng = Rng::with_seed(1);
    let spell = |token: &str| match token {
        "T_STRING" => {
            format!("\"{}\"", (0..rng.u8(3..15)).map(|_| rng.lowercase()).collect::<String>())
        }
        "T_NUMBER" => rng.u32(..100_000).to_string(),
        "','" => ",\n    ".into(),
        "':'" => ": ".into(),
        _ => token.trim_start_matches("T_").trim_matches('\'').to_lowercase(),
    };
    tokens.split_whitespace().map(spell).collect()
}

/// The thesis's sentence for G_10: 9,998 times a2, then a1 b1.
pub fn ukkonen() -> String {
    "T_A2 ".repeat(9998) + "T_A1 T_B1"
}
