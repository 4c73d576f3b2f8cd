//! Syntax trees, copies and `admits`, on invented grammars.

use bogenfix::format::Tables;
use bogenfix::*;
use bogenlr::grammar::{Grammar, RuleId, Specification, SymbolId};
use bogenlr::tables::Supplement;
use fastrand::Rng;

use crate::{ENGINES, invent, left_recursions, plans_of, rounds, tables_for};

/// Runs `check` on the tables of a tables header, for each engine.
pub fn with_tables(specification: &Specification, k: u32, mut check: impl FnMut(&Tables)) {
    for engine in ENGINES {
        let tables = tables_for(specification, engine, k);
        let (plans, supplement) = (plans_of(&tables), Supplement::for_api(specification, &tables));
        let supplement = supplement.view(tables.extension(&plans));
        check(&tables.view().supplemented(&supplement));
    }
}

fn for_random_grammars(count: u64, mut check: impl FnMut(&mut Rng, &Tables, &Grammar, &str)) {
    for seed in 0..count * rounds() {
        let mut rng = Rng::with_seed(seed);
        let k = rng.u32(1..=2);
        let text = invent::grammar(&mut rng, k as usize - 1, seed % 3 == 0);
        let Ok(specification) = bogenlr::driver::load(&text) else { continue };
        let grammar = &specification.grammar;
        if !left_recursions(grammar).iter().any(|it| it.is_hidden || it.is_cycle) {
            with_tables(&specification, k, |tables| check(&mut rng, tables, grammar, &text));
        }
    }
}

fn parser<'a>(tables: &'a Tables, events: bool, repair: bool, chains: bool) -> Parser<'a> {
    let mut options = Options::default();
    (options.events, options.tree, options.repair) = (events, true, repair);
    options.without_chains = !chains;
    Parser::with_options(tables, options).unwrap()
}

fn codes(grammar: &Grammar, words: &[SymbolId]) -> Vec<i32> {
    words.iter().map(|&word| grammar.symbol(word).code.unwrap() as i32).chain([0]).collect()
}

/// Pushes the codes for as long as they are wanted. Gives the events, and the verdict if there is one.
fn feed(parser: &mut Parser, codes: &[i32]) -> (Vec<Event>, Option<Result<(), Error>>) {
    let (mut events, mut codes) = (Vec::new(), codes.iter());
    loop {
        match parser.next_event() {
            Ok(Event::NeedToken) => match codes.next() {
                Some(&code) => parser.push(code).unwrap(),
                None => return (events, None),
            },
            Ok(Event::Accepted) => return (events, Some(Ok(()))),
            Ok(event) => events.push(event),
            Err(error) => return (events, Some(Err(error))),
        }
    }
}

/// The textbook's way: a stack of subtrees, each as its nodes in pre-order. They have no labels.
fn tree_of(events: &[Event]) -> Vec<Node> {
    let (mut stack, mut passed) = (Vec::<Vec<Node>>::new(), 0);
    for &event in events {
        let (symbol, rule, children) = match event {
            Event::Shifted { symbol, .. } => (symbol, 0, Vec::new()),
            Event::Reduced { rule, symbol, length } => {
                (symbol, rule, stack.split_off(stack.len() - length as usize).concat())
            }
            _ => unreachable!(),
        };
        let first = children.first().map_or(passed, |child| child.first);
        passed += u32::from(rule == 0);
        let size = 1 + children.len() as u32;
        let node = Node { symbol, rule, size, first, end: passed, ..Node::default() };
        stack.push([vec![node], children].concat());
    }
    stack.concat()
}

fn children(nodes: &[Node], parent: usize) -> impl Iterator<Item = &Node> {
    let past = parent + nodes[parent].size as usize;
    let next = move |&child: &usize| nodes.get(child).map(|it| child + it.size as usize);
    std::iter::successors(Some(parent + 1), next)
        .take_while(move |&it| it < past)
        .map(|it| &nodes[it])
}

#[test]
fn the_nodes_are_what_the_events_tell_at_any_point() {
    let mut accepted = 0;
    for_random_grammars(60, |rng, tables, grammar, text| {
        for words in (0..10).filter_map(|_| invent::input(rng, grammar)).collect::<Vec<_>>() {
            let (codes, mut with_chains) = (codes(grammar, &words), Vec::new());
            for chains in [true, false] {
                let (mut told, mut events) = (parser(tables, true, false, chains), Vec::new());
                for part in codes.chunks(3) {
                    events.extend(feed(&mut told, part).0);
                    assert_eq!(told.nodes().unwrap(), tree_of(&events), "{words:?} by\n{text}");
                }
                let mut silent = parser(tables, false, false, chains);
                feed(&mut silent, &codes[..codes.len() / 2]);
                silent.reset().unwrap();
                let mut rest = codes.iter();
                accepted += usize::from(silent.run(|_| Ok(*rest.next().unwrap())).is_ok());
                assert_eq!(silent.nodes(), told.nodes(), "{words:?} by\n{text}");
                if chains {
                    with_chains = events;
                    continue;
                }
                with_chains.retain(|event| match *event {
                    Event::Reduced { rule, .. } => !grammar.rule(RuleId(rule)).origin.is_chain,
                    _ => true,
                });
                assert_eq!(events, with_chains, "{words:?} by\n{text}");
            }
        }
    });
    assert!(accepted > 300, "{accepted}");
}

