//! The text report and the DOT graph of an analysis.
