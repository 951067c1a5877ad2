use std::rc::Rc;

use forewarn_core::{Model, Point, Property, StateId};
use forewarn_worker::{Answer, Packed, Query, Reply, Request};

use super::answers::Missing;
use super::scheduler::{Finished, PATIENCE_MS, SLOW_MS, Scheduler, TICK_MS, UNWANTED_MS, WorkAction};
use super::worker::{Order, WorkerId};
use crate::examples::EXAMPLES;

fn question() -> Query {
    Query::Witness { property: Property::Alarm, fault: None }
}

struct Bench {
    scheduler: Scheduler<&'static str>,
    last_addressed: Option<WorkerId>,
}

impl Bench {
    /// With the question just asked about Figure 1.
    fn new() -> Self {
        let mut bench = Self { scheduler: Scheduler::default(), last_addressed: None };
        bench.scheduler.follow_model(&example(0));
        assert_eq!(bench.ask(&[question()]), ["load", "ask"]);
        bench
    }

    fn ask(&mut self, wanted: &[Query]) -> Vec<&'static str> {
        self.scheduler.ask(wanted);
        let described = |order: Order| {
            let (id, what) = match order {
                Order::Post(id, Request::Load(_)) => (id, "load"),
                Order::Post(id, _) => (id, "ask"),
                Order::Terminate(id) => (id, "terminate"),
            };
            self.last_addressed = Some(id);
            what
        };
        self.scheduler.take_orders().into_iter().map(described).collect()
    }

    fn worker(&self) -> WorkerId {
        self.last_addressed.unwrap()
    }

    fn answer(&mut self, worker: WorkerId) -> Vec<Finished<&'static str>> {
        let answer = Answer::Witness(None);
        self.scheduler.update(WorkAction::Heard(worker, Reply::Answer(Ok(Packed(Box::new(answer))))))
    }

    fn wait(&mut self, milliseconds: u32) {
        for _ in 0..milliseconds / TICK_MS {
            self.scheduler.update(WorkAction::Tick);
        }
    }

    fn status(&self) -> &str {
        match self.scheduler.answers().witness() {
            Ok(_) => "answered",
            Err(Missing::Pending) => "pending",
            Err(Missing::Failed(message)) => message,
        }
    }
}

fn example(index: usize) -> Rc<Model> {
    Rc::new(EXAMPLES[index].model())
}

#[test]
fn a_question_is_asked_once_and_a_change_of_the_drawing_asks_nothing() {
    let mut bench = Bench::new();
    assert!(bench.ask(&[question()]).is_empty() && bench.scheduler.activity().is_busy);
    bench.answer(bench.worker());
    let mut moved = EXAMPLES[0].model();
    moved.automata[0].states[0].position = Some(Point { x: 1.0, y: 2.0 });
    assert!(!bench.scheduler.follow_model(&Rc::new(moved)));
    assert!(bench.ask(&[question()]).is_empty() && !bench.scheduler.activity().is_busy);
    assert_eq!(bench.ask(&[question(), Query::Summary]), ["ask"]);
}

#[test]
fn an_answer_about_an_older_model_is_dropped_and_asked_again() {
    let mut bench = Bench::new();
    assert!(bench.scheduler.follow_model(&example(1)));
    assert!(bench.ask(&[question()]).is_empty());
    assert!(bench.answer(bench.worker()).is_empty());
    assert_eq!(bench.status(), "pending");
    assert_eq!(bench.ask(&[question()]), ["load", "ask"]);
}

#[test]
fn a_stale_answer_stands_only_until_its_successor_is_slow() {
    let mut bench = Bench::new();
    bench.answer(bench.worker());
    bench.scheduler.follow_model(&example(1));
    bench.ask(&[question()]);
    assert_eq!((bench.status(), bench.scheduler.activity().progress), ("answered", None));
    bench.wait(SLOW_MS);
    bench.ask(&[question()]);
    assert_eq!((bench.status(), bench.scheduler.activity().progress), ("pending", Some(("Analysing".into(), 0.0))));
}

