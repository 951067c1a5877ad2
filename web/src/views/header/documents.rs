//! The user's documents, where they live, and what clears them.

use yew::prelude::*;

use crate::editor::Command;
use crate::runtime::browser;
use crate::shared::Shared;
use crate::state::action::{ChromeAction, DocumentsAction};
use crate::state::documents::Documents;
use crate::storage::library::Entry;
use crate::views::kit::{button, icon_button, icons, menu_item, use_dispatch, use_part};

#[component]
pub fn DocumentList() -> Html {
    let (dispatch, documents) = (use_dispatch(), use_part::<Shared<Documents>>());
    let row = |Entry { id, name, saved, is_stored, is_readable }: Entry| {
        let name = if name.is_empty() { "Untitled".to_owned() } else { name };
        let detail = match (is_readable, is_stored) {
            (false, _) => "Cannot be read; kept as it is".to_owned(),
            (_, false) => "Not saved: only in this tab".to_owned(),
            _ => browser::date_and_time(saved),
        };
        let is_open = documents.is_open(&id);
        let open =
            if is_open { dispatch.to(ChromeAction::CloseMenu) } else { dispatch.to(DocumentsAction::Open(id.clone())) };
        let delete = dispatch.to(DocumentsAction::Delete { id, name: name.clone() });
        html! {
            <li aria-current={is_open.then_some("true")}>
                { menu_item(name.clone(), detail, open) }
                { icon_button(icons::BIN, format!("Delete {name}"), Some(delete)) }
            </li>
        }
    };
    html! {
        <>
            <ul aria-label="Your documents">{ for documents.list().into_iter().map(row) }</ul>
            <div class="quiet storage" data-testid="storage">
                <p>{ "What you draw or open is saved as you work, in this browser on this device only." }</p>
                <p>
                    { "Clearing the browser's site data deletes it. " }
                    if !documents.is_persistent() { { "So can the browser itself, when the disk is nearly full. " } }
                    { "Safari deletes it after a week without a visit. " }
                    if browser::address().starts_with("file:") {
                        { "Firefox ties it to this file's path: move or rename the file, and the list is empty." }
                    }
                </p>
                { button("link", "Save this model as a file", dispatch.to(Command::Save)) }
            </div>
        </>
    }
}
