//! What the views need to know now.

use std::rc::Rc;

use forewarn_worker::{Packed, Query};

use super::action::View;
use super::panel::Panel;
use super::play::Play;
use super::stepper::Stepper;
use crate::editor::Editor;
use crate::work::answers::Answers;

/// The faults alone are asked for in at most so many parts, each of which shows as it comes.
const MOST_PARTS: usize = 50;

/// In the order in which they are asked.
pub fn wanted(editor: &Editor, stepper: &Stepper, play: &Play, panel: &Panel, answers: &Answers) -> Vec<Query> {
    let (automaton, history) = (editor.document.tab(), &editor.document.observations);
    let seen = || Packed(Rc::new(history[..stepper.cursor().min(history.len())].to_vec()));
    let mut wanted = vec![
        Query::Size,
        Query::Trace { events: Packed(history.clone()), cursor: stepper.cursor() },
        Query::Distances(Packed(editor.shown_states())),
        Query::Summary,
    ];
    // Before the played run, so that its odds are there by the time that a move can be chosen.
    if panel.chance().is_shown(editor.document.model()) {
        wanted.extend(panel.chance().queries(seen(), (panel.view() == View::Play).then(|| play.choices())));
    }
    match panel.view() {
        View::LookAlikes if answers.unlisted().is_some() => {
            wanted.extend(panel.look_alikes().automaton(editor.document.model(), automaton).map(Query::DrawnRelation));
        }
        View::LookAlikes => wanted.extend(panel.look_alikes().queries()),
        View::Witness => wanted.extend(panel.inquiry().map(|inquiry| inquiry.query())),
        View::Lesson => wanted.push(Query::Lesson),
        View::Play => wanted.push(play.query()),
        View::Chance => wanted.push(Query::Alarms(panel.chance().simulation())),
        View::Sensors => wanted.push(Query::Sensors { goal: panel.goal(), keep: panel.keeps_sensors() }),
        View::Predictor => wanted.push(Query::Machine { events: seen(), unfolded: panel.unfolding().clicks() }),
        View::Twin => {
            wanted.push(Query::Twin { unfolded: panel.unfolding().clicks() });
            wanted.extend(panel.figure_3_branches().map(Query::Figure3));
        }
        View::Product => wanted.push(Query::Product { events: seen(), unfolded: panel.unfolding().clicks() }),
        View::Variables if !editor.document.model().variables.is_empty() => wanted.push(Query::Values(seen())),
        View::Variables | View::Bounds | View::Events | View::Problems | View::Text => {}
    }
    wanted.extend(editor.selection.only_state().map(|state| Query::LookAlikes { automaton, state }));
    wanted.extend(stepper.log().and_then(|log| log.query()));
    wanted.push(Query::Diagnosability);
    let faults = answers.diagnosability().ok().filter(|_| panel.analyses_each_fault(answers));
    let faults = faults.map_or(0, |found| found.faults.len());
    let part = faults.div_ceil(MOST_PARTS).max(1);
    wanted.extend((0..faults).step_by(part).map(|first| Query::FaultsAlone(first..first + part)));
    if answers.unlisted().is_some() {
        wanted.retain(|query| !query.needs_list());
    }
    wanted
}
