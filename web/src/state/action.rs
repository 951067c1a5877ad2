//! Everything that can happen to the page, as data, and what the page can ask of the browser in return.

use std::rc::Rc;

use forewarn_core::{Model, Place, Property, StateId, Waiting};
use forewarn_formats::{Format, PredictorFormat};
use forewarn_worker::{NodeKey, Pair, Promise, Query};
use kurbo::{Point, Size, Vec2};

use crate::document::edit::Edit;
use crate::document::search::Found;
use crate::document::variables::VariableEdit;
use crate::drawing::svg::Picture;
use crate::editor::pointer::Pointer;
use crate::editor::{Command, Named};
use crate::storage::Record;
use crate::storage::library::{Deleted, Slot};
use crate::work::scheduler::WorkAction;
use crate::work::worker::Order;

#[derive(derive_more::From)]
pub enum Action {
    Run(Command),
    Canvas(CanvasAction),
    Edit(Edit),
    Documents(DocumentsAction),
    Load(Loading),
    Files(FileAction),
    Export(Export),
    Stepper(StepperAction),
    Play(PlayAction),
    Panel(PanelAction),
    Point(Spot),
    Chrome(ChromeAction),
    Notify(Notice),
    Start(TaskOrder),
    Work(WorkAction),
}

/// Points are in the canvas's pixels.
#[derive(Clone)]
pub enum CanvasAction {
    PointerDown(Pointer),
    PointerMove(Pointer),
    PointerUp(Pointer),
    PointerCancel,
    PointerLeave,
    DoubleClick,
    RightClick(Point),
    Pan(Vec2),
    Zoom {
        factor: f64,
        pivot: Point,
    },
    Resize(Size),
    /// A key that is typing if a name is being typed, and otherwise the command.
    Key {
        key: String,
        command: Option<Command>,
    },
    /// From a button, which hands the focus back to the canvas.
    Press(Command),
    /// Unless a name is being typed.
    TakeFocus,
    Paste(String),
    TypeName(String),
    /// Keeps this text, or else what was typed.
    AcceptName(Option<String>),
    CompleteName,
    NameBlurred(Named),
    TypeText(String),
    StopTyping,
    Deselect,
    ShowAutomaton(usize),
    /// Selects states of an automaton, and brings them into view.
    ShowStates(usize, Vec<StateId>),
    /// Opens the label with this clause of this automaton.
    OpenClause(usize, usize),
    TypeSearch(String),
    ShowBestFound,
    ShowFound(Found),
    FindState(String),
    /// In a huge automaton, moves the view to the states of these names.
    LookAt(Vec<String>),
}

#[derive(Clone)]
pub enum DocumentsAction {
    /// On start: `fragment` is the address's, and `embedded` a link that the page's own file holds.
    Resume {
        fragment: String,
        embedded: Option<String>,
    },
    OpenExample(usize),
    OpenFigure3(usize),
    OpenBlank,
    Open(String),
    OpenLink(String),
    /// A file's model, as a new document.
    Adopt(Record),
    Delete {
        id: String,
        name: String,
    },
    Restore(Deleted),
    Autosave,
    /// The page may be about to close.
    Leave,
    /// Whether the browser has promised not to clear the storage by itself.
    Persisted(bool),
}

/// Replaces the open document.
pub struct Loading {
    pub record: Record,
    /// `None` for what is stored only once it is edited.
    pub slot: Option<Slot>,
    /// Whether storage holds it as it is.
    pub is_saved: bool,
}

#[derive(Clone)]
pub struct File {
    pub name: String,
    pub bytes: Rc<Vec<u8>>,
}

