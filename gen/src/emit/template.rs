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
//! Text from the grammar is never scanned for any of them.

use super::text::CText;

macro_rules! templates {
    ($($name:literal)*) => { &[$(($name, include_str!(concat!("templates/", $name)))),*] };
}

const TEMPLATES: &[(&str, &str)] = templates! {
    "data.c" "drawings.c" "finish.c" "guarded_interface.h" "header.h" "interface.h" "interruptions.c"
    "machines/call.c" "machines/cells.c" "machines/plain_moves.c" "machines/direct.c" "machines/events.c" "machines/general.c"
    "machines/foresight.c" "machines/moves.c" "machines/standalone.c" "machines/trial.c"
    "descriptions.c" "expected.c" "repair/edit.c" "repair/mend.c" "repair/message.c" "repair/search.c"
    "messages.c" "parser.c" "public.h" "pure_token.c" "push.c"
    "queue.c" "read_further.c" "read_token.c" "recovery.c" "scan.c" "settings.c"
    "start.c" "start.h" "starts.c" "state.c" "symbols.c" "tables.c" "tables.h" "trace.c" "trace_lac.c" "tree.c" "yyparse.c"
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

pub fn render(file: &str, filling: &impl Filling, out: &mut CText) {
    let (_, template) =
        TEMPLATES.iter().find(|(name, _)| *name == file).expect("the template is listed");
    render_text(template, filling, out);
}

/// For a template of another module, which has words but no directives.
pub fn fill(template: &str, words: &[(&str, &str)]) -> String {
    let mut out = CText::new(None);
    render_text(template, &words, &mut out);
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

fn render_text(template: &str, filling: &impl Filling, out: &mut CText) {
    let choose = |condition| if holds(condition, filling) { Branch::Taken } else { Branch::Sought };
    let mut branches = Vec::new();
    for line in template.lines() {
        let active = branches.last().is_none_or(|&branch| branch == Branch::Taken);
        let Some(directive) = line.strip_prefix('%') else {
            if active {
                render_line(line, filling, out);
            }
            continue;
        };
        match directive.split_once(' ').unwrap_or((directive, "")) {
            ("if", condition) => {
                branches.push(if active { choose(condition) } else { Branch::Passed })
            }
            (keyword @ ("elif" | "else"), condition) => {
                let branch = branches.last_mut().expect("an %if is open");
                *branch = match (*branch, keyword) {
                    (Branch::Sought, "elif") => choose(condition),
                    (Branch::Sought, _) => Branch::Taken,
                    _ => Branch::Passed,
                };
            }
            ("end", _) => drop(branches.pop().expect("an %if is open")),
            ("insert", name) if active => filling.block(name, out),
            ("include", file) if active => render(file, filling, out),
            ("insert" | "include", _) => {}
            _ => panic!("unknown template directive: {line}"),
        }
    }
    assert!(branches.is_empty(), "an %if has no %end");
}

fn holds(condition: &str, filling: &impl Filling) -> bool {
    let term = |term: &str| {
        term.strip_prefix('!').map_or_else(|| filling.flag(term), |name| !filling.flag(name))
    };
    condition.split(" || ").any(|alternative| alternative.split(" && ").all(term))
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
        render_text(template, &Echo, &mut out);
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
}
