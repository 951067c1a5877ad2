//! The pairs that set the bounds, and the matrix at each zoom.

use std::rc::Rc;

use forewarn_core::{Automaton, Budget, Model, Transition};

use crate::cache::Cache;
use crate::key_pairs::key_pairs;
use crate::matrix::matrix;
use crate::{KeyPair, Matrix, MatrixDetail, Zoom};

const FIGURE_1: &str = "A a B, B b A, A t C, C a D, D c C, B d E, D d F, E c F, F a !, ! a !";

/// Automata apart by `;`. Each starts in its first state, `t` is silent and `!` is faulty.
fn cache(text: &str) -> Cache {
    let mut model = Model::new("test");
    for transitions in text.split(';') {
        let mut automaton = Automaton::new(format!("G{}", model.automata.len()));
        for words in transitions.split(',').map(|step| step.split_whitespace().collect::<Vec<_>>()) {
            let (from, to) = (automaton.ensure_state(words[0]), automaton.ensure_state(words[2]));
            let event = model.ensure_event(words[1]);
            model.events[event.index()].observable = words[1] != "t";
            automaton.states[to.index()].faulty = words[2] == "!";
            automaton.transitions.push(Transition { from, event, to });
        }
        automaton.states[0].initial = true;
        model.automata.push(automaton);
    }
    Cache::new(Rc::new(model), Budget::default(), forewarn_core::Solver::new)
}

fn line(length: usize) -> String {
    (0..length).map(|at| format!("s{at} a s{}, ", at + 1)).collect::<String>() + &format!("s{length} a !")
}

fn related(matrix: &Matrix) -> Vec<String> {
    let MatrixDetail::Cells { cells, .. } = &matrix.detail else { panic!("{matrix:?}") };
    let pairs = cells.iter().flatten().map(|cell| &cell.pair).filter(|pair| pair.ids[0] < pair.ids[1]);
    pairs.map(|pair| format!("{} ~ {}", pair.places[0].name, pair.places[1].name)).collect()
}

#[test]
fn each_bound_up_to_the_first_infinite_one_has_its_pair_and_observation() {
    let found = key_pairs(&cache(FIGURE_1), None).unwrap();
    let row = |row: &KeyPair| {
        let [p, q] = &row.pair.places;
        format!("{} ~ {} {} {} {}", p.name, q.name, row.pair.joint(), row.observation.concat(), row.is_set_by_one)
    };
    assert_eq!(found.rows.iter().map(row).collect::<Vec<_>>(), ["E ~ F [1, 2] ad false", "B ~ D [2, ∞] a true"]);
    assert_eq!((found.state_count, found.pair_count, found.last_lead), (7, 3, 2));
}

#[test]
fn a_long_table_comes_in_pages_and_a_state_can_set_a_bound_alone() {
    let cache = cache(&line(29));
    let leads = |up_to| -> Vec<u32> {
        let found = key_pairs(&cache, up_to).unwrap();
        assert!(found.pair_count == 0 && found.rows.iter().all(|row| row.pair.is_one_state()));
        found.rows.iter().filter_map(|row| row.pair.joint().min.finite()).collect()
    };
    assert_eq!([leads(None), leads(Some(99))], [[26, 27, 28, 29, 30]; 2]);
    assert_eq!(leads(Some(2)), [1, 2, 3, 4, 5]);
    assert!(key_pairs(&self::cache("A t !"), None).unwrap().rows.is_empty());
}

#[test]
fn following_a_tile_ends_on_the_only_pair_of_a_large_matrix() {
    let cache = cache(&format!("{}, s700 t twin", line(1000)));
    let mut zoom = Zoom::default();
    let found = loop {
        let found = matrix(&cache, None, zoom).unwrap();
        let MatrixDetail::Tiles { tiles, .. } = &found.detail else { break found };
        let tile = tiles.iter().find(|tile| tile.pairs > 0).unwrap();
        assert_eq!(tiles.iter().map(|tile| tile.pairs).sum::<u64>(), if zoom.depth == 0 { 2 } else { 1 });
        zoom = Zoom { centre: tile.focus, depth: zoom.depth + 1 };
    };
    assert_eq!((related(&found), zoom.depth), (vec!["s700 ~ twin".to_owned()], 3));
}

#[test]
fn a_zoom_past_the_matrix_is_moved_back_onto_it() {
    let found = matrix(&cache(FIGURE_1), None, Zoom { centre: [50, usize::MAX], depth: 99 }).unwrap();
    assert_eq!((found.square.first, found.square.span), ([0, 0], 7));
    assert_eq!(related(&found), ["A ~ C", "B ~ D", "E ~ F"]);
}

#[test]
fn the_relation_is_shown_on_one_automaton() {
    let cache = cache("ok t worn, worn a !; shut b open, open b shut");
    let [pump, valve, gone] = [0, 1, 2].map(|at| matrix(&cache, Some(at), Zoom::default()).unwrap());
    assert_eq!((pump.size, pump.is_diagonal, related(&pump)), (3, false, vec!["ok|shut ~ worn|shut".to_owned()]));
    assert_eq!((valve.size, valve.is_diagonal, gone.size), (2, true, 0));
}
