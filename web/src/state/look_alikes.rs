//! What the user has chosen in the Look-alikes view.

use forewarn_core::Model;
use forewarn_worker::{Matrix, MatrixDetail, Pair, Query, Tile, Zoom};

use super::action::{LookAlikesAction, Sheet, Spot, StepperAction};
use super::outbox::Outbox;
use crate::work::answers::Answers;

#[derive(Clone, Default)]
pub struct LookAlikes {
    sheet: Sheet,
    last_lead: Option<u32>,
    zoom: Zoom,
    pair: Option<Pair>,
}

impl LookAlikes {
    pub fn sheet(&self) -> Sheet {
        self.sheet
    }

    /// The automaton whose states are compared: the chosen one, or else the one that is edited, or the first.
    pub fn automaton(&self, model: &Model, edited: usize) -> Option<usize> {
        let chosen = if let Sheet::Automaton(at) = self.sheet { at } else { edited };
        let is_included = |at: &usize| model.automata.get(*at).is_some_and(|automaton| !automaton.excluded);
        [chosen, edited].into_iter().chain(0..model.automata.len()).find(is_included)
    }

    pub fn pair(&self) -> Option<&Pair> {
        self.pair.as_ref()
    }

    pub(super) fn queries(&self) -> impl Iterator<Item = Query> {
        let sheet = match self.sheet {
            Sheet::KeyPairs => Query::KeyPairs(self.last_lead),
            Sheet::Plant => Query::Matrix { automaton: None, zoom: self.zoom },
            Sheet::Automaton(at) => Query::Matrix { automaton: Some(at), zoom: self.zoom },
        };
        [sheet].into_iter().chain(self.pair.as_ref().map(|pair| Query::Confusion(pair.ids[0], pair.ids[1])))
    }

    pub(super) fn forget_pair(&mut self) {
        self.pair = None;
    }

    pub(super) fn update(&mut self, action: LookAlikesAction, answers: &Answers, out: &mut Outbox) {
        match (action, answers.matrix()) {
            (LookAlikesAction::Choose(pair), _) => {
                if self.pair.replace(*pair.clone()).is_some_and(|before| before.ids == pair.ids) {
                    load_confusion(answers, out);
                }
                return;
            }
            (LookAlikesAction::Show(sheet), _) => *self = Self { sheet, ..Self::default() },
            (LookAlikesAction::TurnTo(lead), _) => self.last_lead = Some(lead),
            (LookAlikesAction::Fit, _) => self.zoom = Zoom::default(),
            (LookAlikesAction::ZoomOut, Ok(matrix)) => {
                // An edit can shrink the matrix, so that several depths show the same.
                let span = self.zoom.square(matrix.size).span;
                while self.zoom.depth > 0 && self.zoom.square(matrix.size).span == span {
                    self.zoom.depth -= 1;
                }
            }
            (LookAlikesAction::ZoomIn(target), Ok(matrix)) => {
                let square = self.zoom.square(matrix.size);
                if !square.has_cells() {
                    let middle = square.centre();
                    let centre = target.or_else(|| nearest_pair(matrix, middle).filter(|_| matrix.square == square));
                    self.zoom = Zoom { centre: centre.unwrap_or(middle), depth: self.zoom.depth + 1 };
                }
            }
            (LookAlikesAction::Pan(by), Ok(matrix)) => {
                let square = self.zoom.square(matrix.size);
                let step = |axis: usize| by[axis].saturating_mul(square.span as isize / 2);
                self.zoom.centre = [0, 1].map(|axis| square.centre()[axis].saturating_add_signed(step(axis)));
            }
            (_, Err(_)) => {}
        }
        // What the pointer was on has gone, and will not say that it was left.
        out.send(Spot::Nothing);
    }
}

/// Pairs of two states come before the diagonal.
fn nearest_pair(matrix: &Matrix, [row, column]: [usize; 2]) -> Option<[usize; 2]> {
    let MatrixDetail::Tiles { tiles, .. } = &matrix.detail else { return None };
    let remoteness = |tile: &&Tile| (tile.pairs == 0, tile.focus[0].abs_diff(row) + tile.focus[1].abs_diff(column));
    tiles.iter().min_by_key(remoteness).map(|tile| tile.focus)
}

/// Takes the stepper to a shortest observation that confuses the chosen pair.
pub(super) fn load_confusion(answers: &Answers, out: &mut Outbox) {
    if let Ok(Some(events)) = answers.confusion() {
        out.send(StepperAction::Load(events.to_vec()));
    }
}
