//! Which square of the `~` matrix is in view.

use serde::{Deserialize, Serialize};

/// The most rows and columns that are shown as cells.
const CELLS: usize = 8;
/// By how much one step of the zoom divides a side.
const FACTOR: usize = 8;

/// The default is the whole matrix.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Zoom {
    /// The row and the column to have in the middle, as far as the edges allow.
    pub centre: [usize; 2],
    pub depth: u32,
}

/// So many rows and columns, from the first of each.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Square {
    pub first: [usize; 2],
    pub span: usize,
}

impl Zoom {
    /// What it shows of a matrix with `size` rows.
    pub fn square(self, size: usize) -> Square {
        let span = size.div_ceil(FACTOR.saturating_pow(self.depth)).max(CELLS).min(size);
        Square { first: self.centre.map(|at| at.saturating_sub(span / 2).min(size - span)), span }
    }
}

impl Square {
    pub fn has_cells(self) -> bool {
        self.span <= CELLS
    }

    pub fn centre(self) -> [usize; 2] {
        self.first.map(|first| first + self.span / 2)
    }

    /// How far into the square a row (axis 0) or a column (axis 1) lies.
    pub(crate) fn offset(self, axis: usize, at: usize) -> Option<usize> {
        at.checked_sub(self.first[axis]).filter(|&offset| offset < self.span)
    }
}
