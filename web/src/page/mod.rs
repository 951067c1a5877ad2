//! Everything that the page remembers, and what each of the user's acts does to it. The views only read it.

pub mod answers;
mod documents;
pub mod exports;
mod files;
mod lane;
pub mod looks;
pub mod notices;
pub mod play;
mod stepper;
pub mod text_pane;
pub mod witness;
mod work;

use std::rc::Rc;

use forewarn_core::{Bound, PlantStateId, Problem, Property};
use forewarn_worker::Query;
use yew::Callback;

use crate::browser::{self, BrowserStore};
use crate::document::{Document, fixes};
use crate::editor::{Command, Editor};
use crate::examples::blank;
use crate::keeping::library::Store;

const THEME_KEY: &str = "forewarn:theme";

pub type Action = Box<dyn FnOnce(&mut Page)>;

/// Behind a pointer, so that the page's many closures share the code that wraps them.
type Handler<E> = Rc<dyn Fn(&mut Page, E)>;

pub struct Page {
    dispatch: Callback<Action>,
    pub editor: Editor,
    pub home: documents::Home,
    pub work: work::Work,
    pub answers: answers::Answers,
    pub notices: notices::Notices,
    pub view: View,
    pub menu: Option<Menu>,
    pub theme: Theme,
    pub study: Study,
    /// The id of the element that is to get the focus once it is drawn.
    pub focus: Option<&'static str>,
    /// Set by an action that has left nothing new to draw.
    pub unchanged: bool,
}

/// What the user is looking at in the open document. Another document starts afresh.
#[derive(Default)]
pub struct Study {
    /// How many observations of the history the stepper has taken.
    pub cursor: usize,
    pub log: Option<stepper::LogPlace>,
    /// What the pointer is on, outside the canvas.
    pub spot: looks::Spot,
    /// The `(i, j)` whose alarm is shown.
    pub chosen: Option<Bound>,
    /// The cell of the staircase under the pointer.
    pub pointed: Option<Bound>,
    pub pair: Option<(PlantStateId, PlantStateId)>,
    pub witness: Option<witness::Inquiry>,
    pub play: play::Run,
    pub text: Option<text_pane::Draft>,
    pub goal: Option<Property>,
    pub replace_sensors: bool,
    pub branches: Option<usize>,
    /// The first row and column in view, in the panel's long table or matrix.
    pub scroll: (usize, usize),
    pub asking_fault: Option<files::Suggestions>,
    pub filter: String,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum View {
    Bounds,
    LookAlikes,
    Events,
    Problems,
    Witness,
    Play,
    Sensors,
    Predictor,
    Twin,
    Product,
    Text,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Menu {
    Examples,
    Documents,
    Export,
    Share(String),
    More,
    Automaton,
    /// At a point of the canvas.
    Context(kurbo::Point),
    Help,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Theme {
    Light,
    Dark,
}

impl View {
    pub fn is_wide(self) -> bool {
        matches!(self, Self::Predictor | Self::Twin | Self::Product)
    }
}

impl Page {
    pub fn start(dispatch: Callback<Action>, new_worker: js_sys::Function) -> Self {
        let mut page = Self {
            work: work::Work::new(&dispatch, &new_worker),
            dispatch,
            editor: Editor::new(Document::new(Rc::new(blank()), Rc::default())),
            home: documents::Home::new(),
            answers: Default::default(),
            notices: Default::default(),
            view: View::Bounds,
            menu: None,
            theme: Theme::Light,
            study: Study::default(),
            focus: None,
            unchanged: false,
        };
        let prefers_dark = browser::window()
            .match_media("(prefers-color-scheme: dark)")
            .ok()
            .flatten()
            .is_some_and(|query| query.matches());
        match BrowserStore::lasting().get(THEME_KEY) {
            Some(theme) => page.set_theme(if theme == "dark" { Theme::Dark } else { Theme::Light }),
            None if prefers_dark => page.theme = Theme::Dark,
            None => {}
        }
        page.resume();
        page.settle();
        page
    }

    /// After each action: brings the drawing, the storage and the workers up to date.
    pub fn settle(&mut self) {
        self.editor.refresh();
        if let Some(complaint) = self.editor.complaint.take() {
            self.warn(complaint);
        }
        self.follow_text();
        self.autosave();
        self.ask_workers();
    }

    /// A handler that acts on the page.
    pub fn on<E: 'static>(&self, act: impl Fn(&mut Self, E) + 'static) -> Callback<E> {
        self.handler(Rc::new(act))
    }

    /// A handler that needs nothing from its event.
    pub fn to<E: 'static>(&self, act: impl Fn(&mut Self) + 'static) -> Callback<E> {
        self.on(move |page, _| act(page))
    }

    fn handler<E: 'static>(&self, act: Handler<E>) -> Callback<E> {
        self.dispatch.reform(move |event| -> Action {
            let act = act.clone();
            Box::new(move |page| act(page, event))
        })
    }

