//! Typed indices, so that a rule number is never used as a symbol number.

macro_rules! typed_index {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub u32);

        impl $name {
            /// The generator's limits keep every count far below `u32::MAX`.
            pub fn new(index: usize) -> Self {
                debug_assert!(u32::try_from(index).is_ok());
                Self(index as u32)
            }

            pub fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

typed_index! {
    /// A token or a nonterminal, numbered as Bison numbers its symbol kinds: tokens come first.
    SymbolId
}
typed_index! {
    /// One alternative. Rule 0 is `$accept: start $end`; the others follow in file order.
    RuleId
}
typed_index! {
    /// A rule with a dot in it. The items of a rule are consecutive, and rules are in order.
    ItemId
}
typed_index! {
    /// A state of an LR automaton. State 0 is the initial one.
    StateId
}

impl SymbolId {
    pub const END: Self = Self(0);
    pub const ERROR: Self = Self(1);
    /// What a token code that the grammar does not know stands for.
    pub const UNDEFINED: Self = Self(2);
}

impl RuleId {
    pub const ACCEPT: Self = Self(0);
}
