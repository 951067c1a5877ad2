//! Short messages over the page.

use gloo_timers::callback::Timeout;
use web_sys::MouseEvent;
use yew::Callback;

use super::Page;

const MOST_SHOWN: usize = 3;
const FADES_AFTER_MS: u32 = 6000;

#[derive(Default)]
pub struct Notices {
    pub shown: Vec<Notice>,
    count: u32,
}

#[derive(Default)]
pub struct Notice {
    pub id: u32,
    pub text: String,
    pub details: Vec<String>,
    pub is_error: bool,
    /// A button's label, and what it does.
    pub offer: Option<(&'static str, Callback<MouseEvent>)>,
}

impl Page {
    /// Stays until it is dismissed, or another document opens.
    pub fn warn(&mut self, text: impl Into<String>) {
        self.notify(Notice { text: text.into(), is_error: true, ..Notice::default() });
    }

    /// Fades by itself.
    pub fn tell(&mut self, text: impl Into<String>) {
        let id = self.notify(Notice { text: text.into(), ..Notice::default() });
        let dismiss = self.to(move |page| page.dismiss(id));
        Timeout::new(FADES_AFTER_MS, move || dismiss.emit(())).forget();
    }

    pub fn notify(&mut self, notice: Notice) -> u32 {
        let Notices { shown, count } = &mut self.notices;
        *count += 1;
        shown.retain(|other| other.text != notice.text);
        shown.push(Notice { id: *count, ..notice });
        shown.drain(..shown.len().saturating_sub(MOST_SHOWN));
        *count
    }

    pub fn dismiss(&mut self, id: u32) {
        self.notices.shown.retain(|notice| notice.id != id);
    }
}
