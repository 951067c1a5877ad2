//! What lies over the whole page: notices, progress and the help sheet.

use web_sys::HtmlDialogElement;
use yew::prelude::*;

use super::icons;
use super::widgets::{button, count, icon_button, sentence};
use crate::editor::keys::SHEET;
use crate::page::notices::Notice;
use crate::page::{Menu, Page};

const MOST_DETAILS: usize = 20;

const GESTURES: [(&str, &str); 6] = [
    ("Add a state", "Double-click or double-tap"),
    ("Add a transition", "Drag from a rim or the + handle"),
    ("Rename", "Double-click, or tap the label"),
    ("Bend or move an arrow", "Drag it, or one of its ends"),
    ("Select several", "Shift+drag, Shift+click"),
    ("Pan and zoom", "Drag; wheel or pinch"),
];

pub fn view(page: &Page) -> Html {
    html! {
        <>
            <aside class="notices" aria-label="Notices" aria-live="polite">
                { for page.notices.shown.iter().map(|shown| notice(page, shown)) }
            </aside>
            if let Some((stage, done)) = page.work.progress() {
                <aside class="progress" aria-label="Progress">
                    <progress aria-label="Working" />
                    <span>{ stage }{ if done > 0.0 { format!(": {}", count(done)) } else { "…".to_owned() } }</span>
                    { button("outlined", "Cancel", page.to(Page::cancel)) }
                </aside>
            }
            if page.menu == Some(Menu::Help) { <Help onclose={page.to(|page| page.menu = None)} /> }
        </>
    }
}

fn notice(page: &Page, notice: &Notice) -> Html {
    let id = notice.id;
    let dismiss: Callback<MouseEvent> = page.to(move |page| page.dismiss(id));
    let offer = notice.offer.clone().map(|(label, accept)| {
        let dismiss = dismiss.clone();
        let onclick =
            Callback::from(move |event: MouseEvent| [&dismiss, &accept].iter().for_each(|act| act.emit(event.clone())));
        button("outlined", label, onclick)
    });
    html! {
        <div key={id} class={classes!("notice", notice.is_error.then_some("error"))} role={notice.is_error.then_some("alert")}>
            <div tabindex={(notice.details.len() > 3).then_some("0")}>
                <p>{ sentence(&notice.text) }</p>
                if !notice.details.is_empty() {
                    <ul>
                        { for notice.details.iter().take(MOST_DETAILS).map(|detail| html! { <li>{ detail }</li> }) }
                        if notice.details.len() > MOST_DETAILS { <li>{ format!("And {} more.", notice.details.len() - MOST_DETAILS) }</li> }
                    </ul>
                }
            </div>
            { offer }
            { icon_button(icons::CLOSE, "Dismiss", Some(dismiss)) }
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct HelpProps {
    onclose: Callback<Event>,
}

#[component]
fn Help(props: &HelpProps) -> Html {
    let node = use_node_ref();
    use_effect_with(node.clone(), |node| _ = node.cast::<HtmlDialogElement>().map(|dialog| dialog.show_modal()));
    let section = |title: &'static str, rows: Vec<(&'static str, Html)>| {
        let row = |(does, how)| html! { <div><dt>{ does }</dt><dd>{ how }</dd></div> };
        html! { <section><h3>{ title }</h3><dl>{ for rows.into_iter().map(row) }</dl></section> }
    };
    let keys = SHEET.map(|(title, rows)| {
        section(title, rows.iter().map(|row| (row.does, html! { <kbd>{ row.shown }</kbd> })).collect())
    });
    html! {
        <dialog ref={node} aria-label="Help and shortcuts" closedby="any" onclose={&props.onclose}>
            <form method="dialog">
                <h2>{ "Help and shortcuts" }</h2>
                <button class="square" aria-label="Close">{ icons::CLOSE.html() }</button>
            </form>
            <p>
                { "Each state shows " }<b>{ "[soonest, latest]" }</b>{ ": how many observations can pass before the fault. " }
                { "The states that the system may be in glow. A filled state is faulty, a dashed arrow is unobservable, and ↯ marks a fault event. " }
                { "In a name, q_1 gives a subscript and \\sigma Greek. On a Mac, Cmd stands for Ctrl." }
            </p>
            <div class="sheet">{ section("Pointer", GESTURES.map(|(does, how)| (does, how.into())).into()) }{ for keys }</div>
            <p class="quiet">{ "The theory is Alban Grastien's, in Interval Predictability in Discrete Event Systems (arXiv:1508.00683)." }</p>
        </dialog>
    }
}
