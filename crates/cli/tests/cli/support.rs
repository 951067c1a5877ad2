use std::fs;
use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

pub const BINARY: &str = env!("CARGO_BIN_EXE_forewarn");

const FIGURE_1: &str = r#"{ "format": "forewarn", "version": 1, "name": "Figure 1",
  "events": [{"name": "a"}, {"name": "b"}, {"name": "c"}, {"name": "d"}, {"name": "t", "observable": false}],
  "automata": [{ "name": "G",
    "states": [{"name": "A", "initial": true}, {"name": "B"}, {"name": "C"}, {"name": "D"}, {"name": "E"},
      {"name": "F"}, {"name": "G", "faulty": true}],
    "transitions": [["A", "a", "B"], ["B", "b", "A"], ["C", "a", "D"], ["D", "c", "C"], ["A", "t", "C"],
      ["B", "d", "E"], ["D", "d", "F"], ["E", "c", "F"], ["F", "a", "G"], ["G", "a", "G"]] }] }"#;
/// `leak` shows at once, and `fail` never.
const PUMP: &str = "<Generator> <A> run drip leak +o+ fail +o+ </A>
    <T> ok run ok  ok leak wet  wet drip wet  ok fail worn  worn run worn </T> <I> ok </I> </Generator>";
const MAP: &str = "<FailureTypes> Leak <FailureEvents> leak </FailureEvents>
    Wear <FailureEvents> fail </FailureEvents> </FailureTypes>";
const BELT: &str = "from,event,to,initial\nok,run,moving,yes\nmoving,halt,ok,no\n";

/// A folder with `one.json`, `pump.gen`, `map.txt` and `belt.csv`.
pub struct Desk(pub TempDir);

#[derive(Debug)]
pub struct Ran {
    pub status: Option<i32>,
    pub out: String,
    pub err: String,
}

impl Desk {
    pub fn new() -> Self {
        let desk = Self(TempDir::new().unwrap());
        for (name, text) in [("one.json", FIGURE_1), ("pump.gen", PUMP), ("map.txt", MAP), ("belt.csv", BELT)] {
            desk.write(name, text);
        }
        desk
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.0.path().join(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    /// `program` in this folder with the blank-separated arguments, and a pipe for each stream.
    pub fn command(&self, program: &str, arguments: &str) -> Command {
        let mut command = Command::new(program);
        command.args(arguments.split_whitespace()).current_dir(&self.0);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn run(&self, arguments: &str) -> Ran {
        self.feed(arguments, "")
    }

    pub fn feed(&self, arguments: &str, input: &str) -> Ran {
        Ran::of(&mut self.command(BINARY, arguments), input)
    }

    #[track_caller]
    pub fn json(&self, arguments: &str) -> Value {
        self.run(&format!("{arguments} --json")).json(0)
    }
}

impl Ran {
    pub fn of(command: &mut Command, input: &str) -> Self {
        let mut child = command.spawn().unwrap();
        // A command may end without reading.
        let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
        let output = child.wait_with_output().unwrap();
        let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Self { status: output.status.code(), out, err }
    }

    #[track_caller]
    pub fn text(&self, status: i32) -> &str {
        assert_eq!(self.status, Some(status), "{self:?}");
        &self.out
    }

    #[track_caller]
    pub fn json(&self, status: i32) -> Value {
        serde_json::from_str(self.text(status)).unwrap()
    }

    #[track_caller]
    pub fn json_lines(&self, status: i32) -> Value {
        self.text(status).lines().map(|line| serde_json::from_str::<Value>(line).unwrap()).collect()
    }

    /// Exit status 2, no result, and a message with this in it.
    #[track_caller]
    pub fn refused(&self, message: &str) {
        assert!(self.text(2).is_empty() && self.err.contains(message), "{self:?}");
    }
}

/// Checks the fields that `expected` has; there may be more.
#[track_caller]
pub fn has(found: &Value, expected: Value) {
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(found.get(key), Some(value), "{key} in {found}");
    }
}
