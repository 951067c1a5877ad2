//! Graphviz, which the page's workers load for layout. It comes from npm at build time, and is shipped unmodified.

use std::fs;

use anyhow::{Context, Result};
use serde_json::Value;

use crate::setup;

const PACKAGE: &str = "node_modules/@viz-js/viz";

pub struct Graphviz {
    pub script: String,
    /// Its licences, and where its source is.
    pub notice: String,
}

pub fn load() -> Result<Graphviz> {
    let version = json("package.json")?["devDependencies"]["@viz-js/viz"].clone();
    if !json(&format!("{PACKAGE}/package.json")).is_ok_and(|installed| installed["version"] == version) {
        setup::node_packages()?;
    }
    // The package records the archives that it was built from, so the notice cannot point at another version.
    let provenance = json(&format!("{PACKAGE}/lib/provenance.json"))?;
    let archives = provenance["predicate"]["buildDefinition"]["resolvedDependencies"].as_array();
    let source = |name: &str| {
        let mut addresses = archives.into_iter().flatten().filter_map(|archive| archive["uri"].as_str());
        addresses.find(|address| address.contains(name)).with_context(|| format!("Viz.js names no source of {name}"))
    };
    let notice = fs::read_to_string("web/graphviz-notice.txt")?
        .replace("{version}", version.as_str().unwrap_or_default())
        .replace("{graphviz}", source("graphviz")?)
        .replace("{expat}", source("expat")?);
    Ok(Graphviz { script: fs::read_to_string(format!("{PACKAGE}/dist/viz-global.js"))?, notice })
}

fn json(path: &str) -> Result<Value> {
    Ok(serde_json::from_slice(&fs::read(path).with_context(|| format!("cannot read {path}"))?)?)
}
