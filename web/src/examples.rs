//! The examples. Each is a model file whose description says what to try.

use forewarn_core::{Automaton, Model};
use forewarn_formats::read_json;

pub struct Example {
    pub title: &'static str,
    pub shows: &'static str,
    file: &'static str,
}

macro_rules! example {
    ($file:literal, $title:literal, $shows:literal) => {
        Example { title: $title, shows: $shows, file: include_str!(concat!("../examples/", $file, ".json")) }
    };
}

pub const EXAMPLES: [Example; 10] = [
    example!("figure-1", "Figure 1", "The paper's running example"),
    example!("figure-2a", "Figure 2a", "Exact, but late"),
    example!("figure-2b", "Figure 2b", "Early, but loose"),
    example!("figure-3a", "Figure 3a", "Why silent moves are kept"),
    example!("aircraft", "Aircraft hydraulic pump", "A loose warning, then a tight one"),
    example!("belt", "Slipping belt", "An alarm, but no lead"),
    example!("production-line", "Production line", "A network that needs a sensor"),
    example!("overload", "Two overloads", "A fault that is a sequence"),
    example!("bearing", "Worn bearing", "No sure warning, but a useful risk"),
    example!("tank", "Overflowing tank", "A variable, and a fault that is a condition"),
];

impl Example {
    pub fn model(&self) -> Model {
        read_json(self.title, self.file).unwrap_or_else(|_| blank())
    }
}

pub fn blank() -> Model {
    let mut model = Model::new("Untitled");
    model.automata.push(Automaton::new("G"));
    model
}

#[cfg(test)]
pub fn tank() -> Model {
    EXAMPLES.iter().find(|example| example.title == "Overflowing tank").unwrap().model()
}

#[cfg(test)]
mod tests {
    use forewarn_core::{AlarmTrial, Analysis, Budget, Chance, Plant};

    use super::*;

    #[test]
    fn the_bearing_has_a_useful_risk() {
        let model = EXAMPLES.iter().find(|example| example.title == "Worn bearing").unwrap().model();
        let budget = Budget::default();
        let chance = Chance::new(&model, &Plant::new(&model, &budget).unwrap(), 5, &budget).unwrap();
        let mut filter = chance.filter();
        assert!(filter.risk()[5] < 0.05);
        for _ in 0..4 {
            filter.observe("rattle").unwrap();
        }
        assert!(filter.risk()[5] > 0.5);
        let mut trial = AlarmTrial::default();
        trial.thresholds = vec![0.55];
        let point = chance.alarms(&trial, &budget).unwrap().points.remove(0);
        assert!(point.announced.value > Some(0.6) && point.false_alarms.value < Some(0.5), "{point:?}");
    }

    #[test]
    fn each_example_shows_what_it_says() {
        let expected = [
            ("2 ∞ ∞", true),
            ("1 ∞", true),
            ("2 3 ∞", true),
            ("", true),
            ("1 2 4 6 ∞", true),
            ("∞", true),
            ("∞ ∞ ∞ ∞", false),
            ("1 2 ∞ ∞", true),
            ("∞ ∞ ∞", false),
            ("2 ∞ ∞ ∞ ∞ ∞ ∞ ∞", true),
        ];
        for (example, (bounds, alarm)) in EXAMPLES.iter().zip(expected) {
            let (model, budget) = (example.model(), Budget::default());
            let analysis = Analysis::new(&Plant::new(&model, &budget).unwrap(), &budget).unwrap();
            let found: Vec<_> = analysis.bounds().iter().map(ToString::to_string).collect();
            assert_eq!(
                (&model.name[..], &found.join(" ")[..], analysis.alarm_before_fault()),
                (example.title, bounds, alarm)
            );
        }
    }
}
