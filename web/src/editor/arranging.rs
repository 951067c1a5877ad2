//! Aligning and distributing the selected states.

use forewarn_core::StateId;
use kurbo::{Point, Rect};

use super::Editor;
use crate::drawing::placement;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Arrangement {
    Row,
    Column,
    /// At equal steps between the outermost two, along the selection's longer side.
    Even,
}

impl Editor {
    pub(super) fn arrange(&mut self, arrangement: Arrangement) {
        let selected = self.scene.nodes.iter().filter(|node| self.selection.states.contains(&node.id));
        let mut places: Vec<(StateId, Point)> = selected.map(|node| (node.id, node.centre)).collect();
        if places.len() < 2 || !self.can_draw() {
            return;
        }
        let span = places.iter().fold(Rect::from_points(places[0].1, places[0].1), |all, (_, at)| all.union_pt(*at));
        let is_wide = span.width() >= span.height();
        places.sort_by(|(_, a), (_, b)| if is_wide { a.x.total_cmp(&b.x) } else { a.y.total_cmp(&b.y) });
        let last = (places.len() - 1) as f64;
        self.document.edit(|model, tab| {
            for (rank, &(state, at)) in places.iter().enumerate() {
                let share = rank as f64 / last;
                let target = match arrangement {
                    Arrangement::Row => Point::new(at.x, span.center().y),
                    Arrangement::Column => Point::new(span.center().x, at.y),
                    Arrangement::Even if is_wide => Point::new(span.x0 + share * span.width(), at.y),
                    Arrangement::Even => Point::new(at.x, span.y0 + share * span.height()),
                };
                model.automata[tab].states[state.index()].position = Some(placement::stored(target));
            }
        });
    }
}
