//! What a machine tells its driver of. The moves of a plan hold these numbers too.

/// Given as a token: none has been read. It is the number of `error`, which is never a lookahead.
pub const BOGEN_NO_TOKEN: u32 = 1;
/// Given as a row: the driver has lowered the depth, so the top state is the one on the stack.
pub const BOGEN_ROW_ON_STACK: u32 = 16;
/// A bit in the rows of a machine without a plan: the top state needs a token.
pub const BOGEN_ROW_READS: u32 = 32;

/// Call again.
pub const BOGEN_STEP_CONTINUE: u32 = 0;
/// The end of the input has been shifted.
pub const BOGEN_STEP_ACCEPT: u32 = 1;
/// A syntax error at the token.
pub const BOGEN_STEP_ERROR: u32 = 2;
/// The top is the stack's last entry: move to a larger stack, or give up.
pub const BOGEN_STEP_STACK_FULL: u32 = 3;
/// Serve `bogen_machine_request`, then repeat the call.
pub const BOGEN_STEP_NEED_MEMORY: u32 = 4;
/// Read one further token, enqueue it, and call again.
pub const BOGEN_STEP_PEEK: u32 = 5;
/// The machine cannot start, and the row holds the status that says why.
pub const BOGEN_STEP_REFUSED: u32 = 6;
/// A decision has passed the bound on its work. End the parse as if memory had run out.
pub const BOGEN_STEP_EXHAUSTED: u32 = 7;
/// Plus a rule's number: it has been reduced, and its goto made. `$n` is at `depth + n - 1`, and
/// `$$` goes to `depth`.
pub const BOGEN_STEP_RULE: u32 = 8;

/// Report no reduction. One that is not reported keeps `$1` as `$$`, and needs no work.
pub const BOGEN_REPORT_NONE: u32 = 0;
/// Report the rules that have an action.
pub const BOGEN_REPORT_ACTIONS: u32 = 1;
/// Report those, and the rules whose length is not 1.
pub const BOGEN_REPORT_LOCATIONS: u32 = 2;
/// Report every reduction.
pub const BOGEN_REPORT_ALL: u32 = 3;
/// Added to one of those: the parse may pause between calls, and its end is always told. It keeps
/// its cache through `bogen_cache_release`.
pub const BOGEN_MAY_PAUSE: u32 = 4;
