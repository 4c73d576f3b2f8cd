//! The dependency file, in the form that C compilers write and that make, Ninja and CMake read.

use std::path::{Path, PathBuf};

/// The `outputs` depend on the `grammars`, of which all but the first are included. Each of those
/// also gets an empty rule, so that make goes on when one has been removed.
pub fn text<'a>(outputs: impl Iterator<Item = &'a Path>, grammars: &[PathBuf]) -> Vec<u8> {
    let outputs: Vec<_> = outputs.collect();
    // A build that names the outputs in full may well read this file in another folder.
    let is_full = outputs.iter().all(|output| output.is_absolute());
    let full = |path: &PathBuf| is_full.then(|| std::path::absolute(path).ok()).flatten();
    let grammars: Vec<_> =
        grammars.iter().map(|it| full(it).unwrap_or_else(|| it.clone())).collect();
    let mut text = outputs.into_iter().map(escaped).collect::<Vec<_>>().join(&b' ');
    text.push(b':');
    for grammar in &grammars {
        text.extend([b" ", &escaped(grammar)[..]].concat());
    }
    text.push(b'\n');
    for included in &grammars[1..] {
        text.extend([&escaped(included)[..], b":\n"].concat());
    }
    text
}

fn escaped(path: &Path) -> Vec<u8> {
    let mut word = Vec::new();
    for &byte in path.as_os_str().as_encoded_bytes() {
        match byte {
            b' ' | b'\t' | b'#' => word.push(b'\\'),
            b'$' => word.push(b'$'),
            _ => {}
        }
        word.push(byte);
    }
    word
}
