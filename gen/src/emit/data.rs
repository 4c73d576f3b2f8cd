//! The tables as C data.

use std::fmt::Write;

use crate::tables::Tables;

const TEMPLATE: &str = include_str!("data.c.in");
const LINE_WIDTH: usize = 92;

/// Arrays that the surrounding C defines and the runtime may use, each as the array's name.
#[derive(Clone, Debug, Default)]
pub struct Extras {
    /// `const char *const[]`, by symbol. Pictures and `bogen_symbol_name` need it.
    pub names: Option<String>,
    /// Unsigned numbers of 1, 2 or 4 bytes: each token code's symbol. The header API needs it.
    pub codes: Option<String>,
    /// A preprocessor condition without which `names` does not exist.
    pub names_condition: Option<String>,
}

/// The arrays, and `static const bogen_tables <prefix>tables` over them.
pub fn definition(tables: &Tables, prefix: &str, extras: &Extras) -> String {
    let (arrays, numbers) = (tables.arrays(), tables.numbers());
    let mut text = String::new();
    for (name, values) in arrays.iter().filter(|(_, values)| !values.is_empty()) {
        write_array(&mut text, &format!("{prefix}data_{name}"), values);
    }
    let field = |key: &str| -> String {
        if let Some((name, values)) = arrays.iter().find(|(name, _)| name == key) {
            let (data, width) = (format!("{prefix}data_{name}"), width_of(values));
            return format!(
                "{{ {}, {}, {width} }}",
                if values.is_empty() { "0" } else { &data },
                values.len()
            );
        }
        match (key, &extras.codes) {
            ("prefix", _) => prefix.into(),
            ("names", _) => names_field(extras, tables.view().symbol_count),
            ("code_symbol", Some(codes)) => {
                format!("{{ {codes}, sizeof {codes} / sizeof *{codes}, sizeof *{codes} }}")
            }
            ("code_symbol", None) => "{ 0, 0, 1 }".into(),
            _ => match numbers.iter().find(|(name, _)| *name == key) {
                Some((_, number)) => number.to_string(),
                None => unreachable!("the template names an unknown field, {key}"),
            },
        }
    };
    // In the template, every second piece between `@` signs is the name of a field.
    for (index, piece) in TEMPLATE.split('@').enumerate() {
        text += &if index % 2 == 0 { piece.into() } else { field(piece) };
    }
    text
}

fn names_field(extras: &Extras, count: u32) -> String {
    match (&extras.names, &extras.names_condition) {
        (None, _) => "{ 0, 0 },".into(),
        (Some(names), None) => format!("{{ {names}, {count} }},"),
        (Some(names), Some(condition)) => {
            format!("#if {condition}\n  {{ {names}, {count} }},\n  #else\n  {{ 0, 0 }},\n  #endif")
        }
    }
}

fn width_of(values: &[u32]) -> usize {
    match values.iter().max() {
        Some(0x1_0000..) => 4,
        Some(0x100..) => 2,
        _ => 1,
    }
}

fn write_array(text: &mut String, name: &str, values: &[u32]) {
    let _ = write!(text, "static const uint{}_t {name}[] = {{\n ", 8 * width_of(values));
    let (mut line_start, mut digits) = (text.len(), itoa::Buffer::new());
    for &value in values {
        if text.len() - line_start > LINE_WIDTH {
            text.push_str("\n ");
            line_start = text.len();
        }
        text.push(' ');
        text.push_str(digits.format(value));
        text.push(',');
    }
    text.push_str("\n};\n");
}
