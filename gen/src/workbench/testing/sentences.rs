//! `bogenlr sentences`: prints sentences that the parser accepts.

use super::cover::cover;
use super::usable::{Reductions, Standing, Standings};
use super::writer::{Random, StepId, Writer};
use super::{Subject, load};
use crate::explain::counted;
use crate::files::{print, print_error};
use crate::grammar::SymbolId;
use crate::workbench::command_line::{CommandLine, ENGINE, HELP, LOOKAHEAD, START, Takes};
use crate::workbench::symbols::own_rules;
use crate::workbench::{Failure, Status, Subcommand};
use rustc_hash::{FxBuildHasher, FxHashSet};
use std::hash::BuildHasher;

pub const SUBCOMMAND: Subcommand = Subcommand {
    name: "sentences",
    help: include_str!("../help/sentences.txt"),
    flags: &[
        HELP,
        LOOKAHEAD,
        ENGINE,
        START,
        ("cover", None, Takes::Nothing),
        ("count", None, Takes::Value),
        ("length", None, Takes::Value),
        ("seed", None, Takes::Value),
    ],
    operands: &["GRAMMAR"],
    optional_operands: 0,
    run,
};

const DEFAULT_COUNT: u64 = 10;
const DEFAULT_LENGTH: u64 = 30;
const MOST: u64 = 1_000_000;
/// So many sentences are written in search of one that is new and has half the length allowed.
const ATTEMPTS: u32 = 8;
/// So many more, if the parser has accepted none of those.
const LAST_ATTEMPTS: u32 = 200;

fn run(line: &CommandLine) -> Result<Status, Failure> {
    if line.has("cover")
        && let Some(other) = ["count", "seed"].into_iter().find(|it| line.has(it))
    {
        return Err(format!("--cover is not random, so it takes no --{other}"));
    }
    let count = line.number("count", 0..=MOST)?.unwrap_or(DEFAULT_COUNT);
    let length = line.number("length", 0..=MOST)?;
    let seed = line.number("seed", 0..=u64::MAX)?.unwrap_or(1);
    let loaded = load(line, &line.operands[0])?;
    let subject = Subject::new(&loaded)?;
    let writer = subject.writer(subject.states().as_deref());
    let reductions = Reductions::new(subject.grammar, &writer);
    if line.has("cover") {
        let length = length.unwrap_or(DEFAULT_LENGTH) as u32;
        return print_cover(&subject, &writer, &reductions, length).map(|()| Status::Success);
    }
    let shortest = writer.any_draft().map(|draft| u64::from(draft.length));
    let shortest = shortest.ok_or(match writer.is_complete() {
        true => "the parser accepts no sentence at all; --cover says why",
        false => "no sentence was found within the limits of the search",
    })?;
    let length = length.unwrap_or(DEFAULT_LENGTH.max(shortest));
    if length < shortest {
        let words = counted(shortest as usize, "word");
        return Err(format!("--length={length} is too small: the shortest sentence has {words}"));
    }
    print_random(&subject, &writer, &reductions, count, length as u32, seed)
        .map(|()| Status::Success)
}

fn print_sentence(subject: &Subject, tokens: &[SymbolId]) -> Result<(), Failure> {
    print(&(subject.vocabulary.write(tokens) + "\n"))
}

fn print_cover(
    subject: &Subject,
    writer: &Writer,
    reductions: &Reductions,
    length: u32,
) -> Result<(), Failure> {
    let sentences = cover(subject, writer, reductions, length);
    let mut is_used = vec![false; subject.grammar.rule_count()];
    for sentence in &sentences {
        print_sentence(subject, &sentence.tokens)?;
        sentence.rules.iter().for_each(|rule| is_used[rule.index()] = true);
    }
    let standings = Standings::new(subject.grammar, writer, reductions, &is_used);
    for (standing, remark) in [
        (Standing::ForRecovery, "only for error recovery"),
        (Standing::Overruled, "never used, as conflicts are settled against it"),
        (Standing::Unused, "no sentence was found for"),
    ] {
        print_error(&standings.list(subject, standing, remark));
    }
    Ok(())
}

fn print_random(
    subject: &Subject,
    writer: &Writer,
    reductions: &Reductions,
    count: u64,
    length: u32,
    seed: u64,
) -> Result<(), Failure> {
    let mut random = Random::new(subject.grammar, &writer.network, seed);
    // Choices from the top would rarely come to a rule that lies deep, so a sentence starts from any.
    let nearest = own_rules(subject.grammar).filter_map(|rule| reductions.of(rule).first());
    let steps: Vec<StepId> = nearest.filter(|it| it.0 <= length).map(|it| it.1).collect();
    let mut printed = FxHashSet::default();
    for _ in 0..count {
        let mut best: Option<((bool, usize), Vec<SymbolId>)> = None;
        for attempt in 0..ATTEMPTS + LAST_ATTEMPTS {
            let is_from_the_top = steps.is_empty() || (ATTEMPTS / 2..ATTEMPTS).contains(&attempt);
            let draft = if is_from_the_top {
                writer.any_draft()
            } else {
                writer.draft(random.pick(&steps))
            };
            let Some(draft) = draft else { continue };
            // The longer a sentence is, the likelier it meets a tie that the writer cannot foresee.
            let spare = (length - draft.length) >> (attempt.saturating_sub(ATTEMPTS) / 8);
            let tokens = writer.write(&draft, spare, &mut random);
            let is_new = !printed.contains(&FxBuildHasher.hash_one(&tokens));
            let merit = (is_new, tokens.len().min(length as usize / 2));
            if best.as_ref().is_none_or(|best| merit > best.0)
                && matches!(subject.parse(&tokens), Ok(Ok(_)))
            {
                best = Some((merit, tokens));
            }
            if best.as_ref().is_some_and(|best| {
                best.0 == (true, length as usize / 2) || attempt + 1 >= ATTEMPTS
            }) {
                break;
            }
        }
        let (_, tokens) =
            best.ok_or("the parser accepted none of the sentences that were tried")?;
        printed.insert(FxBuildHasher.hash_one(&tokens));
        print_sentence(subject, &tokens)?;
    }
    Ok(())
}
