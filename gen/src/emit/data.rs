//! The tables as C data: the filling of `data.c`.

use super::template::{self, Filling};
use super::text::CText;
use crate::tables::{NamedArray, Plan, Supplement, Tables};

/// Arrays that the surrounding C defines and the runtime may use, each as the array's name.
#[derive(Clone, Debug, Default)]
pub struct Extras {
    /// `const char *const[]`, by symbol. Pictures and `bogen_symbol_name` need it.
    pub names: Option<String>,
    /// Unsigned numbers of 1, 2 or 4 bytes: each token code's symbol. The header API needs it.
    pub codes: Option<String>,
    /// A preprocessor condition without which `names` does not exist.
    pub names_condition: Option<String>,
    /// The tables have external linkage.
    pub is_exported: bool,
}

/// Who reads the data.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reader {
    /// The runtime, which picks one of the plans.
    Api,
    /// The runtime under `yyparse`. Of two plans, the C compiler picks one.
    Yyparse,
    /// The machine of a standalone parser, which names the arrays itself. Likewise.
    Standalone,
}

pub(super) struct Data<'a> {
    pub tables: &'a Tables,
    /// Up to two. A second one reports all reductions.
    pub plans: &'a [Plan],
    pub supplement: &'a Supplement,
    pub prefix: &'a str,
    pub extras: &'a Extras,
    pub reader: Reader,
}

const NO_ARRAY: &str = "{ BOGEN_NULL, 0, 1 }";

fn descriptor(array: &str) -> String {
    format!("{{ {array}, sizeof {array} / sizeof *{array}, sizeof *{array} }}")
}

/// The C type of the numbers in these plans, and of the entries of a stack that holds their homes.
pub(super) fn entry_type(plans: &[Plan]) -> &'static str {
    if plans.iter().all(Plan::is_narrow) { "unsigned short" } else { "unsigned" }
}

impl Data<'_> {
    pub fn write(&self, out: &mut CText) {
        template::render("data.c", self, out);
    }

    fn arrays(&self) -> Vec<NamedArray<'_>> {
        let mut arrays = [self.tables.arrays(), self.supplement.arrays()].concat();
        for (_, values) in arrays.iter_mut().filter(|array| array.0 == "rule_acts") {
            *values = self.supplement.tree_rules().unwrap_or(values);
        }
        arrays
    }

    fn write_arrays(&self, out: &mut CText) {
        for (key, values) in self.arrays().into_iter().filter(|array| !array.1.is_empty()) {
            let name = format!("{}data_{key}", self.prefix);
            match (key, self.reader) {
                ("rule_acts", Reader::Standalone) => {}
                (_, Reader::Standalone) => {
                    out.push("YY_ATTRIBUTE_UNUSED ");
                    out.rom_array(&name, values);
                }
                ("shapes", _) => out.array_of("uint32_t", &name, values),
                _ => out.array(&name, values),
            }
        }
    }

    /// The third is that for trees without chains.
    fn plan(&self, index: usize) -> Option<&Plan> {
        if index == 2 { self.supplement.tree_plan.as_ref() } else { self.plans.get(index) }
    }

    /// What the names of a plan's parts begin with.
    fn plan_prefix(&self, index: usize) -> String {
        let kind = if self.reader == Reader::Api { ["", "full_", "tree_"][index] } else { "" };
        format!("{}plan_{kind}", self.prefix)
    }

    fn write_plan(&self, index: usize, out: &mut CText) {
        let (Some(plan), prefix) = (self.plan(index), self.plan_prefix(index)) else { return };
        writeln!(out, "enum {{ {prefix}first_reading_row = {} }};", plan.first_reading_row);
        // Only `yyparse` has one type for the numbers of all its plans.
        let plans =
            if self.reader == Reader::Api { std::slice::from_ref(plan) } else { self.plans };
        out.array_of(entry_type(plans), &format!("{prefix}cells"), &plan.cells);
        out.array_of(entry_type(plans), &format!("{prefix}gotos"), &plan.gotos);
        out.array(&format!("{prefix}state_row"), &plan.state_row);
    }

    fn plan_field(&self, index: usize) -> String {
        let Some(plan) = self.plan(index).filter(|_| index == 0 || self.reader == Reader::Api)
        else {
            return format!("{{ 0, 0, {NO_ARRAY}, {NO_ARRAY}, {NO_ARRAY} }}");
        };
        let prefix = self.plan_prefix(index);
        let report = match self.reader {
            Reader::Api => plan.view().report.to_string(),
            _ => "YY_REPORT".into(),
        };
        let arrays = ["cells", "gotos", "state_row"].map(|it| descriptor(&format!("{prefix}{it}")));
        format!("{{ {report}, {prefix}first_reading_row,\n      {} }}", arrays.join(",\n      "))
    }

    fn field(&self, key: &str) -> String {
        let Extras { names, codes, names_condition, is_exported } = self.extras;
        let (arrays, numbers) = (self.arrays(), self.tables.numbers());
        match key {
            "prefix" => self.prefix.into(),
            "first_plan" => self.plan_field(0),
            "second_plan" => self.plan_field(1),
            "tree_plan" => self.plan_field(2),
            "linkage" => if *is_exported { "" } else { "static " }.into(),
            "names" => names.as_ref().map_or("{ BOGEN_NULL, 0 }".into(), |names| {
                format!("{{ {names}, {} }}", self.tables.view().symbol_count)
            }),
            "names_condition" => names_condition.clone().unwrap_or_default(),
            "code_symbol" => codes.as_deref().map_or(NO_ARRAY.into(), descriptor),
            _ => match arrays.iter().find(|array| array.0 == key) {
                Some((_, [])) => NO_ARRAY.into(),
                Some(_) => descriptor(&format!("{}data_{key}", self.prefix)),
                None => match numbers.iter().find(|number| number.0 == key) {
                    Some((_, number)) => number.to_string(),
                    None => panic!("unknown template word {key}"),
                },
            },
        }
    }
}

impl Filling for Data<'_> {
    fn flag(&self, name: &str) -> bool {
        match name {
            "runtime" => self.reader != Reader::Standalone,
            "cache" => self.tables.searches(),
            "one_of_two_plans" => self.reader != Reader::Api && self.plans.len() == 2,
            "conditional_names" => self.extras.names_condition.is_some(),
            _ => panic!("unknown template flag {name}"),
        }
    }

    fn word(&self, name: &str, out: &mut CText) {
        out.push(self.field(name));
    }

    fn block(&self, name: &str, out: &mut CText) {
        match name {
            "arrays" => self.write_arrays(out),
            "first_plan" => self.write_plan(0, out),
            "second_plan" => self.write_plan(1, out),
            "tree_plan" => self.write_plan(2, out),
            _ => panic!("unknown template block {name}"),
        }
    }
}
