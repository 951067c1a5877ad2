//! The report: one HTML file with no script and no request. Each section is a function from the findings to its
//! content, and a line of [`SECTIONS`].

mod automata;
mod bounds;
mod chance;
mod figure;
mod html;
mod problems;
mod runs;
mod sensors;
#[cfg(test)]
mod tests;
mod variables;
mod verdict;
mod witnesses;

use forewarn_core::Model;
use forewarn_worker::Findings;

use crate::drawing::svg::{Element, light_style};
use crate::work::answers::Answers;
pub use automata::for_printing;
use html::{tag, text};

const STYLE: &str = concat!(include_str!("../../../style/figures.css"), include_str!("../../../style/report.css"));

/// Should a name ever escape its text node, the browser would still run and fetch nothing.
const HEAD: &str = "<meta charset=\"utf-8\">\n\
    <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n\
    <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">";

/// A section with no content is left out.
type Content = fn(&Model, &Findings) -> Vec<Element>;

const SECTIONS: [(&str, Content); 8] = [
    ("Verdict", verdict::content),
    ("Model", automata::content),
    ("Variables", variables::content),
    ("Bounds", bounds::content),
    ("Chance", chance::content),
    ("Witnesses", witnesses::content),
    ("Sensors", sensors::content),
    ("Problems", problems::content),
];

/// Adds the faults alone that the report had no time for, and the page has analysed.
pub fn complete(findings: &mut Findings, answers: &Answers) {
    for (fault, verdict) in findings.by_fault.iter_mut().filter(|(_, verdict)| verdict.is_err()) {
        if let Some((_, known)) = answers.faults_alone().find(|(name, _)| *name == fault) {
            *verdict = Ok(known.clone());
        }
    }
}

pub fn write(model: &Model, findings: &Findings) -> String {
    let title = if model.name.is_empty() { "Untitled" } else { &model.name };
    let (mut links, mut sections) = (Vec::new(), Vec::new());
    for (heading, content) in SECTIONS {
        let (id, content) = (heading.to_lowercase(), content(model, findings));
        if !content.is_empty() {
            links.push(text("a", "", heading).set("href", format!("#{id}")));
            sections.push(tag("section", "", [text("h2", "", heading)]).set("id", id).with(content));
        }
    }
    let header = tag("header", "", [text("p", "quiet", "Fault prediction report, by Forewarn"), text("h1", "", title)])
        .with((!model.description.is_empty()).then(|| text("p", "description", &model.description)))
        .with([tag("nav", "", links)]);
    format!(
        "<!doctype html>\n<html lang=\"en\">\n<head>\n{HEAD}\n{}\n<style>{}</style>\n</head>\n{}\n</html>\n",
        text("title", "", title).markup(),
        light_style(STYLE),
        tag("body", "", [header, tag("main", "", sections)]).markup()
    )
}
