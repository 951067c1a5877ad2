//! Giving the document to a colleague: as a link where one would work for them, and otherwise as a file.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::editor::Command;
use crate::runtime::browser;
use crate::shared::Shared;
use crate::state::action::{ChromeAction, Export, Menu, Sharing};
use crate::state::chrome::Chrome;
use crate::views::kit::{Dispatch, button, use_dispatch, use_part};

#[component]
pub fn Share() -> Html {
    let (dispatch, chrome) = (use_dispatch(), use_part::<Shared<Chrome>>());
    let sharing = if let Some(Menu::Share(sharing)) = chrome.menu() { Some(sharing) } else { None };
    let onclick = dispatch.on(|_| ChromeAction::Share(browser::address()));
    html! {
        <div class="dropdown">
            <button type="button" id="share" aria-expanded={sharing.is_some().to_string()} {onclick}>
                { "Share" }
            </button>
            if let Some(sharing) = sharing { <div class="menu share">{ ways(sharing, &dispatch) }</div> }
        </div>
    }
}

fn ways(sharing: &Sharing, dispatch: &Dispatch) -> Html {
    let model_file = button("outlined", "Download the model", dispatch.to(Command::Save));
    match sharing {
        Sharing::Link(link) => link_field(link),
        Sharing::LocalLink(link) => html! {
            <>
                { link_field(link) }
                <p>{ "This address works only on this computer. To a colleague, send the model's file." }</p>
                <p>{ model_file }</p>
            </>
        },
        Sharing::PageCopy => html! {
            <>
                <p>
                    { "This page is a file on your disk, so a link would not work for anyone else. " }
                    { "Send a copy of the page: it opens with your model and observations, offline too." }
                </p>
                <p class="inline wrap">
                    { button("primary", "Download a copy to send", dispatch.to(Export::PageCopy)) }
                    { model_file }
                </p>
            </>
        },
        Sharing::TooLarge => html! {
            <>
                <p>{ "This model is too large for a link that every browser opens. Share its file." }</p>
                <p>{ model_file }</p>
            </>
        },
    }
}

fn link_field(link: &str) -> Html {
    let onfocus = |event: FocusEvent| event.target_unchecked_into::<HtmlInputElement>().select();
    html! {
        <>
            <input type="text" readonly=true aria-label="Link" value={link.to_owned()} {onfocus} />
            <p class="quiet">{ "The link holds the model and the observations. Nothing is uploaded." }</p>
        </>
    }
}
