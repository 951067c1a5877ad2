//! Files as editors and other systems really save them.

use forewarn_formats::{Format, ReadOptions, read, write};

use crate::support::*;

/// Each format's text for one model, with a name that is not ASCII.
fn samples() -> impl Iterator<Item = (Format, String)> {
    let model = load(EVERY_FIELD.replace("worn", "usé").replace("\\n", " ")).model;
    let only_read = [
        (Format::Cif, crate::cif::PLANT),
        (Format::Nadzoru, crate::nadzoru::PUMP),
        (Format::UltraDes, crate::ultrades::PRESS),
    ];
    let written = Format::ALL.iter().map(move |&format| (format, write(&model, format).unwrap().text));
    written.chain(only_read.map(|(format, text)| (format, text.replace("spare", "arrêt"))))
}

#[test]
fn the_way_of_saving_changes_nothing() {
    for (format, text) in samples() {
        let clean = load(&text);
        let marked = format!("\u{FEFF}{text}");
        for (way, bytes) in [
            ("CRLF", text.replace('\n', "\r\n").into_bytes()),
            ("CR", text.replace('\n', "\r").into_bytes()),
            ("no last line end", text.trim_end().into()),
            ("trailing blanks", text.replace('\n', "  \n").into_bytes()),
            ("empty rows", format!("\n\n{}", text.replace('\n', "\n\n \n")).into_bytes()),
            ("Ctrl-Z", format!("{text}\x1A").into_bytes()),
            ("BOM", marked.clone().into_bytes()),
            ("UTF-16LE", utf16(&marked.replace('\n', "\r\n"), u16::to_le_bytes)),
            ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
            ("UTF-16LE, no BOM", utf16(&text, u16::to_le_bytes)),
            ("UTF-16BE, no BOM", utf16(&text, u16::to_be_bytes)),
            ("UTF-32", marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect()),
            ("Windows-1252", latin1(&text)),
        ] {
            let loaded = load(bytes);
            assert_eq!((loaded.format, &loaded.model), (format, &clean.model), "{way}");
        }
    }
}

#[test]
fn a_guessed_encoding_is_announced() {
    let loaded = load(b"1\nA 0 1\n\x80\xE9 A");
    assert_eq!(moves(&loaded.model), "A €é A");
    assert!(loaded.warnings[0].starts_with("m:3: the text is not UTF-8, so it was read as Windows-1252"));
}

#[test]
fn a_declared_encoding_is_honoured() {
    let file = |encoding: &str, name: &[u8]| {
        [b"<?xml version='1.0' encoding='", encoding.as_bytes(), b"'?><Automata name='", name, b"'/>"].concat()
    };
    for (encoding, bytes, name) in
        [("ISO-8859-1", &b"\xE9"[..], "é"), ("windows-1250", b"\xE8", "č"), ("Shift_JIS", b"\x93\xFA", "日")]
    {
        let loaded = load(file(encoding, bytes));
        assert_eq!((&loaded.model.name[..], loaded.warnings.len()), (name, 0));
    }
    assert_eq!(load(file("ISO-8859-1", "é".as_bytes())).model.name, "é");
    assert_eq!(load(b"digraph \"\xE9\" { charset=latin1 }").model.name, "é");
    refused(file("klingon", b"\xE9"), "m: unknown encoding \"klingon\"");
}

#[test]
fn a_chosen_encoding_replaces_the_guess() {
    let mut options = ReadOptions::default();
    options.encoding = Some("windows-1251".into());
    let loaded = read(&[("m", b"1\nA 0 1\n\xE6 A")], &options).unwrap();
    assert_eq!((moves(&loaded.model).as_str(), loaded.warnings.len()), ("A ж A", 0));
}

#[test]
fn xml_keywords_may_be_in_any_case() {
    let text = crate::supremica::MODULE.replace("SimpleNode", "simplenode").replace("Initial=\"true", "INITIAL=\"True");
    assert_eq!(load(text).model, load(crate::supremica::MODULE).model);
}

#[test]
fn what_is_no_text_says_so() {
    refused(" \r\n", "m: the file is empty");
    refused(b"\x89PNG\r\n\x1A\n\0\0\0\rIHDR", "m: this is not text");
    refused(b"\xFF\xFE1\0\n", "m: the text is not valid UTF-16");
}
