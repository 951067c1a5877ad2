//! For each failed property, the cheapest sensors to add.

use forewarn_core::{Model, Property, SensorChoice};
use forewarn_worker::{Findings, Measure, Shortfall};

use super::html::{event, found, row, sentence, table, tag, text};
use crate::drawing::svg::Element;
use crate::words::counted;

const KEY: &str = "The cheapest events to observe besides the present ones.";
const ON_LEADS: &str = "A lead is counted in observations of the new set of sensors.";

pub fn content(model: &Model, findings: &Findings) -> Vec<Element> {
    if findings.shortfalls.is_empty() {
        return Vec::new();
    }
    let measure = Measure::of(model);
    let key = if measure.is_time() { KEY.to_owned() } else { format!("{KEY} {ON_LEADS}") };
    vec![
        text("p", "quiet", key),
        table("advice", &["Goal", "Advice"], findings.shortfalls.iter().map(|own| goal_row(own, &measure))),
    ]
}

fn goal_row(shortfall: &Shortfall, measure: &Measure) -> Element {
    let goal = match shortfall.property {
        Property::Lead(lead) => format!("Lead {lead}"),
        Property::LeadInTime(lead) => format!("Lead {}", measure.amount(lead)),
        Property::Alarm | Property::AlarmInTime => "Alarm".to_owned(),
        Property::Diagnosable | Property::DiagnosableInTime => "Diagnosable".to_owned(),
        other => other.to_string(),
    };
    row(text("th", "", goal), [tag("td", "", found("this advice", &shortfall.sensors, advice))])
}

fn advice(choice: &SensorChoice) -> Vec<Element> {
    let mut advice = match choice.cost {
        Some(cost) => {
            let added = counted(choice.added.len() as u64, "sensor");
            let chips = tag("div", "move", choice.added.iter().map(|name| event(name, true)));
            vec![text("p", "", format!("Add {added}. All the sensors then cost {cost}.")), chips]
        }
        None => vec![sentence("", &choice.verdict)],
    };
    if let Some(remaining) = &choice.witness {
        advice.push(sentence("quiet", &format!("With every possible sensor, this remains. {}", remaining.explanation)));
    }
    if !choice.optimal {
        advice.push(text("p", "missing", "The search reached its limit, so a cheaper set may exist."));
    }
    advice
}
