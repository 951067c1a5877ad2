//! The steps of `dmin` and `dmax`, in words.

use std::collections::HashSet;

use forewarn_core::{Distance, PlantStateId};

use super::algorithms::{self, Settled, cost};
use super::script::{Script, counted};
use super::steps::LessonPhase;

pub(super) fn tell_dmin(script: &mut Script, settled: &[Settled], by_layers: bool) {
    script.phase = LessonPhase::Dmin;
    begin(script, "Where the fault has happened, dmin is 0. From there it spreads back along the arrows.", by_layers);
    for group in settled.chunk_by(|a, b| by_layers && a.layer == b.layer) {
        let Settled { state, distance, by: (event, to), .. } = group[0];
        let sentence = if group.len() > 1 || by_layers && script.is_network {
            let away = counted(distance as usize, "observation");
            let states = counted(group.len(), "more state");
            format!("From {states}, the shortest way to the fault takes {away}: dmin = {distance}.")
        } else {
            let goal = if script.plant.is_faulty(to) { "the fault".to_owned() } else { script.state(to) };
            let sum = sum(script, &group[0]);
            format!("The shortest way from {} is by {} to {goal}. {sum}", script.state(state), script.event(event))
        };
        settle(script, group, sentence);
    }
    end(script, settled, "No path leads to the fault from", "dmin");
}

pub(super) fn tell_dmax(script: &mut Script, settled: &[Settled], by_layers: bool) {
    script.phase = LessonPhase::Dmax;
    let rule = "Where the fault has happened, dmax is 0. A healthy state settles once every state after it has.";
    begin(script, rule, by_layers);
    for group in settled.chunk_by(|a, b| by_layers && a.layer == b.layer) {
        let Settled { state, by: (event, to), .. } = group[0];
        let name = script.state(state);
        let sentence = if group.len() > 1 || by_layers && script.is_network {
            let most = group.iter().map(|settled| settled.distance).max().unwrap_or(1);
            format!(
                "All that follows is now settled for {}. The largest dmax here is {most}.",
                counted(group.len(), "more state")
            )
        } else if script.plant.is_faulty(to) {
            format!("Every move from {name} meets the fault, so it has come by the next observation: dmax = 1.")
        } else {
            let (event, to, sum) = (script.event(event), script.state(to), sum(script, &group[0]));
            format!("All states after {name} are settled. The longest way is by {event} to {to}. {sum}")
        };
        settle(script, group, sentence);
    }
    end(script, settled, "A run can loop or stop, and so stay healthy for ever, from", "dmax");
}

fn sum(script: &Script, settled: &Settled) -> String {
    let name = if script.phase == LessonPhase::Dmin { "dmin" } else { "dmax" };
    match (cost(script.plant, settled.by.0), settled.distance) {
        (0, distance) => format!("That event is unobservable and takes no time, so {name} stays {distance}."),
        (_, distance) => format!("That event is observed, so {name} = {} + 1 = {distance}.", distance - 1),
    }
}

fn begin(script: &mut Script, rule: &str, by_layers: bool) {
    let plant = script.plant;
    let sentence = if by_layers {
        format!("{rule} The plant has {} states, so each step takes a whole layer.", plant.state_count())
    } else {
        rule.to_owned()
    };
    script.say(sentence, algorithms::states(plant).filter(|&state| plant.is_faulty(state)));
}

fn settle(script: &mut Script, group: &[Settled], sentence: String) {
    for settled in group {
        script.settle(settled.state, Distance::Finite(settled.distance));
    }
    script.say(sentence, group.iter().map(|settled| settled.state));
}

/// The healthy states that the algorithm never reached are at infinity.
fn end(script: &mut Script, settled: &[Settled], cause: &str, name: &str) {
    let (plant, done) = (script.plant, settled.iter().map(|settled| settled.state).collect::<HashSet<_>>());
    let left: Vec<PlantStateId> =
        algorithms::states(plant).filter(|state| !plant.is_faulty(*state) && !done.contains(state)).collect();
    for &state in &left {
        script.settle(state, Distance::Infinite);
    }
    let sentence = match left[..] {
        [] => return,
        [only] => format!("{cause} {}, which never settles: its {name} is ∞.", script.state(only)),
        _ if settled.is_empty() => {
            format!("{cause} all {} healthy states. None settles: their {name} is ∞.", left.len())
        }
        _ => format!("{cause} the other {} states. They never settle: their {name} is ∞.", left.len()),
    };
    script.say(sentence, left);
}
