//! Names that a reader takes for the same, although their bytes differ.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use crate::source::Source;
use crate::text::quoted;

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
    let mut seen = FxHashMap::default();
    for name in names {
        let Some(earlier) = seen.insert(outline(name), name) else { continue };
        // Textbooks use both `a` and `A`.
        if earlier != name && name.len().max(earlier.len()) > 1 {
            let (earlier, name) = (quoted(earlier), quoted(name));
            source.warn_of_file(format!("the {what} {earlier} and {name} look alike, but are read as two"));
        }
    }
}

/// The name without letter case, outer blanks, a full stop, and the wide forms of East Asian keyboards.
fn outline(name: &str) -> Cow<'_, str> {
    let name = name.trim().trim_end_matches('.');
    if name.bytes().all(|byte| byte.is_ascii() && !byte.is_ascii_uppercase()) {
        return name.into();
    }
    let narrow = |c: char| if ('！'..='～').contains(&c) { char::from((c as u32 - 0xFEE0) as u8) } else { c };
    composed(name).chars().map(narrow).flat_map(char::to_lowercase).collect()
}
