//! The steps of the twin plant and of the table `p[i]`, in words.

use forewarn_core::{Bound, Distance, Interval};

use super::algorithms::{Found, Pair};
use super::script::{Script, counted};
use super::steps::LessonPhase;

pub(super) fn tell_twin(script: &mut Script, twin: &[Found], by_layers: bool) {
    script.phase = LessonPhase::Twin;
    let mut total = 0;
    for group in twin.chunk_by(|a, b| by_layers && a.layer == b.layer) {
        let pairs: Vec<Pair> = group.iter().map(|found| found.pair).collect();
        total += pairs.len();
        let name = script.pair(pairs[0]);
        let sentence = match group[0].by {
            None if by_layers => format!(
                "Both runs begin in an initial state, which gives {}. There will be {}, so each step takes a whole \
                 layer.",
                counted(total, "pair"),
                twin.len()
            ),
            _ if pairs.len() > 1 || by_layers && script.is_network => {
                format!("One more move finds {}, which makes {total}.", counted(pairs.len(), "new pair"))
            }
            None => format!("Both runs begin in an initial state, with nothing seen yet: {name}."),
            Some((from, event)) if script.plant.is_observable(event) => {
                let (from, event) = (script.pair(from), script.event(event));
                format!("From {from}, both runs take {event}, and so look the same: {name}.")
            }
            Some((from, event)) => format!(
                "From {}, one run takes the unobservable {} while the other waits: {name}.",
                script.pair(from),
                script.event(event)
            ),
        };
        script.say_of_pairs(sentence, &pairs).found = (!by_layers).then_some(name);
    }
    let sentence = format!(
        "No move finds a new pair, so the twin plant is complete with {}. Pairs with a faulty state are left out, as \
         they cannot raise a bound.",
        counted(total, "healthy pair")
    );
    script.say(sentence, []);
}

/// Algorithm 3. With `raises_only`, a pair that changes nothing gets no step.
pub(super) fn tell_bounds(script: &mut Script, twin: &[Found], intervals: &[Interval], raises_only: bool) {
    script.phase = LessonPhase::Bounds;
    let soonest = script.plant.initial_states().filter_map(|state| intervals[state.index()].min.finite()).min();
    let Some(last_row) = soonest.filter(|&soonest| soonest > 0) else {
        let sentence = "An initial state has dmin 0: the fault can come before the first observation. So the table \
                        has no rows, and the lead is 0.";
        script.say(sentence.to_owned(), []);
        return;
    };
    let mut table: Vec<Bound> = (1..=last_row).map(|i| Bound { i, j: Distance::Finite(i) }).collect();
    let sentence = format!(
        "At the start dmin is {last_row}, so no lead can be longer. Each row begins at its best, p[i] = i.{}",
        if raises_only { " Only the pairs that raise a row get a step." } else { "" }
    );
    script.say(sentence, script.plant.initial_states()).rows.clone_from(&table);
    for &Found { pair, .. } in twin {
        let joint = intervals[pair.0.index()].hull(intervals[pair.1.index()]);
        let row = joint.min.finite().and_then(|i| table.get_mut((i as usize).checked_sub(1)?));
        if raises_only && row.as_ref().is_none_or(|row| row.j >= joint.max) {
            continue;
        }
        let (outcome, row) = match row {
            None => (format!("The table has no row {}, so nothing changes.", joint.min), None),
            Some(row) if row.j >= joint.max => (format!("p[{}] is already {}, and stays.", row.i, row.j), Some(*row)),
            Some(row) => {
                let before = std::mem::replace(&mut row.j, joint.max);
                (format!("That raises p[{}] from {before} to {}.", row.i, row.j), Some(*row))
            }
        };
        let name = if raises_only && script.is_network { "the pair that is lit".to_owned() } else { script.pair(pair) };
        let sentence = format!("For {name} a prediction must cover {joint}. {outcome}");
        script.say_of_pairs(sentence, &[pair]).rows.extend(row);
    }
    let sentence = match table.iter().rfind(|row| row.j != Distance::Infinite) {
        Some(Bound { i, j }) => {
            format!("Every pair has been tried. The last finite row is p[{i}] = {j}, so the lead is {i}.")
        }
        None => "Every pair has been tried. No row is finite, so the lead is 0.".to_owned(),
    };
    script.say(sentence, []);
}
