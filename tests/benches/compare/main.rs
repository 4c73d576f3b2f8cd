//! `make bench`: BogenLR beside Bison, byacc and Lemon. docs/performance.md describes the method.

mod generators;
mod grammar;
mod inputs;
mod plot;
mod table;

use std::{env, fs};

use generators::{Generator, Parser, TIME_LIMIT, milliseconds};
use grammar::Grammar;
use support::{Scratch, build_folder, repository};
use table::{Figures, Table};

const RUNS: usize = 9;
/// What `--record` replaces in docs/performance.md begins after this line.
const MARK: &str = "<!-- `make bench RECORD=1` writes the rest of this page. -->\n";

/// One grammar's parsers, a column each.
struct Field(Vec<Option<Parser>>);

impl Field {
    fn build(generators: &[Generator], grammar: &Grammar, with_actions: bool) -> Self {
        eprintln!("building {}", grammar.name);
        let build = |&one| Some(Parser::generate(one, grammar, with_actions)?.build(grammar));
        Self(generators.iter().map(build).collect())
    }

    fn each(&self, figure: impl Fn(&Parser) -> f64) -> Figures {
        self.0.iter().map(|parser| parser.as_ref().map(&figure)).collect()
    }

    /// The parsers take turns, so that a busy moment does not hit one alone.
    fn medians(&self, runs: usize, figure: impl Fn(&Parser) -> f64) -> Figures {
        let rounds: Vec<_> = (0..runs).map(|_| self.each(&figure)).collect();
        let median = |column: usize| {
            let mut figures: Vec<_> = rounds.iter().filter_map(|round| round[column]).collect();
            figures.sort_by(f64::total_cmp);
            figures.get(runs / 2).copied()
        };
        (0..self.0.len()).map(median).collect()
    }

    /// The number of tokens in the input, and the driver's figures in this mode.
    fn measure(&self, mode: &str, input: &str) -> (usize, Figures) {
        let readings: Vec<_> =
            self.0.iter().flatten().map(|one| one.measure("cold", input)).collect();
        let agree = readings.iter().all(|reading| reading.checksum == readings[0].checksum);
        assert!(agree, "the parsers' actions computed different values");
        (readings[0].tokens, self.medians(RUNS, |parser| parser.measure(mode, input).figure))
    }
}

fn scaled(figures: Figures, factor: f64) -> Figures {
    figures.into_iter().map(|figure| Some(figure? * factor)).collect()
}

fn table(generators: &[Generator], title: &str, has_ratios: bool) -> Table {
    let columns = generators.iter().map(|one| one.name()).collect();
    Table { title: title.to_owned(), columns, rows: Vec::new(), has_ratios }
}

/// The tables on Pascal and JSON. The first is the parser alone.
fn languages(generators: &[Generator]) -> Vec<Table> {
    let [mut alone, mut scanning, mut cold, mut generation, mut size, mut time, mut memory] = [
        "The parser alone, ns per token",
        "With a flex scanner, ns per token",
        "A short Pascal program, cold, µs",
        "Generation, ms",
        "Size, KiB (table 5.2)",
        "Scanning and parsing a program, ms (tables 5.4 and 5.5)",
        "Peak memory of the process, KiB (tables 5.6 and 5.7)",
    ]
    .map(|title| table(generators, title, true));

    for grammar in [grammar::pascal(), grammar::json(), grammar::pascal2()] {
        let (name, is_lr2) = (&grammar.name, grammar.lookahead > 1);
        let program = |copies| match is_lr2 {
            true => inputs::with_lr2_statements(&inputs::pascal(copies)),
            false => inputs::pascal(copies),
        };
        let input = if grammar.is_pascal() { program(4) } else { grammar.encode(&inputs::json()) };
        let [acceptors, actors] =
            [false, true].map(|acts| Field::build(generators, &grammar, acts));

        for (style, field) in [("acceptor", &acceptors), ("actions", &actors)] {
            alone.add(format!("{name}, {style}"), field.measure("alone", &input).1);
            if grammar.is_pascal() {
                scanning.add(format!("{name}, {style}"), field.measure("scan", &input).1);
            }
        }
        generation
            .add(name, acceptors.medians(RUNS, |parser| milliseconds(&mut parser.generation())));
        size.add(format!("{name}, C source"), acceptors.each(Parser::source_kib));
        size.add(format!("{name}, compiled"), acceptors.each(Parser::object_kib));
        if !grammar.is_pascal() {
            continue;
        }

        let (tokens, first) = actors.measure("cold", inputs::SHORT_PASCAL);
        cold.add(format!("{name}, first parse of {tokens} tokens"), scaled(first, 1e-3));
        let process =
            |parser: &Parser| milliseconds(&mut parser.driver("cold", inputs::SHORT_PASCAL));
        cold.add(format!("{name}, the whole process"), scaled(actors.medians(101, process), 1e3));
        for input in [1, 4, 32].map(program) {
            let (tokens, per_token) = acceptors.measure("scan", &input);
            time.add(format!("{name}, {tokens} tokens"), scaled(per_token, tokens as f64 * 1e-6));
            memory.add(format!("{name}, {tokens} tokens"), acceptors.measure("memory", &input).1);
        }
    }
    vec![alone, scanning, cold, generation, size, time, memory]
}

