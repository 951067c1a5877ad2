//! Compiles a crate to WebAssembly, with whichever compiler can, and makes its bindings.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use wasm_bindgen_cli_support::Bindgen;

use crate::setup;
use crate::shell::{command, is_installed, output, run, target_dir};

const TARGET: &str = "wasm32-unknown-unknown";
const DEBIAN_PACKAGES: &str = "rustc-web cargo-web rust-web-src lld-22";
const RUSTUP_PATIENCE: Duration = Duration::from_secs(90);

enum Compiler {
    /// The usual one, with the target installed.
    Own,
    /// Debian's, which builds the standard library from source where rustup cannot fetch it.
    Debian { cargo: PathBuf, rustc: PathBuf },
}

/// A profile of the workspace's manifest.
#[derive(Clone, Copy, PartialEq)]
pub enum Profile {
    /// Small and fast.
    Release,
    /// Quick to build again.
    Dev,
}

/// Returns the bindings' generator, set to read the module as it is published.
pub fn compile(package: &str) -> Result<Bindgen> {
    compile_with(package, Profile::Release)
}

pub fn compile_with(package: &str, profile: Profile) -> Result<Bindgen> {
    let is_release = profile == Profile::Release;
    let profile = if is_release { "web" } else { "web-dev" };
    let (mut cargo, folder) = match compiler()? {
        Compiler::Own => (command("cargo rustc"), target_dir()),
        Compiler::Debian { cargo, rustc } => {
            let mut cargo = Command::new(cargo);
            cargo.args(["rustc", "-Zbuild-std=std,panic_abort"]).env("RUSTC", rustc).env("RUSTC_BOOTSTRAP", "1");
            cargo.env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", "wasm-ld-22");
            // In one folder, the two compilers would rebuild each other's work.
            (cargo, target_dir().join("debian"))
        }
    };
    // Asked for here and not in the manifest, where it would make the page and the npm package rebuild each other.
    cargo.args(["--lib", "--crate-type", "cdylib"]);
    run(cargo
        .args(["--locked", "--profile", profile, "--target", TARGET, "--package", package])
        .env("CARGO_TARGET_DIR", &folder))?;
    let mut bindgen = Bindgen::new();
    bindgen.input_path(folder.join(TARGET).join(profile).join(package.replace('-', "_")).with_extension("wasm"));
    // Names make a stack trace readable.
    bindgen.out_name("forewarn").remove_name_section(is_release).remove_producers_section(true);
    Ok(bindgen)
}

fn compiler() -> Result<Compiler> {
    if let Some(found) = installed() {
        return Ok(found);
    }
    if !add_target() {
        setup::apt(DEBIAN_PACKAGES).with_context(|| format!("`rustup target add {TARGET}` did not work"))?;
    }
    installed().context("found no compiler for WebAssembly")
}

fn installed() -> Option<Compiler> {
    let library = output(&mut command(&format!("rustc --print target-libdir --target {TARGET}")));
    if library.is_some_and(|library| Path::new(&library).is_dir()) {
        return Some(Compiler::Own);
    }
    let files = output(&mut command(&format!("dpkg --listfiles {DEBIAN_PACKAGES}")))?;
    let find = |ending: &str| files.lines().find(|file| file.ends_with(ending)).map(PathBuf::from);
    Some(Compiler::Debian { cargo: find("bin/cargo")?, rustc: find("bin/rustc")? })
}

fn add_target() -> bool {
    if !is_installed("rustup") {
        return false;
    }
    eprintln!("Installing Rust's {TARGET} target");
    let Ok(mut rustup) = command(&format!("rustup target add {TARGET}")).spawn() else { return false };
    let start = Instant::now();
    while start.elapsed() < RUSTUP_PATIENCE && matches!(rustup.try_wait(), Ok(None)) {
        std::thread::sleep(Duration::from_millis(100));
    }
    _ = rustup.kill();
    rustup.wait().is_ok_and(|status| status.success())
}
