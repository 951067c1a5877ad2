//! Small pieces of text handling that readers and writers share.

/// `write!` to a `String`, which cannot fail.
macro_rules! put {
    ($out:expr, $($argument:tt)*) => {{
        let _ = std::fmt::Write::write_fmt(&mut $out, format_args!($($argument)*));
    }};
}
pub(crate) use put;

/// A name for a message: in quotes, short, and harmless to a terminal.
pub(crate) fn quoted(name: &str) -> String {
    const LONGEST: usize = 60;
    let mut out = String::from('"');
    for (count, c) in name.chars().enumerate() {
        match c {
            _ if count == LONGEST => {
                out.push('…');
                break;
            }
            _ if is_invisible(c) || c.is_whitespace() && c != ' ' => out.extend(c.escape_default()),
            _ => out.push(c),
        }
    }
    out + "\""
}

/// Whether a character draws nothing: a control, or one that only steers the layout of text.
pub(crate) fn is_invisible(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{AD}' | '\u{34F}' | '\u{61C}' | '\u{115F}' | '\u{1160}' | '\u{180B}'..='\u{180F}')
        || matches!(c, '\u{200B}'..='\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2060}'..='\u{206F}' | '\u{3164}')
        || matches!(c, '\u{FE00}'..='\u{FE0F}' | '\u{FEFF}' | '\u{FFA0}' | '\u{E0000}'..='\u{E0FFF}')
}

/// The first few names, for a message; `None` if there is none.
pub(crate) fn listed<'a>(names: impl IntoIterator<Item = &'a str>) -> Option<String> {
    let mut names = names.into_iter();
    let shown: Vec<String> = names.by_ref().take(5).map(quoted).collect();
    match names.count() {
        _ if shown.is_empty() => None,
        0 => Some(shown.join(", ")),
        more => Some(format!("{} and {more} more", shown.join(", "))),
    }
}

/// `1 cell`, `2 cells`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A heading with only its letters and digits, in lower case: `Event name` and `event_name` are one heading.
pub(crate) fn folded(heading: &str) -> String {
    heading.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// Whether `word` is one of `keywords`, in any letter case.
pub(crate) fn is_any(word: &str, keywords: &[&str]) -> bool {
    keywords.iter().any(|keyword| keyword.eq_ignore_ascii_case(word))
}

pub(crate) fn is_digits(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

/// The lines that are not blank, whichever line ends the file has.
pub(crate) fn filled_lines(text: &str) -> impl Iterator<Item = &str> {
    text.split(['\n', '\r']).filter(|line| !line.trim().is_empty())
}

/// The length of the start of `text` whose characters all pass `test`.
pub(crate) fn span(text: &str, test: impl Fn(char) -> bool) -> usize {
    text.find(|c| !test(c)).unwrap_or(text.len())
}

/// Yes or no, as people and spreadsheets write it.
pub(crate) fn truth(word: &str) -> Option<bool> {
    const YES: &[&str] = &["true", "yes", "y", "t", "1", "1.0", "x", "wahr", "vrai", "verdadero", "ja", "oui"];
    const NO: &[&str] = &["false", "no", "n", "f", "0", "0.0", "-", "falsch", "faux", "falso", "nein", "non"];
    let word = word.trim();
    if is_any(word, YES) { Some(true) } else { is_any(word, NO).then_some(false) }
}

/// A finite number, with a decimal point or a decimal comma.
pub(crate) fn number(word: &str) -> Option<f64> {
    word.trim().replacen(',', ".", 1).parse().ok().filter(|value: &f64| value.is_finite())
}

/// Whether a label is a usual way to write the empty word.
pub(crate) fn is_empty_word(label: &str) -> bool {
    is_any(label, &["ε", "ϵ", "λ", "eps", "epsilon", "&epsilon;", "&lambda;", "\\epsilon", "\\varepsilon"])
}

/// The text after blanks and `//`, `#` or `/* */` comments. One that is never closed stays, to be refused as a token.
pub(crate) fn after_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        if text.starts_with("//") || text.starts_with('#') {
            text = &text[span(text, |c| c != '\n' && c != '\r')..];
        } else if let Some((_, after)) = text.strip_prefix("/*").and_then(|comment| comment.split_once("*/")) {
            text = after;
        } else {
            return text;
        }
    }
}

/// The number of the line on which these bytes end.
pub(crate) fn line_after(bytes: &[u8]) -> u64 {
    let ends_line = |&(at, &byte): &(usize, &u8)| byte == b'\n' || byte == b'\r' && bytes.get(at + 1) != Some(&b'\n');
    1 + bytes.iter().enumerate().filter(ends_line).count() as u64
}
