//! Asks which events or states are the fault. Likely ones are suggested, and none is assumed.

use std::rc::Rc;

use forewarn_core::{EventId, StateId};
use web_sys::Element;
use yew::prelude::*;

use super::kit::{self, button, counted, toggle, typed, use_dispatch, use_document, use_part};
use super::variables::FaultCondition;
use crate::document::edit::Edit;
use crate::document::filter::NameFilter;
use crate::drawing::placement::all_states;
use crate::shared::Shared;
use crate::state::action::{ChromeAction, LikelyFaults};
use crate::state::chrome::Chrome;

const MOST_LISTED: usize = 16;
const QUESTION: &str = "Which events or states are the fault?";

#[component]
pub fn FaultPicker() -> Html {
    let chrome = use_part::<Shared<Chrome>>();
    html! {
        if let Some(likely) = chrome.fault_picker() {
            // Each asking has its own search text.
            <Question key={Rc::as_ptr(likely) as usize} likely={likely.clone()} />
        }
    }
}

#[derive(PartialEq, Properties)]
struct QuestionProps {
    likely: Rc<LikelyFaults>,
}

#[component]
fn Question(QuestionProps { likely }: &QuestionProps) -> Html {
    let (dispatch, model, filter) = (use_dispatch(), use_document().model, use_state(String::new));
    let node = use_node_ref();
    // On a phone the question stands above the drawing, far from the button that asks it.
    use_effect_with(node.clone(), |node| {
        if let Some(picker) = node.cast::<Element>() {
            picker.scroll_into_view_with_bool(false);
        }
    });
    let wanted = NameFilter::new(&filter);
    let fits = |name: &str| wanted.fits(name);

    let event = |id: usize| {
        let event = &model.events[id];
        toggle(kit::name(&event.name), event.fault, dispatch.to(Edit::ToggleFaultEvent(EventId::new(id))))
    };
    let state = |(index, id): (usize, StateId)| {
        let automaton = &model.automata[index];
        let state = &automaton.states[id.index()];
        let owner = (model.automata.len() > 1).then(|| format!("{}: ", automaton.name));
        let label = html! { <>{ owner }{ kit::name(&state.name) }</> };
        toggle(label, state.faulty, dispatch.to(Edit::ToggleFaultyState(index, id)))
    };

    let is_likely = |id: &usize| likely.events.contains(&model.events[*id].name);
    let events = (0..model.events.len()).filter(|&id| fits(&model.events[id].name));
    let automata = model.automata.iter().enumerate();
    let states = automata.flat_map(|(index, automaton)| all_states(automaton).map(move |id| (index, id)));
    let states = states.filter(|&(index, id)| {
        let automaton = &model.automata[index];
        fits(&automaton.states[id.index()].name) || model.automata.len() > 1 && fits(&automaton.name)
    });
    let (class, label) = if model.has_fault() { ("primary", "Done") } else { ("outlined", "Later") };
    let found: Vec<EventId> = events.clone().filter(|_| !wanted.is_empty()).map(EventId::new).collect();
    let mark_all = (found.len() > 1).then(|| {
        button("outlined", format!("Mark all {} events", found.len()), dispatch.to(Edit::SetFault(found, true)))
    });
    let seen_faults = (0..model.events.len()).filter(|&id| model.events[id].fault && model.events[id].observable);
    let seen_faults: Vec<EventId> = seen_faults.map(EventId::new).collect();
    let hide = (!seen_faults.is_empty()).then(|| {
        let verb = if seen_faults.len() == 1 { "is" } else { "are" };
        let note = format!("{} {verb} observable, so seen at once. ", counted(seen_faults.len() as u64, "fault event"));
        let label = if seen_faults.len() == 1 { "Hide it" } else { "Hide them" };
        let hide = button("link", label, dispatch.to(Edit::SetObservable(seen_faults, false)));
        html! { <p class="seen-faults">{ note }{ hide }</p> }
    });
    let setter = filter.setter();
    html! {
        <section ref={node} class="picker" aria-label={QUESTION}>
            <h2>{ QUESTION }</h2>
            <div class="inline">
                <input type="search" aria-label="Find an event or state" placeholder="Find…" value={(*filter).clone()}
                    oninput={move |event: InputEvent| setter.set(typed(&event))} />
                { button(class, label, dispatch.to(ChromeAction::CloseFaultPicker)) }
            </div>
            if model.has_expressions() { <FaultCondition /> }
            <div class="candidates">
                if let Some(mark_all) = mark_all { <p>{ mark_all }</p> }
                { row("Likely events", events.clone().filter(is_likely).map(event)) }
                { row("Likely states", states.clone().filter(|place| likely.states.contains(place)).map(state)) }
                { row("Events", events.filter(|id| !is_likely(id)).map(event)) }
                { row("States", states.filter(|place| !likely.states.contains(place)).map(state)) }
            </div>
            { hide }
        </section>
    }
}

fn row(title: &'static str, mut toggles: impl Iterator<Item = Html>) -> Html {
    let listed: Vec<Html> = toggles.by_ref().take(MOST_LISTED).collect();
    html! {
        if !listed.is_empty() {
            <div role="group" aria-label={title}>
                <h3>{ title }</h3>
                <div>
                    { for listed }
                    if toggles.next().is_some() { <span class="quiet">{ "Find has the others." }</span> }
                </div>
            </div>
        }
    }
}
