//! Derived graphs: the predictor machine, the twin plant and the product. A click on a node takes the stepper there.

use forewarn_core::{Model, TwinSize};
use forewarn_formats::PredictorFormat;
use forewarn_worker::{Diagram, DiagramNode};
use yew::prelude::*;

use crate::drawing::scene::{Node, Scene};
use crate::drawing::shapes::{self, ArrowLook, NodeLook};
use crate::drawing::svg::xy;
use crate::shared::Shared;
use crate::state::action::{DocumentsAction, Export, PanelAction, Spot, StepperAction};
use crate::state::highlight::Highlight;
use crate::state::panel::Panel;
use crate::views::kit::{Dispatch, answered, button, count, counted, svg, table_head, typed};
use crate::views::kit::{use_answers, use_dispatch, use_document, use_part};

/// Below this scale the text cannot be read, so the graph scrolls.
const LEAST_SCALE: f64 = 0.7;
const MOST_BRANCHES: usize = 40;

#[component]
pub fn PredictorView() -> Html {
    let (answers, painter) = (use_answers(), use_painter());
    answered(answers.machine(), |diagram| {
        let size = match diagram.total {
            Some(total) => format!("{}.{}", counted(total, "state"), part(diagram, "round the present belief")),
            None => "It has too many states to build, so this is the part round the present belief.".to_owned(),
        };
        let export = |&format: &PredictorFormat| {
            button("outlined", format.name(), painter.dispatch.to(Export::Predictor(format)))
        };
        html! {
            <>
                <p>
                    <b data-testid="size">{ size }</b>
                    { " Each is a belief, with its prediction. Click one to go there." }
                </p>
                <div class="inline wrap" role="group" aria-label="Export the predictor">
                    { "Export as" }{ for PredictorFormat::ALL.iter().map(export) }
                </div>
                { painter.graph(diagram) }
            </>
        }
    })
}

#[component]
pub fn ProductView() -> Html {
    let (answers, painter) = (use_answers(), use_painter());
    answered(answers.product(), |diagram| {
        let size =
            format!("{}.{}", counted(diagram.total.unwrap_or(0), "reachable state"), part(diagram, "round the belief"));
        html! {
            <>
                <p>
                    <b data-testid="size">{ size }</b>
                    { " A state that is reached both before and after a fault counts twice." }
                </p>
                { painter.graph(diagram) }
            </>
        }
    })
}

#[component]
pub fn TwinView() -> Html {
    let (answers, painter) = (use_answers(), use_painter());
    answered(answers.twin(), |(size, diagram)| {
        let size = format!("{} and {}.", counted(size.states, "state"), counted(size.transitions, "transition"));
        html! {
            <>
                <p>
                    <b data-testid="size">{ size }</b>
                    { " Mirror pairs are counted twice and drawn once. A ringed pair sets a bound p[i]." }
                    { part(diagram, "nearest to the start") }
                </p>
                <Reduction />
                { painter.graph(diagram) }
            </>
        }
    })
}

fn part(diagram: &Diagram, which: &str) -> String {
    let is_whole = diagram.total == Some(diagram.nodes.len() as u64);
    if is_whole { String::new() } else { format!(" Shown: the {} {which}.", diagram.nodes.len()) }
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

/// What it takes to draw a graph.
struct Painter {
    model: Shared<Model>,
    highlight: Highlight,
    dispatch: Dispatch,
}

#[hook]
fn use_painter() -> Painter {
    Painter { model: use_document().model, highlight: use_part(), dispatch: use_dispatch() }
}

impl Painter {
    fn graph(&self, diagram: &Diagram) -> Html {
        let scene = Scene::of_diagram(diagram, &self.model);
        let frame = scene.bounds();
        let nodes = || scene.nodes.iter().zip(&diagram.nodes);
        let current = || nodes().filter(|(_, node)| node.current).map(|(shape, _)| shape);
        let arrows = scene.arrows.iter().map(|arrow| shapes::arrow(arrow, ArrowLook::default()));
        let backdrop = current().map(shapes::glow).chain(arrows).chain(scene.nodes.iter().filter_map(shapes::entry));
        let fitted = |side: f64| format!("clamp({:.0}px, 100%, {side:.0}px)", side * LEAST_SCALE);
        let style = format!("width: {}; height: {}", fitted(frame.width()), fitted(frame.height()));
        let anchor =
            current().next().or(scene.nodes.first()).map(|shape| shape.centre - frame.origin()).unwrap_or_default();
        html! {
            <Scrolled to={(anchor.x / frame.width(), anchor.y / frame.height())}>
                <svg class="drawing" role="group" aria-label="Graph" {style}
                    viewBox={format!("{} {} {}", xy(frame.origin()), frame.width(), frame.height())}>
                    <g aria-hidden="true">{ for backdrop.map(svg) }</g>
                    { for nodes().map(|(shape, node)| self.node(shape, node)) }
                </svg>
            </Scrolled>
        }
    }

    fn node(&self, shape: &Node, node: &DiagramNode) -> Html {
        let lit = match &self.highlight.spot {
            Spot::Places(places) => places.iter().all(|place| node.places.contains(place)),
            _ => node.places.iter().any(|place| self.highlight.has_place(place)),
        };
        let (interval, believed, ringed) = (Some(node.interval), node.current, node.sets_bound);
        let look = NodeLook { interval, believed, ringed, lit, ..NodeLook::default() };
        let (onmouseenter, onmouseleave) = self.dispatch.pointing(Spot::Places(node.places.clone()));
        let go = self.dispatch.to(StepperAction::Load(node.path.clone()));
        let onclick = go.reform(|_| ());
        let onkeydown = move |event: KeyboardEvent| {
            if event.key() == "Enter" {
                go.emit(());
            }
        };
        html! {
            <g role="button" tabindex="0" aria-label={format!("{}: {}", node.label, node.interval)}
                aria-current={node.current.then_some("true")} {onclick} {onkeydown} {onmouseenter} {onmouseleave}>
                { svg(shapes::state(shape, look)) }
            </g>
        }
    }
}

#[derive(PartialEq, Properties)]
struct ScrolledProps {
    /// The point to bring to the middle whenever it changes, as fractions of the content.
    to: (f64, f64),
    children: Html,
}

#[component]
fn Scrolled(props: &ScrolledProps) -> Html {
    let node = use_node_ref();
    use_effect_with((node.clone(), props.to), |(node, (x, y))| {
        if let Some(pane) = node.cast::<web_sys::Element>() {
            let offset = |share: f64, whole: i32, shown: i32| share * f64::from(whole) - f64::from(shown) / 2.0;
            pane.scroll_to_with_x_and_y(
                offset(*x, pane.scroll_width(), pane.client_width()),
                offset(*y, pane.scroll_height(), pane.client_height()),
            );
        }
    });
    html! { <div class="graph" ref={node}>{ props.children.clone() }</div> }
}
