//! What floats over the canvas: the toolbar, the selection's bar, the right-click menu and hints.

use forewarn_core::{EventId, Transition};
use kurbo::Point;
use yew::prelude::*;

use super::floating::{floating, within};
use crate::document::edit::Edit;
use crate::document::{edits, label};
use crate::editor::{Arrangement, Command, Editor};
use crate::shared::Shared;
use crate::state::action::{CanvasAction, Menu};
use crate::state::chrome::Chrome;
use crate::views::kit::icons::{self, Icon};
use crate::views::kit::{self, Dispatch, Field, icon_button, menu_item, toggle, use_dispatch, use_part};
use crate::words::significant;

/// An arrow with more events has them in the Events view.
const MOST_EVENT_ROWS: usize = 4;

#[component]
pub fn Controls() -> Html {
    let (dispatch, editor, chrome) = (use_dispatch(), use_part::<Shared<Editor>>(), use_part::<Shared<Chrome>>());
    let is_calm = !editor.is_dragging() && editor.naming.is_none() && editor.picking.is_none();
    let is_empty = editor.document.automaton().states.is_empty();
    let hint = match editor.scene.nodes.len() {
        _ if editor.picking.is_some() => Some("Pick a state with the arrow keys, then press Enter.".into()),
        _ if !is_calm => None,
        0 if is_empty && !editor.frames().is_empty() => {
            Some(by_pointer("Double-click in the empty frame to add a state.", "Double-tap in the empty frame."))
        }
        1..=2 if editor.scene.arrows.is_empty() => Some(by_pointer(
            "Drag from a state's rim to draw a transition.",
            "Tap a state, then drag its + to draw a transition.",
        )),
        _ => None,
    };
    html! {
        <>
            if is_empty && editor.frames().is_empty() && editor.scene.notes.is_empty() {
                <div class="empty">
                    <p>{ by_pointer("Double-click to add a state", "Double-tap to add a state") }</p>
                    <small class="for-mouse">{ "or press N, or drop a model file here" }</small>
                </div>
            }
            <Toolbar box_mode={editor.box_mode} snap={editor.snap} />
            if let Some(hint) = hint { <p class="hint">{ hint }</p> }
            if let Some(&Menu::Context(at)) = chrome.menu() {
                { context_menu(&editor, at, &dispatch) }
            } else if is_calm {
                { bar(&editor, &dispatch) }
            }
            <p class="spoken" role="status">{ spoken_selection(&editor) }</p>
        </>
    }
}

/// The style sheet shows the one that fits the device.
fn by_pointer(mouse: &'static str, finger: &'static str) -> Html {
    html! { <><span class="for-mouse">{ mouse }</span><span class="for-finger">{ finger }</span></> }
}

#[derive(PartialEq, Properties)]
struct ToolbarProps {
    box_mode: bool,
    snap: bool,
}

#[component]
fn Toolbar(&ToolbarProps { box_mode, snap }: &ToolbarProps) -> Html {
    let dispatch = use_dispatch();
    let press = |command| dispatch.to(CanvasAction::Press(command));
    let tool = |icon, label: &'static str, command| icon_button(icon, label, Some(press(command)));
    let mode = |icon: Icon, label: &'static str, on: bool, command| {
        html! {
            <button type="button" class="square" title={label} aria-label={label} aria-pressed={on.to_string()}
                onclick={press(command)}>
                { icon.html() }
            </button>
        }
    };
    html! {
        <div class="toolbar" role="group" aria-label="Canvas tools">
            { tool(icons::STATE, "Add a state", Command::AddState) }
            { tool(icons::NOTE, "Add a note", Command::AddNote) }
            { mode(icons::BOX, "Drag to select", box_mode, Command::ToggleBoxMode) }
            { mode(icons::GRID, "Snap to the grid", snap, Command::ToggleSnap) }
            { tool(icons::LAYOUT, "Lay out automatically", Command::Layout) }
            <hr />
            { tool(icons::MINUS, "Zoom out", Command::Zoom(-1)) }
            { tool(icons::PLUS, "Zoom in", Command::Zoom(1)) }
            { tool(icons::FIT, "Fit", Command::Fit) }
        </div>
    }
}

fn bar(editor: &Editor, dispatch: &Dispatch) -> Html {
    let (selection, automaton) = (&editor.selection, editor.document.automaton());
    let press = |command| dispatch.to(CanvasAction::Press(command));
    // With the ends of arrows, or the bar of an upright one would cover its state.
    let ends = selection.links.iter().flat_map(|link| [&link.0, &link.1]);
    let states =
        selection.states.iter().chain(ends).filter_map(|&state| editor.scene.node(state)).map(|node| node.rect());
    let arrows = selection
        .links
        .iter()
        .filter_map(|&link| editor.scene.arrow(link))
        .map(|arrow| arrow.label.union(arrow.curve.bounding_box()));
    let note = selection.note.and_then(|index| editor.scene.notes.get(index)).map(|note| note.rect);
    let Some(area) = states.chain(arrows).chain(note).reduce(|a, b| a.union(b)) else { return Html::default() };

    let events = selection.events(automaton);
    let rows: Vec<Html> = if selection.states.is_empty() {
        let row = |&id: &EventId| event_switches(editor, id, events.len() > 1, dispatch);
        events.iter().take(MOST_EVENT_ROWS).map(row).collect()
    } else {
        let all = |flag: fn(&forewarn_core::State) -> bool| {
            selection.states.iter().all(|state| flag(&automaton.states[state.index()]))
        };
        vec![html! {
            <div>
                { toggle("Initial".into(), all(|state| state.initial), press(Command::ToggleInitial)) }
                { toggle("Faulty".into(), all(|state| state.faulty), press(Command::ToggleFault)) }
            </div>
        }]
    };
    let is_single = selection.states.len() + selection.links.len() == 1 || note.is_some();
    let arrangements = [
        (icons::ROW, "Align in a row", Arrangement::Row, 2),
        (icons::COLUMN, "Align in a column", Arrangement::Column, 2),
        (icons::EVEN, "Space evenly", Arrangement::Even, 3),
    ];
    let arrangements = arrangements
        .into_iter()
        .filter(|(.., least)| selection.states.len() >= *least)
        .map(|(icon, label, how, _)| icon_button(icon, label, Some(press(Command::Arrange(how)))));
    let weighs = selection.only_link().is_some() && is_weighed(editor);
    let width = if selection.states.len() == 1 {
        250.0
    } else if weighs {
        470.0
    } else {
        350.0
    };
    let size = (width, 8.0 + 32.0 * rows.len().max(1) as f64);
    html! {
        <div class="bar" role="group" aria-label="Selection" style={floating(editor, area, size)}>
            <div class="rows">{ for rows }</div>
            { for arrangements }
            if is_single { { icon_button(icons::PENCIL, "Rename", Some(press(Command::Rename))) } }
            if !selection.states.is_empty() {
                { icon_button(icons::COPY, "Duplicate", Some(press(Command::Duplicate))) }
            }
            { icon_button(icons::BIN, "Delete", Some(press(Command::Delete))) }
        </div>
    }
}

