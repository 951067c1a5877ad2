//! What is odd about the model.

use forewarn_core::Model;
use forewarn_worker::Findings;

use super::html::{found, sentence, tag, text};
use crate::drawing::svg::Element;

pub fn content(_: &Model, findings: &Findings) -> Vec<Element> {
    found("the model's problems", &findings.problems, |problems| {
        if problems.is_empty() {
            return vec![text("p", "", "Nothing is odd: no dead end, no silent cycle, no unreachable state.")];
        }
        vec![tag("ul", "", problems.iter().map(|problem| tag("li", "", [sentence("", &problem.message)])))]
    })
}
