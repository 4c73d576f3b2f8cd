//! The runtime of BogenLR parsers.