/// Until the model has weights, the field is offered only where an event's own weight could not tell two moves apart.
fn is_weighed(editor: &Editor) -> bool {
    let transitions = &editor.document.automaton().transitions;
    let has_rival = |t: &Transition| transitions.iter().any(|u| (u.from, u.event) == (t.from, t.event) && u.to != t.to);
    let mut selected = transitions.iter().filter(|t| editor.selection.links.contains(&(t.from, t.to)));
    editor.document.model().has_weights() || selected.any(has_rival)
}

fn event_switches(editor: &Editor, id: EventId, named: bool, dispatch: &Dispatch) -> Html {
    let event = &editor.document.model().events[id.index()];
    let flip = |edit: Edit| {
        let dispatch = dispatch.clone();
        Callback::from(move |_| {
            dispatch.send(edit.clone());
            dispatch.send(CanvasAction::TakeFocus);
        })
    };
    let weight = editor.selection.only_link().filter(|_| is_weighed(editor)).map(|(from, to)| {
        let (tab, transition) = (editor.document.tab(), Transition { from, event: id, to });
        html! {
            <label class="weight">
                { "Weight" }
                <Field label={format!("Weight of this {}", event.name)}
                    value={significant(edits::weight_of(editor.document.automaton(), transition))}
                    oncommit={dispatch.on(move |typed| Edit::TransitionWeight(tab, transition, typed))} />
            </label>
        }
    });
    html! {
        <div role="group" aria-label={format!("Event {}", event.name)}>
            if named { <b>{ kit::name(&event.name) }</b> }
            { toggle("Unobservable".into(), !event.observable, flip(Edit::ToggleObservable(id))) }
            { toggle("Fault".into(), event.fault, flip(Edit::ToggleFaultEvent(id))) }
            { weight }
        </div>
    }
}

fn context_menu(editor: &Editor, at: Point, dispatch: &Dispatch) -> Html {
    use Command::*;
    let selection = &editor.selection;
    let press = |command| dispatch.to(CanvasAction::Press(command));
    let common =
        [("Rename", "Enter", Rename), ("Copy", "Ctrl+C", Copy), ("Cut", "Ctrl+X", Cut), ("Delete", "Delete", Delete)];
    let items = if !selection.states.is_empty() {
        [&[("Initial", "I", ToggleInitial), ("Faulty", "F", ToggleFault)], &common[..]].concat()
    } else if !selection.links.is_empty() {
        [
            &[
                ("Unobservable", "U", ToggleObservable),
                ("Fault", "F", ToggleFault),
                ("Reset the shape", "S", Straighten),
            ],
            &common[..],
        ]
        .concat()
    } else if selection.note.is_some() {
        common.to_vec()
    } else {
        vec![
            ("Add a state", "N", AddState),
            ("Add a note", "M", AddNote),
            ("Paste", "Ctrl+V", Paste),
            ("Select all", "Ctrl+A", SelectAll),
            ("Lay out", "L", Layout),
            ("Fit", "0", Fit),
        ]
    };
    let style = within(editor, at + (100.0, 0.0), (200.0, 12.0 + 34.0 * items.len() as f64));
    html! {
        <div class="menu context" {style}>
            { for items.into_iter().map(|(label, key, command)| menu_item(label, key, press(command))) }
        </div>
    }
}

fn spoken_selection(editor: &Editor) -> String {
    let automaton = editor.document.automaton();
    let name = |state: forewarn_core::StateId| &automaton.states[state.index()].name;
    if let Some(picking) = editor.picking {
        format!("To {}?", name(picking.candidate))
    } else if let Some(state) = editor.selection.only_state().map(|state| &automaton.states[state.index()]) {
        format!(
            "State {}{}{}",
            state.name,
            if state.initial { ", initial" } else { "" },
            if state.faulty { ", faulty" } else { "" }
        )
    } else if let Some(link) = editor.selection.only_link() {
        let events = label::entries_on(editor.document.model(), editor.document.tab(), link).into_iter();
        let events = events.map(|entry| entry.event + &label::write_clause(&entry.guard, &entry.update));
        let events = events.collect::<Vec<_>>().join(", ");
        format!("Transition from {} to {} on {events}", name(link.0), name(link.1))
    } else {
        String::new()
    }
}
