//! Stage 3: symbol sets, the LR(0) automaton and its LALR(1) actions.
