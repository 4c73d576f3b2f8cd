//! Blum's graph, as in the paper's figures: items and nonterminals, from the start item down to the
//! items that can move next. The parser stores only its layers, so the edges are worked out here.

use alloc::vec::Vec;

use super::{Dot, Sink, try_push};
use crate::memory::Source;
use crate::states::{Entry, States};
use crate::status::Error;

pub fn write<'n>(
    states: &States<'_>,
    stack: &[Entry],
    name: &dyn Fn(u32) -> &'n [u8],
    sink: &mut Sink<'_>,
) -> Result<(), Error> {
    let tables = states.tables;
    if !tables.is_graph() {
        return Err(Error::Unsupported);
    }
    let (depth, nonterminals) = (stack.len() - 1, tables.nonterminal_count() as usize);
    let nodes = stack.len().checked_mul(nonterminals).ok_or(Error::NoMemory)?;
    let mut drawn = Source::Allocator.take::<u32>(nodes / 32 + 1).ok_or(Error::NoMemory)?;
    let is_end = |item: u32| tables.next_symbol(item).is_none_or(|symbol| tables.is_token(symbol));

    // Only nodes that lead to an end node are alive, so the walk goes backwards from those.
    let top = states.layer(stack[depth].state);
    let expanded =
        (0..tables.rule_count).filter(|&rule| top.expands(tables, tables.rule_lhs.get(rule)));
    let items =
        top.kernel().iter().copied().chain(expanded.map(|rule| tables.items.rule_item.get(rule)));
    let mut pending = Vec::new();
    items
        .filter(|&item| is_end(item))
        .try_for_each(|item| try_push(&mut pending, (depth, item)))?;

    let mut dot = Dot::new(sink);
    dot.raw("digraph parse_graph {\n  node [fontname=\"Helvetica\"];\n")?;
    while let Some((layer, item)) = pending.pop() {
        let (lhs, before_dot) = tables.lhs_and_dot(item);
        node_id(dot.raw("  ")?, "item", layer, item)?.open_label()?.text(name(lhs))?.raw(" →")?;
        for place in item - before_dot.. {
            if place == item {
                dot.raw(" •")?;
            }
            let Some(symbol) = tables.next_symbol(place) else { break };
            dot.raw(" ")?.text(name(symbol))?;
        }
        dot.raw("\\nlayer ")?.number(layer)?;
        dot.raw(if is_end(item) { "\", shape=box, style=bold];\n" } else { "\", shape=box];\n" })?;
        if let Some(symbol) = tables.next_symbol(item).filter(|_| !is_end(item)) {
            node_id(dot.raw("  ")?, "item", layer, item)?.raw(" -> ")?;
            node_id(&mut dot, "symbol", layer, symbol)?.raw(";\n")?;
        }
        if tables.items.item_rule.get(item) == 0 {
            continue;
        }
        let origin = layer - before_dot as usize;
        node_id(dot.raw("  ")?, "symbol", origin, lhs)?.raw(" -> ")?;
        node_id(&mut dot, "item", layer, item)?.raw(";\n")?;
        let node = origin * nonterminals + (lhs - tables.token_count) as usize;
        if drawn[node / 32] >> (node % 32) & 1 == 0 {
            drawn[node / 32] |= 1 << (node % 32);
            node_id(dot.raw("  ")?, "symbol", origin, lhs)?
                .open_label()?
                .text(name(lhs))?
                .raw("\"];\n")?;
            let wait = |parent| try_push(&mut pending, (origin, parent));
            states.layer(stack[origin].state).visit_items_before(tables, lhs, wait)?;
        }
    }
    dot.raw("}\n").map(drop)
}

fn node_id<'d, 's, 'a>(
    dot: &'d mut Dot<'s, 'a>,
    kind: &str,
    layer: usize,
    number: u32,
) -> Result<&'d mut Dot<'s, 'a>, Error> {
    dot.raw(kind)?.number(number as usize)?.raw("_")?.number(layer)
}
