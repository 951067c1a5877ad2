//! Exported predictors against the online one. These tests need `cc` and `rustc`.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use forewarn_core::{Budget, Distance, Interval, Machine, Model, Plant, Predictor};
use forewarn_formats::{PredictorFormat, write_predictor};
use serde_json::Value;

use crate::random::{NAMES, Random};
use crate::support::{load, states};

const FIGURE_1: &str = "digraph { start -> A; G [faulty=true]; A -> C [label=t, observable=false]
    edge [label=a] A -> B; C -> D; F -> G -> G; edge [label=b] B -> A
    edge [label=c] D -> C; E -> F; edge [label=d] B -> E; D -> F }";

/// A machine, and observations by number. One past the events is no event, and -1 is a reset.
struct Case {
    name: String,
    machine: Machine,
    inputs: Vec<i32>,
    /// For each input, 0 if it is taken, 1 if impossible or 2 if unknown, and then the prediction.
    expected: Vec<[u32; 3]>,
    /// For each input, the prediction in time. Empty if the model has no durations.
    times: Vec<[u64; 2]>,
}

impl Case {
    fn new(model: &Model, random: &mut Random) -> Self {
        let plant = Plant::new(model, &Budget::default()).unwrap();
        let machine = Machine::in_time(&plant, &Budget::default()).unwrap().minimised();
        let (mut inputs, mut expected, mut times) = (Vec::new(), Vec::new(), Vec::new());
        let mut online = Predictor::new(&plant);
        for _ in 0..1500 {
            let options = online.options();
            let input = if options.is_empty() && random.one_in(2) || random.one_in(4 * machine.states.len()) {
                -1
            } else if options.is_empty() || random.one_in(3) {
                random.below(machine.events.len() + 1) as i32
            } else {
                let name = plant.event_name(random.pick(&options).0);
                machine.events.iter().position(|event| event == name).unwrap() as i32
            };
            let result = match usize::try_from(input).map(|event| machine.events.get(event)) {
                Ok(Some(event)) => online.observe(event).is_err().into(),
                Ok(None) => 2,
                Err(_) => {
                    online = Predictor::new(&plant);
                    0
                }
            };
            let Interval { min, max } = online.prediction();
            let number = |distance: Distance| distance.finite().unwrap_or(u32::MAX);
            let in_time = online.time_prediction().map(|time| [time.min, time.max]);
            times.extend(in_time.map(|ends| ends.map(|end| end.finite().unwrap_or(u64::MAX))));
            inputs.push(input);
            expected.push([result, number(min), number(max)]);
        }
        Self { name: model.name.clone(), machine, inputs, expected, times }
    }

    fn text(&self, name: &str, format: PredictorFormat) -> String {
        write_predictor(&self.machine, name, format).unwrap()
    }

    fn is_timed(&self) -> bool {
        !self.times.is_empty()
    }

    /// A driver's code for time, where the predictor has it.
    fn if_timed(&self, code: &str) -> String {
        if self.is_timed() { code.to_owned() } else { String::new() }
    }

    fn input_list(&self) -> String {
        self.inputs.iter().map(|input| format!("{input},\n")).collect()
    }

    /// What a driver prints: the bytes of each event's name and of any unit of time, then each answer.
    fn transcript(&self) -> String {
        let unit = self.is_timed().then_some(&self.machine.time_unit);
        let time = |at: usize| self.times.get(at).map(|[min, max]| format!("\n{min} {max}")).unwrap_or_default();
        let names =
            self.machine.events.iter().chain(unit).map(|name| name.bytes().map(|byte| format!("{byte} ")).collect());
        let answers = self
            .expected
            .iter()
            .enumerate()
            .map(|(at, [result, min, max])| format!("{result} {min} {max}{}", time(at)));
        names.chain(answers).map(|line: String| line + "\n").collect()
    }
}

/// A ring whose first state has a loop for each name, and whose last state is faulty.
fn ring(length: usize, names: &[&str]) -> Model {
    let steps: String = (1..length).map(|state| format!("{} -> {state}; ", state - 1)).collect();
    let last = length - 1;
    let mut model =
        load(format!("digraph {{ start -> 0; edge [label=on]; {steps} {last} -> 0; {last} [faulty=1] }}")).model;
    let start = model.automata[0].transitions[0].from;
    for name in names {
        let event = model.ensure_event(name);
        model.automata[0].transitions.push(forewarn_core::Transition { from: start, event, to: start });
    }
    model
}

