//! How components read the state and act on it.

use gloo_timers::callback::Interval;
use yew::prelude::*;

use crate::shared::Shared;
use crate::state::action::{Action, Spot, View};
use crate::state::panel::Panel;
use crate::state::snapshot::OpenDocument;
use crate::state::stepper::{Stepper, Stepping};
use crate::work::answers::Answers;

#[derive(Clone, PartialEq)]
pub struct Dispatch(pub Callback<Action>);

impl Dispatch {
    pub fn send(&self, action: impl Into<Action>) {
        self.0.emit(action.into());
    }

    /// A handler that sends this action, whatever its event.
    pub fn to<E: 'static>(&self, action: impl Into<Action> + Clone + 'static) -> Callback<E> {
        self.on(move |_| action.clone())
    }

    /// A handler that makes an action of its event.
    pub fn on<E: 'static, A: Into<Action>>(&self, action: impl Fn(E) -> A + 'static) -> Callback<E> {
        self.0.reform(move |event| action(event).into())
    }

    /// Handlers for the pointer entering and leaving something that lights up elsewhere.
    pub fn pointing<E: 'static>(&self, spot: Spot) -> (Callback<E>, Callback<E>) {
        (self.to(spot), self.to(Spot::Nothing))
    }
}

/// One of the contexts that the root component provides.
#[hook]
pub fn use_part<T>() -> T
where
    T: Clone + PartialEq + 'static,
{
    use_context().expect("the root component provides each part")
}

#[hook]
pub fn use_dispatch() -> Dispatch {
    use_part()
}

#[hook]
pub fn use_document() -> OpenDocument {
    use_part()
}

#[hook]
pub fn use_answers() -> Shared<Answers> {
    use_part()
}

/// The parts that a [`Stepping`] borrows.
pub struct SteppingParts {
    stepper: Shared<Stepper>,
    history: Shared<Vec<String>>,
    answers: Shared<Answers>,
    is_playing: bool,
}

impl SteppingParts {
    pub fn get(&self) -> Stepping<'_> {
        Stepping { stepper: &self.stepper, history: &self.history, answers: &self.answers, is_playing: self.is_playing }
    }
}

#[hook]
pub fn use_stepping() -> SteppingParts {
    let (stepper, document, answers) = (use_part(), use_document(), use_answers());
    let panel: Shared<Panel> = use_part();
    SteppingParts { stepper, history: document.observations, answers, is_playing: panel.view() == View::Play }
}

/// Ticks for as long as there is a period. It keeps the callback that it had when the period began.
#[hook]
pub fn use_interval(milliseconds: Option<u32>, tick: Callback<()>) {
    use_effect_with(milliseconds, move |milliseconds| {
        let interval = milliseconds.map(|period| Interval::new(period, move || tick.emit(())));
        move || drop(interval)
    });
}
