//! All that is drawn on the canvas, in layers.
//!
//! A browser paints a whole `<svg>` again for any change in it, so what changes apart lies in a layer apart.

use yew::prelude::*;

use super::aids;
use super::graph::{Graph, StillGraph};
use crate::drawing::frame::{FrameLook, frame};
use crate::drawing::svg::xy;
use crate::editor::Editor;
use crate::editor::pointer::Gesture;
use crate::shared::Shared;
use crate::state::highlight::Highlight;
use crate::state::looks::{Looks, Overlay};
use crate::state::panel::Panel;
use crate::views::kit::{counted, svg, use_answers, use_part, use_stepping};
use crate::work::answers::Answers;

/// Below this zoom a network's labels cannot be read, and leaving them out keeps it smooth.
const LEAST_ZOOM_FOR_LABELS: f64 = 0.25;

#[component]
pub fn Drawing() -> Html {
    let (editor, panel) = (use_part::<Shared<Editor>>(), use_part::<Shared<Panel>>());
    let (highlight, parts) = (use_part::<Highlight>(), use_stepping());
    let answers = use_answers();
    let taught = use_memo((panel.clone(), answers), |(panel, answers)| panel.lesson().annotations(answers));
    let stepping = parts.get();
    let witness = stepping.answers.witness().ok().flatten().zip(panel.inquiry());
    let overlay = Overlay {
        highlight: &highlight,
        witness: witness.map(|(witness, inquiry)| (witness, inquiry.row_of(witness))),
        truth: stepping.true_run().and_then(|moves| moves.last()).map(|step| &step.to),
        annotations: Option::as_ref(&taught),
    };
    let (answers, tab) = (stepping.answers, editor.document.tab());
    let looks = Looks::new(&editor, tab, answers, overlay);
    let graph = Graph::new(editor.scene.clone().into(), &looks);
    let arcs = aids::look_alike_arcs(&editor, answers.look_alikes().unwrap_or_default());
    let arcs = arcs.into_iter().chain(overlay.annotations.into_iter().flat_map(|taught| aids::arcs(&editor, taught)));

    let camera = &editor.camera;
    let transform = format!("translate({}) scale({:.4})", xy(camera.offset.to_point()), camera.zoom);
    let is_far = camera.zoom < LEAST_ZOOM_FOR_LABELS && !editor.frames().is_empty();
    let layer = |content: Html| {
        html! {
            <svg class={classes!("drawing", is_far.then_some("far"))} aria-hidden="true">
                <g transform={transform.clone()}>{ content }</g>
            </svg>
        }
    };
    let edited = |content: Html| {
        let (name, is_excluded) = (editor.document.automaton().name.clone(), editor.document.automaton().excluded);
        layer(html! { <g data-automaton={name} class={is_excluded.then_some("excluded")}>{ content }</g> })
    };
    let backdrop = html! {
        <>
            if !editor.frames().is_empty() { { framing(&editor, tab, &looks) } }
            { graph.notes(editor.selection.note) }{ graph.glows() }
        </>
    };
    html! {
        <>
            { layer(others(&editor, answers, overlay)) }
            { edited(backdrop) }
            { layer(arcs.map(svg).collect()) }
            { edited(graph.arrows(|arrow| !editor.is_link_moving(arrow.link))) }
            { edited(graph.states(|node| !editor.is_moving(node.id))) }
            { edited(graph.arrows(|arrow| editor.is_link_moving(arrow.link))) }
            { edited(graph.states(|node| editor.is_moving(node.id))) }
            { layer(aids::handles(&editor).into_iter().chain(aids::preview(&editor)).map(svg).collect()) }
        </>
    }
}

/// The frames in view, other than the one that is being edited.
fn others(editor: &Editor, answers: &Answers, overlay: Overlay) -> Html {
    let in_view = editor.camera.view().inflate(60.0, 60.0);
    let is_shown = |&index: &usize| index != editor.document.tab() && editor.frame_rect(index).overlaps(in_view);
    let framed = |index: usize| {
        let (automaton, looks) =
            (&editor.document.model().automata[index], Looks::new(editor, index, answers, overlay));
        html! {
            <g key={index} data-automaton={automaton.name.clone()} class={automaton.excluded.then_some("excluded")}
                transform={format!("translate({})", xy(editor.shift_of(index).to_point()))}>
                { framing(editor, index, &looks) }
                <StillGraph graph={Graph::new(editor.frames()[index].scene.clone().into(), &looks)} />
            </g>
        }
    };
    (0..editor.frames().len()).filter(is_shown).map(framed).collect()
}

fn framing(editor: &Editor, index: usize, looks: &Looks) -> Html {
    let (model, own) = (editor.document.model(), &editor.frames()[index]);
    let (automaton, is_edited) = (&model.automata[index], index == editor.document.tab());
    let summary = || {
        let size = counted(automaton.states.len() as u64, "state");
        looks.whereabouts().map_or(size.clone(), |place| format!("{size} · {place}"))
    };
    let is_target = matches!(editor.pointers.gesture, Gesture::Reordering(target) if target == index && !is_edited);
    let mut events = automaton.transitions.iter().map(|t| &t.event).chain(&automaton.alphabet);
    let is_lit =
        is_target || looks.has_lit_events() && events.any(|id| looks.is_event_lit(&model.events[id.index()].name));
    let look = FrameLook { is_edited, is_lit, summary: own.is_folded.then(summary) };
    // A drag may be carrying a state out of its frame.
    let rect = if is_edited && editor.is_dragging() { own.rect.union(own.content()) } else { own.rect };
    svg(frame(automaton, rect, &look, Some(editor.camera.zoom)))
}
