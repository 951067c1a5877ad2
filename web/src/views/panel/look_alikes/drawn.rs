//! The `~` relation on one automaton's states, for a plant that is too large to list.

use forewarn_core::StateId;
use yew::prelude::*;

use crate::state::action::Spot;
use crate::views::kit::{self, answered, table_head, use_answers, use_dispatch, use_document};

#[component]
pub fn DrawnView() -> Html {
    let (dispatch, answers, model) = (use_dispatch(), use_answers(), use_document().model);
    answered(answers.drawn_relation(), |relation| {
        let states = model.automata.get(relation.automaton).map_or(&[][..], |automaton| &automaton.states);
        let row = |(state, others): &(String, Vec<String>)| {
            let lit = (0..states.len()).filter(|&at| states[at].name == *state || others.contains(&states[at].name));
            let lit = lit.map(|at| (relation.automaton, StateId::new(at))).collect();
            let (onmouseenter, onmouseleave) = dispatch.pointing(Spot::States(lit));
            let other = |(at, name): (usize, &String)| html! { <>if at > 0 { { ", " } }{ kit::name(name) }</> };
            html! {
                <tr {onmouseenter} {onmouseleave}>
                    <th scope="row">{ kit::name(state) }</th>
                    if others.is_empty() {
                        <td class="quiet">{ "no other" }</td>
                    } else {
                        <td>{ for others.iter().enumerate().map(other) }</td>
                    }
                </tr>
            }
        };
        html! {
            <>
                <table data-testid="drawn-relation">
                    { table_head(&["State", "Can look like"]) }
                    <tbody>{ for relation.rows.iter().map(row) }</tbody>
                </table>
                if !relation.is_whole { <p class="quiet">{ "For a later state, select it in the drawing." }</p> }
            </>
        }
    })
}
