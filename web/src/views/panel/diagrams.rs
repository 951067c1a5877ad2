//! Derived graphs: the predictor machine, the twin plant and the product, each with what it is and how large.

use std::rc::Rc;

use forewarn_core::TwinSize;
use forewarn_formats::PredictorFormat;
use forewarn_worker::Diagram;
use yew::prelude::*;

use crate::shared::Shared;
use crate::state::action::{DocumentsAction, Export, PanelAction};
use crate::state::panel::Panel;
use crate::views::graph::Graph;
use crate::views::kit::{answered, button, count, counted, table_head, typed, use_answers, use_dispatch, use_part};

const MOST_BRANCHES: usize = 40;

#[component]
pub fn PredictorView() -> Html {
    let (answers, dispatch) = (use_answers(), use_dispatch());
    answered(answers.machine(), |diagram| {
        let size = match diagram.total {
            Some(total) => format!("{}.", counted(total, "state")),
            None => "It has too many states to build.".to_owned(),
        };
        let export = |&format: &PredictorFormat| button("link", format.name(), dispatch.to(Export::Predictor(format)));
        html! {
            <>
                <p>
                    <b data-testid="size">{ size }</b>
                    { " Each is a belief: where the system may be, and the prediction there. " }
                    { guide(diagram, "the beliefs along the witness, and the stepper's") }
                </p>
                { graph("Predictor", diagram) }
                <div class="inline wrap" role="group" aria-label="Export the predictor">
                    { "Export the whole predictor as" }{ for PredictorFormat::ALL.iter().map(export) }
                </div>
            </>
        }
    })
}

#[component]
pub fn ProductView() -> Html {
    let answers = use_answers();
    answered(answers.product(), |diagram| {
        let size = format!("{}.", counted(diagram.total.unwrap_or(0), "reachable state"));
        html! {
            <>
                <p>
                    <b data-testid="size">{ size }</b>
                    { " One that is reached both before and after a fault counts twice. " }
                    { guide(diagram, "the witness's runs") }
                </p>
                { graph("Product", diagram) }
            </>
        }
    })
}

#[component]
pub fn TwinView() -> Html {
    let answers = use_answers();
    answered(answers.twin(), |(size, diagram)| {
        let meaning = match diagram.total == Some(size.states) {
            true => " No two states look alike, so each is paired only with itself. ",
            false => " A state is a pair p ~ q that looks alike; q ~ p counts too, but is not drawn. ",
        };
        let size = format!("{} and {}.", counted(size.states, "state"), counted(size.transitions, "transition"));
        html! {
            <>
                <p>
                    <b data-testid="size">{ size }</b>
                    { meaning }
                    { guide(diagram, "the ways to the pairs that decide the verdict") }
                </p>
                { graph("Twin plant", diagram) }
                <Reduction />
            </>
        }
    })
}

fn graph(title: &'static str, diagram: &Rc<Diagram>) -> Html {
    html! { <Graph {title} diagram={Shared::from(diagram.clone())} /> }
}

/// `opening` is what a large graph shows of a witness.
fn guide(diagram: &Diagram, opening: &str) -> String {
    let opening = if diagram.refuted.is_some() { opening } else { "its start" };
    let mut guide = match diagram.is_small {
        true => "Click a node to take the stepper there.".to_owned(),
        false => format!("The graph opens on {opening}."),
    };
    if diagram.nodes.iter().any(|node| !node.whereabouts.is_empty()) {
        guide += " Nodes name the automata that moved or are in doubt.";
    }
    guide
}

/// The measured sizes for the paper's Figure 3, with a control for `n`.
#[component]
fn Reduction() -> Html {
    let (dispatch, answers, panel) = (use_dispatch(), use_answers(), use_part::<Shared<Panel>>());
    let measure = dispatch.on(PanelAction::MeasureFigure3);
    let Some(n) = panel.figure_3_branches() else {
        let offer = button("link", "Why keep silent moves? Measure Figure 3", measure.reform(|_| 3));
        return html! { <div>{ offer }</div> };
    };
    let row = |(title, size): (&'static str, TwinSize)| {
        html! {
            <tr><th scope="row">{ title }</th><td>{ count(size.states) }</td><td>{ count(size.transitions) }</td></tr>
        }
    };
    let sizes =
        answers.figure_3().into_iter().flat_map(|sizes| ["Figure 3a", "Its ε-reduction"].into_iter().zip(sizes));
    html! {
        <div class="boxed">
            <div class="inline">
                <label>
                    { format!("n = {n}") }
                    <input type="range" min="1" max={MOST_BRANCHES.to_string()} value={n.to_string()} aria-label="n"
                        oninput={measure.reform(move |event: InputEvent| typed(&event).parse().unwrap_or(n))} />
                </label>
                { button("link", "Draw it", dispatch.to(DocumentsAction::OpenFigure3(n))) }
            </div>
            <table data-testid="figure-3">
                { table_head(&["Twin plant of", "States", "Transitions"]) }
                <tbody>{ for sizes.map(row) }</tbody>
            </table>
        </div>
    }
}
