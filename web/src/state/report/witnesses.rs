//! Why each failed property fails: a sentence, two runs, and the automata that they move.

use forewarn_core::{Model, Witness};
use forewarn_worker::Findings;

use super::figure::figure;
use super::html::{found, sentence, tag, text};
use super::runs;
use crate::drawing::shapes::NodeLook;
use crate::drawing::svg::Element;
use crate::state::witness::{RunMarks, last_row};

const KEY: &str = "A witness is two runs that look the same, of which only one fails. A shaded row belongs to both. \
    In the drawings the faulty run is red and ends at !, and the healthy run is green and ends at ✓.";

pub fn content(model: &Model, findings: &Findings) -> Vec<Element> {
    let mut content = Vec::new();
    let mut shown: Vec<&Witness> = Vec::new();
    for shortfall in &findings.shortfalls {
        content.push(text("h3", "", format!("Why not {}?", shortfall.property.in_words(&model.time_unit))));
        content.extend(found("this witness", &shortfall.witness, |witness| {
            witness.iter().flat_map(|witness| explained(model, witness, &shown)).collect()
        }));
        shown.extend(shortfall.witness.iter().flatten());
    }
    if !content.is_empty() {
        content.insert(0, text("p", "quiet", KEY));
    }
    content
}

fn explained(model: &Model, witness: &Witness, shown: &[&Witness]) -> Vec<Element> {
    let explanation = sentence("lede", &witness.explanation);
    match shown.iter().find(|other| other.faulty == witness.faulty && other.healthy == witness.healthy) {
        Some(same) => vec![
            explanation,
            text("p", "quiet", format!("The runs are those against {}.", same.property.in_words(&model.time_unit))),
        ],
        None => {
            let waiting = witness.waiting(model).map(|waiting| sentence("", &waiting.explanation));
            [explanation]
                .into_iter()
                .chain(waiting)
                .chain([runs::table(model, witness), drawings(model, witness)])
                .collect()
        }
    }
}

/// Of the automata in which a run changes state, or the two end apart. A lone automaton is always drawn.
fn drawings(model: &Model, witness: &Witness) -> Element {
    let figures = (0..model.automata.len()).filter_map(|index| {
        let marks = RunMarks::of(witness, last_row(witness), model, index);
        let is_moved = marks.iter().any(|marks| marks.taken.iter().any(|[from, _, to]| from != to));
        let end_apart = witness.healthy.is_some() && marks[0].here != marks[1].here;
        let is_telling = is_moved || end_apart || model.automata.len() == 1;
        is_telling.then(|| figure(model, index, |_| NodeLook::default(), &marks))
    });
    tag("div", "figures", figures)
}
