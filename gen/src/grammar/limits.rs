//! The largest grammar that the generator takes. Later stages rely on these bounds.

/// Bytes in the grammar file, with those that it includes.
pub const FILE_SIZE: usize = 64 << 20;
/// Names, literals, punctuation, blocks of code and `$` or `@` references in the file.
pub const WORDS: usize = 4_000_000;
/// Bytes in one identifier, tag or string.
pub const NAME_LENGTH: usize = 4_096;
/// Tokens, the three built-in ones included.
pub const TOKENS: usize = 65_535;
pub const NONTERMINALS: usize = 999_999;
/// Rules, with those for mid-rule actions and the start rule.
pub const RULES: usize = 999_999;
/// Symbols on the right of one rule.
pub const RULE_LENGTH: usize = 10_000;
/// Different names in `[label]`s.
pub const LABELS: usize = 65_535;
/// Groups, operators, calls or included files inside each other.
pub const NESTING: usize = 100;
/// Rules that one alternative is written out as.
pub const VARIANTS: usize = 10_000;
/// Symbols in all the rules that are made for groups, operators and calls, and in all that are
/// written out.
pub const MADE_SYMBOLS: usize = 2_000_000;
/// The code of a token. Parsers look codes up in an array.
pub const TOKEN_CODE: u32 = 2_000_000;
/// Bytes of names, tags, `%destructor`s and `%printer`s, counted each time that one is used.
pub const EXPANDED_SIZE: usize = 256 << 20;
/// Bytes of all the different token sets in a parser's tables. Each has a bit for every token.
pub const TOKEN_SETS_SIZE: usize = 16 << 20;
/// K.
pub const LOOKAHEAD: u32 = 32;
