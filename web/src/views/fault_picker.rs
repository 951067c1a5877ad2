//! Asks which events or states are the fault. Likely ones are suggested, and none is assumed.

use forewarn_core::StateId;
use yew::prelude::*;

use super::widgets::{self, button, toggle, typed};
use crate::drawing::placement::all_states;
use crate::page::Page;

const MOST_LISTED: usize = 16;

pub fn view(page: &Page) -> Html {
    let Some(likely) = &page.study.asking_fault else { return Html::default() };
    let (model, filter) = (page.model(), page.study.filter.trim().to_lowercase());
    let fits = |name: &str| filter.is_empty() || name.to_lowercase().contains(&filter);

    let event = |id: usize| {
        let mark = page.to(move |page| page.editor.document.edit(|model, _| model.events[id].fault ^= true));
        toggle(widgets::name(&model.events[id].name), model.events[id].fault, mark)
    };
    let state = |(tab, id): (usize, StateId)| {
        let (automaton, index) = (&model.automata[tab], id.index());
        let mark =
            page.to(move |page| page.editor.document.edit(|model, _| model.automata[tab].states[index].faulty ^= true));
        let owner = if model.automata.len() > 1 { format!("{}: ", automaton.name) } else { String::new() };
        toggle(
            html! { <>{ owner }{ widgets::name(&automaton.states[index].name) }</> },
            automaton.states[index].faulty,
            mark,
        )
    };

    let is_likely = |id: &usize| likely.events.contains(&model.events[*id].name);
    let events = (0..model.events.len()).filter(|&id| fits(&model.events[id].name));
    let states =
        model.automata.iter().enumerate().flat_map(|(tab, automaton)| all_states(automaton).map(move |id| (tab, id)));
    let states = states.filter(|&(tab, id)| fits(&model.automata[tab].states[id.index()].name));
    html! {
        <section class="card" aria-label="Which events or states are the fault?">
            <div class="card-head">
                <h2>{ "Which events or states are the fault?" }</h2>
                <input type="search" aria-label="Find an event or state" placeholder="Find…" value={page.study.filter.clone()}
                    oninput={page.on(|page, event: InputEvent| page.study.filter = typed(&event))} />
                { button(if model.has_fault() { "primary" } else { "outlined" }, if model.has_fault() { "Done" } else { "Later" },
                    page.to(|page| page.study.asking_fault = None)) }
            </div>
            { row("Likely events", events.clone().filter(is_likely).map(event)) }
            { row("Likely states", states.clone().filter(|place| likely.states.contains(place)).map(state)) }
            { row("Events", events.filter(|id| !is_likely(id)).map(event)) }
            { row("States", states.filter(|place| !likely.states.contains(place)).map(state)) }
        </section>
    }
}

fn row(title: &'static str, mut toggles: impl Iterator<Item = Html>) -> Html {
    let listed: Vec<Html> = toggles.by_ref().take(MOST_LISTED).collect();
    html! {
        if !listed.is_empty() {
            <div class="choices" role="group" aria-label={title}>
                <h3>{ title }</h3>
                <div>{ for listed }if toggles.next().is_some() { <span class="quiet">{ "Find has the others." }</span> }</div>
            </div>
        }
    }
}
