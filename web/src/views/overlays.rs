//! What lies over the whole page: notices, progress and the help sheet.

use yew::prelude::*;

use super::help::Help;
use super::kit::{button, count, icon_button, icons, sentence, use_dispatch, use_interval, use_part};
use crate::shared::Shared;
use crate::state::action::{ChromeAction, Menu, Notice, NoticeKind, Offer};
use crate::state::chrome::Chrome;
use crate::work::scheduler::{Activity, WorkAction};

const MOST_DETAILS: usize = 20;
const FADES_AFTER_MS: u32 = 6000;

#[component]
pub fn Overlays() -> Html {
    let chrome: Shared<Chrome> = use_part();
    html! {
        <>
            <aside class="notices" aria-label="Notices" aria-live="polite">
                for (id, notice) in chrome.notices() {
                    <NoticeCard key={*id} id={*id} notice={Shared::from(notice.clone())} />
                }
            </aside>
            <Progress />
            if chrome.menu() == Some(&Menu::Help) { <Help /> }
        </>
    }
}

#[component]
fn Progress() -> Html {
    let (dispatch, activity) = (use_dispatch(), use_part::<Activity>());
    html! {
        if let Some((stage, done)) = activity.progress {
            <aside class="progress" aria-label="Progress">
                <progress aria-label="Working" />
                <span>{ stage }{ if done > 0.0 { format!(": {}", count(done)) } else { "…".to_owned() } }</span>
                { button("outlined", "Cancel", dispatch.on(|_| WorkAction::Cancel)) }
            </aside>
        }
    }
}

#[derive(PartialEq, Properties)]
struct NoticeProps {
    id: u32,
    notice: Shared<Notice>,
}

#[component]
fn NoticeCard(NoticeProps { id, notice }: &NoticeProps) -> Html {
    let dispatch = use_dispatch();
    let dismiss = ChromeAction::Dismiss(*id);
    use_interval((notice.kind == NoticeKind::Fading).then_some(FADES_AFTER_MS), dispatch.to(dismiss.clone()));
    let offer = notice.offer.as_ref().map(|offer| match offer {
        Offer::Download { .. } => "Download it",
        Offer::Restore(_) => "Undo",
        Offer::SkipUnknown(_) => "Skip unknown events",
    });
    let (is_error, unlisted) = (notice.kind == NoticeKind::Error, notice.details.len().saturating_sub(MOST_DETAILS));
    html! {
        <div class={classes!("notice", is_error.then_some("error"))} role={is_error.then_some("alert")}>
            <div tabindex={(notice.details.len() > 3).then_some("0")}>
                <p>{ sentence(&notice.text) }</p>
                if !notice.details.is_empty() {
                    <ul>
                        { for notice.details.iter().take(MOST_DETAILS).map(|detail| html! { <li>{ detail }</li> }) }
                        if unlisted > 0 { <li>{ format!("And {unlisted} more.") }</li> }
                    </ul>
                }
            </div>
            if let Some(label) = offer { { button("outlined", label, dispatch.to(ChromeAction::Accept(*id))) } }
            { icon_button(icons::CLOSE, "Dismiss", Some(dispatch.to(dismiss))) }
        </div>
    }
}
