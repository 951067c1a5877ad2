//! The viewer of the twin plant, the predictor and the product: it pans, zooms, unfolds and can fill the window.

mod controls;
mod input;
mod nodes;

use forewarn_worker::Diagram;
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use super::canvas::input::use_size;
use super::kit::{use_dispatch, use_document};
use crate::drawing::diagram;
use crate::drawing::scene::Scene;
use crate::editor::viewer::{Chart, ViewerAction};
use crate::shared::Shared;
use crate::state::action::{GraphAction, PanelAction};
use input::{Steering, key_action, use_steering};

#[derive(PartialEq, Properties)]
pub struct GraphProps {
    pub title: &'static str,
    pub diagram: Shared<Diagram>,
}

#[component]
pub fn Graph(GraphProps { title, diagram }: &GraphProps) -> Html {
    let (dispatch, model, steering) = (use_dispatch(), use_document().model, use_steering());
    let (fills_window, chosen) = (use_state_eq(|| false), use_state_eq(|| None));
    // The camera must follow before the new layout is drawn, or the graph would jump for a frame.
    let scene = use_memo(diagram.clone(), |diagram| {
        let scene = Scene::of_diagram(diagram, &model);
        steering.viewer.borrow_mut().update(ViewerAction::Show(chart(diagram, &scene)));
        scene
    });
    use_size(steering.surface.clone(), steering.on(|steering, size| steering.send(ViewerAction::Resize(size))));

    let onkeydown = {
        let (fills_window, chosen, dispatch) = (fills_window.clone(), chosen.clone(), dispatch.clone());
        steering.on(move |steering, event: KeyboardEvent| {
            match &event.key()[..] {
                _ if event.ctrl_key() || event.meta_key() || event.alt_key() => return,
                "Escape" if *fills_window => fills_window.set(false),
                "Escape" if chosen.is_some() => chosen.set(None),
                "f" | "F" => fills_window.set(!*fills_window),
                "Backspace" => {
                    steering.focus();
                    dispatch.send(PanelAction::Graph(GraphAction::Back));
                }
                // Here it would delete what is selected on a canvas that may be out of sight.
                "Delete" => {}
                key => match key_action(key) {
                    Some(action) => steering.send(action),
                    None => return,
                },
            }
            event.prevent_default();
        })
    };
    let fill = fills_window.setter();
    let onfocusout = move |event: FocusEvent| {
        let next = event.related_target().and_then(|target| target.dyn_into::<Element>().ok());
        if next.is_some_and(|next| matches!(next.closest(".graph"), Ok(None))) {
            fill.set(false);
        }
    };
    let choose = chosen.setter();
    let close = steering.on(move |steering, _: MouseEvent| {
        steering.focus();
        choose.set(None);
    });
    let dismiss = close.clone();
    let onclick = steering.on(move |steering, event| {
        if !steering.viewer.borrow().has_dragged() {
            dismiss.emit(event);
        }
    });

    let (camera, is_dragging) = (steering.viewer.borrow().camera, steering.viewer.borrow().is_dragging());
    let transform = format!("translate({:.1} {:.1}) scale({:.4})", camera.offset.x, camera.offset.y, camera.zoom);
    let node = diagram.nodes.iter().find(|node| Some(node.key) == *chosen);
    html! {
        <div class={classes!("graph", fills_window.then_some("filling"))} {onkeydown} {onfocusout} tabindex="-1">
            <div class="graph-head">
                if *fills_window { <h2>{ *title }</h2> }
                { controls::legend(diagram) }
            </div>
            <div class="graph-body">
                <div class="surface" data-testid="graph" ref={steering.surface.clone()} tabindex="0" role="group"
                    aria-label={format!("{title}. Arrows pan, plus and minus zoom, 0 fits, F fills the window.")}
                    data-cursor={is_dragging.then_some("grabbing")} {onclick}
                    onpointerdown={steering.on(Steering::press)} onpointermove={steering.on(Steering::drag)}
                    onpointerup={steering.on(Steering::release)} onpointercancel={steering.on(Steering::release)}
                    onwheel={steering.on(Steering::wheel)}>
                    <svg class="drawing" role="presentation">
                        <g {transform}>
                            <nodes::Nodes diagram={diagram.clone()} scene={Shared::from(scene)}
                                steering={steering.clone()} chosen={chosen.clone()} />
                        </g>
                    </svg>
                </div>
                <controls::Tools diagram={diagram.clone()} steering={steering.clone()} {fills_window} />
                if let Some(node) = node { { controls::details(node, &dispatch, close) } }
            </div>
        </div>
    }
}

fn chart(diagram: &Diagram, scene: &Scene) -> Chart {
    Chart {
        frame: diagram::frame(scene),
        nodes: diagram.nodes.iter().zip(&scene.nodes).map(|(node, shape)| (node.key, shape.rect())).collect(),
        focus: diagram.nodes.get(diagram.focus).map(|node| node.key),
        is_small: diagram.is_small,
    }
}
