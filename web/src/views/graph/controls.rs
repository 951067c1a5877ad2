//! What surrounds a graph: its tools, its key, and the details of the chosen node.

use forewarn_core::Property;
use forewarn_worker::{Diagram, DiagramNode, Phrase, Strand};
use yew::prelude::*;

use super::input::{Steering, ZOOM_STEP};
use crate::editor::viewer::ViewerAction;
use crate::shared::Shared;
use crate::state::action::{GraphAction, PanelAction, PictureFormat, StepperAction};
use crate::state::panel::Panel;
use crate::views::kit::{Dispatch, button, icon_button, icons, name, use_dispatch, use_part};

#[derive(PartialEq, Properties)]
pub struct ToolsProps {
    pub diagram: Shared<Diagram>,
    pub steering: Steering,
    pub fills_window: UseStateHandle<bool>,
}

#[component]
pub fn Tools(ToolsProps { diagram, steering, fills_window }: &ToolsProps) -> Html {
    let (dispatch, panel) = (use_dispatch(), use_part::<Shared<Panel>>());
    let zoom = |factor| Some(steering.to(ViewerAction::Zoom(factor, None)));
    let fold = |action| {
        let send = dispatch.to(PanelAction::Graph(action));
        // The button may be disabled next, and would take the graph's keys with it.
        (!panel.unfolding().is_empty()).then(|| {
            steering.on(move |steering, _| {
                steering.focus();
                send.emit(());
            })
        })
    };
    let export = |label, format| button("", label, dispatch.to(PanelAction::ExportGraph(format)));
    let (fills, setter) = (**fills_window, fills_window.setter());
    let (icon, label) = if fills { (icons::SHRINK, "Back to the panel") } else { (icons::GROW, "Fill the window") };
    html! {
        <>
            <div class="toolbar" role="group" aria-label="Graph tools">
                { icon_button(icons::MINUS, "Zoom the graph out", zoom(1.0 / ZOOM_STEP)) }
                { icon_button(icons::PLUS, "Zoom the graph in", zoom(ZOOM_STEP)) }
                { icon_button(icons::FIT, "Fit the graph", Some(steering.to(ViewerAction::Fit))) }
                { icon_button(icon, label, Some(Callback::from(move |_| setter.set(!fills)))) }
                if !diagram.is_small {
                    <hr />
                    { icon_button(icons::UNDO, "Fold the last", fold(GraphAction::Back)) }
                    { icon_button(icons::RESET, "Fold all", fold(GraphAction::FoldAll)) }
                }
            </div>
            <div class="toolbar pictures" role="group" aria-label="Export the graph as a picture">
                { export("SVG", PictureFormat::Svg) }
                { export("PNG", PictureFormat::Png) }
                if diagram.is_small && diagram.nodes.iter().all(|node| node.lines.is_empty()) {
                    { export("TikZ", PictureFormat::Tikz) }
                }
            </div>
        </>
    }
}

/// Explains only the marks that the graph has.
pub fn legend(diagram: &Diagram) -> Html {
    let any = |has: fn(&DiagramNode) -> bool| diagram.nodes.iter().any(has);
    let has_strand = |strand| diagram.links.iter().any(|link| link.strand == Some(strand));
    let spoilt = match diagram.refuted {
        Some(Property::Lead(lead)) => format!("rules out a lead of {lead}"),
        _ => "spoils the alarm".to_owned(),
    };
    let entries = [
        (any(|node| node.spoils), "spoils", &spoilt[..]),
        (any(|node| node.sets_bound && !node.spoils), "sets", "sets a bound"),
        (has_strand(Strand::Reason), "reason", "the way there"),
        (has_strand(Strand::FaultyRun), "to-fault", "run to the fault"),
        (has_strand(Strand::HealthyRun), "stays-healthy", "healthy run that starts alike"),
        (any(|node| node.current), "present", "the stepper is here"),
    ];
    let entry = |(_, class, text): (bool, &'static str, &str)| html! { <li><i {class} />{ text.to_owned() }</li> };
    html! {
        <ul class="legend" aria-label="Key">
            { for entries.into_iter().filter(|entry| entry.0).map(entry) }
            if diagram.is_full {
                <li role="status">{ "No more fits. Fold something first." }</li>
            } else if any(|node| node.hidden > 0) {
                <li><b>{ "+" }</b>{ "click to unfold" }</li>
            }
        </ul>
    }
}

pub fn details(node: &DiagramNode, dispatch: &Dispatch, close: Callback<MouseEvent>) -> Html {
    let part = |line: &Phrase| match line {
        Phrase::Part { automaton, states } => html! { <li>{ name(automaton) }<b>{ name(states) }</b></li> },
        Phrase::Remark(remark) => html! { <li>{ remark.clone() }</li> },
    };
    html! {
        <div class="details" role="group" aria-label="Chosen node">
            <ul tabindex="0" aria-label="Its states">
                if node.whereabouts.is_empty() { <li><b>{ name(&node.label) }</b></li> }
                { for node.whereabouts.iter().map(part) }
            </ul>
            { button("outlined", "Take the stepper here", dispatch.to(StepperAction::Load(node.path.clone()))) }
            { icon_button(icons::CLOSE, "Close the details", Some(close)) }
        </div>
    }
}
