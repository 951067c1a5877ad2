//! The tests, the benchmarks, and the comparison with libFAUDES.

use std::process::Command;

use anyhow::Result;

use crate::shell::{command, run, target_dir};
use crate::{pack, serve, setup, site};

pub fn test() -> Result<()> {
    setup::rust_linters()?;
    setup::program("cc", "gcc libc6-dev")?;
    setup::node_packages()?;
    for line in [
        "cargo fmt --all --check",
        "npx biome ci --error-on-warnings",
        "npx tsc --project web",
        "cargo clippy --locked --workspace --all-targets --all-features -- --deny warnings",
        "cargo test --locked --workspace --all-features",
    ] {
        run(&mut command(line))?;
    }
    run(command("cargo doc --locked --no-deps --package forewarn-core --package forewarn-formats")
        .env("RUSTDOCFLAGS", "--deny warnings"))?;
    site::build()?;
    run(with_page("npx playwright test --config tests")?.env("FOREWARN_TARBALL", pack::pack()?))
}

pub fn bench(only: &str) -> Result<()> {
    let mut bench = bench_program("run")?;
    if only != "page" {
        // Without libFAUDES its one row says so, and the rest still run.
        setup::faudes().into_iter().for_each(|folder| _ = bench.env("PYTHONPATH", folder));
        run(bench.arg(only))?;
    }
    if "page".contains(only) {
        run(&mut bench_program("models")?)?;
        setup::node_packages()?;
        site::build()?;
        run(with_page("node tests/bench/page.js")?.arg(target_dir()))?;
    }
    Ok(())
}

pub fn compare() -> Result<()> {
    run(bench_program("compare")?.env("PYTHONPATH", setup::faudes()?))
}

fn bench_program(job: &str) -> Result<Command> {
    // Built apart, so that the command line has the features that an installed one has.
    run(&mut command("cargo build --locked --release --package forewarn"))?;
    Ok(command(&format!("cargo run --locked --release --package forewarn-bench -- {job}")))
}

/// A command that is told where the page and a browser are.
fn with_page(line: &str) -> Result<Command> {
    let mut command = command(line);
    command.env("FOREWARN_URL", serve::in_background()?).env("CHROMIUM", setup::chromium()?);
    Ok(command)
}
