use std::rc::Rc;

use forewarn_core::{Constraint, ConstraintKind, EventId, Model, Site, StateId};
use kurbo::Point;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::hit::End;
use super::pointer::Pointer;
use super::{Arrangement, Command, Direction, Editor};
use crate::document::edit::Edit;
use crate::document::variables::VariableEdit;
use crate::document::{Document, network, text};
use crate::examples::{EXAMPLES, blank, tank};
use crate::storage::Record;

fn editor(model: Model) -> Editor {
    Editor::new(Document::new(Rc::new(model), Rc::new(vec!["a".to_owned(), "x".to_owned()])))
}

fn figure_1() -> Editor {
    editor(EXAMPLES[0].model())
}

fn mouse(at: impl Into<Point>) -> Pointer {
    Pointer { at: at.into(), ..Pointer::default() }
}

impl Editor {
    fn drag(&mut self, from: Pointer, to: impl Into<Point>) {
        let to = to.into();
        self.pointer_down(from);
        (1..=4).for_each(|step| _ = self.pointer_move(Pointer { at: from.at.lerp(to, f64::from(step) / 4.0), ..from }));
        self.pointer_up(Pointer { at: to, ..from });
    }

    fn tap(&mut self, at: Pointer) {
        self.drag(at, at.at);
    }

    fn centre(&self, name: &str) -> Point {
        self.scene.nodes.iter().find(|node| node.name == name).unwrap().centre
    }

    fn text(&self) -> String {
        text::write(self.document.model(), self.document.tab())
    }
}

#[test]
fn a_double_click_and_two_drags_draw_states_an_arrow_and_a_loop() {
    let mut editor = editor(blank());
    (0..2).for_each(|_| editor.tap(mouse((103.0, 98.0))));
    editor.type_name("idle".into());
    editor.drag(mouse((128.0, 100.0)), (300.0, 100.0));
    editor.type_name("go, run".into());
    editor.drag(mouse((300.0, 72.0)), (300.0, 105.0));
    editor.finish_naming();
    assert_eq!(editor.text(), "initial: idle\nidle go A\nidle run A\nA go A\n");
    assert_eq!(editor.centre("idle"), Point::new(100.0, 100.0));
}

#[test]
fn leaving_a_label_in_any_way_keeps_the_transition() {
    let leave: [fn(&mut Editor); 3] =
        [|editor| editor.run(Command::Escape), |editor| editor.tap(mouse((900.0, 900.0))), Editor::finish_naming];
    for (draft, leave) in ["", " , ", "\"open"].into_iter().flat_map(|draft| leave.map(|leave| (draft, leave))) {
        let mut editor = figure_1();
        editor.drag(mouse(editor.centre("E") + (28.0, 0.0)), editor.centre("G"));
        editor.type_name(draft.into());
        leave(&mut editor);
        assert!(editor.text().ends_with("E a G\n") && editor.naming.is_none());
    }
}

#[test]
fn one_drag_is_one_undo_step_and_escape_abandons_it() {
    let mut editor = figure_1();
    let (start, before) = (editor.centre("A"), editor.document.model().clone());
    editor.drag(mouse(start), start + (-100.0, -60.0));
    assert_eq!(editor.centre("A"), start + (-100.0, -60.0));
    editor.run(Command::Undo);
    assert!(*editor.document.model() == before && !editor.document.can_undo());

    editor.pointer_down(mouse(start));
    editor.pointer_move(mouse(start + (0.0, -200.0)));
    editor.run(Command::Escape);
    assert!(*editor.document.model() == before && !editor.document.can_undo());
}

#[test]
fn a_box_selects_and_a_duplicate_has_the_inner_transitions() {
    let mut editor = figure_1();
    editor
        .drag(Pointer { extend: true, ..mouse(editor.centre("A") - (70.0, 70.0)) }, editor.centre("B") + (10.0, 10.0));
    editor.run(Command::Duplicate);
    assert!(editor.text().ends_with("G a G\nA2 a B2\nB2 b A2\n") && editor.text().starts_with("initial: A\n"));
}

