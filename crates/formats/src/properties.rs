//! The properties of an event as keys and values, which DOT has as attributes and a table as columns.

use forewarn_core::{Event, EventId};
use rustc_hash::FxHashSet;

use crate::builder::Builder;
use crate::error::Result;
use crate::names::printable;
use crate::source::Source;
use crate::text::{is_any, quoted, truth};

pub(crate) const KEYS: [&str; 6] = ["observable", "fault", "fault_type", "cost", "sensable", "controllable"];

/// The value for each of [`KEYS`], or `None` where it is the default.
pub(crate) fn values(event: &Event) -> [Option<String>; 6] {
    [
        (!event.observable).then(|| "false".into()),
        event.fault.then(|| "true".into()),
        event.fault_type.as_deref().map(printable),
        (event.cost != 1.0 && event.cost.is_finite()).then(|| event.cost.to_string()),
        (!event.sensable).then(|| "false".into()),
        event.controllable.map(|controllable| controllable.to_string()),
    ]
}

/// Yes or no. The key itself means yes and the key after `un` no, as do UMDES's `o` and `uo`, `c` and `uc`.
pub(crate) fn flag(source: &Source<'_>, key: &str, value: &str, at: usize) -> Result<bool> {
    let letter = if matches!(key, "observable" | "controllable") { &key[..1] } else { key };
    let is_denial = || is_any(value, &[&format!("un{key}"), &format!("u{letter}")]);
    truth(value)
        .or_else(|| is_any(value, &[key, letter]).then_some(true))
        .or_else(|| is_denial().then_some(false))
        .ok_or_else(|| source.error(at, format!("{key} must be true or false, not {}", quoted(value))))
}

/// Sets the properties of events, which a file repeats on each transition.
#[derive(Default)]
pub(crate) struct Properties {
    denied_faults: FxHashSet<EventId>,
}

impl Properties {
    pub fn set(&mut self, builder: &mut Builder<'_>, id: EventId, key: &str, value: &str, at: usize) -> Result<()> {
        let source = builder.source;
        let flag = || flag(source, key, value, at);
        if key == "observable" {
            builder.declare(id, flag()?, None, at);
            return Ok(());
        }
        let event = builder.event_mut(id);
        match key {
            "fault" => {
                if flag()? {
                    event.fault = true;
                } else {
                    self.denied_faults.insert(id);
                }
                if event.fault && self.denied_faults.remove(&id) {
                    let name = quoted(&event.name);
                    source
                        .warn(at, format!("event {name} is a fault in one place and not in another; read as a fault"));
                }
            }
            "fault_type" => event.fault_type = Some(value.into()),
            "cost" => {
                let refuse =
                    || source.error(at, format!("a cost is a number that is not negative, not {}", quoted(value)));
                event.cost = source.number(value, at).filter(|cost| *cost >= 0.0).ok_or_else(refuse)?;
            }
            "sensable" => event.sensable &= flag()?,
            _ => event.controllable = Some(flag()? && event.controllable != Some(false)),
        }
        Ok(())
    }
}
