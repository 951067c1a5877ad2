//! Where the user is in "How is this computed?".

use forewarn_worker::{Lesson, Query};

use super::action::LessonAction;
use super::looks::Annotations;
use crate::work::answers::Answers;

#[derive(Clone, Copy, Default)]
pub struct LessonCursor {
    /// An edit can leave this past the end.
    step: usize,
    is_playing: bool,
}

impl LessonCursor {
    pub fn step_in(self, lesson: &Lesson) -> usize {
        self.step.min(lesson.steps.len().saturating_sub(1))
    }

    pub fn is_playing(self) -> bool {
        self.is_playing
    }

    pub(super) fn pause(&mut self) {
        self.is_playing = false;
    }

    pub(super) fn update(&mut self, action: LessonAction, answers: &Answers) {
        let Ok(lesson) = answers.lesson() else { return };
        let (step, last) = (self.step_in(lesson), lesson.steps.len().saturating_sub(1));
        (self.step, self.is_playing) = match action {
            LessonAction::GoTo(step) => (step, false),
            LessonAction::TogglePlay if self.is_playing => (step, false),
            LessonAction::TogglePlay => (if step == last { 0 } else { step + 1 }, true),
            LessonAction::Advance => ((step + 1).min(last), step + 1 < last),
        };
    }

    /// What the step writes on the drawing. A lesson names states by number, so one from before an edit writes nothing.
    pub fn annotations(self, answers: &Answers) -> Option<Annotations> {
        let lesson = answers.lesson().ok().filter(|lesson| !lesson.steps.is_empty())?;
        let frame = answers.is_fresh(&Query::Lesson).then(|| lesson.frame(self.step))?;
        Some(Annotations {
            captions: frame.captions.into_iter().map(|(state, text)| (state, text.to_owned())).collect(),
            lit: frame.lit.to_vec(),
            pairs: frame.arcs,
        })
    }
}
