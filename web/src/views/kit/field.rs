//! Inputs that hand over their text once it is complete.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::words::dotted;

pub fn typed(event: &Event) -> String {
    event.target_unchecked_into::<HtmlInputElement>().value()
}

pub fn number_field<N>(label: &'static str, value: N, least: u8, set: Callback<N>) -> Html
where
    N: std::str::FromStr + ToString + Ord + From<u8> + 'static,
{
    let oncommit = Callback::from(move |text: String| {
        if let Ok(number) = text.trim().parse::<N>() {
            set.emit(number.max(least.into()));
        }
    });
    html! { <Field {label} value={value.to_string()} {oncommit} least={f64::from(least)} /> }
}

#[derive(PartialEq, Properties)]
pub struct FieldProps {
    pub label: AttrValue,
    pub value: AttrValue,
    pub oncommit: Callback<String>,
    /// Makes it a field for a number.
    #[prop_or_default]
    pub least: Option<f64>,
}

/// An input that keeps what is being typed to itself until Enter, or until it loses the focus.
#[component]
pub fn Field(props: &FieldProps) -> Html {
    let draft = use_state_eq(|| None::<AttrValue>);
    // A draft belongs to the value that it began from.
    let setter = draft.setter();
    use_effect_with(props.value.clone(), move |_| setter.set(None));
    let setter = draft.setter();
    let oninput = Callback::from(move |event: InputEvent| setter.set(Some(typed(&event).into())));
    let (setter, commit) = (draft.setter(), props.oncommit.clone());
    let onchange = Callback::from(move |event: Event| {
        commit.emit(typed(&event));
        setter.set(None);
    });
    let setter = draft.setter();
    let onkeydown = Callback::from(move |event: KeyboardEvent| {
        if event.key() == "Escape" {
            setter.set(None);
        }
    });
    html! {
        <input type={if props.least.is_some() { "number" } else { "text" }}
            min={props.least.map(|least| least.to_string())} step={props.least.map(|_| "any")}
            aria-label={&props.label} value={draft.as_ref().unwrap_or(&props.value)}
            class={dotted(&props.value)} spellcheck="false" autocomplete="off" {oninput} {onchange} {onkeydown} />
    }
}
