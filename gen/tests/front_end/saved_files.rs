//! A grammar as people save it gives the same parser.

use crate::{assert_contains, outcome};

const GRAMMAR: &str = "%{\n/* Größe 𝄞 */\n#define TWO 1 + \\\n 1\n%}\n%token N \"número\"\n%%\ns: N { f(\"é\\\n\"); }\n ;\n%%\nint x;\n";

fn parser(grammar: impl Into<Vec<u8>>) -> Vec<u8> {
    let mut outcome = outcome("-k", grammar);
    assert_eq!(outcome.messages, "");
    outcome.files.remove(0).1
}

#[test]
fn encodings_and_line_ends_make_no_difference() {
    let due = parser(GRAMMAR);
    let line_ends = ["\n", "\r\n", "\r", "\r\r\n"].map(|end| GRAMMAR.replace('\n', end));
    let endings =
        [GRAMMAR.trim_end().to_string(), format!("{GRAMMAR}\x1A"), format!("{GRAMMAR}\n  \n")];
    for text in
        line_ends.iter().chain(&endings).flat_map(|text| [text.clone(), format!("\u{FEFF}{text}")])
    {
        let encoded: [Vec<u8>; 5] = [
            text.clone().into(),
            text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            text.chars().flat_map(|character| u32::from(character).to_le_bytes()).collect(),
            text.chars().flat_map(|character| u32::from(character).to_be_bytes()).collect(),
        ];
        for (index, bytes) in encoded.into_iter().enumerate() {
            assert!(parser(bytes) == due, "encoding {index} of {text:?}");
        }
    }
}

#[test]
fn tabs_and_form_feeds_are_spaces() {
    assert!(parser("%token\tA\x0C\n\x0B%%\ns\t:\x0CA;") == parser("%token A\n%%\ns: A;"));
}

#[test]
fn latin_1_passes_through() {
    let parser =
        parser(&b"/* \xE9 */ %{ /* Gr\xF6\xDFe */ %} %% s: '\xE9' { f(\"\xFF\xFE\"); };"[..]);
    for bytes in [&b"/* Gr\xF6\xDFe */"[..], b"f(\"\xFF\xFE\");"] {
        assert!(parser.windows(bytes.len()).any(|window| window == bytes));
    }
}

#[test]
fn what_is_not_text_is_refused() {
    assert_contains(
        &outcome("", &b"%%\ns: \0;"[..]).messages,
        "g.y:2.4: error: the file is not text",
    );
    for damaged in [&b"\xFF\xFE%\0\x00\xD8%\0"[..], b"\xFF\xFE%\0%"] {
        assert_contains(
            &outcome("", damaged).messages,
            "g.y:1.2: error: the file is not valid UTF-16",
        );
    }
}
