//! Two of the tables as one SVG picture.

use crate::table::{Table, rounded};

const HEIGHT: f64 = 630.0;
const TOP: f64 = 70.0;
const BOTTOM: f64 = 590.0;

/// From Okabe and Ito's palette, which suits colour-blind readers.
fn colour(column: &str) -> &'static str {
    match column {
        "Bison" => "#d55e00",
        "byacc" => "#999999",
        "Lemon" => "#e69f00",
        "standalone" => "#009e73",
        "library" => "#0072b2",
        _ => "#56b4e9",
    }
}

fn text(x: f64, y: f64, anchor: &str, words: &str) -> String {
    format!("<text x='{x:.0}' y='{y:.0}' text-anchor='{anchor}'>{words}</text>\n")
}

fn bar(x: f64, y: f64, width: f64, height: f64, fill: &str) -> String {
    format!("<rect x='{x:.1}' y='{y:.1}' width='{width:.1}' height='{height:.1}' fill='{fill}'/>\n")
}

/// The rows that every generator has a figure for, as groups of bars. Each group has its own scale.
fn bars(table: &Table) -> String {
    let rows: Vec<_> = table.rows.iter().filter(|(_, figures)| !figures.contains(&None)).collect();
    let group = (BOTTOM + 20.0 - TOP) / rows.len() as f64;
    let pitch = group / (table.columns.len() + 1) as f64;
    let mut svg = text(260.0, 52.0, "middle", &table.title.replace('`', ""));
    for (row, (label, figures)) in rows.iter().enumerate() {
        let most = figures.iter().flatten().copied().fold(0.0, f64::max);
        let top = TOP + row as f64 * group;
        svg += &text(145.0, top + group / 2.0, "end", label);
        for (column, figure) in figures.iter().flatten().enumerate() {
            let (y, width) = (top + column as f64 * pitch, 260.0 * figure / most);
            svg += &bar(152.0, y, width, pitch - 2.0, colour(table.columns[column]));
            svg += &text(156.0 + width, y + pitch / 2.0 + 3.0, "start", &rounded(*figure));
        }
    }
    svg
}

/// One line for each column, over the rows' numbers, from 0.1 to 10,000 on a logarithmic scale.
fn lines(table: &Table) -> String {
    let x = |n: usize| 540.0 + 380.0 * (n - 1) as f64 / (table.rows.len() - 1) as f64;
    let y = |figure: f64| BOTTOM - (BOTTOM - TOP) * (figure.log10() + 1.0) / 5.0;
    let mut svg =
        text(730.0, 52.0, "middle", &table.title) + &text(730.0, BOTTOM + 34.0, "middle", "n");
    for mark in [0.1, 1.0, 10.0, 100.0, 1000.0, 10000.0] {
        svg += &bar(540.0, y(mark), 380.0, 1.0, "#dddddd");
        svg += &text(533.0, y(mark) + 4.0, "end", &mark.to_string());
    }
    for n in (1..=table.rows.len()).filter(|n| n % 5 == 0 || *n == 1) {
        svg += &text(x(n), BOTTOM + 18.0, "middle", &n.to_string());
    }
    for (column, name) in table.columns.iter().enumerate() {
        let figures = table.rows.iter().map_while(|(_, figures)| figures[column]);
        let points: String = (1..)
            .zip(figures)
            .map(|(n, figure)| format!("{:.1},{:.1} ", x(n), y(figure)))
            .collect();
        svg += &format!(
            "<polyline points='{points}' fill='none' stroke='{}' stroke-width='2.5'/>\n",
            colour(name)
        );
    }
    svg
}

pub fn draw(parsing: &Table, generation: &Table) -> String {
    let mut svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 940 {HEIGHT}' font-family='sans-serif' font-size='12'>\n"
    );
    svg += &bar(0.0, 0.0, 940.0, HEIGHT, "white");
    for (column, name) in parsing.columns.iter().enumerate() {
        let x = 170.0 + 105.0 * column as f64;
        svg += &(bar(x, 10.0, 12.0, 12.0, colour(name)) + &text(x + 17.0, 20.0, "start", name));
    }
    svg + &bars(parsing) + &lines(generation) + "</svg>\n"
}
