//! The options' names, and their abbreviations.

use crate::diagnostics::closest;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flag {
    Colour,
    Debug,
    Define,
    Depfile,
    Engine,
    ExportTables,
    Feature,
    FilePrefix,
    FilePrefixMap,
    FixedOutputFiles,
    ForceDefine,
    Graph,
    Header,
    Help,
    Html,
    Language,
    /// `-d`, which in the paper's form is followed by a name.
    LetterD,
    /// `-l`, which in the paper's form is followed by a number.
    LetterL,
    Locations,
    Lookahead,
    NamePrefix,
    NoLines,
    NoWarnings,
    /// It has no counterpart here, and the user would miss its result.
    NotOffered(&'static str),
    Output,
    Report,
    ReportFile,
    FolderOfLinks,
    SharedFolder(&'static str),
    Skeleton,
    Small,
    Standalone,
    /// Bison's style sheet for colours. It has no effect.
    StyleSheet,
    Tables,
    TokenTable,
    /// Bison's traces of its own work. It has no effect.
    Trace,
    Verbose,
    Version,
    Warnings,
    Yacc,
}

use Flag::*;

const BISON_FLAGS: &[(&str, Option<char>, Flag)] = &[
    ("color", None, Colour),
    ("debug", Some('t'), Debug),
    ("define", Some('D'), Define),
    ("defines", None, Header),
    ("feature", Some('f'), Feature),
    ("file-prefix", Some('b'), FilePrefix),
    ("file-prefix-map", Some('M'), FilePrefixMap),
    ("fixed-output-files", None, FixedOutputFiles),
    ("force-define", Some('F'), ForceDefine),
    ("graph", Some('g'), Graph),
    ("header", Some('H'), Header),
    ("help", Some('h'), Help),
    ("html", None, Html),
    ("language", Some('L'), Language),
    ("locations", None, Locations),
    ("name-prefix", Some('p'), NamePrefix),
    ("no-lines", None, NoLines),
    ("output", Some('o'), Output),
    ("output-file", None, Output),
    ("print-bisondir", None, FolderOfLinks),
    ("print-datadir", None, SharedFolder("bogenlr")),
    ("print-localedir", None, SharedFolder("locale")),
    ("report", Some('r'), Report),
    ("report-file", None, ReportFile),
    ("skeleton", Some('S'), Skeleton),
    ("style", None, StyleSheet),
    ("token-table", Some('k'), TokenTable),
    ("trace", Some('T'), Trace),
    ("update", Some('u'), NotOffered("the grammar file is never changed")),
    ("verbose", Some('v'), Verbose),
    ("version", Some('V'), Version),
    ("warnings", Some('W'), Warnings),
    ("xml", Some('x'), NotOffered("there are `--report`, `--graph` and `--html`")),
    ("yacc", Some('y'), Yacc),
];

/// `--e` was short for `--engine` before another option began with that letter.
const OWN_FLAGS: &[(&str, Flag)] = &[
    ("depfile", Depfile),
    ("e", Engine),
    ("engine", Engine),
    ("export-tables", ExportTables),
    ("lookahead", Lookahead),
    ("small", Small),
    ("standalone", Standalone),
    ("tables", Tables),
];

pub fn short(letter: char) -> Result<Flag, String> {
    match letter {
        'd' => Ok(LetterD),
        'l' => Ok(LetterL),
        'w' => Ok(NoWarnings),
        _ => (BISON_FLAGS.iter().find(|flag| flag.1 == Some(letter)).map(|flag| flag.2))
            .ok_or_else(|| format!("unknown option `-{letter}`")),
    }
}

pub fn long(word: &str) -> Result<Flag, String> {
    let bison_flags = || BISON_FLAGS.iter().map(|&(name, _, flag)| (name, flag));
    let own_flags = || OWN_FLAGS.iter().copied();
    expand_in_turn(word, bison_flags(), own_flags()).map_err(|names| {
        if !names.is_empty() {
            return format!("`--{word}` is ambiguous: it could be `--{}`", names.join("` or `--"));
        }
        match closest(word, bison_flags().chain(own_flags()).map(|(name, _)| name)) {
            Some(name) => format!("unknown option `--{word}`; did you mean `--{name}`?"),
            None => format!("unknown option `--{word}`"),
        }
    })
}

/// Our own words are tried second, so that they make no abbreviation of Bison's ambiguous.
pub fn expand_in_turn<T: Copy + PartialEq>(
    word: &str,
    of_bison: impl IntoIterator<Item = (&'static str, T)>,
    own: impl IntoIterator<Item = (&'static str, T)>,
) -> Result<T, Vec<&'static str>> {
    match expand(word, of_bison) {
        Err(names) if names.is_empty() => expand(word, own),
        found => found,
    }
}

/// The meaning of a word or of its abbreviation. The error lists the words that it may be short for.
fn expand<T: Copy + PartialEq>(
    word: &str,
    choices: impl IntoIterator<Item = (&'static str, T)>,
) -> Result<T, Vec<&'static str>> {
    let fitting: Vec<_> = choices.into_iter().filter(|(name, _)| name.starts_with(word)).collect();
    let exact = fitting.iter().find(|(name, _)| *name == word);
    let unanimous = fitting.first().filter(|first| fitting.iter().all(|other| other.1 == first.1));
    exact
        .or(unanimous)
        .map(|&(_, meaning)| meaning)
        .ok_or_else(|| fitting.iter().map(|c| c.0).collect())
}
