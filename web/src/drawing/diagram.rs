//! A derived graph as a picture. A node with a name of several lines is a card.

use forewarn_core::{Event, Model, StateId};
use forewarn_worker::{Diagram, DiagramNode, Phrase, Strand, widened};
use kurbo::{Point, Rect};

use super::LINE_HEIGHT;
use super::parts::{Bundles, located};
use super::scene::{Arrow, EventLabel, Node, Scene, shape};
use super::shapes::{self, ArrowLook, NodeLook};
use super::svg::{Element, Picture, class_list};

impl Scene {
    pub fn of_diagram(diagram: &Diagram, model: &Model) -> Self {
        let nodes = diagram.nodes.iter().enumerate().map(|(index, node)| Node {
            width: node.width,
            height: node.height,
            ..Node::new(StateId::new(index), &node.label, located(node.position), node.initial, node.faulty)
        });
        let mut bundles = Bundles::new();
        for link in &diagram.links {
            let known = model.find_event(&link.event).map(|event| model.events[event.index()].clone());
            let label = EventLabel::from(&known.unwrap_or_else(|| Event::new(&link.event)));
            let events = &mut bundles.entry((link.from, link.to)).or_default().events;
            if events.last() != Some(&label) {
                events.push(label);
            }
        }
        shape(&mut bundles, &diagram.bends, &diagram.routes);
        Self::new(nodes.collect(), bundles)
    }
}

/// With room for the signs of hidden successors.
pub fn frame(scene: &Scene) -> Rect {
    scene.bounds().inflate(12.0, 4.0)
}

pub fn picture(title: &str, diagram: &Diagram, scene: &Scene) -> Picture {
    let mut parts = backdrop(diagram, scene);
    for (shape, node) in scene.nodes.iter().zip(&diagram.nodes) {
        parts.push(self::node(shape, node, look(node)));
        parts.extend((node.hidden > 0).then(|| sign(shape, &format!("+{}", node.hidden))));
    }
    Picture { title: title.to_owned(), frame: frame(scene), parts }
}

/// All that lies under the nodes.
pub fn backdrop(diagram: &Diagram, scene: &Scene) -> Vec<Element> {
    let current = scene.nodes.iter().zip(&diagram.nodes).filter(|(_, node)| node.current);
    let arrows = scene.arrows.iter().map(|shape| arrow(shape, diagram));
    let entries = scene.nodes.iter().filter_map(shapes::entry);
    current.map(|(shape, _)| outline("glow", shape, 7.0)).chain(arrows).chain(entries).collect()
}

fn arrow(shape: &Arrow, diagram: &Diagram) -> Element {
    let ends = (shape.link.0.index(), shape.link.1.index());
    let first = diagram.links.partition_point(|link| (link.from, link.to) < ends);
    let links = || diagram.links[first..].iter().take_while(|link| (link.from, link.to) == ends);
    let is_on = |strand| links().any(|link| link.strand == Some(strand));
    let runs = [Strand::FaultyRun, Strand::HealthyRun].map(is_on);
    let arrow = shapes::arrow(shape, ArrowLook { lit: is_on(Strand::Reason), runs, ..ArrowLook::default() });
    if links().all(|link| link.is_gap) { Element::new("g", "gap").with([arrow]) } else { arrow }
}

pub fn look(node: &DiagramNode) -> NodeLook {
    NodeLook { interval: Some(widened(node.interval)), believed: node.current, ..NodeLook::default() }
}

pub fn node(shape: &Node, node: &DiagramNode, look: NodeLook) -> Element {
    let body = if node.lines.is_empty() { shapes::state(shape, look) } else { card(shape, node, look) };
    let ring = class_list(&[("ring", true), ("spoils", node.spoils)]);
    body.with((node.spoils || node.sets_bound).then(|| outline(&ring, shape, 4.0)))
}

fn card(shape: &Node, node: &DiagramNode, look: NodeLook) -> Element {
    let class = class_list(&[("state multiline", true), ("faulty", node.faulty), ("believed", look.believed)]);
    let baseline = |row: usize| Point::new(shape.centre.x, shape.rect().y0 + 21.0 + LINE_HEIGHT * row as f64);
    let lines = node.lines.iter().enumerate().map(|(row, line)| {
        line.iter().enumerate().fold(Element::label("name", baseline(row)), |text, (at, phrase)| {
            let quiet = Element::new("tspan", "owner").text(if at > 0 { Phrase::GAP } else { "" });
            match phrase {
                Phrase::Part { automaton, states } => text.with([quiet.name(automaton)]).name(states),
                Phrase::Remark(remark) => text.with([quiet.text(remark)]),
            }
        })
    });
    Element::new("g", &class)
        .with((look.selected || look.lit).then(|| outline("outline", shape, 4.0)))
        .with([outline("body", shape, 0.0)])
        .with(lines)
        .with([Element::label("interval", baseline(node.lines.len()) - (0.0, 1.0)).text(node.interval)])
}

fn outline(class: &str, shape: &Node, gap: f64) -> Element {
    Element::rect(class, shape.rect().inflate(gap, gap), shape.corner() + gap)
}

/// On the lower left corner, as loops stand on the right.
pub fn sign(shape: &Node, text: &str) -> Element {
    let inset = shape.corner() * 0.25;
    let at = Point::new(shape.rect().x0 + inset, shape.rect().y1 - inset);
    let plate = Rect::from_center_size(at, (16.0 + 8.0 * text.chars().count() as f64, 24.0));
    Element::new("g", "unfold").with([Element::rect("", plate, 12.0), Element::label("", at + (0.0, 4.5)).text(text)])
}
