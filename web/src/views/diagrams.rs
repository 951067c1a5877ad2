//! Derived graphs: the predictor machine, the twin plant and the product. A click on a node takes the stepper there.

use forewarn_formats::PredictorFormat;
use forewarn_worker::{Diagram, figure_3};
use yew::prelude::*;

use super::widgets::{answered, button, count, counted, pointing, svg, typed};
use crate::drawing::scene::{Node, Scene};
use crate::drawing::shapes::{self, ArrowLook, NodeLook};
use crate::drawing::svg::xy;
use crate::page::Page;
use crate::page::exports::Export;
use crate::page::looks::Spot;

/// Below this scale the text cannot be read, so the graph scrolls.
const LEAST_SCALE: f64 = 0.7;
const MOST_BRANCHES: usize = 40;

pub fn predictor(page: &Page) -> Html {
    answered(page, page.answers.machine(), |diagram| {
        let size = match diagram.total {
            Some(total) => format!("{}.{}", counted(total, "state"), part(diagram, "round the present belief")),
            None => "It has too many states to build, so this is the part round the present belief.".to_owned(),
        };
        let export = |&format: &PredictorFormat| {
            button("outlined", format.name(), page.to(move |page| page.export(Export::Predictor(format))))
        };
        html! {
            <>
                <p><b data-testid="size">{ size }</b>{ " Each is a belief, with its prediction. Click one to go there." }</p>
                <div class="inline wrap" role="group" aria-label="Export the predictor">{ "Export as" }{ for PredictorFormat::ALL.iter().map(export) }</div>
                { graph(page, diagram) }
            </>
        }
    })
}

pub fn product(page: &Page) -> Html {
    answered(page, page.answers.product(), |diagram| {
        let size =
            format!("{}.{}", counted(diagram.total.unwrap_or(0), "reachable state"), part(diagram, "round the belief"));
        html! {
            <>
                <p><b data-testid="size">{ size }</b>{ " A state that is reached both before and after a fault counts twice." }</p>
                { graph(page, diagram) }
            </>
        }
    })
}

pub fn twin(page: &Page) -> Html {
    answered(page, page.answers.twin(), |(size, diagram)| {
        let size = format!("{} and {}.", counted(size.states, "state"), counted(size.transitions, "transition"));
        html! {
            <>
                <p>
                    <b data-testid="size">{ size }</b>{ " Mirror pairs are counted twice and drawn once. A ringed pair sets a bound p[i]." }
                    { part(diagram, "nearest to the start") }
                </p>
                { reduction(page) }
                { graph(page, diagram) }
            </>
        }
    })
}

fn part(diagram: &Diagram, which: &str) -> String {
    let is_whole = diagram.total == Some(diagram.nodes.len() as u64);
    if is_whole { String::new() } else { format!(" Shown: the {} {which}.", diagram.nodes.len()) }
}

/// The measured sizes for the paper's Figure 3, with a control for `n`.
fn reduction(page: &Page) -> Html {
    let Some(n) = page.study.branches else {
        return html! { <div>{ button("link", "Why keep silent moves? Measure Figure 3", page.to(|page| page.study.branches = Some(3))) }</div> };
    };
    let row = |(title, size): (&'static str, forewarn_core::TwinSize)| {
        html! { <tr><th scope="row">{ title }</th><td>{ count(size.states) }</td><td>{ count(size.transitions) }</td></tr> }
    };
    let sizes =
        page.answers.figure_3().into_iter().flat_map(|sizes| ["Figure 3a", "Its ε-reduction"].into_iter().zip(sizes));
    html! {
        <div class="boxed">
            <div class="inline">
                <label>
                    { format!("n = {n}") }
                    <input type="range" min="1" max={MOST_BRANCHES.to_string()} value={n.to_string()} aria-label="n"
                        oninput={page.on(|page, event: InputEvent| page.study.branches = typed(&event).parse().ok())} />
                </label>
                { button("link", "Draw it", page.to(move |page| page.open_generated(figure_3(n, false)))) }
            </div>
            <table data-testid="figure-3">
                <thead><tr>{ for ["Twin plant of", "States", "Transitions"].map(|title| html! { <th scope="col">{ title }</th> }) }</tr></thead>
                <tbody>{ for sizes.map(row) }</tbody>
            </table>
        </div>
    }
}

fn graph(page: &Page, diagram: &Diagram) -> Html {
    let scene = Scene::of_diagram(diagram, page.model());
    let frame = scene.bounds();
    let node = |(shape, node): (&Node, &forewarn_worker::DiagramNode)| {
        let lit = match &page.study.spot {
            Spot::Places(places) => places.iter().all(|place| node.places.contains(place)),
            _ => node.places.iter().any(|place| page.is_lit(place)),
        };
        let look = NodeLook {
            interval: Some(node.interval),
            believed: node.current,
            ringed: node.sets_bound,
            lit,
            ..NodeLook::default()
        };
        let ((onmouseenter, onmouseleave), path) =
            (pointing(page, Spot::Places(node.places.clone())), node.path.clone());
        let go = page.to(move |page| page.load_observations(path.clone()));
        let onclick = go.reform(|_| ());
        let onkeydown = Callback::from(move |event: KeyboardEvent| {
            if event.key() == "Enter" {
                go.emit(());
            }
        });
        html! {
            <g role="button" tabindex="0" aria-label={format!("{}: {}", node.label, node.interval)} aria-current={node.current.then_some("true")}
                {onclick} {onkeydown} {onmouseenter} {onmouseleave}>
                { svg(shapes::state(shape, look)) }
            </g>
        }
    };
    let arrows = scene.arrows.iter().map(|arrow| shapes::arrow(arrow, ArrowLook::default()));
    let current = || scene.nodes.iter().zip(&diagram.nodes).filter(|(_, node)| node.current).map(|(shape, _)| shape);
    let glows = current().map(shapes::glow);
    let fitted = |side: f64| format!("clamp({:.0}px, 100%, {side:.0}px)", side * LEAST_SCALE);
    let style = format!("width: {}; height: {}", fitted(frame.width()), fitted(frame.height()));
    let anchor =
        current().next().or(scene.nodes.first()).map(|shape| shape.centre - frame.origin()).unwrap_or_default();
    html! {
        <Scrolled to={(anchor.x / frame.width(), anchor.y / frame.height())}>
            <svg class="drawing" role="group" aria-label="Graph" {style} viewBox={format!("{} {} {}", xy(frame.origin()), frame.width(), frame.height())}>
                <g aria-hidden="true">{ for glows.chain(arrows).chain(scene.nodes.iter().filter_map(shapes::entry)).map(svg) }</g>
                { for scene.nodes.iter().zip(&diagram.nodes).map(node) }
            </svg>
        </Scrolled>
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
