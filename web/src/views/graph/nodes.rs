//! A graph's arrows and nodes, and what a click on a node does.

use forewarn_worker::{Diagram, DiagramNode, NodeKey};
use web_sys::Element;
use yew::prelude::*;

use super::input::Steering;
use crate::drawing::diagram;
use crate::drawing::scene::{Node, Scene};
use crate::drawing::shapes::NodeLook;
use crate::editor::viewer::ViewerAction;
use crate::shared::Shared;
use crate::state::action::{GraphAction, PanelAction, Spot, StepperAction};
use crate::state::highlight::Highlight;
use crate::state::panel::Panel;
use crate::views::kit::{svg, use_dispatch, use_part};

#[derive(PartialEq, Properties)]
pub struct NodesProps {
    pub diagram: Shared<Diagram>,
    pub scene: Shared<Scene>,
    pub steering: Steering,
    pub chosen: UseStateHandle<Option<NodeKey>>,
}

#[component]
pub fn Nodes(NodesProps { diagram, scene, steering, chosen }: &NodesProps) -> Html {
    let (dispatch, highlight, panel) = (use_dispatch(), use_part::<Highlight>(), use_part::<Shared<Panel>>());
    let backdrop = use_memo((diagram.clone(), scene.clone()), |(diagram, scene)| {
        diagram::backdrop(diagram, scene).into_iter().map(svg).collect::<Html>()
    });
    let node = |(shape, node): (&Node, &DiagramNode)| {
        let (key, can_unfold) = (node.key, node.hidden > 0 && !diagram.is_full);
        let is_unfolded = panel.unfolding().has(key);
        let change = |action| {
            let send = dispatch.to(PanelAction::Graph(action));
            steering.on(move |steering, ()| {
                steering.send(ViewerAction::Hold(key));
                send.emit(());
            })
        };
        let effect = match diagram.is_small {
            true => dispatch.to(StepperAction::Load(node.path.clone())),
            false if can_unfold && !is_unfolded => change(GraphAction::Unfold(key)),
            false => Callback::noop(),
        };
        let (choose, has_details) = (chosen.setter(), !diagram.is_small || !node.whereabouts.is_empty());
        let act = Callback::from(move |()| {
            choose.set(has_details.then_some(key));
            effect.emit(());
        });
        let sign = if can_unfold {
            let label = format!("Unfold {}: {} hidden", node.label, node.hidden);
            Some((format!("+{}", node.hidden), label, GraphAction::Unfold(key)))
        } else {
            is_unfolded.then(|| ("−".to_owned(), format!("Fold {}", node.label), GraphAction::Fold(key)))
        };
        let look = NodeLook { lit: is_lit(node, &highlight), selected: **chosen == Some(key), ..diagram::look(node) };
        let (onmouseenter, onmouseleave) = dispatch.pointing(Spot::Places(node.places.clone()));
        let onfocusin = steering.on(move |steering, event: FocusEvent| {
            if event.target_unchecked_into::<Element>().matches(":focus-visible").unwrap_or(false) {
                steering.send(ViewerAction::Reveal(key));
            }
        });
        let label = format!("{}: {}", node.label, node.interval);
        html! {
            <g {key} {onmouseenter} {onmouseleave} {onfocusin}>
                { button(svg(diagram::node(shape, node, look)), label, node.current, act, steering) }
                if let Some((text, label, action)) = sign {
                    { button(svg(diagram::sign(shape, &text)), label, false, change(action), steering) }
                }
            </g>
        }
    };
    html! {
        <>
            <g aria-hidden="true">{ (*backdrop).clone() }</g>
            <g>{ for scene.nodes.iter().zip(&diagram.nodes).map(node) }</g>
        </>
    }
}

fn is_lit(node: &DiagramNode, highlight: &Highlight) -> bool {
    match &highlight.spot {
        Spot::Places(places) => places.iter().all(|place| node.places.contains(place)),
        _ => node.places.iter().any(|place| highlight.has_place(place)),
    }
}

fn button(picture: Html, label: String, is_current: bool, act: Callback<()>, steering: &Steering) -> Html {
    let clicked = act.clone();
    let onclick = steering.on(move |steering, event: MouseEvent| {
        event.stop_propagation();
        let ends_a_drag = event.detail() > 0 && steering.viewer.borrow().has_dragged();
        if !ends_a_drag {
            clicked.emit(());
        }
    });
    let onkeydown = move |event: KeyboardEvent| {
        if matches!(&event.key()[..], "Enter" | " ") {
            event.prevent_default();
            act.emit(());
        }
    };
    html! {
        <g role="button" tabindex="0" aria-label={label} aria-current={is_current.then_some("true")}
            {onclick} {onkeydown}>
            { picture }
        </g>
    }
}
