//! Which view the panel shows, and what the user has chosen in each.

use forewarn_core::{PlantStateId, Property};

use super::action::{CanvasAction, ChromeAction, PanelAction, PlayAction, Spot, StepperAction, View};
use super::graph::{self, Unfolding};
use super::lesson::LessonCursor;
use super::outbox::Outbox;
use super::witness::{self, Inquiry, RunMarks};
use crate::document::Document;
use crate::work::answers::Answers;

#[derive(Clone, Default)]
pub struct Panel {
    view: View,
    matrix_corner: (usize, usize),
    pair: Option<(PlantStateId, PlantStateId)>,
    inquiry: Option<Inquiry>,
    lesson: LessonCursor,
    goal: Option<Property>,
    replaces_sensors: bool,
    figure_3_branches: Option<usize>,
    unfolding: Unfolding,
}

impl View {
    pub fn is_wide(self) -> bool {
        matches!(self, Self::Predictor | Self::Twin | Self::Product)
    }
}

impl Panel {
    pub fn view(&self) -> View {
        self.view
    }

    /// The first row and column in view.
    pub fn matrix_corner(&self) -> (usize, usize) {
        self.matrix_corner
    }

    pub fn pair(&self) -> Option<(PlantStateId, PlantStateId)> {
        self.pair
    }

    pub fn inquiry(&self) -> Option<&Inquiry> {
        self.inquiry.as_ref()
    }

    pub fn lesson(&self) -> LessonCursor {
        self.lesson
    }

    pub fn goal(&self) -> Property {
        self.goal.unwrap_or(Property::Lead(1))
    }

    pub fn keeps_sensors(&self) -> bool {
        !self.replaces_sensors
    }

    pub fn figure_3_branches(&self) -> Option<usize> {
        self.figure_3_branches
    }

    pub fn unfolding(&self) -> &Unfolding {
        &self.unfolding
    }

    pub(super) fn update(&mut self, action: PanelAction, document: &Document, answers: &Answers, out: &mut Outbox) {
        match action {
            PanelAction::Show(view) => self.show(view, out),
            PanelAction::ScrollMatrix(row, column) => self.matrix_corner = (row, column),
            PanelAction::ChoosePair(p, q) => {
                if self.pair.replace((p, q)) == Some((p, q)) {
                    load_confusion(answers, out);
                }
            }
            PanelAction::AskWhy(property, fault) => {
                self.show(View::Witness, out);
                self.inquiry = Some(Inquiry { property, fault, row: None, is_playing: false });
                out.send(CanvasAction::Deselect);
            }
            PanelAction::Witness(action) => {
                let (Some(inquiry), Ok(Some(shown))) = (&mut self.inquiry, answers.witness()) else { return };
                inquiry.update(action, witness::last_row(shown));
                let marks = RunMarks::of(shown, inquiry.row_of(shown), document.model(), document.tab());
                out.send(CanvasAction::LookAt(marks.iter().filter_map(|run| run.here).map(str::to_owned).collect()));
            }
            PanelAction::Lesson(action) => self.lesson.update(action, answers),
            PanelAction::SeekSensors(goal) => {
                self.show(View::Sensors, out);
                self.goal = Some(goal);
            }
            PanelAction::ToggleKeepSensors => self.replaces_sensors ^= true,
            PanelAction::MeasureFigure3(branches) => self.figure_3_branches = Some(branches),
            PanelAction::Graph(action) => self.unfolding.update(action, self.view, answers),
            PanelAction::ExportGraph(format) => graph::export(self.view, format, document.model(), answers, out),
        }
    }

    /// Only the view stays, unless it was of one witness.
    pub(super) fn start_afresh(&mut self) {
        let view = if self.view == View::Witness { View::Bounds } else { self.view };
        *self = Self { view, ..Self::default() };
    }

    pub(super) fn forget_pair(&mut self) {
        self.pair = None;
    }

    pub(super) fn forget_unfolding(&mut self) {
        self.unfolding = Unfolding::default();
    }

    fn show(&mut self, view: View, out: &mut Outbox) {
        if std::mem::replace(&mut self.view, view) != view {
            self.forget_unfolding();
            self.matrix_corner = (0, 0);
            if let Some(inquiry) = &mut self.inquiry {
                inquiry.is_playing = false;
            }
            self.lesson.pause();
            out.send(PlayAction::Pause);
        }
        out.send(ChromeAction::CloseMenuByChoice);
        out.send(Spot::Nothing);
    }
}

/// Takes the stepper to a shortest observation that confuses the chosen pair.
pub(super) fn load_confusion(answers: &Answers, out: &mut Outbox) {
    if let Ok(Some(events)) = answers.confusion() {
        out.send(StepperAction::Load(events.to_vec()));
    }
}