#[test]
fn a_copy_goes_on_as_its_original_would_and_admits_what_it_would_take() {
    let mut copies = 0;
    for_random_grammars(60, |rng, tables, grammar, text| {
        for words in (0..8).filter_map(|_| invent::input(rng, grammar)).collect::<Vec<_>>() {
            let (codes, repair) = (codes(grammar, &words), rng.bool());
            let (front, back) = codes.split_at(rng.usize(..codes.len()));
            let (mut plain, mut original) =
                (parser(tables, true, repair, true), parser(tables, true, repair, true));
            assert_eq!(feed(&mut plain, front), feed(&mut original, front));
            let mut listed = Vec::new();
            original.completions(|token| listed.push(SymbolId(token))).unwrap();
            for token in grammar.tokens().filter(|&it| it != SymbolId::ERROR) {
                let code = grammar.symbol(token).code.unwrap() as i32;
                assert_eq!(
                    original.admits(code),
                    Ok(listed.contains(&token)),
                    "{words:?} by\n{text}"
                );
            }
            let mut copy = original.try_clone().unwrap();
            feed(&mut original, &[codes[0], 0]);
            drop(original);
            assert_eq!(feed(&mut copy, back), feed(&mut plain, back), "{words:?} by\n{text}");
            assert_eq!(copy.nodes(), plain.nodes());
            assert_eq!(copy.failure(), plain.failure());
            copies += 1;
        }
    });
    assert!(copies > 300, "{copies}");
}

#[test]
fn a_mended_tree_has_each_token_once_and_follows_the_rules() {
    let mut mended = 0;
    for_random_grammars(60, |rng, tables, grammar, text| {
        for words in (0..10).filter_map(|_| invent::input(rng, grammar)).collect::<Vec<_>>() {
            let mut parser = parser(tables, false, true, true);
            if feed(&mut parser, &codes(grammar, &words)).1 != Some(Ok(())) {
                continue;
            }
            let nodes = parser.nodes().unwrap();
            let context = format!("{words:?} by\n{text}\n{nodes:?}");
            let pushed = nodes.iter().filter(|it| it.rule == 0 && it.first < it.end);
            let mut positions: Vec<u32> = pushed.map(|leaf| leaf.first).collect();
            positions.sort_unstable();
            assert!(positions.into_iter().eq(0..words.len() as u32), "{context}");
            assert_eq!(nodes[0].size as usize, nodes.len(), "{context}");
            for (place, node) in nodes.iter().enumerate().filter(|it| it.1.rule != 0) {
                let kept = children(nodes, place).filter(|it| it.flags != BOGEN_NODE_SKIPPED);
                let rhs = grammar.rule(RuleId(node.rule)).rhs.iter().map(|symbol| symbol.0);
                assert!(kept.map(|child| child.symbol).eq(rhs), "{context}");
                let is_mended = children(nodes, place).any(|child| child.flags != 0);
                assert_eq!(node.flags, if is_mended { BOGEN_NODE_MENDED } else { 0 }, "{context}");
                let covering = || children(nodes, place).filter(|it| it.first < it.end);
                let first = covering().map(|it| it.first).min().unwrap_or(node.end);
                let end = covering().map(|it| it.end).max().unwrap_or(node.first);
                assert_eq!((node.first, node.end), (first, end), "{context}");
            }
            mended += usize::from(nodes[0].flags != 0);
        }
    });
    assert!(mended > 100, "{mended}");
}

/// As in `s(a[label] 'b')`.
fn spelt(grammar: &Grammar, nodes: &[Node]) -> String {
    let (mut text, labels) = (String::new(), bogenlr::tables::labels(grammar));
    let mut rest = nodes;
    while let [node, ..] = rest {
        text += if text.is_empty() { "" } else { " " };
        text += grammar.name(SymbolId(node.symbol));
        if let Some(label) = node.label.checked_sub(1) {
            text += &format!("[{}]", labels[usize::from(label)]);
        }
        let (own, others) = rest.split_at(node.size as usize);
        if node.rule != 0 {
            text += &format!("({})", spelt(grammar, &own[1..]));
        }
        rest = others;
    }
    text
}

#[test]
fn lists_are_flat_and_labels_reach_their_items_however_a_rule_is_expanded() {
    // The option in front is written out, and the one at the end keeps its helper.
    let text = "%%\nfile: item*[items];
        item: 'p'?[prefix] 'n' {} '(' separated_list(',', value)[arguments] ')' | 'n' '=' ('-'[sign] | '+')? value[to];
        value: atom[inner];
        atom: 'n' | '[' (value[key] ':' value)+[entries] ']';";
    let specification = bogenlr::driver::load(text).unwrap();
    let codes: Vec<i32> = b"pn(n,n)n=-[n:n]n()\0".map(i32::from).into();
    let with_chains = "file(item[items]('p'[prefix] 'n' $@1() '(' value[arguments](atom[inner]('n')) \
        ','[arguments] value[arguments](atom[inner]('n')) ')') item[items]('n' '=' '-'[sign] value[to](atom[inner](\
        '[' value[key](atom[inner]('n')) ':'[entries] value[entries](atom[inner]('n')) ']'))) \
        item[items]('n' $@1() '(' ')'))";
    let without = "file(item[items]('p'[prefix] 'n' '(' atom[arguments]('n') ','[arguments] atom[arguments]('n') ')') \
        item[items]('n' '=' '-'[sign] atom[to]('[' atom[key]('n') ':'[entries] atom[entries]('n') ']')) \
        item[items]('n' '(' ')'))";
    with_tables(&specification, 1, |tables| {
        for (chains, due) in [(true, with_chains), (false, without)] {
            let mut parser = parser(tables, true, false, chains);
            let (events, verdict) = feed(&mut parser, &codes);
            let nodes = parser.nodes().unwrap();
            assert_eq!((verdict, &spelt(&specification.grammar, nodes)[..]), (Some(Ok(())), due));
            let unlabelled = nodes.iter().map(|&node| Node { label: 0, ..node });
            assert!(unlabelled.eq(tree_of(&events)));
        }
    });
}