#[derive(Clone)]
pub enum FileAction {
    /// Several files make one network. With `join` they are added to the open one.
    Open { files: Vec<File>, join: bool },
    /// Lays out each automaton that came with no drawing.
    DrawUndrawn,
    /// Asks which events or states are the fault. The events given are those that a file drew like faults.
    AskForFault(Vec<String>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Export {
    Model(Format),
    Predictor(PredictorFormat),
    DrawingSvg,
    DrawingPng,
    DrawingTikz,
    Bounds,
    Funnel,
    Report,
    /// The page's own file, with the document in it.
    PageCopy,
}

#[derive(Clone)]
pub enum StepperAction {
    Observe(String),
    GoTo(usize),
    /// Replaces the history, and goes to its end.
    Load(Vec<String>),
    /// Goes on from the present step with typed or pasted events.
    Type(String),
    OpenLog(File),
    /// Reads again, leaving out the events that the model does not have.
    SkipUnknown(LogSource),
    ChooseCase(usize),
    ChooseAlarm(Option<Promise>),
}

#[derive(Clone)]
pub struct LogSource {
    pub file: File,
    /// How much of the history stands before it.
    pub kept: usize,
}

#[derive(Clone, Copy)]
pub enum PlayAction {
    Choose(usize),
    RandomMove,
    /// Keeps so many of the choices.
    Rewind(usize),
    Reseed(u32),
    ToggleWalk,
    Pause,
}

#[derive(Clone)]
pub enum PanelAction {
    Show(View),
    LookAlikes(LookAlikesAction),
    /// Of one of several faults, or of any.
    AskWhy(Property, Option<String>),
    Witness(WitnessAction),
    Lesson(LessonAction),
    Chance(ChanceAction),
    /// Shows the sensors for this goal.
    SeekSensors(Property),
    ToggleKeepSensors,
    /// Or else time, if the model has durations.
    CountObservations(bool),
    AnalyseEachFault,
    /// Counts time in the events of the automaton that waits.
    CountTimeIn(Waiting),
    MeasureFigure3(usize),
    Graph(GraphAction),
    ExportGraph(PictureFormat),
}

#[derive(Clone)]
pub enum ChanceAction {
    /// For a model with no weights.
    Hide,
    Horizon(u32),
    Lead(u32),
    Runs(u32),
    Length(u32),
    Seed(u32),
    ToggleSkipUnknown,
    Fit(Vec<File>),
}

impl From<ChanceAction> for Action {
    fn from(action: ChanceAction) -> Self {
        PanelAction::Chance(action).into()
    }
}

impl From<VariableEdit> for Action {
    fn from(edit: VariableEdit) -> Self {
        Edit::Variables(edit).into()
    }
}

#[derive(Clone, Copy)]
pub enum GraphAction {
    /// Shows the next few of a node's hidden successors.
    Unfold(NodeKey),
    Fold(NodeKey),
    /// Takes the last unfolding back.
    Back,
    FoldAll,
}

#[derive(Clone, Copy)]
pub enum PictureFormat {
    Svg,
    Png,
    Tikz,
}

#[derive(Clone)]
pub enum LookAlikesAction {
    Show(Sheet),
    /// Shows the bounds up to this lead.
    TurnTo(u32),
    /// Towards this row and column, or the pair that is nearest to the middle.
    ZoomIn(Option<[usize; 2]>),
    ZoomOut,
    Fit,
    /// By so many half squares down and to the right.
    Pan([isize; 2]),
    Choose(Box<Pair>),
}

/// The ways to look at the `~` relation.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Sheet {
    #[default]
    KeyPairs,
    Plant,
    Automaton(usize),
}

#[derive(Clone, Copy)]
pub enum LessonAction {
    GoTo(usize),
    TogglePlay,
    Advance,
}

#[derive(Clone, Copy)]
pub enum WitnessAction {
    ShowRow(usize),
    TogglePlay,
    Advance,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum View {
    #[default]
    Bounds,
    LookAlikes,
    Events,
    Problems,
    Variables,
    Witness,
    Lesson,
    Play,
    Chance,
    Sensors,
    Predictor,
    Twin,
    Product,
    Text,
}

/// What is pointed at, outside the canvas.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Spot {
    #[default]
    Nothing,
    Event(String),
    Places(Vec<Place>),
    /// States, each with the index of its automaton.
    States(Vec<(usize, StateId)>),
    /// The states whose fault is at least so far away.
    Lead(u64),
}

#[derive(Clone)]
pub enum ChromeAction {
    OpenMenu(Menu),
    ToggleMenu(Menu),
    CloseMenu,
    /// The user has chosen from the menu, so its button gets the focus back.
    CloseMenuByChoice,
    /// Opens or closes the Share menu. The page is at this address.
    Share(String),
    SwitchTheme,
    ShowFaultPicker(Rc<LikelyFaults>),
    CloseFaultPicker,
    Dismiss(u32),
    /// Takes up a notice's offer.
    Accept(u32),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Menu {
    Examples,
    Documents,
    Export,
    Share(Sharing),
    More,
    Automaton,
    Find,
    /// At a point of the canvas.
    Context(Point),
    Help,
}

/// How a document can reach a colleague.
#[derive(Clone, Debug, PartialEq)]
pub enum Sharing {
    Link(String),
    /// The page is served by this computer to itself.
    LocalLink(String),
    /// The page is a file on this disk, so a link would lead nowhere.
    PageCopy,
    TooLarge,
}

/// Events by name, and states with the index of their automaton.
#[derive(Default, PartialEq)]
pub struct LikelyFaults {
    pub events: Vec<String>,
    pub states: Vec<(usize, StateId)>,
}

#[derive(Clone, Default)]
pub struct Notice {
    pub kind: NoticeKind,
    pub text: String,
    pub details: Vec<String>,
    pub offer: Option<Offer>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum NoticeKind {
    /// Stays until it is dismissed, or another document opens.
    #[default]
    Lasting,
    Fading,
    Error,
}

/// A notice's button.
#[derive(Clone)]
pub enum Offer {
    Download { name: &'static str, text: String },
    Restore(Deleted),
    SkipUnknown(LogSource),
}

/// Work whose answer no view waits for.
pub struct TaskOrder {
    pub task: Task,
    pub query: Query,
    pub model: Rc<Model>,
}

pub enum Task {
    Open,
    Paste,
    /// For each sketch, the automata that have it.
    Layout {
        automata: Vec<Vec<usize>>,
        asked: Rc<Model>,
        can_undo: bool,
    },
    Write {
        stem: String,
    },
    Report {
        stem: String,
    },
    Fit,
}

/// What only the browser can do.
pub enum Effect {
    Worker(Order),
    Download {
        name: String,
        text: String,
    },
    DownloadPng {
        name: String,
        picture: Picture,
    },
    DownloadPageCopy {
        name: String,
        link: String,
    },
    CopyLink(String),
    /// Of the element with this id.
    Focus(&'static str),
    ChooseFiles,
    DropFragment,
    SetTheme(Theme),
    AskToPersist,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Theme {
    #[default]
    Light,
    Dark,
}

impl Notice {
    pub fn lasting(text: impl Into<String>) -> Self {
        Self { text: text.into(), ..Self::default() }
    }

    pub fn fading(text: impl Into<String>) -> Self {
        Self { kind: NoticeKind::Fading, ..Self::lasting(text) }
    }

    pub fn error(text: impl Into<String>) -> Self {
        Self { kind: NoticeKind::Error, ..Self::lasting(text) }
    }

    pub fn offering(self, offer: Offer) -> Self {
        Self { offer: Some(offer), ..self }
    }

    pub fn listing(self, details: Vec<String>) -> Self {
        Self { details, ..self }
    }
}
