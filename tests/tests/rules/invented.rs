//! Random grammars with operators and groups, their rules written out by hand, and their sentences
//! with the values and locations that are due.

use std::collections::BTreeMap;

use fastrand::Rng;

const NONTERMINALS: usize = 2;
/// The first three have values.
pub const TOKENS: &[u8] = b"abcdefg";

enum Core {
    Token(u8),
    Nonterminal(usize),
    Group(Vec<Row>),
    /// A mid-rule action that shows the earlier part with this index.
    Look(usize),
}

struct Part {
    core: Core,
    operator: &'static str,
    /// The action takes its value, if it has one.
    is_named: bool,
}

struct Row {
    parts: Vec<Part>,
    has_action: bool,
}

/// For each nonterminal, its alternatives.
pub struct Grammar(Vec<Vec<Row>>);

impl Part {
    fn has_value(&self) -> bool {
        match &self.core {
            Core::Token(token) => TOKENS[..3].contains(token),
            Core::Nonterminal(_) => true,
            Core::Group(rows) => rows.iter().any(|row| row.has_action || row.passed().is_some()),
            Core::Look(_) => false,
        }
    }

    fn text(&self, has_code: bool) -> String {
        let core = match &self.core {
            Core::Token(token) => format!("'{}'", char::from(*token)),
            Core::Nonterminal(index) => format!("n{index}"),
            Core::Group(rows) => {
                let tag =
                    if has_code && rows.iter().any(|row| row.has_action) { "<s>" } else { "" };
                format!("({}){tag}", alternatives(rows, has_code))
            }
            Core::Look(at) if has_code => format!("{{ look (${n}, @{n}, @$); }}", n = at + 1),
            Core::Look(_) => String::new(),
        };
        core + self.operator
    }
}

fn alternatives(rows: &[Row], has_code: bool) -> String {
    rows.iter().map(|row| row.text(has_code)).collect::<Vec<_>>().join(" | ")
}

impl Row {
    fn new(rng: &mut Rng, depth: usize) -> Self {
        let mut parts: Vec<Part> = Vec::new();
        for _ in 0..rng.usize(1..=if depth == 0 { 4 } else { 2 }) {
            let seen = rng.usize(..=parts.len());
            if parts.get(seen).is_some_and(Part::has_value) && rng.u8(..4) == 0 {
                parts[seen].is_named = true;
                parts.push(Part { core: Core::Look(seen), operator: "", is_named: false });
            }
            let core = match rng.u8(..10) {
                0..3 if depth < 2 => {
                    Core::Group((0..rng.usize(1..3)).map(|_| Self::new(rng, depth + 1)).collect())
                }
                3 => Core::Nonterminal(rng.usize(..NONTERMINALS)),
                _ => Core::Token(TOKENS[rng.usize(..TOKENS.len())]),
            };
            let operator = ["", "", "", "?", "?", "*", "+"][rng.usize(..7)];
            // Only the values of operators and groups are destroyed for the user.
            parts.push(Part { core, operator, is_named: operator.is_empty() || rng.u8(..4) > 0 });
        }
        let has_look = parts.iter().any(|part| matches!(part.core, Core::Look(_)));
        Self { parts, has_action: depth == 0 || has_look || rng.u8(..3) == 0 }
    }

    /// The part whose value it has without an action.
    fn passed(&self) -> Option<usize> {
        let mut valued = (0..self.parts.len()).filter(|&at| self.parts[at].has_value());
        valued.next().filter(|_| valued.next().is_none())
    }

    fn named(&self) -> impl Iterator<Item = usize> {
        (0..self.parts.len()).filter(|&at| self.parts[at].is_named && self.parts[at].has_value())
    }

    fn text(&self, has_code: bool) -> String {
        let mut words: Vec<_> = self.parts.iter().map(|part| part.text(has_code)).collect();
        if has_code && self.has_action {
            let take = |at| format!("take ($$, ${n}, @{n});", n = at + 1);
            words.push(format!(
                "{{ $$ = node (@$); {} MAY_FAIL ($$); }}",
                self.named().map(take).collect::<String>()
            ));
        }
        words.join(" ")
    }

    /// Adds the rules of its lists to `lists`, each under the text of its item.
    fn written_out(&self, lists: &mut BTreeMap<String, (usize, Vec<String>)>) -> Vec<String> {
        let mut bodies = vec![String::new()];
        for part in &self.parts {
            let mut choices = match &part.core {
                Core::Group(rows) => rows.iter().flat_map(|row| row.written_out(lists)).collect(),
                _ => vec![part.text(false).trim_end_matches(part.operator).to_owned()],
            };
            if matches!(part.operator, "*" | "+") {
                let (item, count) = (choices.join("|").replace(' ', ""), lists.len());
                choices = vec![format!("list{}", lists.entry(item).or_insert((count, choices)).0)];
            }
            choices.extend(matches!(part.operator, "?" | "*").then(String::new));
            bodies = bodies
                .iter()
                .flat_map(|body| choices.iter().map(move |it| format!("{body} {it}")))
                .collect();
            bodies.truncate(1000);
        }
        bodies
    }
}

