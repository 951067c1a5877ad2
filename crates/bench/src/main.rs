//! Benchmarks of the command line beside its baselines, and the comparison with libFAUDES. `cargo xtask` runs it.

mod families;
mod faudes;
mod industrial;
mod process;
mod risk;
mod suite;
mod symbolic;
mod textbook;

use std::path::PathBuf;

use anyhow::{Context, Result, bail};
use forewarn_core::Model;

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let word = |at: usize| arguments.get(at).map_or("", String::as_str);
    match word(0) {
        "run" => suite::run(word(1)),
        "models" => {
            families::FOR_THE_PAGE.iter().try_for_each(|family| save(&family()).map(drop))?;
            industrial::save_all().map(drop)
        }
        "compare" => faudes::compare(),
        "measure" => process::measure(word(1), word(2)),
        _ => bail!("use `cargo xtask bench` or `cargo xtask compare`"),
    }
}

/// A file in the build folder's `bench/`.
fn scratch(name: &str) -> Result<PathBuf> {
    let folder = std::env::current_exe()?.ancestors().nth(2).context("no build folder")?.join("bench");
    std::fs::create_dir_all(&folder)?;
    Ok(folder.join(name))
}

/// One of other people's files, if `FOREWARN_SHARED` names their folder.
fn shared(name: &str) -> Option<PathBuf> {
    std::env::var_os("FOREWARN_SHARED").map(|folder| PathBuf::from(folder).join(name))
}

fn save(model: &Model) -> Result<PathBuf> {
    let path = scratch(&format!("{}.json", model.name))?;
    std::fs::write(&path, forewarn_formats::write_json(model))?;
    Ok(path)
}
