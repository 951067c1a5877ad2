//! Compact typed indices.

use serde::{Deserialize, Serialize};

macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
        #[serde(transparent)]
        pub struct $name(pub(crate) u32);

        impl $name {
            /// The id at this index. An index past `u32::MAX` gives an id that names nothing.
            #[inline]
            pub fn new(index: usize) -> Self {
                Self(u32::try_from(index).unwrap_or(u32::MAX))
            }

            /// Its index.
            #[inline]
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

id! {
    /// An event of a model, and of the plant made from it.
    EventId
}
id! {
    /// A state of one automaton.
    StateId
}
id! {
    /// A state of a plant: one state of each automaton, and whether a fault has happened.
    PlantStateId
}
id! {
    /// A state of a predictor machine.
    BeliefId
}
