//! The facts of the paper's figures.

use super::{FIGURE_1, analysis, check, plant};
use crate::Distance::Finite;
use crate::{Budget, Machine, Predictor, Property, Relation};

const FIGURE_2A: &str = "A a B, B a C!, A b A, C a C";
const FIGURE_2B: &str = "A a B, B a C, C a E!, C b D, D b E, A b A, E a E";

fn holds(model: &str, i: u32, j: u32) -> bool {
    analysis(model).refute(Property::Interval { i, j: Finite(j) }, &Budget::default()).unwrap().is_none()
}

#[test]
fn figure_1_has_its_bounds_distances_and_look_alikes() {
    check(FIGURE_1, "2 ∞ ∞", true);
    let plant = plant(FIGURE_1);
    let distances: Vec<_> =
        plant.states().iter().map(|&q| format!("{} {}", plant.state_name(q), plant.interval(q))).collect();
    assert_eq!(distances, ["A [3, ∞]", "B [3, ∞]", "C [3, ∞]", "D [2, ∞]", "E [2, 2]", "F [1, 1]", "G [0, 0]"]);

    let relation = Relation::new(&plant, &Budget::default()).unwrap();
    let pairs = plant.states().into_iter().flat_map(|p| relation.look_alikes(p).map(move |q| (p, q)));
    let names = pairs.map(|(p, q)| (plant.state_name(p), plant.state_name(q))).filter(|(p, q)| p < q);
    assert_eq!(names.map(|(p, q)| p + &q).collect::<Vec<_>>(), ["AC", "BD", "EF"]);
}

#[test]
fn figure_1_has_its_predictions_and_seven_beliefs() {
    let mut predictor = Predictor::new(&plant(FIGURE_1));
    assert_eq!(predictor.prediction().to_string(), "[3, ∞]");
    let predictions = ["a", "d", "c", "a"].map(|event| predictor.observe(event).unwrap().to_string());
    assert_eq!(predictions, ["[2, ∞]", "[1, 2]", "[1, 1]", "[0, 0]"]);
    let machine = Machine::new(&plant(FIGURE_1), &Budget::default()).unwrap();
    assert_eq!((machine.states.len(), machine.minimised().states.len()), (7, 7));
}

#[test]
fn figures_2a_and_2b_are_incomparable() {
    check(FIGURE_2A, "1 ∞", true);
    check(FIGURE_2B, "2 3 ∞", true);
    assert!(holds(FIGURE_2A, 1, 1) && !holds(FIGURE_2A, 2, 3));
    assert!(holds(FIGURE_2B, 2, 3) && !holds(FIGURE_2B, 1, 1));
}

#[test]
fn figure_3_has_a_quadratic_twin_plant_until_it_is_reduced() {
    let size = |lines: Vec<String>| {
        let size = Relation::new(&plant(&lines.join(",")), &Budget::default()).unwrap().twin_size();
        (size.states, size.transitions)
    };
    for n in [1, 2, 3, 7, 20] {
        let system = (0..n).map(|k| format!("A a B{k}, B{k} t C, C a D{k}, D{k} a D{k}"));
        assert_eq!(size(system.collect()), (2 * n * n + 2 * n + 2, 5 * n * n + 2 * n));
        let reduced = (0..n).flat_map(|k| (0..n).map(move |l| format!("A a B{k}, B{k} a D{l}, D{k} a D{k}")));
        assert_eq!(size(reduced.collect()), (2 * n * n + 1, n * n * n * n + 2 * n * n));
    }
}
