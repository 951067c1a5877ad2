//! From a model to the text of a file, in any format.

use forewarn_core::{Automaton, Budget, ConstraintKind, Model};

use crate::descriptor::{Obstacle, Target, Writer};
use crate::error::{Error, ErrorKind, Result};
use crate::fitting::fit;
use crate::format::Format;
use crate::losses::{self, Feature};
use crate::memory;
use crate::options::size;
use crate::text::quoted;

/// A model as the text of a file.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Written {
    /// The file.
    pub text: String,
    /// A sentence for each thing that this model loses in this format.
    pub losses: Vec<String>,
    /// A second file, as the end of its name and its text: `failures.txt` for the failure map of a `.gen`.
    pub companion: Option<(String, String)>,
}

/// Writes a model, which need not have a fault or an initial state.
///
/// # Errors
/// If the format holds one automaton and the model is a network, or it cannot hold the model's
/// [expressions](Model::has_expressions), [`Error::needs_single_automaton`] is true: write the product instead. A
/// model with an id that names nothing is refused.
///
/// ```
/// use forewarn_core::{Automaton, Model};
/// use forewarn_formats::{Format, write};
///
/// let mut model = Model::new("Line");
/// model.automata = vec![Automaton::new("press"), Automaton::new("belt")];
/// assert!(write(&model, Format::Wmod)?.text.contains("belt"));
/// assert!(write(&model, Format::Fsm).unwrap_err().needs_single_automaton());
/// # Ok::<(), forewarn_formats::Error>(())
/// ```
pub fn write(model: &Model, format: Format) -> Result<Written, Error> {
    attempt(model, format)?.map_err(|misfit| {
        let cause = match misfit {
            Misfit::Variables => "holds no variables or guards".into(),
            Misfit::Network => "holds one plain automaton".into(),
            Misfit::Obstacle(obstacle) => format!("cannot hold {obstacle}"),
        };
        Error::new(format!("a {} file {cause}; write the model's product instead", format.name()))
            .of_kind(ErrorKind::NeedsSingleAutomaton)
    })
}

/// As [`write()`], but a format that cannot hold the network or its variables gets its product, and the first
/// loss says so.
///
/// # Errors
/// As [`write()`], or if the product or the text cannot be made within the budget.
///
/// ```
/// use forewarn_core::Budget;
/// use forewarn_formats::{Format, ReadOptions, read, write_or_compose};
///
/// let table = b"from,event,to,initial\nidle,go,busy,yes\n";
/// let model = read(&[("press.csv", table), ("belt.csv", table)], &ReadOptions::default())?.model;
/// assert!(write_or_compose(&model, Format::Fsm, &Budget::default())?.text.contains("idle|idle"));
/// # Ok::<(), forewarn_formats::Error>(())
/// ```
pub fn write_or_compose(model: &Model, format: Format, budget: &Budget) -> Result<Written, Error> {
    check_memory(model, format, budget, 0)?;
    let misfit = match attempt(model, format)? {
        Ok(written) => return Ok(written),
        Err(misfit) => misfit,
    };
    let mut product = model.product(budget).map_err(|error| no_product(&misfit, error))?;
    // Where only events are faults they still say it all, and no faulty state is lost.
    let mut states = model.automata.iter().flat_map(|automaton| &automaton.states);
    if model.fault_condition.is_empty() && !states.any(|state| state.faulty) {
        for state in &mut product.automata[0].states {
            state.faulty = false;
        }
    }
    check_memory(&product, format, budget, memory::of_model(&product))?;
    let mut written = write(&product, format)?;
    let loss = match misfit {
        Misfit::Variables => losses::of_unfolding(model),
        Misfit::Network => "The format cannot hold this network, so the file has its product.".into(),
        Misfit::Obstacle(obstacle) => {
            format!("The format cannot hold {obstacle}, so the file has the product, without variables.")
        }
    };
    written.losses.insert(0, loss);
    Ok(written)
}

/// Why a format needs a model's product.
enum Misfit {
    Variables,
    Network,
    Obstacle(Obstacle),
}

fn attempt(model: &Model, format: Format) -> Result<Result<Written, Misfit>> {
    model.automata.iter().try_for_each(|automaton| check_ids(automaton, model.events.len()))?;
    check_constraints(model)?;
    Ok(match &format.descriptor().writer {
        Some(Writer::Lossless(write)) => Ok(Written { text: write(model), ..Written::default() }),
        Some(Writer::Fitted(target)) => write_fitted(model, target, Ok),
        Some(Writer::Partial(target)) => write_fitted(model, target, |text| text.map_err(Misfit::Obstacle)),
        None => return Err(Error::new(format!("a {} file can be read, but not written", format.name()))),
    })
}

fn write_fitted<Text>(
    model: &Model,
    target: &Target<Text>,
    finish: fn(Text) -> Result<String, Misfit>,
) -> Result<Written, Misfit> {
    if !target.holds(Feature::Variables) && model.has_expressions() {
        return Err(Misfit::Variables);
    }
    let included = || model.automata.iter().filter(|automaton| !automaton.excluded);
    if !target.holds(Feature::Networks) && (included().count() > 1 || included().any(|automaton| automaton.pattern)) {
        return Err(Misfit::Network);
    }
    let (mut model, mut losses) = fit(model, target);
    let text = finish((target.write)(&mut model, &mut losses))?;
    let companion = target.companion.as_ref().and_then(|file| Some((file.suffix.into(), (file.write)(&model)?)));
    Ok(Written { text, losses, companion })
}

fn check_memory(model: &Model, format: Format, budget: &Budget, held: usize) -> Result<()> {
    if held as u64 + memory::to_write(model, format.descriptor().markup_bytes) <= budget.max_memory {
        return Ok(());
    }
    let cause = format!("writing needs more than {} of working memory", size(budget.max_memory, "MiB"));
    Err(Error::new(cause).of_kind(ErrorKind::OutOfMemory))
}

fn no_product(misfit: &Misfit, error: forewarn_core::Error) -> Error {
    let kind = match error {
        forewarn_core::Error::TooManyStates { .. } => ErrorKind::TooManyStates,
        forewarn_core::Error::OutOfMemory { .. } => ErrorKind::OutOfMemory,
        _ => ErrorKind::Invalid,
    };
    let why = if let Misfit::Obstacle(obstacle) = misfit { format!("cannot hold {obstacle} and ") } else { "".into() };
    Error::new(format!("the format {why}needs the network's product, but {error}")).of_kind(kind)
}

fn check_constraints(model: &Model) -> Result<()> {
    let is_dangling = |kind| matches!(kind, ConstraintKind::Needs(event) if event.index() >= model.events.len());
    match model.constraints.iter().find(|constraint| is_dangling(constraint.kind)) {
        Some(constraint) => {
            Err(Error::new(format!("an event that does not exist needs {}", quoted(&constraint.condition))))
        }
        None => Ok(()),
    }
}

fn check_ids(automaton: &Automaton, event_count: usize) -> Result<()> {
    let mut states = automaton.transitions.iter().flat_map(|transition| [transition.from, transition.to]);
    let listed = automaton.alphabet.iter().chain(&automaton.monitors);
    let mut events = automaton.transitions.iter().map(|transition| &transition.event).chain(listed);
    if states.all(|state| state.index() < automaton.states.len()) && events.all(|event| event.index() < event_count) {
        return Ok(());
    }
    Err(Error::new(format!("automaton {} refers to a state or event that does not exist", quoted(&automaton.name))))
}
