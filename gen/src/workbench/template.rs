//! Fills the `{{holes}}` of a template in one pass, so that a grammar's text is never taken for one.

pub fn fill(template: &str, fillings: &[(&str, &str)]) -> String {
    let mut pieces = template.split("{{");
    let mut text = pieces.next().unwrap_or_default().to_string();
    for piece in pieces {
        let (hole, rest) = piece.split_once("}}").expect("a hole is closed");
        text +=
            fillings.iter().find(|filling| filling.0 == hole).expect("a hole has its filling").1;
        text += rest;
    }
    text
}
