//! Knows CIF by its first declaration. A table's header or a title may start with the same word.

use super::tokens::{Tokens, is_keyword, is_name, is_number};

/// Whether a file that fits no format is CIF with a mistake in its first declaration. Crystals have `.cif` files too.
pub(crate) fn is_attempt(file: &str, text: &str) -> bool {
    file.rsplit_once('.').is_some_and(|(_, extension)| extension.eq_ignore_ascii_case("cif"))
        && starts_with_keyword(text)
}

/// Whether it could be read as CIF under any name, so that its imports count.
pub(super) fn may_import(text: &str) -> bool {
    (starts_with_keyword(text) || fits(text)) && text.contains("import")
}

fn starts_with_keyword(text: &str) -> bool {
    Tokens::new(text).next().is_some_and(|first| first.is_ok_and(is_keyword))
}

pub(super) fn fits(text: &str) -> bool {
    const LONGEST_HEAD: usize = 100_000;
    let mut tokens = Tokens::new(text).map_while(Result::ok).take(LONGEST_HEAD);
    let Some(first) = tokens.next() else { return false };
    // Only a named type stands straight before another name.
    let (shortest, most_pairs) = match first {
        "import" => return tokens.next().is_some_and(|path| path.starts_with('"')),
        "svgcopy" | "svgin" | "svgmove" | "svgout" => return tokens.next() == Some("id"),
        "const" | "alg" | "input" | "func" => (2, 1),
        "event" | "controllable" | "uncontrollable" | "namespace" | "enum" | "type" | "cont" | "group"
        | "automaton" | "invariant" | "initial" | "marked" | "equation" | "svgfile" | "print" | "printfile"
        | "plant" | "requirement" | "supervisor" => (1, 0),
        _ => {
            let instance = [tokens.next(), tokens.next(), tokens.next()];
            return is_name(first) && matches!(instance, [Some(":"), Some(name), Some("(")] if is_name(name));
        }
    };
    let is_word = |token: &str| is_name(token) || is_number(token);
    let (mut previous, mut length, mut pairs) = (first, 0, 0);
    while let Some(token) = tokens.next() {
        match token {
            "(" if matches!(previous, "tuple" | "dict") => return true,
            "," if length == 0 => return false,
            ";" | ":" | "(" => {
                let is_title = tokens.next().is_some_and(|next| next == ";" || (token == ";" && is_number(next)));
                return length >= shortest && pairs <= most_pairs && !is_title;
            }
            _ => pairs += usize::from(is_word(previous) && is_word(token)),
        }
        (previous, length) = (token, length + 1);
    }
    false
}
