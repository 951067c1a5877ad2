//! Seeded mutations of valid files. `FOREWARN_CASES` makes the run longer.

use std::panic::catch_unwind;

use forewarn_core::{Budget, Error, Plant};
use forewarn_formats::{Format, ReadOptions, read, write_json, write_or_compose};

use crate::guarded::random_network;
use crate::random::{NAMES, Random, cases};
use crate::support::*;
use crate::{cif, cif_imports, dot, faudes, ides, logs, nadzoru, supremica, ultrades, wmod};

#[rustfmt::skip]
const SIGNS: &[&str] = &[
    "\n", "\r", "\t", " ", "<", ">", "</", "/>", "[", "]", "}", "=", ":", "->", "/*", "<!--", "<![CDATA[", "<?",
    "\\u", "\\ud800", "0", "4000000000", "99999999999999999999", "1e999", "<Consecutive> 1 9 </Consecutive>",
    "subgraph {", "null", "-1", "0.5", "1e-999",
];

fn mutate(random: &mut Random, original: &str) -> Vec<u8> {
    let mut bytes = if random.one_in(20) { utf16(original, u16::to_le_bytes) } else { original.into() };
    for _ in 0..=random.below(3) {
        let start = random.below(bytes.len() + 1);
        let end = bytes.len().min(start + random.below(24));
        let piece = match random.below(16) {
            0 => vec![random.below(256) as u8],
            1 => {
                bytes.truncate(start);
                continue;
            }
            2..6 => random.pick(SIGNS).as_bytes().to_vec(),
            6..10 => random.pick(NAMES).as_bytes().to_vec(),
            10..13 => bytes[random.below(start + 1)..].iter().take(random.below(60)).copied().collect(),
            _ => Vec::new(),
        };
        bytes.splice(start..if piece.is_empty() || random.one_in(3) { end } else { start }, piece);
    }
    bytes
}

/// Runs `test` on mutants, of which some must be accepted and some refused.
fn fuzz(sample: impl Fn(&mut Random) -> String, test: fn(&[u8]) -> bool) {
    let mut outcomes = [0, 0];
    for seed in 0..cases(1500) {
        let mut random = Random(seed);
        let original = sample(&mut random);
        let bytes = mutate(&mut random, &original);
        let accepted =
            catch_unwind(|| test(&bytes)).unwrap_or_else(|_| panic!("seed {seed}: {}", bytes.escape_ascii()));
        outcomes[usize::from(accepted)] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > 0), "{outcomes:?}");
}

/// A refusal names the file, and what is accepted is a sound model.
fn reads(files: &[(&str, &[u8])]) -> bool {
    let mut options = ReadOptions::default();
    options.max_states = 10_000;
    let model = match read(files, &options) {
        Ok(loaded) => loaded.model,
        Err(error) => {
            let message = error.to_string();
            assert!(message.starts_with("m:") && !message.contains(char::is_control), "{message:?}");
            return false;
        }
    };
    assert!(!matches!(Plant::new(&model, &Budget::default()), Err(Error::Inconsistent(_))));
    assert_eq!(load(write_json(&model)).model, model);
    true
}

fn fuzz_format(format: Format, by_hand: &[&str]) {
    let sample = |random: &mut Random| match by_hand.get(random.below(2 * by_hand.len() + 1)) {
        Some(text) => text.to_string(),
        None if random.one_in(3) => loop {
            match write_or_compose(&random.model_with_time_and_chance(), format, &Budget::default()) {
                // Such a network has no product, and so gives no file to mutate.
                Err(error) if error.cause().contains("too far apart") => {}
                written => break written.unwrap().text,
            }
        },
        None => write_or_compose(&random.model(), format, &Budget::default()).unwrap().text,
    };
    fuzz(sample, |bytes| reads(&[("m", bytes)]));
}

#[test]
fn json() {
    fuzz_format(Format::Json, &[EVERY_FIELD, VERSION_2, VARIABLES]);
    fuzz(|random| write_json(&random.half_typed_model()), |bytes| reads(&[("m", bytes)]));
}

#[test]
fn fsm() {
    fuzz_format(Format::Fsm, &["Title\n1\nA;0;1\nEMPTY_TRACE;A;c;o;0.5\nEVENTS\nspare;uc;uo\n"]);
}

#[test]
fn generators() {
    fuzz_format(Format::Gen, &[faudes::XML_FORM, faudes::OBSOLETE]);
}

#[test]
fn failure_maps() {
    fuzz(|_| faudes::MAP.into(), |bytes| reads(&[("pump", faudes::XML_FORM.as_bytes()), ("m", bytes)]));
}

#[test]
fn xml() {
    fuzz_format(Format::SupremicaXml, &[]);
    fuzz_format(Format::Wmod, &[supremica::MODULE]);
    fuzz_format(Format::Jflap, &[]);
}

