//! Writes dist/: the site, whose addresses are all relative, and the same page as one file.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};

use anyhow::{Result, ensure};
use base64::prelude::*;

use crate::graphviz;
use crate::wasm::{self, Profile};

/// In the order of the cascade.
const STYLES: [&str; 14] = [
    "theme",
    "drawing",
    "controls",
    "canvas",
    "views",
    "look-alikes",
    "graph",
    "layout",
    "teaching",
    "time",
    "chance",
    "variables",
    "figures",
    "print",
];

/// The site as it is published.
pub fn build() -> Result<()> {
    build_with(Profile::Release)
}

pub fn build_with(profile: Profile) -> Result<()> {
    let (script, module) = compile("forewarn-web", profile)?;
    let (full_script, full_module) = compile("forewarn-full-worker", profile)?;
    let style: String =
        STYLES.iter().map(|name| fs::read_to_string(format!("web/style/{name}.css"))).collect::<Result<_, _>>()?;
    let graphviz = graphviz::load()?;
    let breaks_out = |script: &str| script.contains("</script") || script.contains("<!--");
    ensure!(
        ![&script, &full_script, &graphviz.script].into_iter().any(|script| breaks_out(script))
            && !style.contains("</style"),
        "a script or the style cannot stand inline"
    );
    let shell = fs::read_to_string("index.html")?.replace("<!-- style -->", &format!("<style>{style}</style>"));
    let page = |scripts: String| shell.replace("<!-- script -->", &scripts);

    // A browser must never pair a cached script with a newer module.
    let (version, graphviz_version) = (fingerprint((&script, &module, &full_module)), fingerprint(&graphviz.script));
    let linked = format!(
        "<script src=\"forewarn.js?{version}\" data-wasm=\"forewarn.wasm?{version}\" \
         data-full=\"full.js?{version}\" data-full-wasm=\"full.wasm?{version}\" \
         data-graphviz=\"graphviz.js?{graphviz_version}\"></script>"
    );
    let inline = format!(
        "<!--\n{}-->\n<script type=\"text/plain\" id=\"graphviz\">{}</script>\n\
         <script type=\"text/plain\" id=\"full\">{full_script}</script>\n\
         <script type=\"text/plain\" id=\"full-wasm\">{}</script>\n\
         <script data-wasm=\"{}\">{script}</script>",
        graphviz.notice,
        graphviz.script,
        data_address(&full_module),
        data_address(&module)
    );

    fs::create_dir_all("dist")?;
    fs::write("dist/index.html", page(linked))?;
    fs::write("dist/forewarn.html", page(inline))?;
    fs::write("dist/forewarn.js", script)?;
    fs::write("dist/forewarn.wasm", module)?;
    fs::write("dist/full.js", full_script)?;
    fs::write("dist/full.wasm", full_module)?;
    fs::write("dist/graphviz.js", graphviz.script)?;
    fs::write("dist/graphviz-notice.txt", graphviz.notice)?;
    eprintln!("Wrote dist/index.html and dist/forewarn.html");
    Ok(())
}

/// A package's script and module.
fn compile(package: &str, profile: Profile) -> Result<(String, Vec<u8>)> {
    let mut bindings = wasm::compile_with(package, profile)?.no_modules(true)?.generate_output()?;
    let script = format!("{}\n{}", bindings.js(), fs::read_to_string("web/boot.js")?);
    Ok((script, bindings.wasm_mut().emit_wasm()))
}

fn data_address(module: &[u8]) -> String {
    format!("data:application/wasm;base64,{}", BASE64_STANDARD.encode(module))
}

fn fingerprint(content: impl Hash) -> String {
    let mut hasher = DefaultHasher::new();
    content.hash(&mut hasher);
    format!("{:08x}", hasher.finish() as u32)
}