/// The tables on G_1 to G_20. The first is the time of generation.
fn ukkonen(generators: &[Generator]) -> Vec<Table> {
    let mut time = table(generators, "Generating G_n, ms", false);
    let mut size = table(generators, "C source for G_n, KiB (table 5.2)", false);
    let mut counts = table(&[], "Items and states (table 5.3)", false);
    counts.columns = vec!["items", "Bison's states"];
    let mut count = |grammar: &Grammar, bison: Option<&Parser>| {
        counts.add(
            &grammar.name,
            vec![Some(grammar.item_count() as f64), bison.map(Parser::state_count)],
        );
    };
    let pascal = grammar::pascal();
    count(&pascal, Parser::generate(Generator::Bison, &pascal, false).as_ref());
    count(&grammar::pascal2(), None);

    // Whoever fails once is not tried on the larger grammars.
    let mut left: Vec<_> = generators.iter().copied().map(Some).collect();
    for grammar in (1..=20).map(grammar::ukkonen) {
        eprintln!("generating {}", grammar.name);
        let field =
            Field(left.iter().map(|&one| Parser::generate(one?, &grammar, false)).collect());
        for (one, parser) in left.iter_mut().zip(&field.0) {
            *one = parser.as_ref().and(*one);
        }
        let generate = |parser: &Parser| {
            let mut times = vec![milliseconds(&mut parser.generation())];
            if times[0] < 200.0 {
                times.extend((0..4).map(|_| milliseconds(&mut parser.generation())));
            }
            times.sort_by(f64::total_cmp);
            times[times.len() / 2]
        };
        time.add(&grammar.name, field.each(generate));
        size.add(&grammar.name, field.each(Parser::source_kib));
        count(&grammar, field.0[0].as_ref());
    }

    let mut parsing = table(generators, "Parsing a2 … a2 a1 b1, 10,000 deep, ns per token", true);
    for n in [10, 20] {
        let grammar = grammar::ukkonen(n);
        let build = |(&one, time): (&Generator, &Option<f64>)| {
            Some(Parser::generate(time.map(|_| one)?, &grammar, false)?.build(&grammar))
        };
        let field = Field(generators.iter().zip(&time.rows[n - 1].1).map(build).collect());
        parsing.add(&grammar.name, field.measure("alone", &grammar.encode(&inputs::ukkonen())).1);
    }
    vec![time, size, counts, parsing]
}

fn setting() -> String {
    let ask = |script| {
        Scratch::new().shell(script).succeed().lines().next().unwrap_or("unknown").trim().to_owned()
    };
    format!(
        "Measured on {} ({} cores), with {} and {}. A dash means that the generator lacks the lookahead, \
         gave up, or passed {TIME_LIMIT} s.\n\n",
        ask("sed -n 's/^model name.*://p' /proc/cpuinfo"),
        ask("nproc"),
        ask("${CC:-cc} --version"),
        ask("bison --version"),
    )
}

fn main() {
    let generators = Generator::installed();
    let (languages, ukkonen) = (languages(&generators), ukkonen(&generators));
    let plot = plot::draw(&languages[0], &ukkonen[0]);
    let tables: String = languages.iter().chain(&ukkonen).map(Table::markdown).collect();
    let picture = "![Time per token, and time to generate G_n](performance.svg)";
    let figures = format!("{}{picture}\n\n{}\n", setting(), tables.trim_end());
    println!("{figures}");

    let (folder, page) = if env::args().any(|argument| argument == "--record") {
        let docs = repository().join("docs");
        let page = fs::read_to_string(docs.join("performance.md")).unwrap();
        (docs, format!("{}{MARK}\n{figures}", page.split_once(MARK).expect(MARK).0))
    } else {
        (build_folder().join("bench"), figures)
    };
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("performance.md"), page).unwrap();
    fs::write(folder.join("performance.svg"), plot).unwrap();
    println!("Written to performance.md and performance.svg in {}.", folder.display());
}
