//! The commands and their flags.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};
use forewarn_core::{AlarmTrial, Budget, Chance, EngineChoice, Fitter};
use forewarn_formats::ReadOptions;

use crate::goals::{Goal, Wanted};
use crate::visibility::Visibility;

pub const MEGABYTE: u64 = 1 << 20;

/// How early and how precisely can a fault of a discrete event system be predicted?
///
/// Exit status: 0 done; 1 the property does not hold, or the model cannot produce the observation; 2 bad input or a
/// limit.
#[derive(Parser)]
#[command(name = "forewarn", version)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// The lead, the alarm and the bound p[i] for each lead i
    #[command(alias = "analyse")]
    Analyze(Input),
    /// Each state's distances to the fault, and the pairs of states that can look alike
    Relation {
        #[command(flatten)]
        input: Input,
        /// Print only the number of pairs
        #[arg(long)]
        count: bool,
    },
    /// Follow observations, and give the optimal prediction after each
    Predict {
        #[command(flatten)]
        input: Input,
        /// Read observations from this file, not standard input
        #[arg(long = "log", value_name = "FILE")]
        path: Option<PathBuf>,
        #[command(flatten)]
        log: Log,
        /// Also say how likely the fault is within H observations
        #[arg(long, value_name = "H", value_parser = horizon())]
        horizon: Option<u32>,
    },
    /// For each threshold on the risk, the faults announced against the false alarms, by simulation
    Alarms {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        trial: Trial,
    },
    /// Estimate the weights from logs, and write the model with them
    Fit {
        #[command(flatten)]
        input: Input,
        /// A log whose runs start in an initial state; `-` is standard input. Repeatable
        #[arg(long = "log", value_name = "FILE", required = true)]
        paths: Vec<PathBuf>,
        #[command(flatten)]
        log: Log,
        /// The file to write, in the format of its extension
        #[arg(short = 'o', long = "output", value_name = "FILE")]
        target: PathBuf,
        /// The most rounds of expectation-maximisation
        #[arg(long, value_name = "N", default_value_t = Fitter::ROUNDS, help_heading = "Limits")]
        max_rounds: u32,
    },
    /// Exit 0 if all the given properties hold; otherwise print witnesses and exit 1
    Check {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        wanted: Wanted,
        /// Read the properties in the model's unit of time, not in observations
        #[arg(long)]
        in_time: bool,
    },
    /// Whether every fault is known after it happens, and how soon
    Diagnose(Input),
    /// The cheapest events to observe for a goal
    Sensors {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        goal: Goal,
        /// Read the goal in the model's unit of time, not in observations
        #[arg(long)]
        in_time: bool,
        /// Hold the present sensors, and only add to them
        #[arg(long)]
        keep: bool,
        /// Give the best set so far after trying this many
        #[arg(long, value_name = "N", default_value_t = Budget::default().max_sensor_sets, help_heading = "Limits")]
        max_sets: usize,
    },
    /// Write the model in another format, and say what that loses
    Convert {
        #[command(flatten)]
        input: Input,
        /// The file to write: .json, .fsm, .gen, .xml, .wmod, .jff, .xmd, .cif, .dot, .csv or .tsv
        #[arg(short = 'o', long = "output", value_name = "FILE")]
        target: PathBuf,
        /// Write the plant as one automaton
        #[arg(long)]
        product: bool,
    },
    /// Write the optimal predictor as a machine
    Predictor {
        #[command(flatten)]
        input: Input,
        /// The file to write: .json, .dot, .c, .h or .rs [default: JSON on standard output]
        #[arg(short = 'o', long = "output", value_name = "FILE")]
        target: Option<PathBuf>,
        /// Merge states that predict alike; C and Rust always do
        #[arg(long, alias = "minimize")]
        minimise: bool,
        /// The most states of the predictor
        #[arg(long, value_name = "N", default_value_t = Budget::default().max_beliefs, help_heading = "Limits")]
        max_beliefs: usize,
    },
    /// Print a completion script for a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub struct Input {
    /// Model files in any known format, composed if there are several; also a libFAUDES failure map
    #[arg(required = true, value_name = "MODEL")]
    pub files: Vec<PathBuf>,
    /// Print JSON, in which infinity is null
    #[arg(long)]
    pub json: bool,
    /// Mark an event as a fault, or all that match a pattern such as '*.u_error'
    #[arg(long, value_name = "EVENT", help_heading = "Model")]
    pub fault_event: Vec<String>,
    /// Mark a state as faulty, or all that match a pattern; AUTOMATON:STATE picks one where several have the name
    #[arg(long, value_name = "STATE", help_heading = "Model")]
    pub fault_state: Vec<String>,
    /// Count it as the fault when this holds, such as 'level > 8'
    #[arg(long, value_name = "CONDITION", help_heading = "Model")]
    pub fault_when: Option<String>,
    /// Start in this state, in place of its automaton's initial states
    #[arg(long, value_name = "STATE", help_heading = "Model")]
    pub initial_state: Vec<String>,
    /// Count only this failure type or fault event as the fault
    #[arg(long, value_name = "NAME", help_heading = "Model")]
    pub only_fault: Option<String>,
    #[command(flatten)]
    pub visibility: Visibility,
    /// Give an event or a pattern a duration: a whole number, 0 or more
    #[arg(long, value_name = "EVENT=N", help_heading = "Model")]
    pub duration: Vec<String>,
    /// What durations are counted in, such as minutes
    #[arg(long, value_name = "NAME", help_heading = "Model")]
    pub time_unit: Option<String>,
    /// Give an event or a pattern a weight, which says how likely it is beside others; 1 by default
    #[arg(long, value_name = "EVENT=W", help_heading = "Model")]
    pub weight: Vec<String>,
    /// Leave an automaton out of the network
    #[arg(long, value_name = "AUTOMATON", help_heading = "Model")]
    pub exclude: Vec<String>,
    /// Leave out all requirements and supervisors
    #[arg(long, help_heading = "Model")]
    pub plant_only: bool,
    /// The encoding of files that do not declare one
    #[arg(long, value_name = "NAME", help_heading = "Model")]
    pub encoding: Option<String>,
    /// Let a model import files from outside its folder
    #[arg(long, help_heading = "Model")]
    pub allow_outside_imports: bool,
    /// How the plant is held
    #[arg(long, value_enum, default_value_t = Engine::Auto, help_heading = "Limits")]
    pub engine: Engine,
    /// The largest file, in MB
    #[arg(long, value_name = "MB", help_heading = "Limits")]
    #[arg(default_value_t = ReadOptions::default().max_bytes / MEGABYTE)]
    pub max_file_size: u64,
    /// The deepest nesting in a file
    #[arg(long, value_name = "N", default_value_t = ReadOptions::default().max_depth, help_heading = "Limits")]
    pub max_depth: usize,
    /// The most states of a listed plant; below the default, larger plants are refused
    #[arg(long, value_name = "N", default_value_t = Budget::default().max_states, help_heading = "Limits")]
    pub max_states: usize,
    /// The most working memory, in MiB
    #[arg(long, value_name = "MIB", default_value_t = Budget::default().max_memory / MEGABYTE, help_heading = "Limits")]
    pub max_memory: u64,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Engine {
    /// Whichever suits the model's structure
    Auto,
    /// As a list of its states
    Explicit,
    /// As sets of states, which are never listed
    Symbolic,
}

