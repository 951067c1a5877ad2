//! "How is this computed?": the paper's algorithms, stepped on the open drawing.

use forewarn_core::Bound;
use forewarn_worker::{Lesson, LessonPhase, as_time};
use web_sys::Element;
use yew::prelude::*;

use crate::shared::Shared;
use crate::state::action::{LessonAction, PanelAction};
use crate::state::panel::Panel;
use crate::views::kit::{Concept, Dispatch, Term, answered, count, icon_button, icons, plain, sentence, typed};
use crate::views::kit::{use_answers, use_dispatch, use_document, use_interval, use_part};

/// Time to read a sentence.
const STEP_MS: u32 = 2400;
const MOST_ROWS: usize = 40;
const PHASES: [(LessonPhase, &str); 4] = [
    (LessonPhase::Dmin, "dmin"),
    (LessonPhase::Dmax, "dmax"),
    (LessonPhase::Twin, "Twin plant"),
    (LessonPhase::Bounds, "p[i]"),
];
const ON_NETWORKS: &str = "In a network the algorithms run on the product. A drawn state shows the smallest interval \
                           that covers every healthy state of the product with it.";

#[component]
pub fn LessonView() -> Html {
    let (dispatch, answers, document) = (use_dispatch(), use_answers(), use_document());
    let (cursor, node) = (use_part::<Shared<Panel>>().lesson(), use_node_ref());
    use_interval(cursor.is_playing().then_some(STEP_MS), dispatch.to(PanelAction::Lesson(LessonAction::Advance)));
    // On a phone this brings the drawing into view, above the sentence.
    use_effect_with((node.clone(), answers.lesson().is_ok()), |(node, _)| {
        if let Some(told) = node.cast::<Element>() {
            told.scroll_into_view_with_bool(false);
        }
    });
    answered(answers.lesson(), |lesson| {
        let cut_short = lesson.cut_short.as_ref().map(|why| html! { <p class="quiet">{ why }</p> });
        let at = cursor.step_in(lesson);
        let Some(step) = lesson.steps.get(at) else { return cut_short.unwrap_or_default() };
        html! {
            <div class="lesson">
                { phases(lesson, step.phase, &dispatch) }
                <p class="quiet aim">{ aim(step.phase) }</p>
                { controls(at, lesson.steps.len(), cursor.is_playing(), &dispatch) }
                <p ref={node} class="boxed" role="status" data-testid="lesson-step">{ sentence(&step.sentence) }</p>
                if step.phase == LessonPhase::Twin { { pairs(lesson, at) } }
                if step.phase == LessonPhase::Bounds { { table(&lesson.frame(at).table, &step.rows) } }
                { cut_short }
                if document.model.automata.len() > 1 { <small>{ ON_NETWORKS }</small> }
            </div>
        }
    })
}

fn go_to(step: usize) -> PanelAction {
    PanelAction::Lesson(LessonAction::GoTo(step))
}

fn phases(lesson: &Lesson, current: LessonPhase, dispatch: &Dispatch) -> Html {
    let jump = |(phase, title): (LessonPhase, &'static str)| {
        let onclick = lesson.start_of(phase).map(|start| dispatch.to(go_to(start)));
        let (pressed, disabled) = ((phase == current).to_string(), onclick.is_none());
        html! { <button type="button" aria-pressed={pressed} {disabled} {onclick}>{ title }</button> }
    };
    html! { <div class="phases" role="group" aria-label="Phases">{ for PHASES.map(jump) }</div> }
}

fn aim(phase: LessonPhase) -> Html {
    let around = |before: &'static str, concept: Concept, word: &'static str, after: &'static str| {
        html! { <>{ before }<Term of={concept}>{ word }</Term>{ after }</> }
    };
    match phase {
        LessonPhase::Dmin => {
            let before = "How soon can the fault come? The fewest observations give the left end of each state's ";
            around(before, Concept::Interval, "interval", ".")
        }
        LessonPhase::Dmax => {
            let before = "How late can the fault come? The most observations give the right end of each state's ";
            around(before, Concept::Interval, "interval", ".")
        }
        LessonPhase::Twin => {
            let after = "? Two runs go side by side, and must show the same observations.";
            around("Which states ", Concept::LookAlike, "look alike", after)
        }
        LessonPhase::Bounds => {
            let before = "What can a warning promise? A pair that must cover [i, j] forces ";
            around(before, Concept::Bound, "p[i]", " up to at least j.")
        }
    }
}

fn controls(at: usize, total: usize, is_playing: bool, dispatch: &Dispatch) -> Html {
    let (icon, label) = if is_playing { (icons::PAUSE, "Pause") } else { (icons::PLAY, "Play") };
    let slide = dispatch.on(move |event: InputEvent| go_to(typed(&event).parse().unwrap_or(at + 1) - 1));
    html! {
        <div class="inline">
            <button type="button" class="primary" onclick={dispatch.to(PanelAction::Lesson(LessonAction::TogglePlay))}>
                { icon.html() }{ label }
            </button>
            { icon_button(icons::BACK, "Previous step", at.checked_sub(1).map(|step| dispatch.to(go_to(step)))) }
            { icon_button(icons::FORWARD, "Next step", (at + 1 < total).then(|| dispatch.to(go_to(at + 1)))) }
            <input type="range" aria-label="Step" min="1" max={total.to_string()} value={(at + 1).to_string()}
                oninput={slide} />
            <small class="position">{ format!("{} of {}", count(at + 1), count(total)) }</small>
        </div>
    }
}

fn pairs(lesson: &Lesson, at: usize) -> Html {
    let found = lesson.until(at).iter().enumerate().filter_map(|(index, step)| Some((index, step.found.as_ref()?)));
    let item = |(index, name): (usize, &String)| {
        html! { <li aria-current={(index == at).to_string()}>{ sentence(name) }</li> }
    };
    html! { <ul class="found" aria-label="Pairs so far">{ for found.map(item) }</ul> }
}

/// A long table is shown round the row that the step is about.
fn table(rows: &[Bound], touched: &[Bound]) -> Html {
    let current = if let [only] = touched { Some(only.i) } else { None };
    let first = (current.unwrap_or(0) as usize).saturating_sub(MOST_ROWS / 2).min(rows.len().saturating_sub(MOST_ROWS));
    let item = |&Bound { i, j }: &Bound| {
        html! {
            <li aria-current={(current == Some(i)).to_string()} data-bound={plain(as_time(j))}>
                { format!("p[{i}] = ") }<b>{ j.to_string() }</b>
            </li>
        }
    };
    html! {
        <>
            <ul class="found" aria-label="The table so far">{ for rows[first..].iter().take(MOST_ROWS).map(item) }</ul>
            if rows.len() > MOST_ROWS { <small>{ format!("{MOST_ROWS} of {} rows", count(rows.len())) }</small> }
        </>
    }
}
