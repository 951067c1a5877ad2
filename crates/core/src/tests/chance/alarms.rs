use super::{chance, weighed};
use crate::tests::{FIGURE_1, model};
use crate::{AlarmTrial, Budget, Model, Share};

fn shares(model: &Model, horizon: u32, trial: &AlarmTrial) -> Vec<[Share; 2]> {
    let curve = chance(model, horizon).alarms(trial, &Budget::default()).unwrap();
    curve.points.iter().map(|point| [point.announced, point.false_alarms]).collect()
}

#[track_caller]
fn assert_near(share: Share, exact: f64) {
    assert!((share.value.unwrap() - exact).abs() <= 4.0 * share.error.unwrap(), "{share:?} is not {exact}");
    assert!(share.error.unwrap() < 0.01);
}

#[test]
fn the_shares_are_those_worked_out_by_hand() {
    // Of 10 runs, 1 fails at once, 5 show `w` and 3 of those fail, and 4 end well.
    let model = weighed("S f X, S w W, S b E, W a X!, W b E", &[1.0, 5.0, 4.0, 3.0, 2.0]);
    let trial = AlarmTrial { runs: 20_000, thresholds: vec![0.1, 0.6, 0.7], ..AlarmTrial::default() };
    let found = shares(&model, 1, &trial);
    assert_near(found[0][0], 0.75);
    assert_near(found[0][1], 0.9);
    assert_near(found[1][0], 0.75);
    assert_near(found[1][1], 0.4);
    assert_eq!((found[2][0].value, found[2][1].value), (Some(0.0), None));
    assert_eq!(found, shares(&model, 1, &trial));
    assert_ne!(found, shares(&model, 1, &AlarmTrial { seed: 2, ..trial }));
}

#[test]
fn a_sure_warning_announces_all_and_is_never_false_even_at_the_end_of_the_watch() {
    let trial = AlarmTrial { length: 4, thresholds: vec![1.0], ..AlarmTrial::default() };
    let [announced, false_alarms] = shares(&model(FIGURE_1), 2, &trial)[0];
    assert_eq!((announced.value, false_alarms.value), (Some(1.0), Some(0.0)));
    assert!(false_alarms.of > announced.of);
}

#[test]
fn silent_cycles_take_no_time_to_simulate() {
    let model = weighed("A t B, B t A, A a X!, B t D, D t D", &[1e300, 1e300, 1.0, 3.0]);
    let trial = AlarmTrial { runs: 10_000, thresholds: vec![0.2], ..AlarmTrial::default() };
    assert_near(shares(&model, 1, &trial)[0][1], 0.75);
}

#[test]
fn bad_trials_are_errors() {
    let usual = AlarmTrial::default;
    let thresholds = [0.0, 1.5, f64::NAN].map(|bad| AlarmTrial { thresholds: vec![bad], ..usual() });
    for trial in thresholds.into_iter().chain([AlarmTrial { lead: 3, ..usual() }, AlarmTrial { runs: 0, ..usual() }]) {
        assert!(chance(&model(FIGURE_1), 2).alarms(&trial, &Budget::default()).is_err(), "{trial:?}");
    }
}