fn cases() -> Vec<Case> {
    let mut blind = ring(3, &[]);
    blind.events[0].observable = false;
    let (long, longer) = ("x".repeat(5000), "x".repeat(5001));
    let names = [NAMES, &[&long, &longer, "NUM_EVENTS", "OK", "A_2", "from_name"]].concat();
    let mut models = vec![load(FIGURE_1).model, ring(4, &names), ring(300, &["wait"]), blind];
    models.extend((0..30).map(|seed| Random(seed).model()));
    for (at, mut model) in models.clone().into_iter().enumerate().filter(|(at, _)| *at < 16 && *at != 1) {
        let durations = [u32::MAX, 0, 7, 300, 70_000].into_iter().cycle().skip(at / 4);
        model.events.iter_mut().zip(durations).for_each(|(event, duration)| event.duration = duration);
        model.time_unit = ["minutes", "", "µs \"*/ {{p}} ??/\n"][at % 3].to_owned();
        models.push(model);
    }
    // A C string ends at its first zero.
    models
        .iter_mut()
        .flat_map(|model| &mut model.events)
        .for_each(|event| event.name = event.name.replace('\0', "\u{1}7"));
    let cases: Vec<Case> = models.iter().map(|model| Case::new(model, &mut Random(1))).collect();
    assert!((0..3).all(|result| cases[0].expected.iter().any(|answer| answer[0] == result)));
    assert!(cases.iter().flat_map(|case| &case.times).any(|&[min, _]| min > u32::MAX.into() && min < u64::MAX));
    cases
}

fn scratch(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::create_dir_all(&folder).unwrap();
    folder
}

#[track_caller]
fn run(program: impl AsRef<std::ffi::OsStr>, arguments: &str, folder: &Path) -> String {
    let output = Command::new(&program).args(arguments.split_whitespace()).current_dir(folder).output();
    let output = output.unwrap_or_else(|error| panic!("cannot run {:?}: {error}", program.as_ref()));
    assert!(output.status.success() && output.stderr.is_empty(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap().replace('\r', "")
}

#[track_caller]
fn check_transcript(found: &str, cases: &[Case]) {
    let expected: String = cases.iter().map(Case::transcript).collect();
    let difference = found.lines().zip(expected.lines()).enumerate().find(|(_, (found, expected))| found != expected);
    assert_eq!((difference, found.len()), (None, expected.len()));
}

const STRICT_C: &str = "-std=c99 -Wall -Wextra -pedantic -Werror -Wconversion -Wshadow";

#[test]
fn c_compiles_cleanly_and_agrees() {
    let (folder, cases) = (scratch("c"), cases());
    let (mut headers, mut body, mut definitions) = (String::new(), String::new(), String::new());
    for (n, case) in cases.iter().enumerate() {
        fs::write(folder.join(format!("p{n}.c")), case.text(&format!("p{n}"), PredictorFormat::C)).unwrap();
        definitions += &format!("#include \"p{n}.c\"\n");
        headers += &format!("#define P{n}_DECLARATIONS_ONLY\n#include \"p{n}.c\"\n");
        let unit = case.if_timed(&format!(
            r#"for (const char *c = p{n}_time_unit(); *c; c++) printf("%d ", (unsigned char)*c);
            puts("");"#
        ));
        let time = case.if_timed(&format!(
            r#"printf("%llu %llu\n", (unsigned long long)p{n}_time_min(&p), (unsigned long long)p{n}_time_max(&p));"#
        ));
        body += &format!(
            r#"{{ static const int32_t in[] = {{ {} }}; p{n}_predictor p = {{ 0 }};
            for (int32_t e = 0; p{n}_event_name(e); e++) {{
                for (const char *c = p{n}_event_name(e); *c; c++) printf("%d ", (unsigned char)*c);
                puts("");
            }}
            {unit}
            for (size_t i = 0; i < sizeof in / sizeof *in; i++) {{
                int result = in[i] < 0 ? (p{n}_reset(&p), 0) : (int)p{n}_observe(&p, in[i]);
                printf("%d %lu %lu\n", result, (unsigned long)p{n}_min(&p), (unsigned long)p{n}_max(&p));
                {time}
            }} }}
            "#,
            case.input_list()
        );
    }
    fs::write(folder.join("all.c"), definitions).unwrap();
    fs::write(folder.join("main.c"), format!("#include <stdio.h>\n{headers}int main(void) {{ {body} }}\n")).unwrap();
    run("cc", &format!("{STRICT_C} -o driver main.c all.c"), &folder);
    check_transcript(&run(folder.join("driver"), "", &folder), &cases);
}

#[test]
fn any_title_gives_valid_c() {
    let (folder, case) = (scratch("titles"), Case::new(&load(FIGURE_1).model, &mut Random(1)));
    let titles = NAMES.iter().chain(&["uint32", "INT8", "SIZE", "WCHAR", "sig atomic"]);
    let all: String = titles.map(|title| case.text(title, PredictorFormat::C)).collect();
    fs::write(folder.join("titles.c"), all).unwrap();
    assert_eq!(run("cc", &format!("{STRICT_C} -c titles.c"), &folder), "");
}

