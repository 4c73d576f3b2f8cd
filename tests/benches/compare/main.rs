//! `make bench`: BogenLR beside Bison, byacc and Lemon. docs/performance.md describes the method.

mod generators;
mod grammar;
mod header;
mod inputs;
mod paper;
mod plot;
mod table;

use std::{env, fs};

use generators::{Generator, Parser, TIME_LIMIT, milliseconds};
use grammar::Grammar;
use support::{Scratch, build_folder, repository};
use table::{Figures, Table};

const RUNS: usize = 21;
/// One short parse is much noisier than many.
const FIRST_RUNS: usize = 41;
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

    fn medians(&self, runs: usize, figure: impl Fn(&Parser) -> f64) -> Figures {
        medians(runs, || self.each(&figure))
    }

    /// The number of tokens in the input, and the driver's figures in this mode.
    fn measure(&self, mode: &str, input: &str) -> (usize, Figures) {
        let readings: Vec<_> =
            self.0.iter().flatten().map(|one| one.measure("cold", input)).collect();
        let agree = readings.iter().all(|reading| reading.checksum == readings[0].checksum);
        assert!(agree, "the parsers' actions computed different values");
        let runs = if mode == "cold" { FIRST_RUNS } else { RUNS };
        (readings[0].tokens, self.medians(runs, |parser| parser.measure(mode, input).figure))
    }
}

/// A shared machine changes its speed from one moment to the next. So the programs take turns, and
/// each is compared with the first within a round.
fn medians(runs: usize, round: impl Fn() -> Figures) -> Figures {
    let rounds: Vec<_> = (0..runs).map(|_| round()).collect();
    let first = |round: &Figures| round.iter().find_map(|&figure| figure);
    let unit = median(rounds.iter().filter_map(first));
    let of = |column: usize| {
        let ratios = rounds.iter().filter_map(|round| Some(round[column]? / first(round)?));
        Some(median(ratios)? * unit?)
    };
    (0..rounds[0].len()).map(of).collect()
}

fn median(figures: impl IntoIterator<Item = f64>) -> Option<f64> {
    let mut figures = Vec::from_iter(figures);
    figures.sort_by(f64::total_cmp);
    figures.get(figures.len() / 2).copied()
}

fn scaled(figures: Figures, factor: f64) -> Figures {
    figures.into_iter().map(|figure| Some(figure? * factor)).collect()
}

fn table(generators: &[Generator], title: &str, has_ratios: bool) -> Table {
    let columns = generators.iter().map(|one| one.name()).collect();
    Table { title: title.to_owned(), columns, rows: Vec::new(), has_ratios }
}

/// From the shortest to the longest.
fn inputs_of(grammar: &Grammar) -> Vec<String> {
    match (grammar.is_pascal(), grammar.lookahead) {
        (false, _) => [4, 40, 400].map(|count| grammar.encode(&inputs::json(count))).to_vec(),
        (true, 1) => vec![inputs::SHORT_PASCAL.into(), inputs::pascal(1), inputs::pascal(4)],
        (true, _) => vec![inputs::with_lr2_statements(&inputs::pascal(4))],
    }
}