    /// Acts on the page once the future is ready.
    fn after<T: 'static>(&self, future: impl Future<Output = T> + 'static, act: impl FnOnce(&mut Self, T) + 'static) {
        let dispatch = self.dispatch.clone();
        wasm_bindgen_futures::spawn_local(async move {
            let value = future.await;
            dispatch.emit(Box::new(|page| act(page, value)));
        });
    }

    fn every(&self, milliseconds: u32, act: fn(&mut Self)) -> gloo_timers::callback::Interval {
        let tick = self.to(act);
        gloo_timers::callback::Interval::new(milliseconds, move || tick.emit(()))
    }

    pub fn model(&self) -> &Rc<forewarn_core::Model> {
        self.editor.document.model()
    }

    pub fn run(&mut self, command: Command) {
        let closed = self.menu.take();
        match command {
            Command::Escape if closed.is_some() => self.focus = closed.map(|menu| menu.opener()),
            Command::Layout => self.lay_out(),
            Command::Save => self.export(exports::Export::Model(forewarn_formats::Format::Json)),
            Command::Open => browser::element("open").into_iter().for_each(|input| input.click()),
            Command::Help => self.menu = Some(Menu::Help),
            _ => self.editor.run(command),
        }
    }

    pub fn show(&mut self, view: View) {
        if view != self.view {
            self.study.scroll = (0, 0);
            self.pause();
        }
        if self.menu.take() == Some(Menu::More) {
            self.focus = Some(Menu::More.opener());
        }
        (self.view, self.study.spot, self.study.pointed) = (view, Default::default(), None);
    }

    /// Does nothing with a problem that was found before the last edit, since it names states by number.
    pub fn fix(&mut self, problem: &Problem) {
        if self.answers.is_fresh(&Query::Summary) {
            self.editor.document.edit(|model, _| fixes::apply(model, problem));
            self.editor.forget_targets();
            self.study.spot = Default::default();
        }
    }

    pub fn toggle_menu(&mut self, menu: Menu) {
        self.menu = (self.menu.as_ref() != Some(&menu)).then_some(menu);
    }

    pub fn switch_theme(&mut self) {
        self.set_theme(if self.theme == Theme::Dark { Theme::Light } else { Theme::Dark });
    }

    fn set_theme(&mut self, theme: Theme) {
        let name = if theme == Theme::Dark { "dark" } else { "light" };
        self.theme = theme;
        browser::document().document_element().map(|root| root.set_attribute("data-theme", name));
        _ = BrowserStore::lasting().set(THEME_KEY, name);
    }
}

impl Menu {
    /// The id of the element that opens it.
    pub fn opener(&self) -> &'static str {
        match self {
            Self::Examples => "examples",
            Self::Documents => "documents",
            Self::Export => "export",
            Self::Share(_) => "share",
            Self::More => "more",
            Self::Automaton => "automaton",
            Self::Context(_) | Self::Help => "canvas",
        }
    }
}
