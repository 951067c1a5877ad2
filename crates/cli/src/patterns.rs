//! Flags that name many events at once, with `*` for any text and `?` for one character.

use std::collections::BTreeSet;

use wildmatch::WildMatch;

/// The events that one argument names, by their places in the model.
pub struct Selection {
    pub members: BTreeSet<usize>,
    is_exact: bool,
}

impl Selection {
    /// The one name that equals the argument, or else all that match it.
    pub fn new<'a>(argument: &str, names: impl Iterator<Item = &'a String> + Clone) -> Self {
        if let Some(index) = names.clone().position(|name| name == argument) {
            return Self { members: [index].into(), is_exact: true };
        }
        let pattern = WildMatch::new(argument);
        let members = names.enumerate().filter(|(_, name)| pattern.matches(name)).map(|(index, _)| index);
        Self { members: members.collect(), is_exact: false }
    }

    /// Whether it makes an exception to `other`.
    fn is_within(&self, other: &Self) -> bool {
        let is_smaller = self.is_exact || self.members.len() < other.members.len();
        !other.is_exact && is_smaller && self.members.is_subset(&other.members)
    }
}

pub fn is_pattern(argument: &str) -> bool {
    argument.contains(['*', '?'])
}

/// The value for one event, of settings in the order given: the last to which none makes an exception for that event.
pub fn winner<T: Copy>(settings: &[(Selection, T)], event: usize) -> Option<T> {
    let rivals: Vec<_> = settings.iter().filter(|(selection, _)| selection.members.contains(&event)).collect();
    let stands = |selection| !rivals.iter().any(|(rival, _)| rival.is_within(selection));
    rivals.iter().rfind(|(selection, _)| stands(selection)).map(|(_, value)| *value)
}