/// The tables on Pascal and JSON. The first is the first parse of a process.
fn languages(generators: &[Generator]) -> Vec<Table> {
    let [mut first, mut process, mut repeated, mut costs] = [
        "The first `yyparse` of a new process, µs",
        "A whole process that parses Pascal",
        "Repeated calls of `yyparse`, ns per token",
        "Building a parser",
    ]
    .map(|title| table(generators, title, true));

    for grammar in [grammar::pascal(), grammar::json(), grammar::pascal2()] {
        let name = &grammar.name;
        let inputs = inputs_of(&grammar);
        let longest = &inputs[inputs.len() - 1];
        let [acceptors, actors] =
            [false, true].map(|acts| Field::build(generators, &grammar, acts));

        for input in &inputs {
            let (tokens, nanoseconds) = actors.measure("cold", input);
            first.add(format!("{name}, {tokens} tokens"), scaled(nanoseconds, 1e-3));
        }
        repeated.add(format!("{name}, acceptor"), acceptors.measure("alone", longest).1);
        repeated.add(format!("{name}, actions"), actors.measure("alone", longest).1);
        let generation = |parser: &Parser| milliseconds(&mut parser.generation());
        costs.add(format!("{name}, generation, ms"), acceptors.medians(RUNS, generation));
        costs.add(format!("{name}, compiled size, KiB"), acceptors.each(Parser::object_kib));

        if grammar.is_pascal() && grammar.lookahead == 1 {
            repeated.add(format!("{name}, actions and flex"), actors.measure("scan", longest).1);
            let whole =
                |parser: &Parser| 1e3 * milliseconds(&mut parser.driver("cold", &inputs[0]));
            process.add("the shortest input, µs", actors.medians(101, whole));
            process.add("the longest input, peak KiB", actors.measure("memory", longest).1);
        }
    }
    vec![first, process, repeated, costs]
}

fn cost_of_repair() -> Table {
    let title = "Good input under repair, with actions, ns per token".to_owned();
    let columns = vec!["without repair", "with repair"];
    let mut cost = Table { title, columns, rows: Vec::new(), has_ratios: true };
    for (grammar, generator) in [
        (grammar::pascal(), Generator::Default),
        (grammar::json(), Generator::Default),
        (grammar::pascal2(), Generator::Default),
        (grammar::pascal(), Generator::Graph),
    ] {
        let build = |one: &Grammar| Some(Parser::generate(generator, one, true)?.build(one));
        let field = Field(vec![build(&grammar), build(&grammar.with_repair())]);
        let figures = field.measure("alone", &inputs_of(&grammar).pop().unwrap()).1;
        cost.add(format!("{}, {}", grammar.name, generator.name()), figures);
    }
    cost
}

/// The time to generate each of G_1 to G_20, and the size of the C source.
fn ukkonen(generators: &[Generator]) -> [Table; 2] {
    let mut time = table(generators, "Generating G_n, ms", false);
    let mut size = table(generators, "", false);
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
            median(times).unwrap()
        };
        time.add(&grammar.name, field.each(generate));
        size.add(&grammar.name, field.each(Parser::source_kib));
    }
    [time, size]
}

fn few_rows(generators: &[Generator], time: &Table, size: &Table) -> Table {
    let mut few = table(generators, "Automata that explode", false);
    for (whole, what) in [(time, "generation, ms"), (size, "C source, KiB")] {
        for (name, figures) in [5, 10, 20].map(|n| &whole.rows[n - 1]) {
            few.add(format!("{name}, {what}"), figures.clone());
        }
    }
    few
}

fn deep_stacks(generators: &[Generator]) -> Table {
    let mut deep = table(generators, "A stack 10,000 deep, ns per token", true);
    for grammar in [grammar::right_list(), grammar::ukkonen(10)] {
        let field = Field::build(generators, &grammar, false);
        deep.add(&grammar.name, field.measure("alone", &grammar.encode(&inputs::ukkonen())).1);
    }
    deep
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
    if env::args().any(|argument| argument == "--paper") {
        return paper::print();
    }
    let on_header = [header::beside_bison(), header::beside_tree_sitter()];
    if env::args().any(|argument| argument == "--header") {
        return on_header.iter().for_each(|table| print!("{}", table.markdown()));
    }
    let generators = Generator::installed();
    let mut tables = languages(&generators);
    let [time, size] = ukkonen(&generators);
    let plot = plot::draw(&tables[0], &time);
    tables.extend([
        cost_of_repair(),
        deep_stacks(&generators),
        few_rows(&generators, &time, &size),
    ]);
    let tables: String = on_header.iter().chain(&tables).map(Table::markdown).collect();
    let picture = "![The time of a first parse, and the time to generate G_n](performance.svg)";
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
