//! Small pieces of English.

/// "1 observation", "2 observations".
pub(crate) fn observations(count: u32) -> String {
    format!("{count} observation{}", if count == 1 { "" } else { "s" })
}

/// "`a`, `b` and 7 more", from the first few of `total` names.
pub(crate) fn some_names<S: AsRef<str>>(names: impl IntoIterator<Item = S>, shown: usize, total: usize) -> String {
    some_of(names.into_iter().take(shown).map(|name| format!("`{}`", name.as_ref())).collect(), total)
}

/// "a, b and 7 more", from the first few of `total` phrases.
pub(crate) fn some_of(parts: Vec<String>, total: usize) -> String {
    some_of_many(parts, total as f64)
}

pub(crate) fn some_of_many(mut parts: Vec<String>, total: f64) -> String {
    if total > parts.len() as f64 {
        parts.push(format!("{} more", crate::Count(total - parts.len() as f64)));
    }
    match parts.pop() {
        Some(last) if !parts.is_empty() => format!("{} and {last}", parts.join(", ")),
        last => last.unwrap_or_default(),
    }
}
