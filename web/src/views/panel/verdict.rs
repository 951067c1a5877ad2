//! The verdict in plain words, with the lead, the alarm and diagnosability. Each no opens its witness.

use forewarn_core::Time;
use forewarn_worker::{Detection, Measure, Query, Verdicts};
use yew::prelude::*;

use super::measure::MeasureSwitch;
use super::size::PlantSize;
use super::{faults, problems};
use crate::shared::Shared;
use crate::state::action::{FileAction, PanelAction, View};
use crate::state::chrome::Chrome;
use crate::views::kit::{Concept, Dispatch, Retry, Term, button, counted, sentence};
use crate::views::kit::{use_answers, use_dispatch, use_document, use_part};
use crate::views::variables::Mistake;
use crate::work::answers::{Answers, Missing};

#[component]
pub fn Verdict() -> Html {
    let (dispatch, document, answers) = (use_dispatch(), use_document(), use_answers());
    let summary = answers.summary();
    let is_picking = use_part::<Shared<Chrome>>().fault_picker().is_some();
    let is_unmarked = !document.model.has_fault();
    let choose = |why: &'static str| {
        let ask = button("outlined", "Choose the fault", dispatch.to(FileAction::AskForFault(Vec::new())));
        html! { <><div class="quiet">{ why }</div>if !is_picking { { ask } }</> }
    };
    let (words, below) = match summary {
        _ if document.is_blank() => ("Draw a system, and its verdict appears here.", Html::default()),
        Ok(_) if is_unmarked && is_picking => ("Choose the fault, and its verdict appears here.", Html::default()),
        Ok(_) if is_unmarked => ("Which fault should be predicted?", choose("Nothing is marked as the fault yet.")),
        // A fault has just been marked, and this answer is from before.
        Ok(summary) if summary.max_lead == Time::Infinite && !answers.is_fresh(&Query::Summary) => {
            ("Analysing…", Html::default())
        }
        Ok(summary) if summary.max_lead == Time::Infinite => {
            (summary.verdict.as_str(), choose("No run reaches what is marked as the fault."))
        }
        Ok(summary) => (summary.verdict.as_str(), facts(summary, &answers, &dispatch)),
        Err(Missing::Pending) => ("Analysing…", Html::default()),
        Err(Missing::Failed(message)) if problems::without_start(&document.model).next().is_some() => {
            (message, button("outlined", "See the problem", dispatch.to(PanelAction::Show(View::Problems))))
        }
        Err(Missing::Failed(message)) => (message, html! { <Mistake /> }),
    };
    let class = classes!((summary.is_err() || document.is_blank() || is_unmarked && is_picking).then_some("quiet"));
    html! {
        <div class="verdict">
            <p role="status" data-testid="verdict" {class}>{ sentence(words) }</p>
            { below }
            <PlantSize />
            if !is_unmarked { <MeasureSwitch /> }
        </div>
    }
}

fn tile(measure: &Measure, concept: Concept, value: &str, holds: Option<bool>, note: Html) -> Html {
    let class = holds.map(|holds| if holds { "yes" } else { "no" });
    html! {
        <div data-fact={concept.title()}>
            <dt><Term of={concept} in_time={measure.is_time()}>{ concept.title() }</Term></dt>
            <dd><b {class}>{ value }</b>{ note }</dd>
        </div>
    }
}

fn facts(report: &Verdicts, answers: &Answers, dispatch: &Dispatch) -> Html {
    let (lead, measure) = (report.max_lead.finite().unwrap_or(0), &report.measure);
    let tile = |concept, value: &str, holds, note| tile(measure, concept, value, holds, note);
    // Just after a switch, one answer may still be in the other measure.
    let found = answers.diagnosability();
    let found = found.and_then(|found| if found.measure == *measure { Ok(found) } else { Err(Missing::Pending) });
    let why =
        |label: &str, property| button("link", label.to_owned(), dispatch.to(PanelAction::AskWhy(property, None)));
    let yes = |concept, note: &str| tile(concept, "Yes", Some(true), html! { <small>{ note }</small> });
    let no = |concept, property| tile(concept, "No", Some(false), why("Why not?", property));
    let diagnosable = match found.map(|found| found.detection) {
        Ok(Detection::AsTimePasses) => yes(Concept::Diagnosable, "as time passes"),
        Ok(Detection::Within(0)) => yes(Concept::Diagnosable, "at once"),
        Ok(Detection::Within(delay)) => {
            yes(Concept::Diagnosable, &format!("within {}", counted(delay.into(), "observation")))
        }
        Ok(Detection::Never) => no(Concept::Diagnosable, measure.diagnosable()),
        Err(Missing::Pending) => tile(Concept::Diagnosable, "…", None, Html::default()),
        Err(Missing::Failed(message)) => {
            tile(Concept::Diagnosable, "Unknown", None, html! { <span title={message.to_owned()}><Retry /></span> })
        }
    };
    let alarm = if report.alarm_before_fault {
        yes(Concept::Alarm, "before the fault")
    } else {
        no(Concept::Alarm, measure.alarm())
    };
    let (ahead, more) = match measure {
        Measure::Observations => (lead.to_string(), format!("Why not {}?", lead + 1)),
        Measure::Time(_) => (measure.amount(lead), "Why not more?".to_owned()),
    };
    let why_no_more = why(&more, measure.lead(lead + 1));
    html! {
        <>
            <dl class={classes!("facts", measure.is_time().then_some("in-time"))}>
                { tile(Concept::Lead, &ahead, Some(lead > 0), why_no_more) }
                { alarm }
                { diagnosable }
            </dl>
            <faults::EachFault />
        </>
    }
}
