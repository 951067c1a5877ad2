//! What floats over the canvas: the toolbar, the selection's bar, the right-click menu and hints.

use kurbo::{Point, Rect};
use yew::prelude::*;

use super::icons::{self, Icon};
use super::widgets::{self, icon_button, menu_item, toggle};
use crate::document::edits;
use crate::editor::{Command, Editor};
use crate::page::{Menu, Page};

/// An arrow with more events has them in the Events view.
const MOST_EVENT_ROWS: usize = 4;

pub fn view(page: &Page) -> Html {
    let editor = &page.editor;
    let is_calm = !editor.is_dragging() && editor.naming.is_none() && editor.picking.is_none();
    let hint = match editor.scene.nodes.len() {
        _ if editor.picking.is_some() => Some("Pick a state with the arrow keys, then press Enter."),
        1..=2 if editor.scene.arrows.is_empty() && is_calm => Some("Drag from a state's rim to draw a transition."),
        _ => None,
    };
    html! {
        <>
            if editor.scene.nodes.is_empty() {
                <div class="empty">
                    <p>{ "Double-click to add a state" }</p>
                    <small>{ "or press N, or drop a model file here" }</small>
                </div>
            }
            { toolbar(page) }
            if let Some(hint) = hint { <p class="hint">{ hint }</p> }
            if let Some(Menu::Context(at)) = page.menu { { context_menu(page, at) } } else if is_calm { { bar(page) } }
            <p class="spoken" role="status">{ spoken_selection(editor) }</p>
        </>
    }
}

fn run(page: &Page, command: Command) -> Callback<MouseEvent> {
    page.to(move |page| {
        page.run(command);
        page.focus = page.editor.naming.is_none().then_some("canvas");
    })
}

fn toolbar(page: &Page) -> Html {
    let tool = |icon, label: &'static str, command| icon_button(icon, label, Some(run(page, command)));
    let mode = |icon: Icon, label: &'static str, on: bool, onclick: Callback<MouseEvent>| {
        html! { <button type="button" class="square" title={label} aria-label={label} aria-pressed={on.to_string()} {onclick}>{ icon.html() }</button> }
    };
    html! {
        <div class="toolbar" role="group" aria-label="Canvas tools">
            { tool(icons::STATE, "Add a state", Command::AddState) }
            { mode(icons::BOX, "Drag to select", page.editor.box_mode, page.to(|page| page.editor.box_mode ^= true)) }
            { mode(icons::GRID, "Snap to the grid", page.editor.snap, run(page, Command::ToggleSnap)) }
            { tool(icons::LAYOUT, "Lay out automatically", Command::Layout) }
            <hr />
            { tool(icons::MINUS, "Zoom out", Command::Zoom(-1)) }
            { tool(icons::PLUS, "Zoom in", Command::Zoom(1)) }
            { tool(icons::FIT, "Fit", Command::Fit) }
        </div>
    }
}

/// A style that centres a box of about this size above the area, or else below, within the canvas.
pub fn floating(editor: &Editor, area: Rect, size: (f64, f64)) -> String {
    let camera = &editor.camera;
    let (top, bottom) =
        (camera.on_canvas(Point::new(area.center().x, area.y0)), camera.on_canvas(Point::new(0.0, area.y1)).y);
    let y = if top.y - size.1 - 14.0 > 0.0 { top.y - size.1 - 14.0 } else { bottom + 30.0 };
    within(editor, Point::new(top.x, y), size)
}

/// A style that puts the middle of a box's top edge as near to a point as the canvas allows.
pub fn within(editor: &Editor, at: Point, (width, height): (f64, f64)) -> String {
    let room = editor.camera.size;
    let (x, y) = (
        at.x.min(room.width - width / 2.0 - 4.0).max(width / 2.0 + 4.0),
        at.y.min(room.height - height - 4.0).max(4.0),
    );
    format!("left: {x:.0}px; top: {y:.0}px")
}

fn bar(page: &Page) -> Html {
    let (editor, automaton) = (&page.editor, page.editor.document.automaton());
    let selection = &editor.selection;
    // With the ends of arrows, or the bar of an upright one would cover its state.
    let ends = selection.links.iter().flat_map(|link| [&link.0, &link.1]);
    let states =
        selection.states.iter().chain(ends).filter_map(|&state| editor.scene.node(state)).map(|node| node.rect());
    let arrows = selection
        .links
        .iter()
        .filter_map(|&link| editor.scene.arrow(link))
        .map(|arrow| arrow.label.union(arrow.curve.bounding_box()));
    let Some(area) = states.chain(arrows).reduce(|a, b| a.union(b)) else { return Html::default() };

    let events = selection.events(automaton);
    let rows: Vec<Html> = if selection.states.is_empty() {
        events.iter().take(MOST_EVENT_ROWS).map(|event| event_switches(page, event.index(), events.len() > 1)).collect()
    } else {
        let all = |flag: fn(&forewarn_core::State) -> bool| {
            selection.states.iter().all(|state| flag(&automaton.states[state.index()]))
        };
        vec![html! {
            <div>
                { toggle("Initial".into(), all(|state| state.initial), run(page, Command::ToggleInitial)) }
                { toggle("Faulty".into(), all(|state| state.faulty), run(page, Command::ToggleFault)) }
            </div>
        }]
    };
    let is_single = selection.states.len() + selection.links.len() == 1;
    let size = (if selection.states.is_empty() { 350.0 } else { 250.0 }, 8.0 + 32.0 * rows.len() as f64);
    html! {
        <div class="bar" role="group" aria-label="Selection" style={floating(editor, area, size)}>
            <div class="rows">{ for rows }</div>
            if is_single { { icon_button(icons::PENCIL, "Rename", Some(run(page, Command::Rename))) } }
            if !selection.states.is_empty() { { icon_button(icons::COPY, "Duplicate", Some(run(page, Command::Duplicate))) } }
            { icon_button(icons::BIN, "Delete", Some(run(page, Command::Delete))) }
        </div>
    }
}

fn event_switches(page: &Page, id: usize, named: bool) -> Html {
    let event = &page.model().events[id];
    let flip = |change: fn(&mut forewarn_core::Event)| {
        page.to(move |page| {
            page.editor.document.edit(|model, _| change(&mut model.events[id]));
            page.focus = Some("canvas");
        })
    };
    html! {
        <div role="group" aria-label={format!("Event {}", event.name)}>
            if named { <b>{ widgets::name(&event.name) }</b> }
            { toggle("Unobservable".into(), !event.observable, flip(|event| event.observable ^= true)) }
            { toggle("Fault".into(), event.fault, flip(|event| event.fault ^= true)) }
        </div>
    }
}

fn context_menu(page: &Page, at: Point) -> Html {
    use Command::*;
    let selection = &page.editor.selection;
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
    } else {
        vec![
            ("Add a state", "N", AddState),
            ("Paste", "Ctrl+V", Paste),
            ("Select all", "Ctrl+A", SelectAll),
            ("Lay out", "L", Layout),
            ("Fit", "0", Fit),
        ]
    };
    let style = within(&page.editor, at + (100.0, 0.0), (200.0, 12.0 + 34.0 * items.len() as f64));
    html! {
        <div class="menu context" {style}>
            { for items.into_iter().map(|(label, key, command)| menu_item(label, key, run(page, command))) }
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
        let events = edits::events_on(editor.document.model(), editor.document.tab(), link).join(", ");
        format!("Transition from {} to {} on {events}", name(link.0), name(link.1))
    } else {
        String::new()
    }
}
