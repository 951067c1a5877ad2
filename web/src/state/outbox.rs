//! How a reducer reaches beyond its own part of the state.

use super::action::{Action, Effect};

#[derive(Default)]
pub struct Outbox {
    pub(super) actions: Vec<Action>,
    pub(super) effects: Vec<Effect>,
}

impl Outbox {
    /// To be carried out, with all that it sends in turn, before any action that is sent later.
    pub fn send(&mut self, action: impl Into<Action>) {
        self.actions.push(action.into());
    }

    pub fn ask_browser(&mut self, effect: Effect) {
        self.effects.push(effect);
    }

    pub fn download(&mut self, name: impl Into<String>, text: impl Into<String>) {
        self.ask_browser(Effect::Download { name: name.into(), text: text.into() });
    }
}
