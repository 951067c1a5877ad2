//! The matrix from near: a cell for each pair.

use std::collections::BTreeMap;

use forewarn_core::Place;
use forewarn_worker::{Matrix, MatrixCell, MatrixHead};
use yew::prelude::*;

use super::pairs::Pairs;
use crate::state::action::Spot;
use crate::state::highlight::Highlight;
use crate::views::kit::{self, count};

/// Longer names of columns are turned upright.
const LONGEST_LEVEL: usize = 4;

pub struct Grid<'a> {
    pub matrix: &'a Matrix,
    pub heads: &'a [Vec<MatrixHead>; 2],
    pub cells: &'a [Option<MatrixCell>],
    pub pairs: &'a Pairs<'a>,
    pub highlight: &'a Highlight,
}

/// A network's state is too long for a head. It goes by its number there, and a key has its name.
fn composed(head: &MatrixHead) -> Option<&Place> {
    match head {
        MatrixHead::Plant(place) => Some(place).filter(|place| place.parts.len() + place.values.len() > 1),
        MatrixHead::Drawn(..) => None,
    }
}

fn name(head: &MatrixHead) -> &str {
    match head {
        MatrixHead::Plant(place) => &place.name,
        MatrixHead::Drawn(_, name) => name,
    }
}

impl Grid<'_> {
    pub fn table(&self) -> Html {
        let [rows, columns] = self.heads;
        let row = |(down, head): (usize, &MatrixHead)| {
            let cells = (0..columns.len()).map(|across| self.cell(down, across));
            html! { <tr class={self.lit(head)}>{ self.head(0, down) }{ for cells }</tr> }
        };
        let is_long = |head| composed(head).is_none() && name(head).chars().count() > LONGEST_LEVEL;
        html! {
            <table class={classes!("matrix", columns.iter().any(is_long).then_some("slanted"))}>
                <thead><tr><td />{ for (0..columns.len()).map(|across| self.head(1, across)) }</tr></thead>
                <tbody>{ for rows.iter().enumerate().map(row) }</tbody>
            </table>
        }
    }

    fn number(&self, axis: usize, offset: usize) -> usize {
        self.matrix.square.first[axis] + offset + 1
    }

    fn lit(&self, head: &MatrixHead) -> Option<&'static str> {
        matches!(head, MatrixHead::Plant(place) if self.highlight.has_place(place)).then_some("lit")
    }

    fn head(&self, axis: usize, offset: usize) -> Html {
        let (head, naming) = (&self.heads[axis][offset], self.pairs.naming);
        let (spot, title, content) = match head {
            MatrixHead::Plant(place) => {
                let content = match composed(head) {
                    Some(_) => {
                        let class = classes!("place", place.faulty.then_some("faulty"));
                        html! { <span {class}>{ count(self.number(axis, offset)) }</span> }
                    }
                    None => kit::place(naming, place, &[]),
                };
                (Spot::Places(vec![place.clone()]), naming.whole(place), content)
            }
            MatrixHead::Drawn(state, name) => {
                let spot = Spot::States(self.matrix.automaton.map(|at| (at, *state)).into_iter().collect());
                (spot, name.clone(), html! { <span class="place">{ kit::name(name) }</span> })
            }
        };
        let (onmouseenter, onmouseleave) = self.pairs.dispatch.pointing(spot);
        let scope = ["row", "col"][axis];
        html! { <th {scope} class={self.lit(head)} {title} {onmouseenter} {onmouseleave}>{ content }</th> }
    }

    fn cell(&self, down: usize, across: usize) -> Html {
        let Some(MatrixCell { pair, sets_bound }) = &self.cells[down * self.heads[1].len() + across] else {
            return html! { <td /> };
        };
        let is_same = self.number(0, down) == self.number(1, across);
        let (label, text) = match self.matrix.automaton {
            None => (self.pairs.label(pair), format!("{}, {}", pair.joint().min, pair.joint().max)),
            Some(_) => {
                let label = format!("{} ~ {}", name(&self.heads[0][down]), name(&self.heads[1][across]));
                (label, if is_same { "=" } else { "~" }.to_owned())
            }
        };
        let class = classes!(sets_bound.then_some("ringed"), is_same.then_some("same"));
        html! { <td>{ self.pairs.button(pair, class, label, text.into()) }</td> }
    }

    /// Each numbered state, by what tells it from the others in view.
    pub fn key(&self) -> Html {
        let numbered = |axis: usize| {
            let heads = self.heads[axis].iter().enumerate();
            heads.filter_map(move |(offset, head)| Some((self.number(axis, offset), composed(head)?)))
        };
        let states: BTreeMap<usize, &Place> = numbered(0).chain(numbered(1)).collect();
        let neighbours: Vec<&Place> = states.values().copied().collect();
        html! {
            if !states.is_empty() {
                <details class="matrix-key">
                    <summary>{ "The states behind the numbers" }</summary>
                    <dl>
                        for (number, place) in states {
                            <div class={self.highlight.has_place(place).then_some("lit")}>
                                <dt>{ count(number) }</dt>
                                <dd>{ kit::place(self.pairs.naming, place, &neighbours) }</dd>
                            </div>
                        }
                    </dl>
                </details>
            }
        }
    }
}
