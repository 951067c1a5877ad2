//! Names that a reader takes for the same, although their bytes differ.

use std::borrow::Cow;
use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use crate::source::Source;
use crate::text::{is_invisible, listed, quoted};

/// A combining accent, the letters that take it, and those letters with it. Unicode's whole table is too large for the
/// page, so these are the European alphabets.
const ACCENTS: [(char, &str, &str); 14] = [
    ('\u{300}', "AEIOUaeiouЕИеи", "ÀÈÌÒÙàèìòùЀЍѐѝ"),
    ('\u{301}', "AEIOUYaeiouyCcLlNnRrSsZzΑΕΗΙΟΥΩαεηιουωГКгк", "ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹźΆΈΉΊΌΎΏάέήίόύώЃЌѓќ"),
    ('\u{302}', "AEIOUaeiouCcGgHhJjSsWwYy", "ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷ"),
    ('\u{303}', "ANOanoIiUu", "ÃÑÕãñõĨĩŨũ"),
    ('\u{304}', "AaEeIiOoUu", "ĀāĒēĪīŌōŪū"),
    ('\u{306}', "AaEeGgIiOoUuУИиу", "ĂăĔĕĞğĬĭŎŏŬŭЎЙйў"),
    ('\u{307}', "CcEeGgIZz", "ĊċĖėĠġİŻż"),
    ('\u{308}', "AEIOUaeiouyYΙΥιυЕІеі", "ÄËÏÖÜäëïöüÿŸΪΫϊϋЁЇёї"),
    ('\u{30A}', "AaUu", "ÅåŮů"),
    ('\u{30B}', "OoUu", "ŐőŰű"),
    ('\u{30C}', "CcDdEeLlNnRrSsTtZz", "ČčĎďĚěĽľŇňŘřŠšŤťŽž"),
    ('\u{326}', "SsTt", "ȘșȚț"),
    ('\u{327}', "CcGgKkLlNnRrSsTt", "ÇçĢģĶķĻļŅņŖŗŞşŢţ"),
    ('\u{328}', "AaEeIiUu", "ĄąĘęĮįŲų"),
];

/// The text with each accent joined to its letter. macOS keeps them apart.
pub(crate) fn composed(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return text.into();
    }
    let mut out = String::with_capacity(text.len());
    for c in text.chars() {
        let joined = ACCENTS.iter().find(|(accent, ..)| *accent == c).and_then(|(_, bare, accented)| {
            bare.chars().zip(accented.chars()).find(|&(letter, _)| out.ends_with(letter))
        });
        if joined.is_some() {
            out.pop();
        }
        out.push(joined.map_or(c, |(_, accented)| accented));
    }
    out.into()
}

/// Where a name exists from its first mention, a slip of the hand makes a second one.
pub(crate) fn warn_of_near_twins<'a>(source: &Source<'_>, what: &str, names: impl Iterator<Item = &'a str>) {
    let names: Vec<&str> = names.collect();
    // Sorted hashes take far less memory than a table of the outlines.
    let mut hashes: Vec<_> = names.iter().map(|name| FxBuildHasher.hash_one(outline(name))).zip(0_usize..).collect();
    hashes.sort_unstable();
    let alike = hashes.windows(2).filter(|pair| pair[0].0 == pair[1].0);
    let mut pairs: Vec<_> = alike.map(|pair| (pair[1].1, pair[0].1)).collect();
    pairs.sort_unstable();
    for (name, earlier) in pairs.into_iter().map(|(later, earlier)| (names[later], names[earlier])) {
        // Textbooks use both `a` and `A`.
        if earlier != name && name.len().max(earlier.len()) > 1 && outline(earlier) == outline(name) {
            let (earlier, name) = (quoted(earlier), quoted(name));
            source.warn_of_file(format!("the {what} {earlier} and {name} look alike, but are read as two"));
        }
    }
}

/// Nobody can type such a name, and it differs from what looks the same in another file or a log.
pub(crate) fn warn_of_invisible_characters<'a>(source: &Source<'_>, what: &str, names: impl Iterator<Item = &'a str>) {
    // Labels have line breaks, and emoji and some scripts need joiners and selectors.
    let is_stray = |c| is_invisible(c) && !matches!(c, '\n' | '\u{200C}' | '\u{200D}' | '\u{FE00}'..='\u{FE0F}');
    if let Some(names) = listed(names.filter(|name| name.contains(is_stray))) {
        source.warn_of_file(format!("invisible characters are part of the names of these {what}: {names}"));
    }
}

/// The name without letter case, outer or repeated blanks, a full stop, what cannot be seen, and the wide forms of East
/// Asian keyboards.
fn outline(name: &str) -> Cow<'_, str> {
    if name.bytes().all(|byte| byte.is_ascii_graphic() && !byte.is_ascii_uppercase()) {
        return name.trim_end_matches('.').into();
    }
    let narrow = |c: char| if ('！'..='～').contains(&c) { char::from((c as u32 - 0xFEE0) as u8) } else { c };
    let seen = without_colours(name).replace(|c: char| is_invisible(c) && !c.is_whitespace(), "");
    let spaced = seen.split_whitespace().collect::<Vec<_>>().join(" ");
    composed(spaced.trim_end_matches('.')).chars().map(narrow).flat_map(char::to_lowercase).collect()
}

/// The text without a terminal's escape sequences, such as `ESC[31m`.
fn without_colours(text: &str) -> String {
    let mut pieces = text.split("\x1B[");
    let mut out = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        out.extend(piece.chars().skip_while(|c| (' '..='?').contains(c)).skip(1));
    }
    out
}
