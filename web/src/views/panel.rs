//! The verdict, and under it one view at a time.

use yew::prelude::*;

use super::widgets::{menu, menu_item};
use super::{bounds, diagrams, events, icons, look_alikes, play, problems, sensors, text, verdict, witness};
use crate::page::{Menu, Page, View};

const MORE: [(View, &str, &str); 7] = [
    (View::Witness, "Witness", "Two runs that explain a no"),
    (View::Play, "Play", "Run the system, hidden moves too"),
    (View::Sensors, "Sensors", "The cheapest events to observe"),
    (View::Predictor, "Predictor", "The optimal predictor as a machine"),
    (View::Twin, "Twin plant", "The pairs that look alike, as a graph"),
    (View::Product, "Product", "The plant that is analysed"),
    (View::Text, "Text", "Type instead of drawing"),
];

pub fn view(page: &Page) -> Html {
    let tab = |view: View, label: Html| {
        html! { <button type="button" aria-pressed={(page.view == view).to_string()} onclick={page.to(move |page| page.show(view))}>{ label }</button> }
    };
    let item = |(view, title, detail)| menu_item(title, detail, page.to(move |page| page.show(view)));
    let extra = MORE.iter().find(|(view, ..)| *view == page.view);
    let problem_count = problems::count(page);
    let content = match page.view {
        View::Bounds => Html::default(),
        View::LookAlikes => look_alikes::view(page),
        View::Events => events::view(page),
        View::Problems => problems::view(page),
        View::Witness => witness::view(page),
        View::Play => play::view(page),
        View::Sensors => sensors::view(page),
        View::Predictor => diagrams::predictor(page),
        View::Twin => diagrams::twin(page),
        View::Product => diagrams::product(page),
        View::Text => text::view(page),
    };
    html! {
        <section class="panel" aria-label="Analysis" data-busy={page.work.is_busy().to_string()}>
            { verdict::view(page) }
            <nav class={classes!("views", extra.map(|_| "extra"))} aria-label="Views">
                { tab(View::Bounds, "Bounds".into()) }
                { tab(View::LookAlikes, "Look-alikes ~".into()) }
                { tab(View::Events, "Events".into()) }
                { tab(View::Problems, html! { <>{ "Problems" }if problem_count > 0 { <span class="count">{ problem_count }</span> }</> }) }
                { menu(page, Menu::More, html! { <>{ "More" }{ icons::DOWN.html() }</> }, || MORE.into_iter().map(item).collect()) }
            </nav>
            <div class="view" data-testid="bounds" hidden={page.view != View::Bounds}>{ bounds::view(page) }</div>
            if page.view != View::Bounds {
                <div class="view" data-testid="view" key={page.view as u8} tabindex="-1">
                    if let Some((_, title, _)) = extra { <h2>{ *title }</h2> }
                    { content }
                </div>
            }
        </section>
    }
}
