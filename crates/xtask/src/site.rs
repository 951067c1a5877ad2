//! Writes dist/: the site, whose addresses are all relative, and the same page as one file.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};

use anyhow::{Result, ensure};
use base64::prelude::*;

use crate::wasm::{self, Profile};

/// In the order of the cascade.
const STYLES: [&str; 6] = ["theme", "drawing", "controls", "canvas", "views", "layout"];

/// The site as it is published.
pub fn build() -> Result<()> {
    build_with(Profile::Release)
}

pub fn build_with(profile: Profile) -> Result<()> {
    let mut bindings = wasm::compile_with("forewarn-web", profile)?.no_modules(true)?.generate_output()?;
    let script = format!("{}\n{}", bindings.js(), fs::read_to_string("web/boot.js")?);
    let module = bindings.wasm_mut().emit_wasm();
    let style: String =
        STYLES.iter().map(|name| fs::read_to_string(format!("web/style/{name}.css"))).collect::<Result<_, _>>()?;
    ensure!(!script.contains("</script") && !style.contains("</style"), "the script or the style cannot stand inline");

    // A browser must never pair a cached script with a newer module.
    let mut hasher = DefaultHasher::new();
    (&script, &module).hash(&mut hasher);
    let version = format!("?{:08x}", hasher.finish() as u32);
    let shell = fs::read_to_string("index.html")?.replace("<!-- style -->", &format!("<style>{style}</style>"));
    let page = |script: String| shell.replace("<!-- script -->", &script);

    fs::create_dir_all("dist")?;
    fs::write(
        "dist/index.html",
        page(format!(r#"<script src="forewarn.js{version}" data-wasm="forewarn.wasm{version}"></script>"#)),
    )?;
    let inline = format!("data:application/wasm;base64,{}", BASE64_STANDARD.encode(&module));
    fs::write("dist/forewarn.html", page(format!(r#"<script data-wasm="{inline}">{script}</script>"#)))?;
    fs::write("dist/forewarn.js", script)?;
    fs::write("dist/forewarn.wasm", module)?;
    eprintln!("Wrote dist/index.html and dist/forewarn.html");
    Ok(())
}
