//! Installs what is missing, and says so. Without root it prints the one command to run.

use std::fs;
use std::path::PathBuf;

use anyhow::{Result, bail, ensure};

use crate::shell::{command, is_installed, output, run, target_dir};

const BROWSERS: [&str; 4] = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

pub fn apt(packages: &str) -> Result<()> {
    ensure!(is_installed("apt-get"), "install these, or your system's equivalents, and try again: {packages}");
    // `--no-remove`, so that a user's own packages are never displaced.
    let install = format!("apt-get install --yes --no-remove --no-install-recommends {packages}");
    if output(&mut command("id -u")).as_deref() != Some("0") {
        bail!("something is missing. Run this, and try again:\n\n    sudo apt-get update && sudo {install}\n");
    }
    eprintln!("Installing {packages}");
    run(&mut command("apt-get update"))?;
    run(command(&install).env("DEBIAN_FRONTEND", "noninteractive"))
}

pub fn program(name: &str, packages: &str) -> Result<()> {
    if is_installed(name) { Ok(()) } else { apt(packages) }
}

pub fn rust_linters() -> Result<()> {
    let has = |tool: &str| output(&mut command(&format!("cargo {tool} --version"))).is_some();
    if has("fmt") && has("clippy") { Ok(()) } else { run(&mut command("rustup component add rustfmt clippy")) }
}

/// Installs the browser tests' packages, unless they are those of the lock file already.
pub fn node_packages() -> Result<()> {
    program("npm", "nodejs npm")?;
    let (lock, stamp) = (fs::read("package-lock.json")?, "node_modules/.installed-lock");
    if fs::read(stamp).ok().as_ref() != Some(&lock) {
        run(&mut command("npm ci --no-audit --no-fund"))?;
        fs::write(stamp, lock)?;
    }
    Ok(())
}

/// A Chromium's path, or an empty one for Playwright's own.
pub fn chromium() -> Result<PathBuf> {
    let find = || {
        std::env::var_os("CHROMIUM")
            .map(PathBuf::from)
            .or_else(|| BROWSERS.iter().find_map(|name| which::which(name).ok()))
    };
    if find().is_none() {
        match is_installed("apt-get") {
            true => apt("chromium fonts-dejavu-core")?,
            false => run(&mut command("npx playwright install chromium"))?,
        }
    }
    Ok(find().unwrap_or_default())
}

/// A folder for `PYTHONPATH` that holds libFAUDES.
pub fn faudes() -> Result<PathBuf> {
    python_package("faudes", "faudes")
}

/// A folder for `PYTHONPATH` that holds `dd`, with its bindings to CUDD.
pub fn cudd() -> Result<PathBuf> {
    python_package("dd", "dd.cudd")
}

fn python_package(name: &str, module: &str) -> Result<PathBuf> {
    program("python3", "python3 python3-pip")?;
    let folder = target_dir().join(name);
    if output(command("python3 -c").arg(format!("import {module}")).env("PYTHONPATH", &folder)).is_none() {
        run(command(&format!("python3 -m pip install --quiet {name} --target")).arg(&folder))?;
    }
    Ok(folder)
}
