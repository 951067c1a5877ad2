//! The root component. It owns the [`Page`], applies actions to it, and lays out the regions that draw it.

use std::cell::RefCell;
use std::rc::Rc;

use gloo_events::EventListener;
use yew::prelude::*;

use crate::page::{Action, Page};
use crate::{browser, views};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub new_worker: js_sys::Function,
}

pub struct App {
    page: Rc<RefCell<Page>>,
    /// Counts the actions that the canvas must show, and those that everything else must.
    revisions: [u64; 2],
    _listeners: Vec<EventListener>,
}

impl Component for App {
    type Message = Action;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let page = Page::start(context.link().callback(|action| action), context.props().new_worker.clone());
        let page = Rc::new(RefCell::new(page));
        Self { _listeners: views::listeners::attach(&page), page, revisions: [0; 2] }
    }

    fn update(&mut self, _: &Context<Self>, action: Action) -> bool {
        let mut page = self.page.borrow_mut();
        action(&mut page);
        if std::mem::take(&mut page.unchanged) {
            return false;
        }
        // A drag changes only the canvas, and must not wait for storage, workers or the panels.
        self.revisions[0] += 1;
        if !page.editor.is_dragging() {
            page.settle();
            self.revisions[1] += 1;
        }
        true
    }

    fn view(&self, _: &Context<Self>) -> Html {
        let region =
            |view: fn(&Page) -> Html, revision: u64| html! { <Region page={self.page.clone()} {view} {revision} /> };
        let [canvas, rest] = self.revisions;
        html! {
            <>
                { region(views::header::view, rest) }
                <main class={classes!(self.page.borrow().view.is_wide().then_some("wide"))}>
                    <section class="stage" aria-label="Model">
                        { region(views::stage::view, rest) }
                        { region(views::canvas::view, canvas) }
                    </section>
                    { region(views::panel::view, rest) }
                    { region(views::stepper::view, rest) }
                </main>
                { region(views::overlays::view, rest) }
            </>
        }
    }

    fn rendered(&mut self, _: &Context<Self>, first: bool) {
        let mut page = self.page.borrow_mut();
        if first {
            views::canvas::watch_size(&page);
        }
        page.focus.take().into_iter().for_each(browser::focus);
    }
}

#[derive(Properties)]
struct RegionProps {
    page: Rc<RefCell<Page>>,
    view: fn(&Page) -> Html,
    revision: u64,
}

impl PartialEq for RegionProps {
    fn eq(&self, other: &Self) -> bool {
        self.revision == other.revision
    }
}

#[component]
fn Region(props: &RegionProps) -> Html {
    (props.view)(&props.page.borrow())
}
