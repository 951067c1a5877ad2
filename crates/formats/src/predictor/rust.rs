//! The predictor as one Rust module that needs only `core`.

use forewarn_core::Machine;

use super::identifiers::{event_identifiers, identifier};
use super::tables::{fill, has_time, pack};
use crate::text::put;

pub(super) fn write(machine: &Machine, name: &str) -> String {
    let (mut constants, mut literals, mut statics) = (String::new(), String::new(), String::new());
    for (number, identifier) in event_identifiers(&machine.events).iter().enumerate() {
        put!(constants, "    pub const {identifier}: Self = Self({number});\n");
        // Only ASCII is left, so no character can reorder the source text.
        put!(literals, "    \"{}\",\n", machine.events[number].escape_default());
    }
    if !constants.is_empty() {
        constants.push('\n');
    }
    for table in pack(machine) {
        put!(statics, "\n/// {}\n#[rustfmt::skip]\nstatic {}", table.purpose, table.name.to_ascii_uppercase());
        put!(statics, ": [u{}; {}] = [\n{}];\n", table.bits(), table.values.len(), table.lines());
    }
    let (title, count) = (identifier(name, "MODEL").to_ascii_lowercase(), machine.events.len().to_string());
    let unit = machine.time_unit.escape_default().to_string();
    let time =
        if has_time(machine) { fill(include_str!("rust_time.template"), &[("unit", &unit)]) } else { String::new() };
    fill(
        include_str!("rust.template"),
        &[
            ("title", &title),
            ("events", &constants),
            ("count", &count),
            ("names", &literals),
            ("time", &time),
            ("tables", &statics),
        ],
    )
}
