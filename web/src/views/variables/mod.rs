//! The variables with their possible values, and the expressions over them that belong to no arrow.

mod fault;
mod mistake;
mod rows;

use forewarn_core::{ConstraintKind, EventId, Model, Site};
use gloo_timers::callback::Timeout;
use yew::prelude::*;

pub use fault::FaultCondition;
pub use mistake::Mistake;

use super::kit::{button, count, icon_button, icons, table_head, typed, use_answers, use_dispatch, use_document};
use crate::document::expressions::text_at;
use crate::document::variables::VariableEdit;
use crate::runtime::browser;
use rows::Rows;

/// The most rows of one list that are shown at once.
const PAGE: usize = 10;
const WRONG: &str = ".variables [aria-invalid=true], .variables tr.wrong input";

#[derive(Clone, Copy, PartialEq)]
enum List {
    Variables,
    Definitions,
    Needs,
    Invariants,
    Starts,
}

impl List {
    const ALL: [Self; 5] = [Self::Variables, Self::Definitions, Self::Needs, Self::Invariants, Self::Starts];

    fn title(self) -> &'static str {
        match self {
            Self::Variables => "Variables",
            Self::Definitions => "Definitions",
            Self::Needs => "What events need",
            Self::Invariants => "Always true",
            Self::Starts => "True at the start",
        }
    }

    fn sites(self, model: &Model) -> Vec<Site> {
        let constraints = |is_own: fn(ConstraintKind) -> bool| {
            let own = (0..model.constraints.len()).filter(|&at| is_own(model.constraints[at].kind));
            own.map(Site::Constraint).collect()
        };
        match self {
            Self::Variables => (0..model.variables.len()).map(Site::Variable).collect(),
            Self::Definitions => (0..model.definitions.len()).map(Site::Definition).collect(),
            Self::Needs => constraints(|kind| matches!(kind, ConstraintKind::Needs(_))),
            Self::Invariants => constraints(|kind| kind == ConstraintKind::Invariant),
            Self::Starts => constraints(|kind| kind == ConstraintKind::Initial),
        }
    }

    fn addition(self) -> (&'static str, VariableEdit) {
        let constraint = VariableEdit::AddConstraint;
        match self {
            Self::Variables => ("Add a variable", VariableEdit::AddVariable),
            Self::Definitions => ("Add a definition", VariableEdit::AddDefinition),
            Self::Needs => ("Add a condition on an event", constraint(ConstraintKind::Needs(EventId::new(0)))),
            Self::Invariants => ("Add an invariant", constraint(ConstraintKind::Invariant)),
            Self::Starts => ("Add a condition on the start", constraint(ConstraintKind::Initial)),
        }
    }
}

#[component]
pub fn VariablesView() -> Html {
    let (dispatch, model, answers) = (use_dispatch(), use_document().model, use_answers());
    let (filter, pages) = (use_state_eq(String::new), use_state_eq(|| [0; List::ALL.len()]));
    let errors = use_memo(model.clone(), |model| model.check_expressions());
    use_effect_with((), |()| browser::focus_first(WRONG));

    let turn = |list: List, page: usize| {
        let (mut turned, setter) = (*pages, pages.setter());
        turned[list as usize] = page;
        Callback::from(move |_: MouseEvent| setter.set(turned))
    };
    let add = |list: List| {
        let ((label, edit), dispatch, filter) = (list.addition(), dispatch.clone(), filter.setter());
        let to_the_end = turn(list, usize::MAX);
        let onclick = move |event: MouseEvent| {
            dispatch.send(edit.clone());
            filter.set(String::new());
            to_the_end.emit(event);
            let newest = format!("[data-list='{}'] [data-row]:last-child input", list.title());
            Timeout::new(0, move || browser::select_first(&newest)).forget();
        };
        button("link", label, onclick.into())
    };
    let rows = Rows { model: &model, errors: &errors, values: answers.values().unwrap_or(&[]), dispatch: &dispatch };
    let wanted = filter.trim().to_lowercase();
    let section = |list: List| {
        let mut sites = list.sites(&model);
        // The first error stays in view, wherever its row is.
        let wrong = errors.iter().map(|error| error.site).find(|site| sites.contains(site));
        sites.retain(|&site| {
            [rows.name(site), text_at(&model, site)].iter().any(|text| text.to_lowercase().contains(&wanted))
        });
        let last = sites.len().saturating_sub(1) / PAGE;
        let page = pages[list as usize].min(last);
        let own = sites.chunks(PAGE).nth(page).unwrap_or_default();
        let shown: Vec<Site> = wrong.filter(|site| !own.contains(site)).iter().chain(own).copied().collect();
        let (title, is_empty) = (list.title(), shown.is_empty());
        let range = format!("{}–{} of {}", page * PAGE + 1, page * PAGE + own.len(), count(sites.len()));
        let back = page.checked_sub(1).map(|page| turn(list, page));
        let forward = (page < last).then(|| turn(list, page + 1));
        let shown = shown.into_iter().map(|site| rows.row(site));
        html! {
            <div data-list={title} role="group" aria-label={title} hidden={is_empty}>
                <div class="inline">
                    if list != List::Variables { <h2>{ title }</h2> }
                    if last > 0 {
                        <span class="quiet range">{ range }</span>
                        { icon_button(icons::BACK, "Previous rows", back) }
                        { icon_button(icons::FORWARD, "Next rows", forward) }
                    }
                </div>
                if list == List::Variables {
                    <table class={model.variables.iter().any(|own| own.name.len() > 8).then_some("long-names")}>
                        { table_head(&["Variable", "Values", "Start", "Now"]) }
                        <tbody>{ for shown }</tbody>
                    </table>
                } else {
                    <ul>{ for shown }</ul>
                }
            </div>
        }
    };
    let is_long = List::ALL.iter().any(|list| list.sites(&model).len() > PAGE);
    let others = List::ALL[1..].iter().filter(|&&list| list != List::Needs || !model.events.is_empty());
    let setter = filter.setter();
    html! {
        <div class="variables">
            if is_long || !filter.is_empty() {
                <input type="search" aria-label="Find a variable or condition" placeholder="Find…"
                    value={(*filter).clone()} oninput={move |event: InputEvent| setter.set(typed(&event))} />
            }
            { section(List::Variables) }
            <p class="quiet">
                if model.variables.is_empty() {
                    { "A variable holds a value that arrows test and change, as in " }
                    <code>{ "fill when level < 9 do level := level + 1" }</code>
                } else {
                    { "Values are " }<code>{ "0..9" }</code>{ ", " }<code>{ "bool" }</code>{ " or names such as " }
                    <code>{ "open, shut" }</code>{ ". Now is what the observations so far leave possible." }
                }
            </p>
            <div>{ add(List::Variables) }</div>
            <FaultCondition />
            { for List::ALL[1..].iter().map(|&list| section(list)) }
            <div class="additions">{ for others.map(|&list| add(list)) }</div>
        </div>
    }
}
