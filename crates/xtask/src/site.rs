//! Writes dist/: the site, whose addresses are all relative, and the same page as one file.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};

use anyhow::{Result, ensure};
use base64::prelude::*;

use crate::graphviz;
use crate::wasm::{self, Profile};

/// In the order of the cascade.
const STYLES: [&str; 11] = [
    "theme",
    "drawing",
    "controls",
    "canvas",
    "views",
    "look-alikes",
    "graph",
    "layout",
    "teaching",
    "figures",
    "print",
];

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
    let graphviz = graphviz::load()?;
    let breaks_out = |script: &str| script.contains("</script") || script.contains("<!--");
    ensure!(
        !breaks_out(&script) && !breaks_out(&graphviz.script) && !style.contains("</style"),
        "a script or the style cannot stand inline"
    );
    let shell = fs::read_to_string("index.html")?.replace("<!-- style -->", &format!("<style>{style}</style>"));
    let page = |scripts: String| shell.replace("<!-- script -->", &scripts);

    // A browser must never pair a cached script with a newer module.
    let (version, graphviz_version) = (fingerprint((&script, &module)), fingerprint(&graphviz.script));
    let linked = format!(
        "<script src=\"forewarn.js?{version}\" data-wasm=\"forewarn.wasm?{version}\" \
         data-graphviz=\"graphviz.js?{graphviz_version}\"></script>"
    );
    let inline = format!(
        "<!--\n{}-->\n<script type=\"text/plain\" id=\"graphviz\">{}</script>\n\
         <script data-wasm=\"data:application/wasm;base64,{}\">{script}</script>",
        graphviz.notice,
        graphviz.script,
        BASE64_STANDARD.encode(&module)
    );

    fs::create_dir_all("dist")?;
    fs::write("dist/index.html", page(linked))?;
    fs::write("dist/forewarn.html", page(inline))?;
    fs::write("dist/forewarn.js", script)?;
    fs::write("dist/forewarn.wasm", module)?;
    fs::write("dist/graphviz.js", graphviz.script)?;
    fs::write("dist/graphviz-notice.txt", graphviz.notice)?;
    eprintln!("Wrote dist/index.html and dist/forewarn.html");
    Ok(())
}

fn fingerprint(content: impl Hash) -> String {
    let mut hasher = DefaultHasher::new();
    content.hash(&mut hasher);
    format!("{:08x}", hasher.finish() as u32)
}
