//! Offers names at the caret of an input or a text area. Tab takes the first.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::hooks::use_document;
use crate::document::completion::{Completions, Typing, complete};
use crate::shared::Shared;

#[derive(Clone)]
pub struct Completer {
    model: Shared<forewarn_core::Model>,
    typing: Typing,
    ontext: Callback<String>,
    offers: UseStateHandle<Option<Offers>>,
}

#[derive(Clone, PartialEq)]
struct Offers {
    input: HtmlInputElement,
    text: String,
    /// In bytes.
    caret: usize,
    found: Completions,
}

/// `ontext` gets the whole text, whether it was typed or completed.
#[hook]
pub fn use_completer(typing: Typing, ontext: Callback<String>) -> Completer {
    let (document, offers) = (use_document(), use_state_eq(|| None));
    Completer { model: document.model, typing, ontext, offers }
}

impl Completer {
    pub fn oninput(&self) -> Callback<InputEvent> {
        let completer = self.clone();
        Callback::from(move |event: InputEvent| {
            let input: HtmlInputElement = event.target_unchecked_into();
            let (text, caret) = (input.value(), caret(&input));
            let found = complete(&completer.model, completer.typing, &text[..caret]);
            completer.ontext.emit(text.clone());
            completer.offers.set((!found.words.is_empty()).then_some(Offers { input, text, caret, found }));
        })
    }

    pub fn forget<E: 'static>(&self) -> Callback<E> {
        let setter = self.offers.setter();
        Callback::from(move |_| setter.set(None))
    }

    /// Returns whether the key completed a word. With no word begun, Tab moves on as ever.
    pub fn take_key(&self, event: &KeyboardEvent) -> bool {
        let Some(offers) = &*self.offers else { return false };
        let is_current = offers.input.value() == offers.text && caret(&offers.input) == offers.caret;
        let completes = event.key() == "Tab" && !event.shift_key() && is_current && offers.found.start < offers.caret;
        if completes {
            event.prevent_default();
            self.accept(offers, &offers.found.words[0]);
        } else if event.key().starts_with("Arrow") || matches!(&event.key()[..], "Enter" | "Escape" | "Home" | "End") {
            self.offers.set(None);
        }
        completes
    }

    /// Whether the word at this offset is only begun, and an offer would finish it.
    pub fn would_finish(&self, offset: usize) -> bool {
        self.offers.as_ref().is_some_and(|offers| (offers.found.start..=offers.caret).contains(&offset))
    }

    pub fn chips(&self) -> Html {
        let Some(offers) = &*self.offers else { return Html::default() };
        let chip = |word: &String| {
            let (completer, offers, chosen) = (self.clone(), offers.clone(), word.clone());
            // On the press, and with its default prevented, so that the input keeps the focus.
            let onpointerdown = move |event: PointerEvent| {
                event.prevent_default();
                completer.accept(&offers, &chosen);
            };
            html! { <button type="button" class="chip" tabindex="-1" {onpointerdown}>{ word.trim_end() }</button> }
        };
        html! { <div class="offers">{ for offers.found.words.iter().map(chip) }</div> }
    }

    fn accept(&self, Offers { input, text, caret, found }: &Offers, word: &str) {
        let before = format!("{}{word}", &text[..found.start]);
        let (whole, end) = (format!("{before}{}", &text[*caret..]), before.encode_utf16().count() as u32);
        input.set_value(&whole);
        _ = input.set_selection_range(end, end);
        self.offers.set(None);
        self.ontext.emit(whole);
    }
}

/// In bytes, where the browser counts UTF-16 units.
fn caret(input: &HtmlInputElement) -> usize {
    let (text, wanted) = (input.value(), input.selection_start().ok().flatten().unwrap_or(u32::MAX) as usize);
    let mut units = 0;
    let is_past = |(_, c): &(usize, char)| {
        units += c.len_utf16();
        units > wanted
    };
    text.char_indices().find(is_past).map_or(text.len(), |(at, _)| at)
}