#[test]
fn other_tools() {
    fuzz_format(Format::Ides, &[ides::PUMP, ides::NADZORU_2]);
    for sample in [nadzoru::PUMP, ultrades::PRESS] {
        fuzz(|_| sample.into(), |bytes| reads(&[("m", bytes)]));
    }
}

#[test]
fn modules_with_variables_and_instances() {
    fuzz(|_| wmod::tank(), |bytes| reads(&[("m", bytes)]));
    fuzz(|_| wmod::line(), |bytes| reads(&[("m", bytes), ("m:/cell.wmod", wmod::cell().as_bytes())]));
    fuzz(|_| wmod::cell(), |bytes| reads(&[("m", wmod::line().as_bytes()), ("m:/cell.wmod", bytes)]));
}

/// Bytes that change at random seldom leave the XML whole, so this changes only its expressions.
#[test]
fn expressions_in_modules() {
    #[rustfmt::skip]
    const CHANGES: &[(&str, &[&str])] = &[
        ("Operator=\"", &["&amp;", "|", "!", "'", "==", "&lt;", "+", "-", "*", "/", "%", "=", "+=", "/=", "..", "^"]),
        ("Value=\"", &["0", "-1", "7", "2147483647", "-2147483648", "9223372036854775807", "-9223372036854775808"]),
        ("Identifier Name=\"", &["n", "on", "mode", "top", "shut", "X", "p", "a", "nothing", ""]),
        ("FunctionName=\"", &["\\ite", "\\min", "\\abs", "\\sum"]),
    ];
    let mut outcomes = [0, 0];
    for seed in 0..cases(1000) {
        let mut random = Random(seed);
        let model = random_network(&mut random);
        let mut text = write_or_compose(&model, Format::Wmod, &Budget::default()).unwrap().text;
        // A vast range is sound, but its plant takes long to build.
        let fixed = text.rfind("</VariableComponent>").unwrap();
        for _ in 0..=random.below(4) {
            let &(attribute, values) = random.pick(CHANGES);
            let starts: Vec<_> = text[fixed..].match_indices(attribute).map(|(at, _)| fixed + at).collect();
            if !starts.is_empty() {
                let start = random.pick(&starts) + attribute.len();
                text.replace_range(start..start + text[start..].find('"').unwrap(), random.pick::<&str>(values));
            }
        }
        let accepted = catch_unwind(|| reads(&[("m", text.as_bytes())])).unwrap_or_else(|_| panic!("{seed}: {text}"));
        assert!(!accepted || load(&text).model.check_expressions().is_empty(), "seed {seed}: {text}");
        outcomes[usize::from(accepted)] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > 0), "{outcomes:?}");
}

#[test]
fn cif() {
    /// Swaps whole words, which leaves far more files valid than changing bytes does.
    fn reworded(random: &mut Random, text: &str) -> String {
        let mut words: Vec<&str> = text.split(' ').collect();
        let [one, other] = [(); 2].map(|()| random.below(words.len()));
        words[one] = words[other];
        words.join(" ")
    }
    let (line, parts) = (cif_imports::LINE, cif_imports::PARTS);
    fuzz(|_| cif::PLANT.into(), |bytes| reads(&[("m", bytes)]));
    fuzz_format(Format::Cif, &[]);
    fuzz(|_| line.into(), |bytes| reads(&[("m", bytes), ("m:/parts.cif", cif_imports::PARTS.as_bytes())]));
    fuzz(|_| parts.into(), |bytes| reads(&[("m", cif_imports::LINE.as_bytes()), ("m:/parts.cif", bytes)]));
    for seed in 0..cases(1500) {
        let text = reworded(&mut Random(seed), cif::PLANT);
        if let Ok(loaded) = try_load(&text) {
            assert_eq!(loaded.model.check_expressions(), [], "{text}");
        }
    }
}

#[test]
fn drawings() {
    fuzz_format(Format::Dot, &[dot::SYNTAX]);
}

#[test]
fn tables() {
    fuzz_format(Format::Csv, &["from event to\np a q\n\"q r\" b p\n"]);
    fuzz_format(Format::Tsv, &[]);
}

#[test]
fn event_logs() {
    let test = |bytes: &[u8]| {
        let is_accepted = [Some("2"), Some("event"), None].map(|column| {
            let lines: Result<Vec<u64>, _> = log_reader(bytes, column).map(|entry| entry.map(|e| e.line)).collect();
            assert!(
                lines.as_ref().map_or_else(|error| error.to_string().starts_with("log:"), |lines| lines.is_sorted())
            );
            lines.is_ok()
        });
        is_accepted[2]
    };
    fuzz(|random| random.pick(logs::FORMS).to_string(), test);
}
