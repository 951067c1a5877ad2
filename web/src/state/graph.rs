//! What the user has unfolded in the twin plant, the predictor or the product, and their export as pictures.

use forewarn_core::Model;
use forewarn_worker::{Diagram, NodeKey, Packed};

use super::action::{Effect, GraphAction, PictureFormat, View};
use super::exports::file_stem;
use super::outbox::Outbox;
use crate::drawing::scene::Scene;
use crate::drawing::{diagram, tikz};
use crate::work::answers::Answers;

#[derive(Clone, Default, PartialEq)]
pub struct Unfolding {
    /// The node of each click, in order.
    clicks: Vec<NodeKey>,
}

impl Unfolding {
    pub fn clicks(&self) -> Packed<Vec<NodeKey>> {
        Packed(self.clicks.clone())
    }

    pub fn is_empty(&self) -> bool {
        self.clicks.is_empty()
    }

    pub fn has(&self, node: NodeKey) -> bool {
        self.clicks.contains(&node)
    }

    pub(super) fn update(&mut self, action: GraphAction, view: View, answers: &Answers) {
        // Folding a node may have hidden others that were unfolded, and going back must not spend steps on those.
        if let Some((_, shown)) = shown(view, answers) {
            self.clicks.retain(|&click| shown.nodes.iter().any(|node| node.key == click));
        }
        match action {
            GraphAction::Unfold(node) => self.clicks.push(node),
            GraphAction::Fold(node) => self.clicks.retain(|&click| click != node),
            GraphAction::Back => _ = self.clicks.pop(),
            GraphAction::FoldAll => self.clicks.clear(),
        }
    }
}

/// The view's graph, with its title.
fn shown(view: View, answers: &Answers) -> Option<(&'static str, &Diagram)> {
    match view {
        View::Twin => Some(("twin plant", answers.twin().ok()?.1)),
        View::Predictor => Some(("predictor", answers.machine().ok()?)),
        View::Product => Some(("product", answers.product().ok()?)),
        _ => None,
    }
}

/// Exports what the view shows now.
pub(super) fn export(view: View, format: PictureFormat, model: &Model, answers: &Answers, out: &mut Outbox) {
    let Some((title, shown)) = shown(view, answers) else { return };
    let scene = Scene::of_diagram(shown, model);
    let stem = format!("{}.{}", file_stem(&model.name), file_stem(title));
    let picture = diagram::picture(&format!("{}: {title}", model.name), shown, &scene);
    match format {
        PictureFormat::Svg => out.download(format!("{stem}.svg"), picture.to_file()),
        PictureFormat::Png => out.ask_browser(Effect::DownloadPng { name: format!("{stem}.png"), picture }),
        PictureFormat::Tikz => {
            let text = tikz::write(&scene, |node| diagram::look(&shown.nodes[node.id.index()]));
            out.download(format!("{stem}.tex"), text);
        }
    }
}
