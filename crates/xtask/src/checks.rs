//! The tests, the benchmarks, and the comparison with libFAUDES.

use std::path::PathBuf;
use std::process::Command;

use anyhow::Result;

use crate::shell::{command, root, run, target_dir};
use crate::{line_width, pack, serve, setup, site};

pub fn test() -> Result<()> {
    line_width::check()?;
    setup::rust_linters()?;
    setup::program("cc", "gcc libc6-dev")?;
    setup::node_packages()?;
    for line in [
        "cargo fmt --all --check",
        "npx biome ci --error-on-warnings",
        "npx tsc --project web",
        // This also compiles crates/released, which holds the libraries to their released interface.
        "cargo clippy --locked --workspace --all-targets --all-features -- --deny warnings",
    ] {
        run(&mut command(line))?;
    }
    let mut tests = command("cargo test --locked --workspace --all-features");
    if let Some(folder) = shared_folder() {
        tests.args(["--", "--include-ignored"]).env("FOREWARN_SHARED", folder);
    }
    run(&mut tests)?;
    run(command("cargo doc --locked --no-deps --package forewarn-core --package forewarn-formats")
        .env("RUSTDOCFLAGS", "--deny warnings"))?;
    site::build()?;
    run(with_page("npx playwright test --config tests")?.env("FOREWARN_TARBALL", pack::pack()?))
}

/// Where other people's files are. A folder that is named counts even if it is absent, so that its tests fail.
fn shared_folder() -> Option<PathBuf> {
    match std::env::var_os("FOREWARN_SHARED") {
        Some(named) => Some(root().join(named)),
        None => Some(root().join("../shared")).filter(|beside| beside.join("corpus").is_dir()),
    }
}

pub fn bench(only: &str) -> Result<()> {
    let mut bench = bench_program("run")?;
    if only != "page" {
        // Without a baseline its rows say so, and the rest still run.
        let faudes = "diagnose".contains(only).then(setup::faudes);
        let cudd = ("symbolic-baseline".contains(only) && shared_folder().is_some()).then(setup::cudd);
        bench.env("PYTHONPATH", std::env::join_paths(faudes.into_iter().chain(cudd).flatten())?);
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
    let mut bench = command(&format!("cargo run --locked --release --package forewarn-bench -- {job}"));
    bench.envs(shared_folder().map(|folder| ("FOREWARN_SHARED", folder)));
    Ok(bench)
}

/// A command that is told where the page and a browser are.
fn with_page(line: &str) -> Result<Command> {
    let mut command = command(line);
    command.env("FOREWARN_URL", serve::in_background()?).env("CHROMIUM", setup::chromium()?);
    Ok(command)
}
