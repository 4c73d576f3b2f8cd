//! The precedence functions: `f(a)` compares with `g(b)` as `a` relates to `b`.

use super::Relations;
use std::cmp::Ordering;

/// The least `f` and `g`, by operator, if there are any. Each value is the length of the longest
/// path from its node in the graph of the relations (Aho, Sethi and Ullman, algorithm 4.6).
pub fn functions(relations: &Relations) -> Option<[Vec<usize>; 2]> {
    // Node `a` is `f(a)`, and node `count + b` is `g(b)`.
    let count = relations.operators.count();
    let constraints = || {
        relations.entries().flat_map(move |(left, right, cell)| {
            cell.relations().map(move |relation| (left, count + right, relation))
        })
    };
    let mut groups: Vec<usize> = (0..2 * count).collect();
    for (f, g, _) in constraints().filter(|constraint| constraint.2 == Ordering::Equal) {
        let (kept, merged) = (groups[f], groups[g]);
        groups.iter_mut().filter(|group| **group == merged).for_each(|group| *group = kept);
    }
    let mut above = vec![Vec::new(); 2 * count];
    let mut unsettled_below = vec![0; 2 * count];
    for (f, g, relation) in constraints().filter(|constraint| constraint.2 != Ordering::Equal) {
        let (low, high) = if relation == Ordering::Less { (f, g) } else { (g, f) };
        above[groups[low]].push(groups[high]);
        unsettled_below[groups[high]] += 1;
    }
    let mut values = vec![0; 2 * count];
    let mut settled: Vec<usize> = (0..2 * count).filter(|&n| unsettled_below[n] == 0).collect();
    while let Some(low) = settled.pop() {
        for &high in &above[low] {
            values[high] = values[high].max(values[low] + 1);
            unsettled_below[high] -= 1;
            settled.extend((unsettled_below[high] == 0).then_some(high));
        }
    }
    let has_cycle = unsettled_below.iter().any(|&left| left > 0);
    let function = |nodes: &[usize]| nodes.iter().map(|&group| values[group]).collect();
    (!has_cycle).then(|| [function(&groups[..count]), function(&groups[count..])])
}