impl From<Engine> for EngineChoice {
    fn from(engine: Engine) -> Self {
        match engine {
            Engine::Auto => Self::Auto,
            Engine::Explicit => Self::Explicit,
            Engine::Symbolic => Self::Symbolic,
        }
    }
}

#[derive(Args)]
pub struct Trial {
    /// The alarm watches the risk within H observations
    #[arg(long, value_name = "H", default_value_t = 5, value_parser = horizon())]
    pub horizon: u32,
    /// A fault is announced if the alarm rang at least I observations earlier
    #[arg(long, value_name = "I", default_value_t = AlarmTrial::default().lead)]
    pub lead: u32,
    /// A risk at which the alarm rings, such as 0.5. Repeatable [default: 0.05, 0.1, ... 1]
    #[arg(long, value_name = "RISK", value_parser = threshold)]
    pub threshold: Vec<f64>,
    /// The number of simulated runs
    #[arg(long, value_name = "N", default_value_t = AlarmTrial::default().runs)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    pub runs: u32,
    /// The observations for which each run is watched
    #[arg(long, value_name = "N", default_value_t = AlarmTrial::default().length)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    pub length: u32,
    /// The same seed gives the same runs
    #[arg(long, value_name = "N", default_value_t = AlarmTrial::default().seed)]
    pub seed: u64,
}

#[derive(Args)]
pub struct Log {
    /// The column of a table that holds the events, by header or by number from 1; in XES, an attribute's key
    #[arg(long)]
    pub column: Option<String>,
    /// The column that tells the cases apart, each with its own predictor [default: one headed case, machine, ...]
    #[arg(long, value_name = "COLUMN")]
    pub case_column: Option<String>,
    /// Read the whole log as one run, whatever its columns or traces
    #[arg(long, conflicts_with = "case_column")]
    pub no_cases: bool,
    /// Skip the events that the model does not have, and count them
    #[arg(long)]
    pub skip_unknown: bool,
    /// The encoding of the log, where it is not that of the model
    #[arg(long, value_name = "NAME")]
    pub log_encoding: Option<String>,
}

fn horizon() -> clap::builder::RangedI64ValueParser<u32> {
    clap::value_parser!(u32).range(..=i64::from(Chance::MAX_HORIZON))
}

fn threshold(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|&risk| risk > 0.0 && risk <= 1.0).ok_or("a threshold is above 0 and at most 1")
}
