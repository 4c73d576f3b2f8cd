//! Finds the edits that mend a syntax error. It changes nothing: the driver makes them.
//!
//! `search` tries edits on `stacks`, within a `budget`, and ranks them by `likelihood`. Where its
//! repairs are long or keep getting stuck, `closing` looks for a way out of what is open.

mod budget;
mod closing;
mod edit;
mod likelihood;
mod search;
mod stacks;
mod store;

pub use edit::*;
pub use store::Memory;

use budget::{Account, Budget, CLOSING_STEPS};
use closing::Way;
use likelihood::{Context, Gram, Model};
use search::{Attempt, Search};
use stacks::{Node, Stacks};
use store::Store;

use crate::format::Tables;
use crate::machine::questions::Ground;
use crate::memory::Shortage;

const MOST_NODES: usize = 1 << 15;
const MOST_WAYS: usize = 1 << 12;
const STEPS_PER_NODE: usize = 4;
const STEPS_PER_TOKEN: usize = 32;
const TOKENS_LEARNT: usize = 2048;

/// The words of memory that a search takes at most.
pub fn words_needed(tables: &Tables<'_>) -> usize {
    let bytes = Store::<Node>::bytes(MOST_NODES)
        + Store::<Attempt>::bytes(MOST_NODES / 2)
        + Store::<Gram>::bytes(MOST_NODES / 4)
        + Store::<Way>::bytes(MOST_WAYS)
        + size_of::<u32>() * (MOST_NODES / 2 + tables.nonterminal_count() as usize);
    bytes.div_ceil(8)
}

/// What a parse keeps from one search to the next.
/// cbindgen:field-names=[bogen_account, bogen_mended_until, bogen_edit_count, bogen_edits]
#[derive(Clone)]
#[repr(C)]
pub struct Ledger {
    account: Account,
    /// How many tokens will have been shifted when the last repair has proved itself.
    mended_until: u64,
    /// 0 if the last search found no repair.
    edit_count: u32,
    edits: [Edit; BOGEN_MOST_EDITS],
}

impl Ledger {
    pub fn new() -> Self {
        let edits = [Edit::default(); _];
        Self { account: Account::default(), mended_until: 0, edit_count: 0, edits }
    }

    /// Those of the last search, from left to right.
    pub fn edits(&self) -> &[Edit] {
        &self.edits[..self.edit_count as usize]
    }
}

/// Searches for a repair, and notes it in the ledger. Says whether `memory` was enough for that.
pub fn find<'g>(
    ground: Ground<'_, 'g>,
    input: Input<'g>,
    ledger: &mut Ledger,
    mut memory: Memory,
) -> Result<bool, Shortage> {
    let Ledger { account, mended_until, edit_count, edits } = ledger;
    *edit_count = 0;
    // A tie can make the parser refuse what a search has passed. To edit that again might never end.
    if input.shifted + (input.bad as u64) < *mended_until
        || input.bad >= input.unread.len().min(BOGEN_REPAIR_REACH)
    {
        return Ok(true);
    }
    let token_count = ground.states.tables.token_count;
    let allowance = account.allowance(input.shifted, token_count);
    let may_be_trapped = account.keeps_getting_stuck();
    // Clearing memory and learning take time too, so they shrink with the allowance.
    let steps = if may_be_trapped { allowance.max(CLOSING_STEPS) } else { allowance } as usize;
    let nodes = (steps / STEPS_PER_NODE).next_power_of_two().min(MOST_NODES);
    let stretch = BOGEN_REPAIR_STRETCH.min(steps / STEPS_PER_TOKEN);
    let unread = &input.unread[..input.unread.len().min(input.bad + stretch)];
    let input = Input { unread, ..input };
    let Some(mut model) = Model::new(token_count, nodes / 4, &mut memory) else { return Ok(false) };
    let context = learn(&mut model, input, (nodes / 8).min(TOKENS_LEARNT));
    let budget = Budget(allowance - allowance / 16);
    let Some(mut search) = Stacks::new(ground, budget, nodes, &mut memory)
        .and_then(|stacks| Search::new(stacks, model, input, nodes / 2, &mut memory))
    else {
        return Ok(false);
    };
    let (mut found, whole) = (search.run(context, edits), unread.len() - input.bad);
    let stacks = &mut search.stacks;
    let spent = allowance - stacks.budget.0;
    let is_trapped = may_be_trapped && found.reach < whole;
    if (is_trapped || found.count >= account.patience()) && stacks.shortage.is_none() {
        let Some(mut ways) = Store::new(MOST_WAYS, &mut memory) else { return Ok(false) };
        stacks.start_over(Budget(CLOSING_STEPS));
        // To win with more edits, it has to get clearly further.
        let (reach, room) = if is_trapped {
            (whole.min(2 * found.reach), BOGEN_MOST_EDITS)
        } else {
            (whole, found.count - 1)
        };
        let way = closing::find(stacks, &mut ways, input, token_count, reach, &mut edits[..room]);
        account.note_closing(way.is_some());
        found = way.unwrap_or(found);
    }
    stacks.shortage.map_or(Ok(()), Err)?;
    let Found { count, reach } = found;
    account.pay(input.shifted, spent, reach >= whole);
    *edit_count = count as u32;
    if let Some(last) = edits[..count].last() {
        let growth: i64 = edits[..count].iter().map(Edit::growth).sum();
        let next = i64::from(last.index + last.tokens_passed()) + growth;
        *mended_until = input.shifted + next as u64 + 1;
    }
    Ok(true)
}

/// Teaches the model up to `most` tokens before the bad one, and those well after it. Gives the
/// bad token's context.
fn learn(model: &mut Model, input: Input<'_>, most: usize) -> Context {
    let Input { history, shifted, unread, bad, .. } = input;
    let mut teach = |tokens: &mut dyn Iterator<Item = u32>| {
        tokens.fold(Context::default(), |context, token| {
            model.learn(context, token);
            context.then(token)
        })
    };
    teach(&mut unread.iter().copied().skip(bad + 2));
    let remembered = shifted.saturating_sub(most.min(history.len()) as u64)..shifted;
    let earlier = remembered.map(|position| history[position as usize % history.len()].into());
    teach(&mut earlier.chain(unread[bad.saturating_sub(most)..bad].iter().copied()))
}