#[test]
fn an_arrows_head_can_be_dragged_to_another_state() {
    let mut editor = figure_1();
    editor.tap(mouse(editor.centre("B").midpoint(editor.centre("E"))));
    let (_, [_, (_, head)]) = editor.end_handles().unwrap();
    editor.drag(mouse(head), editor.centre("F"));
    assert!(editor.text().contains("B d F") && !editor.text().contains("B d E"));
}

#[test]
fn two_fingers_zoom_about_their_middle() {
    let mut editor = figure_1();
    let finger = |id, x| Pointer { id, touch: true, ..mouse((x, 500.0)) };
    editor.pointer_down(finger(1, 100.0));
    editor.pointer_down(finger(2, 200.0));
    editor.pointer_move(finger(1, 50.0));
    editor.pointer_move(finger(2, 250.0));
    assert!((editor.camera.zoom - 2.0).abs() < 1e-9);
    assert!(editor.camera.on_canvas(Point::new(150.0, 500.0)).distance(Point::new(150.0, 500.0)) < 1e-9);
}

#[test]
fn renaming_an_event_renames_its_observations_and_a_taken_name_is_refused() {
    let mut document = figure_1().document;
    document.rename_event(EventId::new(0), "tick").unwrap();
    assert_eq!(*document.observations, ["tick", "x"]);
    assert!(document.rename_event(EventId::new(0), "b").unwrap_err().contains("already an event"));
    document.undo();
    assert_eq!(*document.observations, ["a", "x"]);
}

