//! `parse --compare`: every method on the same input.

use super::{Input, describe};
use crate::grammar::Specification;
use crate::workbench::methods::{Method, Verdict, Wanted};
use crate::workbench::{Failure, Status, grid, print};
use std::time::{Duration, Instant};

fn timed<T>(work: impl FnOnce() -> T) -> (T, Duration) {
    let start = Instant::now();
    (work(), start.elapsed())
}

pub fn run(specification: &Specification, input: &Input) -> Result<Status, Failure> {
    let mut rows = vec![["method", "verdict", "set-up", "parse"].map(String::from).to_vec()];
    let mut remarks = String::new();
    let mut verdicts = Vec::new();
    let top_down = crate::workbench::top_down::specification(specification);
    for (name, method) in Method::NAMED {
        let specification = if method == Method::Ll1 { &top_down } else { specification };
        let (parser, set_up_time) = timed(|| method.set_up(specification));
        let (outcome, parse_time) = timed(|| {
            let parser = parser.as_ref().map_err(Clone::clone)?;
            parser.parse(&input.words.tokens, Wanted::default())
        });
        if let Some(caveat) = parser.ok().and_then(|parser| parser.caveat()) {
            remarks += &format!("{name}: {caveat}\n");
        }
        let outcome = match outcome {
            Ok(outcome) => outcome,
            Err(reason) => {
                rows.push(vec![name.into(), "does not fit".into()]);
                remarks += &format!("{name}: {reason}\n");
                continue;
            }
        };
        let verdict = match &outcome.verdict {
            Verdict::Accepted if outcome.ambiguity.is_some() => "accepted, two trees".into(),
            Verdict::Accepted => "accepted".into(),
            Verdict::Rejected { position, .. } => match input.words.word(*position) {
                Some(_) => format!("rejected at word {}", position + 1),
                None => "rejected at the end".into(),
            },
        };
        let [set_up, parse] =
            [set_up_time, parse_time].map(|time| format!("{:.3} ms", time.as_secs_f64() * 1e3));
        rows.push(vec![name.into(), verdict, set_up, parse]);
        verdicts.push(outcome.verdict);
    }
    print(&(grid::aligned(&rows)? + if remarks.is_empty() { "" } else { "\n" } + &remarks))?;
    let Some(first) = verdicts.first() else { return Err("no method fits".into()) };
    if verdicts.iter().any(|verdict| Status::of(verdict) != Status::of(first)) {
        return Err("the methods disagree: a settled conflict loses this sentence".into());
    }
    if *first != Verdict::Accepted {
        print(&format!("\n{}", describe(&specification.grammar, input, first, None)))?;
    }
    Ok(Status::of(first))
}
