//! The verdict, and under it one view at a time.

mod bounds;
mod diagrams;
mod events;
mod faults;
mod lesson;
mod look_alikes;
mod measure;
mod play;
mod problems;
mod runs;
mod sensors;
mod size;
mod text;
mod verdict;
mod witness;

use forewarn_core::Model;
use yew::prelude::*;

use super::chance::{ChanceOffer, ChanceView};
use super::fault_picker::FaultPicker;
use super::kit::{Dropdown, icons, menu_item, use_answers, use_dispatch, use_document, use_part};
use super::variables::VariablesView;
use crate::shared::Shared;
use crate::state::action::{Menu, PanelAction, View};
use crate::state::panel::Panel;
use crate::work::scheduler::Activity;

const MORE: [(View, &str, &str); 10] = [
    (View::Witness, "Witness", "Two runs that explain a no"),
    (View::Lesson, "How is this computed?", "The algorithms, step by step"),
    (View::Play, "Play", "Run the system, hidden moves too"),
    (View::Chance, "Chance", "The risk, alarms on it, and weights from logs"),
    (View::Sensors, "Sensors", "The cheapest events to observe"),
    (View::Predictor, "Predictor", "The optimal predictor as a machine"),
    (View::Twin, "Twin plant", "The pairs that look alike, as a graph"),
    (View::Product, "Product", "The plant that is analysed"),
    (View::Variables, "Variables", "Values that arrows test and change"),
    (View::Text, "Text", "Type instead of drawing"),
];

/// Guards on arrows can be seen in the drawing, and all else only in the Variables view.
fn has_variables_tab(model: &Model) -> bool {
    !(model.variables.is_empty()
        && model.definitions.is_empty()
        && model.constraints.is_empty()
        && model.fault_condition.is_empty())
}

fn more(model: &Model) -> impl Iterator<Item = (View, &'static str, &'static str)> {
    MORE.into_iter().filter(|(view, ..)| *view != View::Variables || !has_variables_tab(model))
}

#[component]
pub fn AnalysisPanel() -> Html {
    let (view, activity) = (use_part::<Shared<Panel>>().view(), use_part::<Activity>());
    let model = use_document().model;
    let title = more(&model).find(|(other, ..)| *other == view).map(|(_, title, _)| title);
    let stand_in = use_answers().unlisted().and_then(|size| size::in_place_of(view, size));
    let content = match view {
        View::Bounds => Html::default(),
        View::LookAlikes => html! { <look_alikes::LookAlikes /> },
        View::Events => html! { <events::Events /> },
        View::Problems => html! { <problems::Problems /> },
        View::Variables => html! { <VariablesView /> },
        View::Witness => html! { <witness::WitnessView /> },
        View::Lesson => html! { <lesson::LessonView /> },
        View::Play => html! { <play::PlayView /> },
        View::Chance => html! { <ChanceView /> },
        View::Sensors => html! { <sensors::Sensors /> },
        View::Predictor => html! { <diagrams::PredictorView /> },
        View::Twin => html! { <diagrams::TwinView /> },
        View::Product => html! { <diagrams::ProductView /> },
        View::Text => html! { <text::TextPane /> },
    };
    html! {
        <section class="panel" aria-label="Analysis" data-busy={activity.is_busy.to_string()}>
            <FaultPicker />
            <verdict::Verdict />
            <ViewTabs {view} is_extra={title.is_some()} />
            <div class="view" data-testid="bounds" hidden={view != View::Bounds}>
                <ChanceOffer />
                <bounds::Bounds key={view as u8} />
            </div>
            if view != View::Bounds {
                <div class="view" data-testid="view" key={view as u8} tabindex="-1">
                    if let Some(title) = title { <h2>{ title }</h2> }
                    if let Some(stand_in) = stand_in { { stand_in } } else { <measure::MeasureNote />{ content } }
                </div>
            }
        </section>
    }
}

#[derive(PartialEq, Properties)]
struct ViewTabsProps {
    view: View,
    /// Whether the view is one of those under More.
    is_extra: bool,
}

#[component]
fn ViewTabs(props: &ViewTabsProps) -> Html {
    let (dispatch, document, answers) = (use_dispatch(), use_document(), use_answers());
    let tab = |view: View, label: Html| {
        let onclick = dispatch.to(PanelAction::Show(view));
        html! { <button type="button" aria-pressed={(props.view == view).to_string()} {onclick}>{ label }</button> }
    };
    let item = |(view, title, detail)| menu_item(title, detail, dispatch.to(PanelAction::Show(view)));
    let count = problems::count(&document, &answers);
    let has_variables = has_variables_tab(&document.model);
    let class = classes!("views", props.is_extra.then_some("extra"), has_variables.then_some("crowded"));
    html! {
        <nav {class} aria-label="Views">
            { tab(View::Bounds, "Bounds".into()) }
            { tab(View::LookAlikes, if has_variables { "Look-alikes" } else { "Look-alikes ~" }.into()) }
            { tab(View::Events, "Events".into()) }
            if has_variables { { tab(View::Variables, "Variables".into()) } }
            { tab(View::Problems, html! { <>{ "Problems" }if count > 0 { <span class="count">{ count }</span> }</> }) }
            <Dropdown menu={Menu::More} label={html! { <>{ "More" }{ icons::DOWN.html() }</> }}>
                { for more(&document.model).map(item) }
            </Dropdown>
        </nav>
    }
}
