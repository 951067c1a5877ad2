//! Names as users type them: quoting, lists of events, and fresh ones.

/// A word of a line, and whether it stood in quotes.
#[derive(Debug, PartialEq)]
pub struct Word {
    pub text: String,
    pub quoted: bool,
}

/// A typed name, trimmed, if it can replace `old`.
pub fn checked(typed: &str, old: &str, kind: &str, taken: impl Fn(&str) -> bool) -> Result<String, String> {
    match typed.trim() {
        name if name.is_empty() || name == old.trim() => Ok(old.to_owned()),
        name if taken(name) => Err(format!("There is already {kind} named “{name}”, so “{old}” keeps its name.")),
        name => Ok(name.to_owned()),
    }
}

/// The name as it must be typed where `is_special` characters would split it.
pub fn quote(name: &str, is_special: impl Fn(char) -> bool) -> String {
    let plain = !name.is_empty() && name.trim() == name && !name.starts_with('"');
    match plain && !name.contains(|c: char| c.is_control() || is_special(c)) {
        true => name.to_owned(),
        false => serde_json::Value::from(name).to_string(),
    }
}

/// Splits at separators, except within quotes that start a word.
pub fn split(mut rest: &str, is_separator: impl Fn(char) -> bool) -> Result<Vec<Word>, String> {
    let mut words = Vec::new();
    loop {
        rest = rest.trim_start_matches(|c: char| c.is_whitespace() || is_separator(c));
        if rest.is_empty() {
            return Ok(words);
        }
        let quoted = rest.starts_with('"');
        let (text, end) = if quoted {
            let mut strings = serde_json::Deserializer::from_str(rest).into_iter::<String>();
            let text = strings.next().and_then(Result::ok);
            (text.ok_or("A name in quotes needs a closing quote, and \\\\ for a backslash.")?, strings.byte_offset())
        } else {
            let end = rest.find(&is_separator).unwrap_or(rest.len());
            (rest[..end].trim_end().to_owned(), end)
        };
        if text.trim().is_empty() {
            return Err("A name cannot be empty.".to_owned());
        }
        words.push(Word { text, quoted });
        rest = &rest[end..];
    }
}

/// An arrow's label, as it is typed.
pub fn join_events<'a>(events: impl Iterator<Item = &'a str>) -> String {
    events.map(|event| quote(event, |c| c == ',')).collect::<Vec<_>>().join(", ")
}

pub fn split_events(label: &str) -> Result<Vec<String>, String> {
    Ok(split(label, |c| c == ',')?.into_iter().map(|word| word.text).collect())
}

/// The next free name in the style of `last`: `q_4` after `q_3`, and otherwise a capital letter.
pub fn following(last: &str, taken: impl Fn(&str) -> bool) -> String {
    let stem = last.trim_end_matches(|c: char| c.is_ascii_digit());
    let number = last[stem.len()..].parse::<u32>().ok();
    let letters = ('A'..='Z').map(String::from).filter(|_| number.is_none());
    let (stem, first) = number.map_or(("S", 1), |number| (stem, u64::from(number) + 1));
    let numbered = (first..).map(|number| format!("{stem}{number}"));
    letters.chain(numbered).find(|name| !taken(name)).unwrap_or_default()
}

/// The name itself if it is free, and otherwise with a number after it.
pub fn unused(name: &str, taken: impl Fn(&str) -> bool) -> String {
    let numbered = (2..).map(|number| format!("{name}{number}"));
    [name.to_owned()].into_iter().chain(numbered).find(|name| !taken(name)).unwrap_or_default()
}

/// For a copy: `pump3` after `pump2`, and `pump2` after `pump`.
pub fn numbered_after(name: &str, taken: impl Fn(&str) -> bool) -> String {
    if name.ends_with(|c: char| c.is_ascii_digit()) { following(name, taken) } else { unused(name, taken) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn labels_split_at_commas_and_survive_any_name() {
        assert_eq!(split_events(" a, valve open ,,b").unwrap(), ["a", "valve open", "b"]);
        let names = ["a,b", "\"x", "a\"b", "\\sigma", " padded", "two\nlines", "泵"];
        assert_eq!(split_events(&join_events(names.into_iter())).unwrap(), names);
        assert!(split_events("\"open").unwrap_err().contains("closing quote"));
    }

    #[test]
    fn fresh_names_follow_the_style_of_the_last() {
        assert_eq!(following("", |_| false), "A");
        assert_eq!(following("idle", |name| name == "A"), "B");
        assert_eq!(following("q_9", |name| name == "q_10"), "q_11");
        assert_eq!(following("Z", |name| name.len() == 1), "S1");
    }
}
