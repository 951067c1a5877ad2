//! The verdict in plain words, with the lead, the alarm and diagnosability.

use forewarn_core::{Model, Time};
use forewarn_worker::{Detection, FaultAlone, Findings, Verdicts};

use super::html::{found, missing, name, row, sentence, table, tag, text};
use crate::drawing::svg::Element;
use crate::words::counted;

pub fn content(model: &Model, findings: &Findings) -> Vec<Element> {
    let summary = findings.summary.as_ref().ok();
    if summary.is_some_and(|summary| summary.max_lead == Time::Infinite) {
        let why = if model.has_fault() {
            "No run reaches what is marked as the fault."
        } else {
            "Nothing is marked as the fault, so nothing was predicted."
        };
        return vec![text("p", "headline", why)];
    }
    let mut content = found("the verdict", &findings.summary, |summary| vec![sentence("headline", &summary.verdict)]);
    let mut facts: Vec<Element> = summary.into_iter().flat_map(predictions).collect();
    if let Ok(diagnosis) = &findings.diagnosis {
        facts.push(fact("Diagnosable", yes_or_no(diagnosis.diagnosable), diagnosis.diagnosable, &diagnosis.verdict));
    }
    content.extend((!facts.is_empty()).then(|| tag("dl", "facts", facts)));
    content.extend(findings.diagnosis.as_ref().err().map(|cause| missing("diagnosability", cause)));
    let known = findings.by_fault.iter().filter_map(|(fault, verdict)| Some(fault_row(fault, verdict.as_ref().ok()?)));
    let known: Vec<Element> = known.collect();
    let lacking = findings.by_fault.len() - known.len();
    if !known.is_empty() {
        content.push(table("", &["Each fault alone", "Lead", "Alarm", "Diagnosable"], known));
    }
    if let Some(cause) = findings.by_fault.iter().find_map(|(_, verdict)| verdict.as_ref().err()) {
        content.push(missing(&format!("the verdicts for {} alone", counted(lacking as u64, "fault")), cause));
    }
    content
}

fn predictions(summary: &Verdicts) -> [Element; 2] {
    let lead = summary.max_lead.finite().unwrap_or(0);
    let lead_means = match lead {
        0 if summary.measure.is_time() => "Not every fault can be announced with time to spare.".to_owned(),
        0 => "Not every fault can be announced an observation ahead.".to_owned(),
        _ => format!("Every fault can be announced {} ahead.", summary.measure.amount(lead)),
    };
    let alarm = summary.alarm_before_fault;
    let alarm_means = if alarm {
        "Every fault is known to be certain before it happens."
    } else {
        "A fault can happen before it is known to be certain."
    };
    [fact("Lead", &lead.to_string(), lead > 0, &lead_means), fact("Alarm", yes_or_no(alarm), alarm, alarm_means)]
}

fn yes_or_no(holds: bool) -> &'static str {
    if holds { "Yes" } else { "No" }
}

fn fact(title: &str, value: &str, holds: bool, meaning: &str) -> Element {
    let value = text("b", if holds { "yes" } else { "no" }, value);
    tag("div", "", [text("dt", "", title), tag("dd", "", [value, text("span", "", meaning)])]).set("data-fact", title)
}

fn fault_row(fault: &str, verdict: &FaultAlone) -> Element {
    let cells = match verdict {
        FaultAlone { lead: Time::Infinite, .. } => vec![text("td", "", "Cannot occur").set("colspan", 3)],
        FaultAlone { lead, alarm, detection, .. } => {
            let diagnosable = match detection {
                Detection::Never => "No".to_owned(),
                Detection::AsTimePasses => "Yes".to_owned(),
                Detection::Within(0) => "At once".to_owned(),
                Detection::Within(delay) => format!("Within {}", counted((*delay).into(), "observation")),
            };
            vec![text("td", "", lead), text("td", "", yes_or_no(*alarm)), text("td", "", diagnosable)]
        }
    };
    row(name("th", "", fault), cells)
}
