//! The syntax diagram of a nonterminal. Direct recursion at one end of its rules becomes a loop,
//! and so does a list.

use super::{anchor, has_section};
use crate::grammar::{Grammar, SymbolId};
use railroad::{
    Choice, Diagram, Empty, Link, Node, NonTerminal, Optional, Repeat, Sequence, SimpleEnd,
    SimpleStart, Stack, Terminal,
};

/// A longer rule is folded onto several lines. The unit is pixels.
const WIDEST_LINE: i64 = 760;
/// More one-symbol alternatives than this are not drawn: a list of keywords reads better as text.
const TALLEST_CHOICE: usize = 40;
/// After so many helpers, the rest are drawn as boxes. Calls can double them at each level.
const MOST_HELPERS: usize = 500;

type Part = Box<dyn Node>;

pub struct Drawing {
    pub svg: String,
    pub height: i64,
    /// The one-symbol alternatives that the diagram sums up in one box.
    pub summed_up: Vec<SymbolId>,
}

pub fn draw(grammar: &Grammar, nonterminal: SymbolId) -> Drawing {
    let mut artist = Artist { grammar, summed_up: Vec::new(), helpers: 0 };
    let parts =
        vec![Box::new(SimpleStart), artist.definition(nonterminal), Box::new(SimpleEnd) as Part];
    let diagram = Diagram::new(Sequence::new(parts));
    let (width, height) = (diagram.width(), diagram.height());
    let sized = format!("<svg width=\"{width}\" height=\"{height}\"");
    Drawing {
        svg: diagram.to_string().replacen("<svg", &sized, 1),
        height,
        summed_up: artist.summed_up,
    }
}

struct Artist<'g> {
    grammar: &'g Grammar,
    summed_up: Vec<SymbolId>,
    /// How many it has drawn.
    helpers: usize,
}

impl Artist<'_> {
    /// `a: x | a y` is `x y*`, and `a: x | y a` is `y* x`. Any other recursion is drawn as written.
    fn definition(&mut self, own: SymbolId) -> Part {
        let grammar = self.grammar;
        let visible = |&rule| {
            let rhs = grammar.rule(rule).rhs.iter().copied();
            rhs.filter(|&symbol| !grammar.symbol(symbol).is_midrule).collect::<Vec<_>>()
        };
        let bodies: Vec<Vec<SymbolId>> = grammar.alternatives(own).iter().map(visible).collect();
        if let [body, empty] = &bodies[..]
            && grammar.symbol(own).is_helper
            && empty.is_empty()
        {
            return Box::new(Optional::new(self.sequence(body)));
        }
        let (recursive, bases): (Vec<&[SymbolId]>, Vec<_>) =
            bodies.iter().map(Vec::as_slice).partition(|body| body.contains(&own));
        let rests = |strip: for<'a> fn(&'a [SymbolId], &[SymbolId]) -> Option<&'a [SymbolId]>| {
            let rests = recursive.iter().map(|body| strip(body, &[own]));
            let rests =
                rests.map(|rest| rest.filter(|rest| !rest.is_empty() && !rest.contains(&own)));
            rests.collect::<Option<Vec<_>>>().filter(|rests| !rests.is_empty())
        };
        if let Some(rests) = rests(|body, own| body.strip_prefix(own)) {
            let separator = only(&rests).zip(only(&bases)).and_then(|(r, b)| r.strip_suffix(b));
            self.list(&bases, &rests, separator, false)
        } else if let Some(rests) = rests(|body, own| body.strip_suffix(own)) {
            let separator = only(&rests).zip(only(&bases)).and_then(|(r, b)| r.strip_prefix(b));
            self.list(&bases, &rests, separator, true)
        } else {
            self.choice(&bodies.iter().map(Vec::as_slice).collect::<Vec<_>>())
        }
    }

    /// `separator` is what the one repeated part holds besides the one base.
    fn list(
        &mut self,
        bases: &[&[SymbolId]],
        repeated: &[&[SymbolId]],
        separator: Option<&[SymbolId]>,
        base_comes_last: bool,
    ) -> Part {
        let has_base = bases.iter().any(|base| !base.is_empty());
        if let Some(separator) = separator.filter(|symbols| has_base && symbols.len() <= 1) {
            return Box::new(Repeat::new(self.choice(bases), self.sequence(separator)));
        }
        let any_number = Box::new(Optional::new(Repeat::new(self.choice(repeated), Empty)));
        if !has_base {
            return any_number;
        }
        let mut parts = vec![self.choice(bases), any_number];
        parts.rotate_left(usize::from(base_comes_last));
        fold(parts)
    }

    fn choice(&mut self, bodies: &[&[SymbolId]]) -> Part {
        let singles: Vec<SymbolId> = bodies.iter().filter_map(|body| only(body)).collect();
        let sums_up = singles.len() > TALLEST_CHOICE && self.summed_up.is_empty();
        let drawn = bodies.iter().filter(|body| !sums_up || body.len() != 1);
        let mut parts: Vec<Part> = drawn.map(|body| self.sequence(body)).collect();
        if sums_up {
            let label = format!("one of the {} below", singles.len());
            parts.push(Box::new(railroad::Comment::new(label)));
            self.summed_up = singles;
        }
        if parts.len() == 1 { parts.remove(0) } else { Box::new(Choice::new(parts)) }
    }

    fn sequence(&mut self, symbols: &[SymbolId]) -> Part {
        if symbols.is_empty() {
            return Box::new(Empty);
        }
        fold(symbols.iter().map(|&symbol| self.symbol(symbol)).collect())
    }

    fn symbol(&mut self, symbol: SymbolId) -> Part {
        let name = bogenfix::legible(self.grammar.name(symbol));
        if self.grammar.is_token(symbol) {
            Box::new(Terminal::new(name))
        } else if !has_section(self.grammar, symbol) {
            self.helpers += 1;
            if self.helpers <= MOST_HELPERS {
                self.definition(symbol)
            } else {
                Box::new(NonTerminal::new(name))
            }
        } else {
            Box::new(Link::new(
                NonTerminal::new(name),
                format!("#{}", anchor(self.grammar, symbol)),
            ))
        }
    }
}

fn only<T: Copy>(list: &[T]) -> Option<T> {
    list.first().copied().filter(|_| list.len() == 1)
}

/// The parts one after the other, on as many lines as they need.
fn fold(parts: Vec<Part>) -> Part {
    let mut lines = vec![Vec::new()];
    let mut width = 0;
    for part in parts {
        if width > 0 && width + part.width() > WIDEST_LINE {
            lines.push(Vec::new());
            width = 0;
        }
        width += part.width() + 10;
        let last = lines.len() - 1;
        lines[last].push(part);
    }
    let mut lines: Vec<Sequence<Part>> = lines.into_iter().map(Sequence::new).collect();
    if lines.len() == 1 { Box::new(lines.remove(0)) } else { Box::new(Stack::new(lines)) }
}
