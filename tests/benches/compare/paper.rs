//! `make paper`: the tables of H. C. Steinhausen, "Implementierung eines Generators für erweiterte
//! LR(k)-Parser" (Diplomarbeit, Bonn, 2011), beside today's figures. docs/paper.md has the method.

use support::Scratch;

use crate::generators::{Generator, Parser};
use crate::grammar::{self, Grammar};
use crate::table::{Figures, Table};
use crate::{Field, inputs, setting};

const GENERATORS: [Generator; 3] = [Generator::Bison, Generator::Default, Generator::Graph];
const RUNS: u32 = 400;
const COLUMNS: [&str; 6] =
    ["thesis: BogenLR", "thesis: Bison", "thesis: MSTA", "Bison", "library", "graph engine"];

/// A row of the thesis. Zero stands for a figure that it does not have.
type Published = [f64; 3];

/// Tables 5.2 and 5.3, for Pascal, LR(2) Pascal, G_1 to G_10 and G_20: the KiB of C from BogenLR,
/// Bison and MSTA, and then BogenLR's items and the states of the other two.
const SIZES: [[Published; 2]; 13] = [
    [[368., 75., 149.], [765., 410., 401.]],
    [[484., 0., 168.], [793., 424., 416.]],
    [[143., 39., 15.], [14., 10., 8.]],
    [[149., 41., 19.], [38., 25., 25.]],
    [[157., 45., 27.], [74., 54., 54.]],
    [[167., 54., 45.], [122., 111., 111.]],
    [[181., 76., 92.], [182., 228., 228.]],
    [[197., 127., 214.], [254., 477., 477.]],
    [[216., 255., 540.], [338., 1018., 1018.]],
    [[237., 568., 1395.], [434., 2203., 2203.]],
    [[261., 1343., 3559.], [542., 4800., 4800.]],
    [[288., 3199., 8760.], [662., 10473., 10473.]],
    [[714., 0., 0.], [0., 0., 0.]],
];

