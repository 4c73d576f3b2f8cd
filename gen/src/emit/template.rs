//! Fills in the C files under `templates/`, and the workbench's templates.
//!
//! A template is C with `{{word}}` inside lines, and with lines of its own for these directives:
//!
//! | directive | meaning |
//! |---|---|
//! | `%if`, `%elif`, `%else`, `%end` | choose lines, by flags joined with `!`, `&&` and `\|\|` |
//! | `%insert BLOCK` | whole lines that depend on the grammar |
//! | `%include FILE` | another template |
//!
//! Text from the grammar is never scanned for any of them. Every flag is looked up, also in lines and files that are
//! not chosen, so that a misspelt one fails for every grammar.

use super::text::CText;

macro_rules! templates {
    ($($name:literal)*) => { &[$(($name, include_str!(concat!("templates/", $name)))),*] };
}

const TEMPLATES: &[(&str, &str)] = templates! {
    "core.c"
    "data.c"
    "descriptions.c"
    "drawings.c"
    "events.c"
    "expected.c"
    "first_stacks.c"
    "glr.c"
    "guarded_interface.h"
    "guide.c"
    "header.h"
    "interface.h"
    "library.c"
    "locations.c"
    "memory.c"
    "messages.c"
    "owners.c"
    "parser.c"
    "public.h"
    "pure_token.c"
    "push.c"
    "repair/mender.c"
    "repair/message.c"
    "repair/repair.c"
    "repair/state.c"
    "replay.c"
    "settings.c"
    "stacks.c"
    "start.c"
    "start.h"
    "starts.c"
    "state.c"
    "symbols.c"
    "tables.c"
    "tables.h"
    "tokens.c"
    "trace.c"
    "trace_lac.c"
    "tree.c"
    "yyparse.c"
};

/// What the names in a template stand for. An unknown name is a bug in the template, and panics.
pub trait Filling {
    fn flag(&self, name: &str) -> bool;
    fn word(&self, name: &str, out: &mut CText);
    fn block(&self, name: &str, out: &mut CText);
}

#[derive(Clone, Copy, PartialEq)]
enum Branch {
    Taken,
    /// No branch of this `%if` has been taken yet.
    Sought,
    Passed,
}

fn text_of(file: &str) -> &'static str {
    let listed = TEMPLATES.iter().find(|(name, _)| *name == file);
    listed.unwrap_or_else(|| panic!("unknown template {file}")).1
}

pub fn render(file: &str, filling: &impl Filling, out: &mut CText) {
    render_text(text_of(file), Branch::Taken, filling, out);
}

/// For a template of another module, which has words but no directives.
pub fn fill(template: &str, words: &[(&str, &str)]) -> String {
    let mut out = CText::new(None);
    render_text(template, Branch::Taken, &words, &mut out);
    String::from_utf8_lossy(&out.into_bytes()).into_owned()
}

impl Filling for &[(&str, &str)] {
    fn flag(&self, name: &str) -> bool {
        panic!("unknown template flag {name}")
    }

    fn word(&self, name: &str, out: &mut CText) {
        let word = self.iter().find(|word| word.0 == name);
        out.push(word.unwrap_or_else(|| panic!("unknown template word {name}")).1);
    }

    fn block(&self, name: &str, _: &mut CText) {
        panic!("unknown template block {name}")
    }
}

/// `outer` is the branch in which the whole template stands.
fn render_text(template: &str, outer: Branch, filling: &impl Filling, out: &mut CText) {
    let mut branches = Vec::new();
    for line in template.lines() {
        let branch = branches.last().copied().unwrap_or(outer);
        let active = branch == Branch::Taken;
        let Some(directive) = line.strip_prefix('%') else {
            if active {
                render_line(line, filling, out);
            }
            continue;
        };
        let choose = |is_sought, condition| match (is_sought, holds(condition, filling)) {
            (false, _) => Branch::Passed,
            (true, true) => Branch::Taken,
            (true, false) => Branch::Sought,
        };
        match directive.split_once(' ').unwrap_or((directive, "")) {
            ("if", condition) => branches.push(choose(active, condition)),
            ("elif", condition) | ("else", condition @ "") => {
                let next = choose(branch == Branch::Sought, condition);
                *branches.last_mut().expect("an %if is open") = next;
            }
            ("end", _) => drop(branches.pop().expect("an %if is open")),
            ("include", file) => render_text(text_of(file), branch, filling, out),
            ("insert", name) if active => filling.block(name, out),
            ("insert", _) => {}
            _ => panic!("unknown template directive: {line}"),
        }
    }
    assert!(branches.is_empty(), "an %if has no %end");
}

/// No term is skipped, whatever the others say. The empty condition of `%else` holds.
fn holds(condition: &str, filling: &impl Filling) -> bool {
    let term = |term: &str| {
        term.strip_prefix('!').map_or_else(|| filling.flag(term), |name| !filling.flag(name))
    };
    let has_no_false_term = |terms: &&str| terms.split(" && ").filter(|it| !term(it)).count() == 0;
    condition.is_empty() || condition.split(" || ").filter(has_no_false_term).count() > 0
}

fn render_line(mut line: &str, filling: &impl Filling, out: &mut CText) {
    while let Some((before, after)) = line.split_once("{{") {
        let (name, rest) = after.split_once("}}").expect("{{ has its }}");
        out.push(before);
        filling.word(name, out);
        line = rest;
    }
    out.push(line);
    out.push("\n");
}

#[cfg(test)]
mod tests {
    use super::*;

    struct Echo;

    impl Filling for Echo {
        fn flag(&self, name: &str) -> bool {
            assert!(["yes", "no"].contains(&name), "unknown flag");
            name == "yes"
        }

        fn word(&self, name: &str, out: &mut CText) {
            write!(out, "{{{{{name}!}}}}");
        }

        fn block(&self, name: &str, out: &mut CText) {
            writeln!(out, "%{name}");
        }
    }

    fn rendered(template: &str) -> String {
        let mut out = CText::new(None);
        render_text(template, Branch::Taken, &Echo, &mut out);
        String::from_utf8(out.into_bytes()).unwrap()
    }

    #[test]
    fn one_branch_is_taken() {
        let template = "%if no\n%if yes\na\n%else\nb\n%end\n%elif no || yes && !no\nc\n%elif yes\nd\n%else\ne\n%end\nf";
        assert_eq!(rendered(template), "c\nf\n");
    }

    #[test]
    fn what_is_filled_in_is_not_scanned_again() {
        assert_eq!(rendered("x{{a}}y{{b}}\n%insert end"), "x{{a!}}y{{b!}}\n%end\n");
    }

    #[test]
    #[should_panic(expected = "unknown flag")]
    fn a_misspelt_flag_fails_where_it_would_not_matter() {
        rendered("%if no\n%if yes || yse\n%end\n%end");
    }

    #[test]
    fn the_templates_have_few_conditionals() {
        let lines = TEMPLATES.iter().flat_map(|(_, text)| text.lines());
        let count = lines.filter(|it| it.starts_with("%if ") || it.starts_with("%elif ")).count();
        assert!(count <= 200, "{count} conditionals");
    }

    #[test]
    fn no_goto_leads_into_another_file() {
        for (name, text) in TEMPLATES {
            for jump in text.split("goto yy").skip(1) {
                let label = jump.split([';', '\n', ' ']).next().unwrap();
                assert!(text.contains(&format!("yy{label}:")), "{name} jumps to yy{label}");
            }
        }
    }
}
