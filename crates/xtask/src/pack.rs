//! Packs crates/wasm for npm.

use std::fs;
use std::path::PathBuf;

use anyhow::Result;
use serde_json::json;

use crate::shell::{command, run, target_dir};
use crate::{setup, wasm};

const VERSION: &str = env!("CARGO_PKG_VERSION");

/// Returns the tarball's path.
pub fn pack() -> Result<PathBuf> {
    setup::program("npm", "nodejs npm")?;
    let (out, package) = (target_dir().join("npm"), target_dir().join("npm/package"));
    _ = fs::remove_dir_all(&out);
    wasm::compile("forewarn-wasm")?.nodejs(true)?.typescript(true).generate(&package)?;
    for file in ["LICENSE-MIT", "LICENSE-APACHE"] {
        fs::copy(file, package.join(file))?;
    }
    fs::copy("docs/javascript.md", package.join("README.md"))?;
    let manifest = json!({
        "name": "forewarn",
        "version": VERSION,
        "description": "How early and how precisely a fault of a discrete event system can be predicted",
        "license": "MIT OR Apache-2.0",
        "type": "commonjs",
        "main": "forewarn.js",
        "types": "forewarn.d.ts",
        "files": ["forewarn.js", "forewarn.d.ts", "forewarn_bg.wasm", "LICENSE-*"],
    });
    fs::write(package.join("package.json"), format!("{manifest:#}\n"))?;
    run(command("npm pack --silent --pack-destination ..").current_dir(&package))?;
    Ok(out.join(format!("forewarn-{VERSION}.tgz")))
}
