//! A square of the `~` matrix: cells if they are few, and otherwise a picture of where the pairs lie.

use forewarn_core::{Distance, Error, Place, Plant, PlantStateId, Relation, StateId};
use serde::{Deserialize, Serialize};

use crate::cache::Cache;
use crate::pair::{Pair, sets_bound};
use crate::zoom::{Square, Zoom};

const MOST_TILES: usize = 48;

#[derive(Debug, Serialize, Deserialize)]
pub struct Matrix {
    /// The automaton whose states are the rows and columns; `None` for the plant's.
    pub automaton: Option<usize>,
    pub size: usize,
    /// Whether the whole matrix has nothing off its diagonal.
    pub is_diagonal: bool,
    pub square: Square,
    pub detail: MatrixDetail,
}

#[derive(Debug, Serialize, Deserialize)]
pub enum MatrixDetail {
    /// The heads of the rows and of the columns, and the cells row by row.
    Cells { heads: [Vec<MatrixHead>; 2], cells: Vec<Option<MatrixCell>> },
    /// Those of `side` by `side` tiles that hold a pair.
    Tiles { side: usize, tiles: Vec<Tile> },
}

#[derive(Debug, Serialize, Deserialize)]
pub enum MatrixHead {
    Plant(Place),
    Drawn(StateId, String),
}

#[derive(Debug, Serialize, Deserialize)]
pub struct MatrixCell {
    /// Of the pairs behind two drawn states, one that sets a bound if any does.
    pub pair: Pair,
    pub sets_bound: bool,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Tile {
    /// Its row and column among the tiles.
    pub at: [usize; 2],
    /// Its pairs of plant states that lie off the diagonal.
    pub pairs: u64,
    /// Whether one of those sets a bound.
    pub sets_bound: bool,
    /// The row and column of the cell most worth a look, so that zooming in never ends on nothing.
    pub focus: [usize; 2],
}

/// The relation, with each plant state given a row.
struct Rows<'a> {
    plant: &'a Plant,
    relation: &'a Relation,
    bounds: &'a [Distance],
    of_state: Vec<usize>,
}

/// An automaton that takes no part has a matrix of no rows.
pub(crate) fn matrix(cache: &Cache, automaton: Option<usize>, zoom: Zoom) -> Result<Matrix, Error> {
    let (plant, relation, bounds) = (cache.plant()?, cache.relation()?, cache.bounds()?);
    let ids = || (0..plant.state_count()).map(PlantStateId::new);
    let (size, of_state, head): (_, Vec<usize>, Box<dyn Fn(usize) -> MatrixHead>) = match automaton {
        None => {
            let (order, mut rank) = (plant.states(), vec![0; plant.state_count()]);
            for (at, state) in order.iter().enumerate() {
                rank[state.index()] = at;
            }
            (order.len(), rank, Box::new(move |at| MatrixHead::Plant(plant.place(order[at]))))
        }
        Some(automaton) => {
            let drawn = cache.model.automata.get(automaton).filter(|automaton| !automaton.excluded);
            let states = drawn.map_or(&[][..], |automaton| &automaton.states);
            let part = |id| plant.parts(id).find(|&(at, _)| at == automaton).map(|(_, part)| part.index());
            let head = |at| MatrixHead::Drawn(StateId::new(at), String::clone(&states[at].name));
            (states.len(), ids().filter_map(part).collect(), Box::new(head))
        }
    };
    let (rows, square) = (Rows { plant, relation, bounds, of_state }, zoom.square(size));
    let detail = if square.has_cells() {
        let heads = square.first.map(|first| (first..first + square.span).map(&head).collect());
        MatrixDetail::Cells { heads, cells: rows.cells(square) }
    } else {
        let side = square.span.min(MOST_TILES);
        MatrixDetail::Tiles { side, tiles: rows.tiles(square, side) }
    };
    Ok(Matrix { automaton, size, is_diagonal: rows.is_diagonal(), square, detail })
}

impl Rows<'_> {
    fn states(&self) -> impl Iterator<Item = (PlantStateId, usize)> {
        self.of_state.iter().enumerate().map(|(id, &row)| (PlantStateId::new(id), row))
    }

    fn is_diagonal(&self) -> bool {
        self.states().all(|(p, row)| self.relation.look_alikes(p).all(|q| self.of_state[q.index()] == row))
    }

    /// Hears of each pair in the square: its states, its offsets, and whether it sets a bound.
    fn visit(&self, square: Square, mut hear: impl FnMut([PlantStateId; 2], [usize; 2], bool)) {
        for (p, row) in self.states() {
            let Some(down) = square.offset(0, row) else { continue };
            let own = self.plant.interval(p);
            for q in self.relation.look_alikes(p) {
                if let Some(across) = square.offset(1, self.of_state[q.index()]) {
                    hear([p, q], [down, across], sets_bound(own.hull(self.plant.interval(q)), self.bounds));
                }
            }
        }
    }

    fn cells(&self, square: Square) -> Vec<Option<MatrixCell>> {
        let mut best: Vec<Option<([PlantStateId; 2], bool)>> = vec![None; square.span * square.span];
        self.visit(square, |ids, [down, across], sets_bound| {
            let cell = &mut best[down * square.span + across];
            if cell.is_none_or(|(_, known)| sets_bound && !known) {
                *cell = Some((ids, sets_bound));
            }
        });
        let cell = |(ids, sets_bound)| MatrixCell { pair: Pair::new(self.plant, ids), sets_bound };
        best.into_iter().map(|best| best.map(cell)).collect()
    }

    fn tiles(&self, square: Square, side: usize) -> Vec<Tile> {
        let tile_of: Vec<usize> =
            (0..square.span as u64).map(|at| (at * side as u64 / square.span as u64) as usize).collect();
        let mut tiles: Vec<Option<Tile>> = vec![None; side * side];
        self.visit(square, |_, [down, across], sets_bound| {
            let (at, focus) = ([tile_of[down], tile_of[across]], [square.first[0] + down, square.first[1] + across]);
            let tile = tiles[at[0] * side + at[1]].get_or_insert(Tile { at, pairs: 0, sets_bound: false, focus });
            if focus[0] != focus[1] {
                if tile.pairs == 0 || (sets_bound && !tile.sets_bound) {
                    (tile.focus, tile.sets_bound) = (focus, sets_bound);
                }
                tile.pairs += 1;
            }
        });
        tiles.into_iter().flatten().collect()
    }
}