/// An input's name and tokens, and the parsers' milliseconds and KiB.
type Run = (&'static str, usize, Published, Published);

/// Tables 5.4 and 5.6.
const PASCAL_RUNS: [Run; 5] = [
    ("basics", 5620, [242.62, 3.12, 2.77], [16180., 2868., 2868.]),
    ("pascals", 14617, [667.34, 7.12, 6.34], [40756., 2868., 2868.]),
    ("plzero", 3467, [156.52, 1.84, 1.67], [12084., 2868., 2868.]),
    ("prettyp", 4081, [178.46, 2.62, 2.36], [13108., 2868., 2868.]),
    ("startrek", 5229, [234.53, 2.47, 2.17], [16180., 2868., 2868.]),
];

/// The halves of tables 5.5 and 5.7 whose inputs need the second token.
const LR2_RUNS: [Run; 5] = [
    ("basics2", 5664, [300.07, 0., 2.77], [17204., 0., 2868.]),
    ("pascals2", 14669, [798.49, 0., 6.25], [41780., 0., 2868.]),
    ("plzero2", 3495, [190.30, 0., 1.67], [12084., 0., 2868.]),
    ("prettyp2", 4125, [212.86, 0., 2.36], [13108., 0., 2868.]),
    ("startrek2", 5297, [281.54, 0., 2.19], [16180., 0., 2868.]),
];

/// Section 5.2.3. The other two parsers ran out of stack.
const G10_MILLISECONDS: Published = [371., 0., 0.];

fn table(title: &str, columns: &[&'static str]) -> Table {
    Table {
        title: title.to_owned(),
        columns: columns.to_vec(),
        rows: Vec::new(),
        has_ratios: false,
    }
}

fn beside(published: Published, measured: Figures) -> Figures {
    published.into_iter().map(|figure| (figure > 0.).then_some(figure)).chain(measured).collect()
}

/// Bison's states, our states and our items, each from its generator's report.
fn counts(grammar: &Grammar, has_automaton: bool) -> Figures {
    let scratch = Scratch::new();
    scratch.write("g.y", grammar.for_yacc(false));
    let states = |mut job: support::Job| {
        job.succeed();
        let is_heading =
            |line: &&str| line.strip_prefix("State ").is_some_and(|it| it.parse::<u32>().is_ok());
        scratch.read("g.output").lines().filter(is_heading).count() as f64
    };
    let jobs = [scratch.bison("-v g.y"), scratch.bogenlr("-v --engine=table g.y")];
    let mut figures: Figures =
        jobs.into_iter().map(|job| has_automaton.then(|| states(job))).collect();
    scratch.bogenlr(&format!("-v --engine=graph -l {} g.y", grammar.lookahead)).succeed();
    let report = scratch.read("g.output");
    let summary = report.lines().find_map(|line| line.strip_suffix(" items")).expect("a summary");
    figures.push(Some(summary.rsplit(' ').next().unwrap().parse().unwrap()));
    figures
}

fn sizes() -> [Table; 2] {
    let mut source = table("Table 5.2: the C source of a parser, KiB", &COLUMNS);
    let columns = [
        "thesis: items",
        "thesis: Bison's states",
        "thesis: MSTA's states",
        "Bison's states",
        "our states",
        "our items",
    ];
    let mut items = table("Table 5.3: items against states", &columns);
    let family = (1..=10).chain([20]).map(grammar::ukkonen);
    for (grammar, [kib, count]) in
        [grammar::pascal(), grammar::pascal2()].into_iter().chain(family).zip(SIZES)
    {
        eprintln!("generating {}", grammar.name);
        let field = Field(GENERATORS.map(|one| Parser::generate(one, &grammar, false)).into());
        source.add(&grammar.name, beside(kib, field.each(Parser::source_kib)));
        items.add(&grammar.name, beside(count, counts(&grammar, count[1] > 0.)));
    }
    [source, items]
}

/// A program of just so many tokens: copies of the sample, and then assignments.
fn program(parser: &Parser, grammar: &Grammar, tokens: usize) -> String {
    let copies = |count| match grammar.lookahead {
        1 => inputs::pascal(count),
        _ => inputs::with_lr2_statements(&inputs::pascal(count)),
    };
    let measured = (0..).map(copies).map(|text| (parser.measure("cold", &text).tokens, text));
    let (length, text) = measured.take_while(|(length, _)| *length <= tokens).last().unwrap();
    let filling =
        "x := y + 1;\n".repeat((tokens - length) / 6) + &";".repeat((tokens - length) % 6);
    let text = format!("{}{filling} end.\n", text.strip_suffix("end.\n").unwrap());
    assert_eq!(parser.measure("cold", &text).tokens, tokens);
    text
}

/// The user and system time of all children that have ended. Linux counts it in hundredths of a second.
fn children_milliseconds() -> f64 {
    let status = std::fs::read_to_string("/proc/self/stat").unwrap();
    let fields = status.rsplit(')').next().unwrap().split_whitespace().skip(13).take(2);
    10.0 * fields.map(|ticks| ticks.parse::<f64>().unwrap()).sum::<f64>()
}

fn process_milliseconds(field: &Field, input: &str) -> Figures {
    field.each(|parser| {
        let (mut job, start) = (parser.driver("cold", input), children_milliseconds());
        (0..RUNS).for_each(|_| drop(job.succeed()));
        (children_milliseconds() - start) / f64::from(RUNS)
    })
}

fn runs() -> [Table; 2] {
    let mut time = table("Tables 5.4 and 5.5: the processor time of a whole process, ms", &COLUMNS);
    let mut memory = table("Tables 5.6 and 5.7: its memory at the peak, KiB", &COLUMNS);
    for (grammar, runs) in [(grammar::pascal(), PASCAL_RUNS), (grammar::pascal2(), LR2_RUNS)] {
        let field = Field::build(&GENERATORS, &grammar, false);
        for (name, tokens, published_time, published_memory) in runs {
            let input = program(field.0.iter().flatten().next().unwrap(), &grammar, tokens);
            let label = format!("{}, {tokens} tokens ({name})", grammar.name);
            time.add(&label, beside(published_time, process_milliseconds(&field, &input)));
            memory.add(&label, beside(published_memory, field.measure("memory", &input).1));
        }
    }
    let g10 = grammar::ukkonen(10);
    let field = Field::build(&GENERATORS, &g10, false);
    let figures = process_milliseconds(&field, &g10.encode(&inputs::ukkonen()));
    time.add("G_10, 10000 tokens", beside(G10_MILLISECONDS, figures));
    [time, memory]
}

pub fn print() {
    let tables: String = sizes().iter().chain(&runs()).map(Table::markdown).collect();
    println!("{}{}", setting(), tables.trim_end());
}
