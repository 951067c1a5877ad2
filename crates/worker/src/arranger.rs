//! Lays out drawings and derived graphs, with Graphviz once it is there.

use std::cell::RefCell;
use std::collections::BTreeMap;

use forewarn_core::Model;
use forewarn_layout::metrics::{LINE_HEIGHT, NODE_HEIGHT, name_width, node_width, wrap_label};
use forewarn_layout::{Edge, Graphviz, Layout, Sketch};

use crate::protocol::{Diagram, DiagramNode, Phrase};

const CARD_FONT_SIZE: f64 = 14.0;
const CARD_PADDING: f64 = 14.0;

#[derive(Default)]
pub(crate) struct Arranger {
    graphviz: Option<Box<dyn Graphviz>>,
    /// Each step of the stepper asks for the same derived graph again, with another node current.
    last_diagram: RefCell<Option<(Sketch, Layout)>>,
}

impl Arranger {
    pub fn with(graphviz: Box<dyn Graphviz>) -> Self {
        Self { graphviz: Some(graphviz), ..Self::default() }
    }

    pub fn has_graphviz(&self) -> bool {
        self.graphviz.is_some()
    }

    pub fn layout(&self, sketch: &Sketch) -> Layout {
        sketch.layout(self.graphviz.as_deref())
    }

    pub fn arranged(&self, mut diagram: Diagram, model: &Model) -> Diagram {
        for node in &mut diagram.nodes {
            (node.width, node.height) = size(node);
        }
        let sketch = sketch(&diagram, model);
        let layout = match self.last_diagram.take() {
            Some((known, layout)) if known == sketch => layout,
            _ => self.layout(&sketch),
        };
        for (node, &position) in diagram.nodes.iter_mut().zip(&layout.positions) {
            node.position = position;
        }
        (diagram.routes, diagram.bends) = (layout.routes.clone(), layout.bends.clone());
        self.last_diagram.replace(Some((sketch, layout)));
        diagram
    }
}

/// A state's usual shape, or a card with room for each line and the interval.
fn size(node: &DiagramNode) -> (f64, f64) {
    if node.lines.is_empty() {
        return (node_width(&node.label), NODE_HEIGHT);
    }
    let width = |phrase: &Phrase| match phrase {
        Phrase::Part { automaton, states } => name_width(automaton) + name_width(states),
        Phrase::Remark(remark) => name_width(remark),
    };
    let line_width = |line: &Vec<Phrase>| line.iter().map(width).sum::<f64>() + (line.len() - 1) as f64;
    let widest = node.lines.iter().map(line_width).fold(4.0, f64::max);
    let height = LINE_HEIGHT * node.lines.len() as f64 + 2.0 * CARD_PADDING + 4.0;
    ((CARD_FONT_SIZE * widest + CARD_PADDING * 2.0).round(), height)
}

fn sketch(diagram: &Diagram, model: &Model) -> Sketch {
    let mut labels: BTreeMap<(usize, usize), Vec<(&str, bool)>> = BTreeMap::new();
    for link in &diagram.links {
        let fault = model.find_event(&link.event).is_some_and(|event| model.events[event.index()].fault);
        let events = labels.entry((link.from, link.to)).or_default();
        if events.last() != Some(&(&link.event, fault)) {
            events.push((&link.event, fault));
        }
    }
    let edges = labels.into_iter().map(|((from, to), events)| {
        let label = wrap_label(events);
        Edge { from, to, label_width: label.width, label_height: label.height }
    });
    Sketch {
        widths: diagram.nodes.iter().map(|node| node.width).collect(),
        heights: diagram.nodes.iter().map(|node| node.height).collect(),
        edges: edges.collect(),
        roots: (0..diagram.nodes.len()).filter(|&at| diagram.nodes[at].initial).collect(),
        downwards: true,
    }
}