#[test]
fn rust_compiles_cleanly_without_std_and_agrees() {
    let (folder, cases) = (scratch("rust"), cases());
    let (mut library, mut body) =
        (String::from("//! Predictors.\n#![no_std]\n#![deny(missing_docs)]\n"), String::new());
    for (n, case) in cases.iter().enumerate() {
        fs::write(folder.join(format!("p{n}.rs")), case.text(&case.name, PredictorFormat::Rust)).unwrap();
        library += &format!("/// Public.\npub mod p{n};\nmod unused{n} {{ include!(\"p{n}.rs\"); }}\n");
        let unit = case.if_timed(r#"TIME_UNIT.bytes().for_each(|byte| print!("{byte} ")); println!();"#);
        let time = case.if_timed(r#"println!("{} {}", p.time_prediction().min, p.time_prediction().max);"#);
        body += &format!(
            r#"{{ use predictors::p{n}::*;
            for name in EVENT_NAMES {{
                Event::from_name(name).and_then(Event::name).unwrap().bytes().for_each(|byte| print!("{{byte}} "));
                println!();
            }}
            {unit}
            let mut p = Predictor::new();
            for input in "{}".split_terminator(",\n") {{
                let result = match input.parse().map(|event| p.observe(Event(event))) {{
                    Ok(Ok(_)) => 0,
                    Ok(Err(Rejected::Impossible)) => 1,
                    Ok(Err(Rejected::UnknownEvent)) => 2,
                    Err(_) => {{ p = Predictor::new(); 0 }}
                }};
                println!("{{result}} {{}} {{}}", p.prediction().min, p.prediction().max);
                {time}
            }} }}"#,
            case.input_list()
        );
    }
    fs::write(folder.join("predictors.rs"), library).unwrap();
    fs::write(folder.join("driver.rs"), format!("fn main() {{ {body} }}")).unwrap();
    let rustc = env::var_os("RUSTC").unwrap_or("rustc".into());
    run(&rustc, "--edition 2024 -D warnings --crate-type lib predictors.rs", &folder);
    run(&rustc, "--edition 2024 --extern predictors=libpredictors.rlib driver.rs", &folder);
    check_transcript(&run(folder.join("driver"), "", &folder), &cases);
}

#[test]
fn json_agrees() {
    for case in cases() {
        let json: Value = serde_json::from_str(&case.text(&case.name, PredictorFormat::Json)).unwrap();
        assert_eq!((&json["name"], &json["events"]), (&case.name.into(), &case.machine.events.into()));
        let transitions = json["transitions"].as_array().unwrap();
        let mut state = &json["initial"];
        assert_eq!(json["time_unit"].as_str(), (!case.times.is_empty()).then_some(&case.machine.time_unit[..]));
        for (at, (&input, expected)) in case.inputs.iter().zip(case.expected).enumerate() {
            let next = match usize::try_from(input) {
                Ok(event) => {
                    transitions.iter().find(|t| t[0] == *state && t[1] == json["events"][event]).map(|t| &t[2])
                }
                Err(_) => Some(&json["initial"]),
            };
            state = next.unwrap_or(state);
            let bound =
                |key| json["states"][state.as_u64().unwrap() as usize][key].as_u64().map_or(u32::MAX, |n| n as u32);
            assert_eq!((next.is_some(), bound("min"), bound("max")), (expected[0] == 0, expected[1], expected[2]));
            let time = json["states"][state.as_u64().unwrap() as usize].get("time");
            let time = time.map(|time| ["min", "max"].map(|key| time[key].as_u64().unwrap_or(u64::MAX)));
            assert_eq!(time.as_ref(), case.times.get(at));
        }
    }
}

#[test]
fn the_drawing_has_every_state_and_transition() {
    for case in cases() {
        let text = case.text(&case.name, PredictorFormat::Dot);
        assert!(
            case.machine.states.iter().filter_map(|state| state.time).all(|time| text.contains(&format!("{time} ")))
        );
        let arrows: usize = case.machine.states.iter().map(|state| state.next.len()).sum();
        assert_eq!(text.lines().filter(|line| line.split(' ').nth(3) == Some("->")).count(), arrows + 1);
        assert_eq!(states(&load(text).model, |_| true).len(), case.machine.states.len());
    }
}

#[test]
fn figure_1_has_seven_states() {
    let budget = Budget::default();
    let machine = Machine::new(&Plant::new(&load(FIGURE_1).model, &budget).unwrap(), &budget).unwrap();
    let json: Value = serde_json::from_str(&write_predictor(&machine, "1", PredictorFormat::Json).unwrap()).unwrap();
    assert_eq!(json["states"].as_array().unwrap().len(), 7);
    assert_eq!(json["states"][0], serde_json::json!({ "belief": ["A", "C"], "min": 3, "max": null }));
    let drawing = write_predictor(&machine, "1", PredictorFormat::Dot).unwrap();
    assert!(drawing.contains(r#"0 [label="[3, ∞]\n{A, C}"]"#), "{drawing}");
    assert_eq!(states(&load(drawing).model, |_| true).len(), 7);
}
