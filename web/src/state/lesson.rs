//! Where the user is in "How is this computed?".

use forewarn_worker::Lesson;

use super::action::LessonAction;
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
}
