//! Packs crates/wasm for npm: CommonJS for Node, and an ES module for browsers and their bundlers.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use base64::prelude::*;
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
    write_browser_module(&package)?;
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
        // Not `exports`, which would hide the paths that programs can already import.
        "browser": "browser/forewarn.js",
        "types": "forewarn.d.ts",
        "files": ["forewarn.js", "forewarn.d.ts", "forewarn_bg.wasm", "browser", "LICENSE-*"],
    });
    fs::write(package.join("package.json"), format!("{manifest:#}\n"))?;
    run(command("npm pack --silent --pack-destination ..").current_dir(&package))?;
    Ok(out.join(format!("forewarn-{VERSION}.tgz")))
}

/// One file that holds its WebAssembly and starts it when imported. So it has the interface that Node has, and a
/// bundler needs no plugin, no rule for assets and no top-level `await`.
fn write_browser_module(package: &Path) -> Result<()> {
    const LOADERS: &str = "export { initSync, __wbg_init as default };";

    let mut bindings = wasm::compile("forewarn-wasm")?.web(true)?.omit_default_module_path(true).generate_output()?;
    ensure!(bindings.js().contains(LOADERS), "wasm-bindgen no longer writes `{LOADERS}`");
    let module = BASE64_STANDARD.encode(bindings.wasm_mut().emit_wasm());
    let start = format!(r#"initSync({{ module: Uint8Array.from(atob("{module}"), (byte) => byte.charCodeAt(0)) }});"#);

    let folder = package.join("browser");
    fs::create_dir_all(&folder)?;
    fs::write(folder.join("forewarn.js"), bindings.js().replace(LOADERS, &start))?;
    fs::copy(package.join("forewarn.d.ts"), folder.join("forewarn.d.ts"))?;
    // Without this, webpack takes the file for CommonJS, as the package's manifest says.
    fs::write(folder.join("package.json"), format!("{:#}\n", json!({ "type": "module" })))?;
    Ok(())
}