impl Grammar {
    pub fn new(rng: &mut Rng) -> Self {
        Self(
            (0..NONTERMINALS)
                .map(|_| (0..rng.usize(1..4)).map(|_| Row::new(rng, 0)).collect())
                .collect(),
        )
    }

    pub fn rules(&self, has_code: bool) -> String {
        let rule = |(index, rows): (usize, &Vec<Row>)| {
            format!("n{index}: {} ;\n", alternatives(rows, has_code))
        };
        self.0.iter().enumerate().map(rule).collect()
    }

    /// The rules of the same language in plain yacc, unless they are very many.
    pub fn written_out(&self) -> Option<String> {
        let (mut lists, mut lines) = (BTreeMap::new(), Vec::new());
        for (index, rows) in self.0.iter().enumerate() {
            let bodies = rows.iter().flat_map(|row| row.written_out(&mut lists));
            lines.extend(bodies.map(|body| format!("n{index}: {body} ;\n")));
        }
        for (index, items) in lists.values() {
            lines.extend(
                items.iter().map(|item| format!("list{index}: {item} | list{index} {item} ;\n")),
            );
        }
        (lines.len() < 200).then(|| lines.concat())
    }

    /// A sentence, and what `values.y` prints for it.
    pub fn sentence(&self, rng: &mut Rng) -> Option<(String, String)> {
        let mut derivation = Derivation {
            grammar: self,
            rng,
            input: String::new(),
            looks: String::new(),
            fuel: 200,
        };
        let value = derivation.choice(&self.0[0])?;
        Some((derivation.input, derivation.looks + &value.text))
    }
}

struct Derivation<'a> {
    grammar: &'a Grammar,
    rng: &'a mut Rng,
    input: String,
    looks: String,
    fuel: usize,
}

/// Token n, from 1, lies from column 2n - 1 to 2n.
struct Value {
    text: String,
    first: usize,
    last: usize,
}

impl Value {
    fn place(&self) -> String {
        format!("@{}-{}", self.first, self.last)
    }
}

impl Derivation<'_> {
    fn nothing(&self) -> Value {
        Value { text: "-".into(), first: 2 * self.input.len(), last: 2 * self.input.len() }
    }

    fn choice(&mut self, rows: &[Row]) -> Option<Value> {
        self.fuel = self.fuel.checked_sub(1)?;
        let (row, mut values) = (&rows[self.rng.usize(..rows.len())], Vec::new());
        for part in &row.parts {
            values.push(self.part(part, &values)?);
        }
        let whole = Value { first: values[0].first, ..self.nothing() };
        let text = if row.has_action {
            let parts =
                row.named().map(|at| format!(" {}{})", values[at].text, values[at].place()));
            format!("({}{}", whole.place(), parts.collect::<String>())
        } else {
            row.passed().map_or("-".into(), |at| values[at].text.clone())
        };
        Some(Value { text, ..whole })
    }

    fn part(&mut self, part: &Part, earlier: &[Value]) -> Option<Value> {
        let count = match part.operator {
            "" => 1,
            "?" => self.rng.usize(..2),
            operator => self.rng.usize(usize::from(operator == "+")..3),
        };
        let mut items = Vec::new();
        for _ in 0..count {
            items.push(match &part.core {
                Core::Token(token) => {
                    self.input.push(char::from(*token));
                    let last = 2 * self.input.len();
                    Value { text: char::from(*token).into(), first: last - 1, last }
                }
                Core::Nonterminal(index) => self.choice(&self.grammar.0[*index])?,
                Core::Group(rows) => self.choice(rows)?,
                Core::Look(at) => {
                    let seen = &earlier[*at];
                    self.looks +=
                        &format!("{}{}{} ", seen.text, seen.place(), self.nothing().place());
                    self.nothing()
                }
            });
        }
        let whole = Value {
            first: items.first().map_or(self.nothing().first, |it| it.first),
            ..self.nothing()
        };
        Some(match part.operator {
            "*" | "+" => {
                let items = items.iter().map(|it| format!(" {}{})", it.text, it.place()));
                Value { text: format!("[{}", items.collect::<String>()), ..whole }
            }
            _ => items.pop().unwrap_or(whole),
        })
    }
}
