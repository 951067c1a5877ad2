//! `cargo xtask`: every job of the project. Each sets up what it needs.

mod checks;
mod graphviz;
mod line_width;
mod pack;
mod serve;
mod setup;
mod shell;
mod site;
mod wasm;

use std::process::ExitCode;

use anyhow::Result;
use clap::{Args, Parser};

use wasm::Profile;

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Build the page and serve it on this computer
    Serve {
        /// If it is taken, any free port is used
        #[arg(long, default_value_t = 8080)]
        port: u16,
        #[command(flatten)]
        options: BuildOptions,
    },
    /// Write the site to dist/, and the one-file page to dist/forewarn.html
    Build(BuildOptions),
    /// Run every linter and test
    Test,
    /// Measure the command line and the page against their baselines
    Bench {
        /// Run only the benchmarks whose name contains this, such as `fog`, `symbolic` or `page`
        only: Option<String>,
    },
    /// Compare diagnosability with libFAUDES on random systems
    Compare,
    /// Pack the JavaScript interface as an npm tarball in target/npm
    Pack,
}

#[derive(Args)]
struct BuildOptions {
    /// Build quickly: the page is larger and slower
    #[arg(long)]
    dev: bool,
}

impl BuildOptions {
    fn build(&self) -> Result<()> {
        site::build_with(if self.dev { Profile::Dev } else { Profile::Release })
    }
}

fn main() -> ExitCode {
    run(Task::parse())
        .inspect_err(|error| eprintln!("error: {error:#}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn run(task: Task) -> Result<()> {
    std::env::set_current_dir(shell::root())?;
    match task {
        Task::Serve { port, options } => options.build().and_then(|()| serve::serve(port)),
        Task::Build(options) => options.build(),
        Task::Test => checks::test(),
        Task::Bench { only } => checks::bench(only.as_deref().unwrap_or_default()),
        Task::Compare => checks::compare(),
        Task::Pack => pack::pack().map(|tarball| println!("Wrote {}", tarball.display())),
    }
}
