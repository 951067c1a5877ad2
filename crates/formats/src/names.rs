//! Keeps names distinct, and within what a format allows.

use rustc_hash::{FxHashMap, FxHashSet};

/// Hands out names that differ from all earlier ones, in constant time on average.
#[derive(Default)]
pub(crate) struct Namer {
    taken: FxHashSet<String>,
    last_suffix: FxHashMap<String, usize>,
}

impl Namer {
    pub fn avoiding<'a>(names: impl IntoIterator<Item = &'a str>) -> Self {
        Self { taken: names.into_iter().map(str::to_owned).collect(), ..Self::default() }
    }

    pub fn has(&self, name: &str) -> bool {
        self.taken.contains(name)
    }

    /// `wanted` if it is free, or else `wanted_2`, `wanted_3` and so on.
    pub fn claim(&mut self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        while !self.taken.insert(name.clone()) {
            let suffix = self.last_suffix.entry(wanted.to_owned()).or_insert(1);
            *suffix += 1;
            name = format!("{wanted}_{suffix}");
        }
        name
    }
}

/// Makes the names legal and distinct, leaving alone those that already are. Returns each change, the old name first.
pub(crate) fn legalise<'a>(
    names: impl IntoIterator<Item = &'a mut String>,
    legal: fn(&str) -> String,
) -> Vec<(String, String)> {
    let mut namer = Namer::default();
    let to_change: Vec<_> =
        names.into_iter().filter(|name| legal(name) != **name || !namer.taken.insert(name.to_string())).collect();
    let change = |name: &mut String| {
        let new = namer.claim(&legal(name));
        (std::mem::replace(name, new.clone()), new)
    };
    to_change.into_iter().map(change).collect()
}

/// The name with `_` for each character that is not allowed. It is never empty.
pub(crate) fn keeping(name: &str, allowed: impl Fn(char) -> bool) -> String {
    if name.is_empty() { "_".into() } else { name.chars().map(|c| if allowed(c) { c } else { '_' }).collect() }
}

/// The name on one line, without outer blanks and without characters that XML forbids.
pub(crate) fn printable(name: &str) -> String {
    keeping(name.trim(), |c| !c.is_control() && !matches!(c, '\u{FEFF}' | '\u{FFFE}' | '\u{FFFF}'))
}
