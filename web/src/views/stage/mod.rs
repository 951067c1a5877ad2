//! What stands above the canvas: the outline of the automata, the description, and questions to the user.

mod find;
mod options;
mod outline;

use yew::prelude::*;

use super::kit::{Dropdown, Field, button, count, icons};
use super::kit::{use_dispatch, use_document, use_part};
use crate::document::size;
use crate::drawing::placement;
use crate::editor::{Command, Editor};
use crate::shared::Shared;
use crate::state::action::{CanvasAction, Menu};
use crate::state::chrome::Chrome;
use crate::state::documents::Documents;
use crate::storage::library::Unsaved;
use find::Find;
use options::AutomatonOptions;
use outline::Outline;

/// The outline of more automata stands beside the canvas, and not above it.
const MOST_IN_A_STRIP: usize = 4;

/// In a smaller model all can be seen at once, so the button for finding would only be clutter.
const LEAST_SIZE_TO_SEARCH: usize = 40;

#[component]
pub fn Stage() -> Html {
    let (document, chrome) = (use_document(), use_part::<Shared<Chrome>>());
    let description = &document.model.description;
    let options = html! { <>{ icons::DOTS.html() }<span class="spoken">{ "Automaton options" }</span></> };
    let search = html! { <>{ icons::SEARCH.html() }<span class="spoken">{ "Find" }</span></> };
    let count = document.model.automata.len();
    let offers_search =
        count > 1 || size(&document.model) >= LEAST_SIZE_TO_SEARCH || chrome.menu() == Some(&Menu::Find);
    let is_beside = count > MOST_IN_A_STRIP;
    let description = html! { if !description.is_empty() { <p class="description">{ description }</p> } };
    let automata = html! {
        <div class={classes!("automata", is_beside.then_some("beside"))}>
            if is_beside { <h2>{ format!("{count} automata") }</h2> }
            <Outline />
            if offers_search { <Dropdown menu={Menu::Find} label={search}><Find /></Dropdown> }
            <Dropdown menu={Menu::Automaton} label={options}><AutomatonOptions /></Dropdown>
            if !is_beside { { description.clone() } }
        </div>
    };
    html! {
        <>
            if is_beside { { automata.clone() } }
            <div class="above">
                <UnsavedBanner />
                { if is_beside { description } else { automata } }
                if placement::is_huge(document.automaton()) { <Neighbourhood /> }
            </div>
        </>
    }
}

#[component]
fn UnsavedBanner() -> Html {
    let (dispatch, document, documents) = (use_dispatch(), use_document(), use_part::<Shared<Documents>>());
    let cause = match documents.unsaved() {
        Some(Unsaved::Off) => "This browser's storage is off",
        Some(Unsaved::Full) => "This browser's storage is full",
        Some(Unsaved::TooLarge) if document.can_undo => "The model is too large for this browser's storage",
        _ => return Html::default(),
    };
    html! {
        <p class="banner" role="alert">
            <span>{ cause }{ ", so your work is not saved." }</span>
            { button("outlined", "Download it", dispatch.to(Command::Save)) }
        </p>
    }
}

#[component]
fn Neighbourhood() -> Html {
    let (dispatch, editor) = (use_dispatch(), use_part::<Shared<Editor>>());
    let (shown, total) = (editor.scene.nodes.len(), count(editor.document.automaton().states.len()));
    html! {
        <div class="neighbourhood">
            <span>{ format!("Showing {shown} of {total} states, round the belief or the selection.") }</span>
            <label>
                { "Go to" }<Field label="Go to state" value="" oncommit={dispatch.on(CanvasAction::FindState)} />
            </label>
        </div>
    }
}