#[test]
fn slow_work_on_an_older_model_is_stopped_and_its_last_words_are_ignored() {
    let mut bench = Bench::new();
    let old = bench.worker();
    bench.wait(SLOW_MS);
    bench.scheduler.follow_model(&example(1));
    assert_eq!(bench.ask(&[question()]), ["terminate", "load", "ask"]);
    bench.answer(old);
    bench.scheduler.update(WorkAction::Died(old));
    assert_eq!(bench.status(), "pending");
    bench.answer(bench.worker());
    assert_eq!(bench.status(), "answered");
}

#[test]
fn an_unwanted_question_gets_a_moment_to_finish() {
    let mut bench = Bench::new();
    bench.wait(UNWANTED_MS - TICK_MS);
    assert!(bench.ask(&[Query::Summary]).is_empty());
    bench.wait(TICK_MS);
    assert_eq!(bench.ask(&[Query::Summary]), ["terminate", "load", "ask"]);
}

#[test]
fn a_silent_worker_is_given_up_later_once_it_has_shown_life() {
    let mut bench = Bench::new();
    bench.scheduler.update(WorkAction::Heard(bench.worker(), Reply::Progress { stage: "pairs".into(), done: 5.0 }));
    bench.wait(PATIENCE_MS.1);
    assert_eq!((bench.status(), bench.scheduler.activity().progress), ("pending", Some(("pairs".into(), 5.0))));
    bench.wait(TICK_MS);
    assert_eq!(bench.status(), "The background worker stopped answering.");

    let mut bench = Bench::new();
    bench.wait(PATIENCE_MS.0 + TICK_MS);
    assert_eq!(bench.status(), "The background worker stopped answering.");
}

#[test]
fn cancelled_work_is_not_asked_again_until_the_user_retries() {
    let mut bench = Bench::new();
    bench.scheduler.update(WorkAction::Cancel);
    assert_eq!(bench.ask(&[question()]), ["terminate"]);
    assert_eq!(bench.status(), "Cancelled.");
    bench.scheduler.update(WorkAction::Retry);
    assert_eq!(bench.ask(&[question()]), ["load", "ask"]);
}

#[test]
fn a_task_outlives_edits() {
    let mut bench = Bench::new();
    bench.answer(bench.worker());
    bench.scheduler.start("write", Query::Summary, example(0));
    bench.ask(&[]);
    bench.wait(UNWANTED_MS);
    bench.scheduler.follow_model(&example(1));
    assert!(bench.ask(&[]).is_empty());
    assert!(matches!(bench.answer(bench.worker())[..], [Finished::Task { task: "write", .. }]));
}

#[test]
fn the_full_module_is_fetched_only_for_a_question_that_needs_it_and_its_failure_spares_the_verdict() {
    let mut bench = Bench::new();
    bench.answer(bench.worker());
    assert!(!bench.worker().is_full);
    assert_eq!(bench.ask(&[question(), Query::Lesson]), ["terminate", "load", "ask"]);
    assert!(bench.worker().is_full);

    bench.scheduler.update(WorkAction::Died(bench.worker()));
    bench.scheduler.follow_model(&example(1));
    assert_eq!(bench.ask(&[question(), Query::Lesson]), ["terminate", "load", "ask"]);
    assert!(!bench.worker().is_full);
}

#[test]
fn slow_look_alikes_hold_nothing_up_and_go_on_when_another_state_is_chosen() {
    let of_state = |state| Query::LookAlikes { automaton: 0, state: StateId::new(state) };
    let mut bench = Bench::new();
    let verdicts = bench.worker();
    bench.answer(verdicts);
    assert_eq!(bench.ask(&[question(), of_state(0)]), ["load", "ask"]);
    let look_alikes = bench.worker();
    bench.wait(UNWANTED_MS);
    let another = Query::Witness { property: Property::Diagnosable, fault: None };
    assert_eq!(bench.ask(&[another, of_state(1)]), ["ask"]);
    assert_eq!((bench.worker(), bench.status()), (verdicts, "answered"));
    bench.scheduler.update(WorkAction::Died(look_alikes));
    assert_eq!(bench.answer(verdicts).len(), 1);
}
