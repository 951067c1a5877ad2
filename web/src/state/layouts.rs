//! Asks a worker to lay automata out, and takes its answers.

use std::rc::Rc;

use forewarn_core::Model;
use forewarn_layout::{Layout, Sketch};
use forewarn_worker::{Packed, Query};

use super::action::{Task, TaskOrder};
use super::outbox::Outbox;
use crate::drawing::placement;
use crate::editor::Editor;

/// Each answer redraws and saves the whole network, so small sketches go together, up to this many nodes and edges.
const MOST_IN_A_BATCH: usize = 120;

/// A sketch, and the automata that have it. A network's instances of one definition need only one layout.
type Shape = (Sketch, Vec<usize>);

pub fn lay_out(editor: &mut Editor, out: &mut Outbox) {
    if editor.is_huge() {
        editor.show_edited();
    } else {
        let (model, tab) = (editor.document.model(), editor.document.tab());
        out.send(order(model, vec![(placement::whole_sketch(model, tab), vec![tab])], true));
    }
}

/// Until a layout arrives, plain layers stand in.
pub fn draw_undrawn(editor: &mut Editor, out: &mut Outbox) {
    editor.refresh();
    let model = editor.document.model();
    for batch in batches(undrawn(model)) {
        out.send(order(model, batch, false));
    }
}

fn undrawn(model: &Model) -> Vec<Shape> {
    let mut shapes: Vec<Shape> = Vec::new();
    for (index, automaton) in model.automata.iter().enumerate() {
        if placement::is_huge(automaton) || automaton.states.is_empty() {
            continue;
        }
        let sketch = placement::whole_sketch(model, index);
        if automaton.states.iter().map(|state| state.position).eq(sketch.plain_layers().into_iter().map(Some)) {
            match shapes.iter_mut().find(|(known, _)| *known == sketch) {
                Some((_, automata)) => automata.push(index),
                None => shapes.push((sketch, vec![index])),
            }
        }
    }
    shapes
}

fn batches(shapes: Vec<Shape>) -> Vec<Vec<Shape>> {
    let size = |(sketch, _): &Shape| sketch.widths.len() + sketch.edges.len();
    let mut batches: Vec<Vec<Shape>> = Vec::new();
    for shape in shapes {
        match batches.last_mut() {
            Some(last) if last.iter().chain([&shape]).map(size).sum::<usize>() <= MOST_IN_A_BATCH => last.push(shape),
            _ => batches.push(vec![shape]),
        }
    }
    batches
}

fn order(model: &Rc<Model>, shapes: Vec<Shape>, can_undo: bool) -> TaskOrder {
    let (sketches, automata) = shapes.into_iter().unzip();
    let task = Task::Layout { automata, asked: model.clone(), can_undo };
    TaskOrder { task, query: Query::Layout(Packed(sketches)), model: Rc::default() }
}

/// `found` has each layout with its automata, which were as in `asked`.
pub fn take<'a>(
    found: impl Iterator<Item = (&'a Vec<usize>, &'a Layout)>,
    asked: &Model,
    can_undo: bool,
    editor: &mut Editor,
) {
    // The user's own moves, made in the meantime, stand.
    let is_as_asked = |index: usize| editor.document.model().automata.get(index) == asked.automata.get(index);
    let found = found.flat_map(|(automata, layout)| automata.iter().map(move |&index| (index, layout)));
    let found: Vec<_> = found.filter(|&(index, _)| is_as_asked(index)).collect();
    if found.is_empty() || editor.is_dragging() {
        return;
    }
    let arrange = |model: &mut Model| {
        found.iter().for_each(|&(index, layout)| placement::arrange(&mut model.automata[index], layout));
    };
    if can_undo {
        editor.document.edit(|model, _| arrange(model));
    } else {
        editor.document.prepare(arrange);
    }
    editor.refresh();
    if can_undo || editor.camera.fitted || editor.frames().is_empty() {
        editor.show_edited();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::text;
    use crate::examples::blank;

    #[test]
    fn a_network_of_many_instances_is_laid_out_in_one_go() {
        let mut model = text::read("A a B\nB b A", &blank(), 0).unwrap();
        model.automata = vec![model.automata[0].clone(); 200];
        model.automata[7].transitions.pop();
        (0..200).for_each(|index| placement::complete(&mut model, index));
        model.automata[9].states[0].position = Some(forewarn_core::Point { x: -500.0, y: 3.0 });
        let counts = |batch: &Vec<Shape>| batch.iter().map(|(_, automata)| automata.len()).collect::<Vec<_>>();
        assert_eq!(batches(undrawn(&model)).iter().map(counts).collect::<Vec<_>>(), [[198, 1]]);
    }
}