#[derive(Clone, Debug)]
enum Act {
    Drag(usize, (f64, f64), usize, (f64, f64), bool),
    Clicks(usize, (f64, f64), usize),
    Type(&'static str),
    Run(Command),
    RenameEvent(usize, &'static str),
    Retype(usize),
    AddAutomaton(bool),
    ShowTab(usize),
    RenameVariable(&'static str),
    RenameAutomaton(&'static str),
    DuplicateAutomaton,
    DeleteEvent(usize),
}

fn act() -> impl Strategy<Value = Act> {
    use Command::*;
    use proptest::sample::select;
    #[rustfmt::skip]
    let commands = vec![
        AddState, AddConnected(Direction::Down), Connect(End::Source), Connect(End::Target), Rename, ToggleInitial,
        ToggleFault, AddNote, Arrange(Arrangement::Even), ToggleFold, NextAutomaton(1), FoldAll(true),
        ToggleObservable, Delete, SelectAll, NextState, NextArrow, Go(Direction::Right), Nudge(Direction::Up), Bend(1),
        Straighten, Copy, Cut, Paste, Duplicate, Undo, Redo, Escape,
    ];
    let name =
        || select(vec!["", "a", "x", "A", "a, b", "<b>x</b>", "a\"b", "50%_{", "泵", "\"3,5\"", "fault:", "# x"]);
    let label = select(vec!["a when level < 9 do level := level + 1", "do; a, x when full; a", "b do level := any"]);
    let offset = || select(vec![(0.0, 0.0), (28.0, 0.0), (80.0, 0.0), (0.0, 80.0), (42.0, 0.0), (-70.0, -70.0)]);
    prop_oneof![
        4 => (0..9_usize, offset(), 0..9_usize, offset(), any::<bool>())
            .prop_map(|(a, b, c, d, e)| Act::Drag(a, b, c, d, e)),
        4 => (0..9_usize, offset(), 1..3_usize).prop_map(|(state, offset, count)| Act::Clicks(state, offset, count)),
        4 => name().prop_map(Act::Type),
        2 => label.prop_map(Act::Type),
        2 => prop_oneof![
            name().prop_map(Act::RenameVariable),
            name().prop_map(Act::RenameAutomaton),
            Just(Act::DuplicateAutomaton),
            (0..6_usize).prop_map(Act::DeleteEvent),
        ],
        10 => select(commands).prop_map(Act::Run),
        1 => (0..9_usize, name()).prop_map(|(event, name)| Act::RenameEvent(event, name)),
        1 => (0..12_usize).prop_map(Act::Retype),
        1 => prop_oneof![any::<bool>().prop_map(Act::AddAutomaton), (0..3_usize).prop_map(Act::ShowTab)],
    ]
}

fn perform(editor: &mut Editor, act: Act) {
    let place = |editor: &Editor, state: usize, offset: (f64, f64)| {
        editor.camera.on_canvas(
            editor.scene.node(StateId::new(state)).map_or(Point::new(700.0, 500.0), |node| node.centre) + offset,
        )
    };
    if !matches!(act, Act::Drag(..) | Act::Clicks(..) | Act::Type(_) | Act::Run(_)) {
        editor.finish_naming();
        editor.forget_targets();
    }
    match act {
        Act::Drag(from, a, to, b, extend) => {
            editor.drag(Pointer { extend, ..mouse(place(editor, from, a)) }, place(editor, to, b))
        }
        Act::Clicks(state, offset, count) => (0..count).for_each(|_| editor.tap(mouse(place(editor, state, offset)))),
        Act::Type(name) => editor.type_name(name.to_owned()),
        Act::Run(command) => editor.run(command),
        Act::RenameEvent(event, name) if event < editor.document.model().events.len() => {
            _ = editor.document.rename_event(EventId::new(event), name);
        }
        Act::RenameEvent(..) => {}
        Act::Retype(dropped) => {
            let lines = editor.text();
            let kept = lines.lines().enumerate().filter(|(at, _)| *at != dropped).map(|(_, line)| format!("{line}\n"));
            let lines = kept.collect::<String>() + "A new Z";
            editor.document.edit(|model, tab| *model = text::read(&lines, model, tab).unwrap());
        }
        Act::AddAutomaton(true) => editor.document.edit(network::add_pattern),
        Act::AddAutomaton(false) => editor.document.edit(|model, _| network::add_automaton(model)),
        Act::ShowTab(tab) => editor.document.show_tab(tab),
        Act::RenameVariable(name) => {
            _ = editor.document.apply(Edit::Variables(VariableEdit::Rename(Site::Variable(0), name.into())));
        }
        Act::RenameAutomaton(name) => _ = editor.document.apply(Edit::RenameAutomaton(0, name.into())),
        Act::DuplicateAutomaton => _ = editor.document.apply(Edit::Duplicate(0, [EventId::new(0)].into())),
        Act::DeleteEvent(event) => _ = editor.document.apply(Edit::DeleteEvent(EventId::new(event))),
    }
    editor.refresh();
}

/// With every kind of expression, and one that names a state.
fn guarded_tank() -> Editor {
    let mut model = tank();
    let [drain, stick] = ["drain", "stick"].map(|name| model.ensure_event(name));
    model.automata[0].monitors.push(drain);
    model.constraints.push(Constraint::new(ConstraintKind::Needs(stick), "valve.filling and level > 2"));
    model.constraints.push(Constraint::new(ConstraintKind::Invariant, "valve.stuck => level > 0"));
    editor(model)
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(3),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_edits_can_be_stored_undone_and_redone(acts in prop::collection::vec(act(), 1..40), guarded: bool) {
        let mut editor = if guarded { guarded_tank() } else { figure_1() };
        let record = |editor: &Editor| Record::of(&editor.document);
        let first = record(&editor);
        acts.into_iter().for_each(|act| perform(&mut editor, act));
        editor.finish_naming();
        let last = record(&editor);
        prop_assert_eq!(&Record::parse("stored", &last.to_text(0.0)).unwrap(), &last);
        for automaton in &last.model.automata {
            prop_assert!(automaton.clauses.iter().all(|clause| automaton.transitions.contains(&clause.transition)));
        }

        let mut steps = 0;
        while editor.document.can_undo() {
            editor.run(Command::Undo);
            steps += 1;
        }
        prop_assert_eq!(record(&editor), first);
        (0..steps).for_each(|_| editor.run(Command::Redo));
        prop_assert_eq!(record(&editor), last);
    }

    #[test]
    fn edits_that_delete_no_name_leave_every_expression_right(acts in prop::collection::vec(act(), 1..40)) {
        use Command::{Cut, Delete, Paste};
        let mut editor = guarded_tank();
        for act in acts {
            // What is typed or pasted may have a name from before a renaming.
            let is_safe = match act {
                Act::Type(text) => !crate::document::label::has_clause(text),
                Act::Run(Cut | Delete | Paste) | Act::Retype(_) => false,
                _ => true,
            };
            if is_safe {
                perform(&mut editor, act);
                prop_assert_eq!(editor.document.model().check_expressions(), []);
            }
        }
    }
}
