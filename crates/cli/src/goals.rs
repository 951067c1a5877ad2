//! The flags that name properties.

use clap::Args;
use forewarn_core::{Property, Time};

#[derive(Args)]
#[group(required = true, multiple = true)]
pub struct Wanted {
    /// (I, J)-predictability; J may be `inf`. Repeatable
    #[arg(long, value_name = "I,J", value_parser = interval)]
    interval: Vec<Property>,
    /// A lead of at least I observations. Repeatable
    #[arg(long, value_name = "I")]
    lead: Vec<u64>,
    /// An alarm before the fault
    #[arg(long)]
    alarm: bool,
    /// Diagnosability
    #[arg(long, alias = "diagnose")]
    diagnosable: bool,
}

#[derive(Args)]
#[group(required = true, multiple = false)]
pub struct Goal {
    /// A lead of at least I observations of the chosen events
    #[arg(long, value_name = "I")]
    lead: Option<u64>,
    /// An alarm before the fault
    #[arg(long)]
    alarm: bool,
    /// Diagnosability
    #[arg(long, alias = "diagnose")]
    diagnosable: bool,
}

impl Wanted {
    pub fn properties(&self, in_time: bool) -> Result<Vec<Property>, String> {
        let leads = self.lead.iter().map(|&lead| Property::LeadInTime(lead));
        let others =
            [self.alarm.then_some(Property::AlarmInTime), self.diagnosable.then_some(Property::DiagnosableInTime)];
        let all = self.interval.iter().copied().chain(leads).chain(others.into_iter().flatten());
        all.map(|property| as_asked(property, in_time)).collect()
    }
}

impl Goal {
    pub fn property(&self, in_time: bool) -> Result<Property, String> {
        let other = if self.alarm { Property::AlarmInTime } else { Property::DiagnosableInTime };
        as_asked(self.lead.map_or(other, Property::LeadInTime), in_time)
    }
}

/// Goals are parsed in time, whose numbers are the larger. Without `--in-time` they count observations.
fn as_asked(property: Property, in_time: bool) -> Result<Property, String> {
    let count = |number: u64| {
        u32::try_from(number)
            .map_err(|_| format!("{number} is too large a count of observations; --in-time reads it as time"))
    };
    Ok(match property {
        Property::IntervalInTime { i: 0, .. } if in_time => {
            return Err("--interval: in time, I must be 1 or more".to_owned());
        }
        _ if in_time => property,
        Property::IntervalInTime { i, j } => {
            Property::Interval { i: count(i)?, j: j.finite().map(count).transpose()?.into() }
        }
        Property::LeadInTime(i) => Property::Lead(count(i)?),
        Property::AlarmInTime => Property::Alarm,
        _ => Property::Diagnosable,
    })
}

fn interval(text: &str) -> Result<Property, String> {
    let number = |text: &str| {
        text.trim().parse::<u64>().map_err(|_| format!("`{text}` is not a count of observations or of time units"))
    };
    let (i, j) = text.split_once(',').ok_or("write it as I,J, such as 1,2 or 3,inf")?;
    let i = number(i)?;
    let j = match j.trim().to_lowercase().as_str() {
        "inf" | "infinity" | "∞" => Time::Infinite,
        j => Time::Finite(number(j)?),
    };
    if j < Time::Finite(i) { Err("J cannot be less than I".to_owned()) } else { Ok(Property::IntervalInTime { i, j }) }
}
