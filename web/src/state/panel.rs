//! Which view the panel shows, and what the user has chosen in each.

use forewarn_core::{Model, Property};
use forewarn_worker::Measure;

use super::action::{CanvasAction, ChromeAction, PanelAction, PlayAction, Spot, View};
use super::chance::ChanceSettings;
use super::graph::{self, Unfolding};
use super::lesson::LessonCursor;
use super::look_alikes::LookAlikes;
use super::outbox::Outbox;
use super::witness::{self, Inquiry, RunMarks};
use crate::document::Document;
use crate::document::edit::Edit;
use crate::work::answers::Answers;

/// Each fault alone is an analysis. More than so many of a plant this large wait for the user's word.
const FEW_FAULTS: usize = 4;
const LARGE_PLANT: usize = 20_000;

#[derive(Clone, Default)]
pub struct Panel {
    view: View,
    /// Whether the user has turned from time to observations.
    counts_observations: bool,
    measure: Measure,
    has_asked_for_each_fault: bool,
    look_alikes: LookAlikes,
    inquiry: Option<Inquiry>,
    lesson: LessonCursor,
    goal: Option<Property>,
    replaces_sensors: bool,
    figure_3_branches: Option<usize>,
    unfolding: Unfolding,
    chance: ChanceSettings,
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

    /// What the questions are asked in. An answer names its own measure, since it may be from before a change.
    pub fn measure(&self) -> &Measure {
        &self.measure
    }

    pub fn analyses_each_fault(&self, answers: &Answers) -> bool {
        self.has_asked_for_each_fault
            || answers
                .diagnosability()
                .is_ok_and(|found| found.faults.len() <= FEW_FAULTS || found.states <= LARGE_PLANT.into())
    }

    pub fn look_alikes(&self) -> &LookAlikes {
        &self.look_alikes
    }

    pub fn inquiry(&self) -> Option<&Inquiry> {
        self.inquiry.as_ref()
    }

    pub fn lesson(&self) -> LessonCursor {
        self.lesson
    }

    pub fn chance(&self) -> ChanceSettings {
        self.chance
    }

    pub fn goal(&self) -> Property {
        self.goal.unwrap_or(self.measure.lead(1))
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
            PanelAction::LookAlikes(action) => self.look_alikes.update(action, answers, out),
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
            PanelAction::Chance(action) => self.chance.update(action, document, out),
            PanelAction::SeekSensors(goal) => {
                self.show(View::Sensors, out);
                self.goal = Some(goal);
            }
            PanelAction::AnalyseEachFault => self.has_asked_for_each_fault = true,
            PanelAction::ToggleKeepSensors => self.replaces_sensors ^= true,
            PanelAction::CountObservations(wanted) => self.counts_observations = wanted,
            PanelAction::CountTimeIn(waiting) => {
                let Some(automaton) = document.model().automata.get(waiting.automaton) else { return };
                out.send(Edit::CountTimeIn { events: waiting.events, unit: format!("{} events", automaton.name) });
                (self.counts_observations, self.inquiry) = (false, None);
                self.show(View::Bounds, out);
            }
            PanelAction::MeasureFigure3(branches) => self.figure_3_branches = Some(branches),
            PanelAction::Graph(action) => self.unfolding.update(action, self.view, answers),
            PanelAction::ExportGraph(format) => graph::export(self.view, format, document.model(), answers, out),
        }
    }

    pub(super) fn measure_for(&self, model: &Model) -> Measure {
        if self.counts_observations { Measure::Observations } else { Measure::of(model) }
    }

    /// A question with a number in it means nothing in the other measure, and is dropped.
    pub(super) fn set_measure(&mut self, measure: Measure) {
        if measure.is_time() != self.measure.is_time() {
            let carried_over = |property| match property {
                Property::Alarm | Property::AlarmInTime => Some(measure.alarm()),
                Property::Diagnosable | Property::DiagnosableInTime => Some(measure.diagnosable()),
                _ => None,
            };
            self.goal = self.goal.and_then(carried_over);
            self.inquiry = self.inquiry.take().and_then(|inquiry| {
                Some(Inquiry { property: carried_over(inquiry.property)?, row: None, is_playing: false, ..inquiry })
            });
        }
        self.measure = measure;
    }

    /// Only the view stays, unless it was of one witness, or would bring chance to a model that has none.
    pub(super) fn start_afresh(&mut self) {
        let view = if matches!(self.view, View::Witness | View::Chance) { View::Bounds } else { self.view };
        *self = Self { view, ..Self::default() };
    }

    pub(super) fn forget_pair(&mut self) {
        self.look_alikes.forget_pair();
    }

    pub(super) fn forget_unfolding(&mut self) {
        self.unfolding = Unfolding::default();
    }

    fn show(&mut self, view: View, out: &mut Outbox) {
        if view == View::Chance {
            self.chance.ask_for();
        }
        if std::mem::replace(&mut self.view, view) != view {
            self.forget_unfolding();
            self.look_alikes = LookAlikes::default();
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
