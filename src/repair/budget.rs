//! The work that repairs may do. It is counted in steps, so every computer makes the same repair.
//!
//! A parse earns steps with each token that it passes, and spends them at its errors. So its time is
//! linear in its input, however dense the errors are.

/// What a parse can save up for its searches, and starts with, at the full budget.
const MOST_SAVED: u64 = 600_000;
const EARNED_FOR_SEARCHES: u64 = 128;
/// Trying all single edits takes about this many steps, and this many for each kind of token.
const STEPS_OF_A_ROUND: u64 = 512;
const STEPS_PER_KIND: u64 = 8;
/// Ways out have savings of their own. Those have no bound, so a deep stack can be closed.
const FIRST_CREDIT: u64 = 100_000;
const EARNED_FOR_WAYS_OUT: u64 = 128;
/// After this many repairs in a row that got stuck again, something may have been left open.
const PATIENCE: u32 = 4;

#[derive(Clone, Copy)]
pub struct Account {
    /// How much of the full budget the user allows the searches, in percent.
    pub percent: u32,
    /// How many tokens had been shifted when the earnings were last added.
    shifted: u64,
    /// What the searches' savings lack of their bound.
    spent: u64,
    /// The savings for ways out.
    pub credit: u64,
    /// How many repairs in a row have got stuck again within their stretch.
    stuck: u32,
}

impl Account {
    pub fn new(percent: u32) -> Self {
        Self { percent, shifted: 0, spent: 0, credit: FIRST_CREDIT, stuck: 0 }
    }

    /// Adds the earnings of the tokens up to this count.
    pub fn earn_until(&mut self, shifted: u64) {
        self.earn(shifted.saturating_sub(self.shifted));
        self.shifted = self.shifted.max(shifted);
    }

    pub fn earn(&mut self, tokens: u64) {
        self.spent = self.spent.saturating_sub(self.share(tokens * EARNED_FOR_SEARCHES));
        self.credit += tokens * EARNED_FOR_WAYS_OUT;
    }

    fn share(&self, steps: u64) -> u64 {
        steps * u64::from(self.percent) / 100
    }

    /// The steps for the next search: half of the savings, so that some are left for the next error.
    /// It is 0 if they do not suffice for one round.
    pub fn allowance(&self, token_count: u32) -> u64 {
        let least = STEPS_OF_A_ROUND + STEPS_PER_KIND * u64::from(token_count);
        let saved = self.share(MOST_SAVED).max(least).saturating_sub(self.spent);
        if self.percent == 0 || saved < least { 0 } else { least.max(saved / 2) }
    }

    pub fn pay_for_search(&mut self, steps: u64) {
        self.spent += steps;
    }

    pub fn pay_for_way_out(&mut self, steps: u64) {
        self.credit = self.credit.saturating_sub(steps);
    }

    pub fn note_repair(&mut self, is_stuck: bool) {
        self.stuck = if is_stuck { self.stuck.saturating_add(1) } else { 0 };
    }

    /// Whether it is time to look for what was left open. Each look doubles the wait for the next.
    pub fn suspects_a_trap(&self) -> bool {
        self.stuck >= PATIENCE && self.stuck.is_power_of_two()
    }
}
