//! The key bindings, as one table that also makes the shortcut sheet.

use super::Arrangement::{Column, Even, Row};
use super::Command::{self, *};
use super::Direction::{Down, Left, Right, Up};
use super::hit::End;

/// A row of the sheet.
pub struct Binding {
    pub does: &'static str,
    pub shown: &'static str,
    keys: &'static [(&'static str, Command)],
}

const fn row(does: &'static str, shown: &'static str, keys: &'static [(&'static str, Command)]) -> Binding {
    Binding { does, shown, keys }
}

#[rustfmt::skip]
pub const SHEET: [(&str, &[Binding]); 4] = [
    ("Draw", &[
        row("Add a state", "N", &[("n", AddState)]),
        row("Add a connected state", "Ctrl+Arrow", &[
            ("Ctrl+ArrowLeft", AddConnected(Left)), ("Ctrl+ArrowRight", AddConnected(Right)),
            ("Ctrl+ArrowUp", AddConnected(Up)), ("Ctrl+ArrowDown", AddConnected(Down)),
        ]),
        row("Add a transition, or move an arrow's head: pick with the arrows, then Enter", "T", &[
            ("t", Connect(End::Target)),
        ]),
        row("Move an arrow's tail", "Shift+T", &[("Shift+t", Connect(End::Source))]),
        row("Add a note", "M", &[("m", AddNote)]),
        row("Rename", "Enter", &[("Enter", Rename), ("F2", Rename)]),
        row("Initial", "I", &[("i", ToggleInitial)]),
        row("Faulty state, or fault event", "F", &[("f", ToggleFault)]),
        row("Unobservable", "U", &[("u", ToggleObservable)]),
        row("Delete", "Delete", &[("Delete", Delete), ("Backspace", Delete)]),
    ]),
    ("Select and shape", &[
        row("Next state", "Space", &[(" ", NextState)]),
        row("Next arrow out of the state", "E", &[("e", NextArrow)]),
        row("Go to a neighbour; with no selection, pan", "Arrow", &[
            ("ArrowLeft", Go(Left)), ("ArrowRight", Go(Right)), ("ArrowUp", Go(Up)), ("ArrowDown", Go(Down)),
        ]),
        row("Move the selection", "Shift+Arrow", &[
            ("Shift+ArrowLeft", Nudge(Left)), ("Shift+ArrowRight", Nudge(Right)),
            ("Shift+ArrowUp", Nudge(Up)), ("Shift+ArrowDown", Nudge(Down)),
        ]),
        row("Bend an arrow; with Shift, the other way", "B", &[("b", Bend(1)), ("Shift+b", Bend(-1))]),
        row("Let an arrow shape itself", "S", &[("s", Straighten)]),
        row("Align in a row; in a column", "H; V", &[("h", Arrange(Row)), ("v", Arrange(Column))]),
        row("Space evenly", "D", &[("d", Arrange(Even))]),
        row("Select all", "Ctrl+A", &[("Ctrl+a", SelectAll)]),
        row("Select nothing, or abandon a drag", "Esc", &[("Escape", Escape)]),
    ]),
    ("Edit", &[
        row("Undo", "Ctrl+Z", &[("Ctrl+z", Undo)]),
        row("Redo", "Ctrl+Shift+Z", &[("Ctrl+Shift+z", Redo), ("Ctrl+y", Redo)]),
        // The browser turns these keys into clipboard events, which alone may use the system's clipboard.
        row("Copy", "Ctrl+C", &[]),
        row("Cut", "Ctrl+X", &[]),
        row("Paste", "Ctrl+V", &[]),
        row("Duplicate", "Ctrl+D", &[("Ctrl+d", Duplicate)]),
        row("Open a file", "Ctrl+O", &[("Ctrl+o", Open)]),
        row("Save as a file", "Ctrl+S", &[("Ctrl+s", Save)]),
    ]),
    ("View", &[
        row("Zoom in", "+", &[("+", Zoom(1)), ("=", Zoom(1))]),
        row("Zoom out", "-", &[("-", Zoom(-1))]),
        row("Fit", "0", &[("0", Fit)]),
        row("Lay out automatically", "L", &[("l", Layout)]),
        row("Snap to the grid, or not", "G", &[("g", ToggleSnap)]),
        row("Find a state, event or automaton", "/", &[("/", Find)]),
        row("Next automaton; previous", "]; [", &[("]", NextAutomaton(1)), ("[", NextAutomaton(-1))]),
        row("Fold the automaton, or unfold it", "O", &[("o", ToggleFold)]),
        row("This sheet", "?", &[("?", Help)]),
    ]),
];

/// A key press as the browser reports it. `control` is Ctrl or Cmd.
pub fn command(key: &str, code: &str, control: bool, shift: bool) -> Option<Command> {
    let is_character = key.chars().count() == 1;
    // A Latin layout says which letter a key is, wherever it has put it. Any other is read by position.
    let key = match code.strip_prefix("Key") {
        Some(letter) if is_character && !key.is_ascii() => letter.to_lowercase(),
        _ if is_character => key.to_lowercase(),
        _ => key.to_owned(),
    };
    // Which symbols need Shift depends on the layout.
    let shift = shift && (!is_character || key.contains(char::is_alphabetic));
    let chord = format!("{}{}{key}", if control { "Ctrl+" } else { "" }, if shift { "Shift+" } else { "" });
    let mut bindings = SHEET.iter().flat_map(|(_, rows)| *rows).flat_map(|row| row.keys);
    bindings.find(|(bound, _)| *bound == chord).map(|(_, command)| *command)
}

/// Whether the key works while the focus is outside the canvas, where Enter, Space and the arrows have other uses.
pub fn works_anywhere(command: Command) -> bool {
    matches!(command, Undo | Redo | Save | Open | Find | Help | Delete | Escape)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn undo_follows_the_letter_on_latin_layouts_and_the_position_on_others() {
        assert_eq!(command("z", "KeyY", true, false), Some(Undo));
        assert_eq!(command("y", "KeyZ", true, false), Some(Redo));
        assert_eq!(command("я", "KeyZ", true, false), Some(Undo));
        assert_eq!(command("Я", "KeyZ", true, true), Some(Redo));
        assert_eq!(command("?", "Minus", false, true), Some(Help));
        assert_eq!(command("n", "KeyN", true, false), None);
    }
}
