//! UMDES, DESUMA, MDESops and VEiP `.fsm`: a count, then for each state a header and its transitions.

mod layout;
pub(crate) mod probabilities;
mod read;
mod write;

use crate::descriptor::{Declares, Descriptor, Signature, Writer};

pub(crate) const DESCRIPTOR: Descriptor = Descriptor {
    name: "UMDES/DESUMA",
    extensions: &["fsm"],
    signature: Signature::Layout(|text| layout::head(text).is_some()),
    expectation: "this is not a UMDES file, which starts with the number of states, and then a line with a state's \
                  name, 0 or 1, and its number of transitions",
    declares: Declares::StatesAndEvents,
    read: read::read,
    markup_bytes: 10,
    writer: Some(Writer::Fitted(write::TARGET)),
};

/// UMDES reserves this event for the empty word.
const EMPTY_WORD: &str = "EMPTY_TRACE";
