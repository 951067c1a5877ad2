//! Writes dist/: the site, whose addresses are all relative, and the same page as one file.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};

use anyhow::{Result, ensure};
use base64::prelude::*;

use crate::wasm;

/// In the order of the cascade.
const STYLES: [&str; 6] = ["theme", "drawing", "controls", "canvas", "views", "layout"];

pub fn build() -> Result<()> {
    let mut bindings = wasm::compile("forewarn-web")?.no_modules(true)?.generate_output()?;
    let script = compact(&format!("{}\n{}", bindings.js(), fs::read_to_string("web/boot.js")?));
    let module = bindings.wasm_mut().emit_wasm();
    let style: String =
        STYLES.iter().map(|name| fs::read_to_string(format!("web/style/{name}.css"))).collect::<Result<_, _>>()?;
    ensure!(!script.contains("</script") && !style.contains("</style"), "the script or the style cannot stand inline");

    // A browser must never pair a cached script with a newer module.
    let mut hasher = DefaultHasher::new();
    (&script, &module).hash(&mut hasher);
    let version = format!("?{:08x}", hasher.finish() as u32);
    let shell =
        fs::read_to_string("index.html")?.replace("<!-- style -->", &format!("<style>{}</style>", compact(&style)));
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

/// Without indentation, blank lines, and comments that fill their lines.
fn compact(source: &str) -> String {
    let mut in_comment = false;
    let is_code = |line: &&str| {
        let is_comment =
            in_comment || line.starts_with("/*") && line.find("*/").is_none_or(|end| end + 2 == line.len());
        in_comment = is_comment && !line.ends_with("*/");
        !is_comment && !line.is_empty() && !line.starts_with("//")
    };
    source.lines().map(str::trim).filter(is_code).collect::<Vec<_>>().join("\n")
}
