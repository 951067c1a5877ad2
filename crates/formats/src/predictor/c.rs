//! The predictor as one C99 file.

use forewarn_core::Machine;

use super::identifiers::{event_identifiers, identifier};
use super::tables::{fill, has_time, pack};
use crate::text::put;

pub(super) fn write(machine: &Machine, name: &str) -> String {
    let upper = identifier(name, "MODEL");
    let lower = upper.to_ascii_lowercase();
    let (mut events, mut names, mut tables) = (String::new(), String::new(), String::new());
    for (index, (event, identifier)) in machine.events.iter().zip(event_identifiers(&machine.events)).enumerate() {
        put!(events, "    {upper}_EVENT_{identifier} = {index},\n");
        put!(names, "    {},\n", literal(event));
    }
    for table in pack(machine) {
        put!(tables, "/* {} */\nstatic const uint{}_t {lower}_{}", table.purpose, table.bits(), table.name);
        put!(tables, "[{}] = {{\n{}}};\n\n", table.values.len(), table.lines());
    }
    let count = machine.events.len().to_string();
    let in_time = |template| match has_time(machine) {
        true => fill(template, &[("p", &lower), ("P", &upper), ("unit", &literal(&machine.time_unit))]),
        false => String::new(),
    };
    let declarations = in_time(include_str!("c_time_declarations.template"));
    let definitions = in_time(include_str!("c_time_definitions.template"));
    fill(
        include_str!("c.template"),
        &[
            ("p", &lower),
            ("P", &upper),
            ("events", &events),
            ("count", &count),
            ("names", &names),
            ("tables", &tables),
            ("time_declarations", &declarations),
            ("time_definitions", &definitions),
        ],
    )
}

/// Octal escapes end after three digits, and an escaped `?` starts no trigraph.
fn literal(text: &str) -> String {
    const LONGEST_C99_STRING: usize = 4095;
    if text.len() > LONGEST_C99_STRING {
        let characters: String = text.bytes().map(|byte| format!("\n        '\\{byte:03o}',")).collect();
        return format!("(const char[]){{{characters} 0 }}");
    }
    let mut out = String::from('"');
    for byte in text.bytes() {
        match byte {
            b'"' | b'\\' | b'?' => out.extend(['\\', byte.into()]),
            b' '..=b'~' => out.push(byte.into()),
            _ => put!(out, "\\{byte:03o}"),
        }
    }
    out + "\""
}
