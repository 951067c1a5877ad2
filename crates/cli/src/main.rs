//! The `forewarn` command.

mod args;
mod commands;
mod failure;
mod files;
mod flags;
mod goals;
mod heap;
mod input;
mod output;
mod patterns;
mod visibility;

use std::io::Write;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use args::{Cli, Command};
use commands::confined;
use failure::{Failure, Outcome};
use output::Output;

fn main() -> ExitCode {
    let command = Cli::parse().command;
    let mut output = Output::new();
    let outcome = run(command, &mut output).and_then(|holds| Ok(output.flush().map(|()| holds)?));
    match outcome {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::from(1),
        Err(Failure(message)) => {
            output.note("error", &message);
            ExitCode::from(2)
        }
    }
}

fn run(command: Command, output: &mut Output) -> Outcome {
    match command {
        Command::Analyze(input) => commands::analyze(&confined(input.load(output)?), output),
        Command::Relation { input, count } => commands::relation(&confined(input.load(output)?), count, output),
        Command::Predict { input, path, log, horizon } => {
            commands::predict(&input.load(output)?, path.as_deref(), &log, horizon, output)
        }
        Command::Alarms { input, trial } => commands::alarms(&confined(input.load(output)?), &trial, output),
        Command::Fit { input, paths, log, target, max_rounds } => {
            commands::fit(&confined(input.load(output)?), &paths, &log, &target, max_rounds, output)
        }
        Command::Check { input, wanted, in_time } => {
            commands::check(&confined(input.load(output)?), &wanted.properties(in_time).map_err(Failure)?, output)
        }
        Command::Diagnose(input) => commands::diagnose(&confined(input.load(output)?), output),
        Command::Sensors { input, goal, in_time, keep, max_sets } => {
            let mut job = confined(input.load(output)?);
            job.budget.max_sensor_sets = max_sets;
            commands::sensors(&job, goal.property(in_time).map_err(Failure)?, keep, output)
        }
        Command::Convert { input, target, product } => {
            commands::convert(&confined(input.load(output)?), &target, product, output)
        }
        Command::Predictor { input, target, minimise, max_beliefs } => {
            let mut job = confined(input.load(output)?);
            job.budget.max_beliefs = max_beliefs;
            commands::predictor(&job, target.as_deref(), minimise, output)
        }
        Command::Completions { shell } => {
            clap_complete::generate(shell, &mut Cli::command(), "forewarn", output);
            Ok(true)
        }
    }
}
