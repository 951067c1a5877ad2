//! The root component: it hands each part of the state to the components as a context, and lays out the page.

use yew::prelude::*;

use super::canvas::Canvas;
use super::header::Header;
use super::kit::{Dispatch, use_document, use_interval, use_part};
use super::overlays::Overlays;
use super::panel::AnalysisPanel;
use super::stage::Stage;
use super::stepper::StepperBar;
use crate::runtime::{PRINTED, Store, browser};
use crate::shared::Shared;
use crate::state::action::{DocumentsAction, View};
use crate::state::panel::Panel;
use crate::work::scheduler::{TICK_MS, WorkAction};

const AUTOSAVE_PAUSE_MS: u32 = 700;

#[derive(PartialEq, Properties)]
pub struct AppProps {
    pub store: Store,
}

#[component]
pub fn App(AppProps { store }: &AppProps) -> Html {
    let snapshot = use_state_eq(|| store.snapshot());
    let setter = snapshot.setter();
    use_effect_with(store.clone(), move |store| store.subscribe(Callback::from(move |fresh| setter.set(fresh))));
    let dispatch = use_memo(store.clone(), |store| Dispatch(store.callback()));

    use_interval(snapshot.activity.is_busy.then_some(TICK_MS), dispatch.on(|()| WorkAction::Tick));
    let pause = snapshot.documents.is_save_due().then_some(AUTOSAVE_PAUSE_MS);
    use_interval(pause, dispatch.to(DocumentsAction::Autosave));

    let page = html! { <><Header /><Workspace /><Overlays /></> };
    let page = provide(&snapshot.highlight, page);
    let page = provide(&snapshot.chrome, page);
    let page = provide(&snapshot.panel, page);
    let page = provide(&snapshot.play, page);
    let page = provide(&snapshot.stepper, page);
    let page = provide(&snapshot.activity, page);
    let page = provide(&snapshot.answers, page);
    let page = provide(&snapshot.documents, page);
    let page = provide(&snapshot.editor.draft().cloned(), page);
    let page = provide(&snapshot.editor, page);
    let page = provide(&snapshot.document, page);
    provide(&*dispatch, page)
}

fn provide<T: Clone + PartialEq + 'static>(context: &T, children: Html) -> Html {
    html! { <ContextProvider<T> context={context.clone()}>{ children }</ContextProvider<T>> }
}

#[component]
fn Workspace() -> Html {
    let panel: Shared<Panel> = use_part();
    let has_variables = !use_document().model.variables.is_empty();
    // These views play on the drawing, so a small screen keeps the two together.
    let plays = matches!(panel.view(), View::Witness | View::Play);
    let question = panel.inquiry().map(|inquiry| (inquiry.property, inquiry.fault.clone()));
    use_effect_with(plays.then_some((panel.view(), question)), |playing| {
        if playing.is_some() {
            browser::scroll_to(".view:not([hidden])");
        }
    });
    // Lines with guards and updates are long.
    let is_wide = panel.view().is_wide() || panel.view() == View::Text && has_variables;
    html! {
        <main class={classes!(is_wide.then_some("wide"), plays.then_some("plays"))}>
            <div id={PRINTED} />
            <section class="stage" aria-label="Model"><Stage /><Canvas /></section>
            <AnalysisPanel />
            <StepperBar />
        </main>
    }
}
