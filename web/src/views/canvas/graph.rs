//! The states and arrows of automata. Each is a component, so that a change redraws only what it touches.

use yew::prelude::*;

use crate::drawing::risk;
use crate::drawing::scene::{Arrow, Node, Scene};
use crate::drawing::shapes::{self, ArrowLook, NodeLook};
use crate::shared::Shared;
use crate::state::looks::Looks;
use crate::views::kit::svg;

/// An automaton's scene, with how each of its parts is to look.
#[derive(Clone, PartialEq)]
pub struct Graph {
    scene: Shared<Scene>,
    nodes: Vec<(NodeLook, Option<String>)>,
    arrows: Vec<ArrowLook>,
}

impl Graph {
    pub fn new(scene: Shared<Scene>, looks: &Looks) -> Self {
        Self {
            nodes: scene.nodes.iter().map(|node| (looks.of_node(node), looks.caption(node))).collect(),
            arrows: scene.arrows.iter().map(|arrow| looks.of_arrow(&scene, arrow)).collect(),
            scene,
        }
    }

    pub fn glows(&self) -> Html {
        let believed = self.scene.nodes.iter().zip(&self.nodes).filter(|(_, (look, _))| look.believed);
        believed.map(|(node, (look, _))| svg(risk::glow(node, look.probability))).collect()
    }

    pub fn arrows(&self, chosen: impl Fn(&Arrow) -> bool) -> Html {
        let shape = |(arrow, &look): (&Arrow, &ArrowLook)| {
            let key = (arrow.link.0.index() as u64) << 32 | arrow.link.1.index() as u64;
            html! { <ArrowShape {key} arrow={arrow.clone()} {look} /> }
        };
        self.scene.arrows.iter().zip(&self.arrows).filter(|(arrow, _)| chosen(arrow)).map(shape).collect()
    }

    pub fn states(&self, chosen: impl Fn(&Node) -> bool) -> Html {
        let shape = |(node, (look, caption)): (&Node, &(NodeLook, Option<String>))| {
            html! { <StateShape key={node.id.index()} node={node.clone()} look={*look} caption={caption.clone()} /> }
        };
        self.scene.nodes.iter().zip(&self.nodes).filter(|(node, _)| chosen(node)).map(shape).collect()
    }

    pub fn notes(&self, selected: Option<usize>) -> Html {
        self.scene.notes.iter().enumerate().map(|(index, note)| svg(note.shape(selected == Some(index)))).collect()
    }
}

#[derive(PartialEq, Properties)]
pub struct StillGraphProps {
    pub graph: Graph,
}

/// An automaton that is not being edited.
#[component]
pub fn StillGraph(StillGraphProps { graph }: &StillGraphProps) -> Html {
    html! { <>{ graph.notes(None) }{ graph.glows() }{ graph.arrows(|_| true) }{ graph.states(|_| true) }</> }
}

#[derive(PartialEq, Properties)]
struct StateProps {
    node: Node,
    look: NodeLook,
    caption: Option<String>,
}

#[component]
fn StateShape(StateProps { node, look, caption }: &StateProps) -> Html {
    let caption = caption.clone().or(look.interval.map(|interval| interval.to_string()));
    let tag = look.probability.filter(|&share| share > 0.0 && share < 1.0).map(|share| risk::tag(node, share));
    let state = shapes::captioned_state(node, *look, caption).set("data-state", &node.name).with(tag);
    html! { <>{ shapes::entry(node).map(svg) }{ svg(state) }</> }
}

#[derive(PartialEq, Properties)]
struct ArrowProps {
    arrow: Arrow,
    look: ArrowLook,
}

#[component]
fn ArrowShape(ArrowProps { arrow, look }: &ArrowProps) -> Html {
    svg(shapes::arrow(arrow, *look))
}
