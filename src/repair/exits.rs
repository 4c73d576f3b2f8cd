//! What it takes to finish the open rules of a stack, by the grammar alone. The tables list each
//! state's *exits*: how each of its rules can be finished, and at what cost.

use super::facts::Exit;
use super::stacks::{StackId, Stacks};

/// A search visits this many stacks at most, and keeps this many waiting.
const MOST_VISITS: usize = 512;
const MOST_OPEN: usize = 32;
/// The cost of a stack whose rules cannot be finished, and of one about which that is unknown.
const HOPELESS: u32 = 1 << 30;
const UNKNOWN: u32 = HOPELESS - 1;
/// How far down a stack is checked for a dead end.
const DEAD_END_ENTRIES: u32 = 8;

/// A stack with what it costs to get there or from there, and the first token of that.
#[derive(Clone, Copy, Default)]
pub struct Route {
    pub stack: StackId,
    pub cost: u32,
    pub first: Option<u32>,
}

/// Whether only `error` can finish what is open on top of the stack.
pub fn is_dead_end(stacks: &mut Stacks<'_, '_>, stack: StackId) -> bool {
    let target = stacks.depth(stack).saturating_sub(DEAD_END_ENTRIES);
    cheapest_route(stacks, stack, target).cost == HOPELESS
}

/// Dijkstra's algorithm, with exits for edges. If reductions alone reach the target, it goes on to
/// find the token that will cause them.
#[inline(never)]
pub fn cheapest_route(stacks: &mut Stacks<'_, '_>, start: StackId, target: u32) -> Route {
    stacks.steps += 1;
    let visit = stacks.steps as u32;
    let (mut open, mut count) = ([Route { stack: start, ..Route::default() }; MOST_OPEN], 1);
    let (mut found, mut is_exhaustive) = (None::<Route>, false);
    let (nodes, mut has_dropped) = (stacks.nodes.len(), false);
    for _ in 0..MOST_VISITS {
        let Some(cheapest) = (0..count).min_by_key(|&it| open[it].cost) else {
            is_exhaustive = !has_dropped;
            break;
        };
        let route = open[cheapest];
        count -= 1;
        open[cheapest] = open[count];
        if found.is_none() && stacks.depth(route.stack) <= target {
            (found, count) = (Some(route), 0);
        }
        if let Some(found) = found.as_mut().filter(|_| route.first.is_some()) {
            found.first = route.first;
            break;
        }
        if route.stack.ground_depth().is_none()
            && core::mem::replace(&mut stacks.nodes[route.stack.0].visit, visit) == visit
        {
            continue;
        }
        for place in 0.. {
            let Some(key) = exit_key(stacks, route.stack, place) else { break };
            let facts = stacks.facts;
            for exit in (0..).map_while(|place| facts.exit(key, place)) {
                match take_exit(stacks, route, exit).zip(open.get_mut(count)) {
                    Some((next, slot)) => (*slot, count) = (next, count + 1),
                    None => has_dropped = true,
                }
            }
        }
    }
    stacks.nodes.truncate(nodes);
    found.unwrap_or(Route {
        cost: if is_exhaustive { HOPELESS } else { UNKNOWN },
        ..Route::default()
    })
}

/// The exits of a state are listed under its number, and those of a layer under its kernel items.
fn exit_key(stacks: &Stacks<'_, '_>, stack: StackId, place: usize) -> Option<u32> {
    let (states, state) = (&*stacks.ground.states, stacks.state(stack));
    match stacks.tables.is_graph() {
        true => states.layer(state).kernel().get(place).copied(),
        false => (place == 0).then(|| states.number(state)),
    }
}

fn take_exit(stacks: &mut Stacks<'_, '_>, route: Route, exit: Exit) -> Option<Route> {
    stacks.steps += 1;
    let stack = match exit.lhs == stacks.tables.rule_lhs.get(0) {
        true => StackId::ground(0),
        false => stacks.push(stacks.pop(route.stack, exit.pops), exit.lhs)?,
    };
    let first = route.first.or((exit.cost > 0).then_some(exit.first));
    Some(Route { stack, cost: (route.cost + exit.cost).min(UNKNOWN), first })
}
