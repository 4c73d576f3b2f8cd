//! Figures as Markdown.

pub type Figures = Vec<Option<f64>>;

pub struct Table {
    pub title: String,
    pub columns: Vec<&'static str>,
    pub rows: Vec<(String, Figures)>,
    /// Whether each figure also says how many times less it is than the first column's.
    pub has_ratios: bool,
}

/// Three significant digits, and all before the point.
pub fn rounded(figure: f64) -> String {
    let decimals =
        if figure.fract() == 0.0 { 0.0 } else { (2.0 - figure.log10().floor()).max(0.0) };
    format!("{figure:.*}", decimals as usize)
}

impl Table {
    pub fn add(&mut self, label: impl Into<String>, figures: Figures) {
        self.rows.push((label.into(), figures));
    }

    pub fn markdown(&self) -> String {
        let rule = "--:|".repeat(self.columns.len());
        let mut text =
            format!("### {}\n\n| | {} |\n|---|{rule}\n", self.title, self.columns.join(" | "));
        for (label, figures) in &self.rows {
            let cell = |(column, figure): (usize, &Option<f64>)| match (*figure, figures[0]) {
                (None, _) => "–".to_owned(),
                (Some(figure), Some(first)) if self.has_ratios && column > 0 => {
                    format!("{} ({:.2}×)", rounded(figure), first / figure)
                }
                (Some(figure), _) => rounded(figure),
            };
            let cells: Vec<_> = figures.iter().enumerate().map(cell).collect();
            text += &format!("| {label} | {} |\n", cells.join(" | "));
        }
        text + "\n"
    }
}
