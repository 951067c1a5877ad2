//! One row for each variable, definition and condition.

use forewarn_core::{ConstraintKind, Model, PossibleValues, Site, SiteError};
use yew::prelude::*;

use crate::document::completion::Typing;
use crate::document::expressions::text_at;
use crate::document::variables::{VariableEdit, domain_text, start_text};
use crate::views::kit::{Dispatch, ExpressionField, Field, icon_button, icons, sentence, switch};

pub struct Rows<'a> {
    pub model: &'a Model,
    pub errors: &'a [SiteError],
    pub values: &'a [PossibleValues],
    pub dispatch: &'a Dispatch,
}

impl Rows<'_> {
    /// For a condition, that of the event that needs it, if any.
    pub fn name(&self, site: Site) -> &str {
        match site {
            Site::Variable(index) => &self.model.variables[index].name,
            Site::Definition(index) => &self.model.definitions[index].name,
            Site::Constraint(index) => match self.model.constraints[index].kind {
                ConstraintKind::Needs(event) => &self.model.events[event.index()].name,
                _ => "",
            },
            _ => "",
        }
    }

    pub fn row(&self, site: Site) -> Html {
        match site {
            Site::Variable(index) => self.variable(index),
            Site::Constraint(index) => self.constraint(index),
            _ => self.item(
                site,
                html! {
                    <>
                        <div class="name">{ self.name_field(site) }</div>
                        <span class="quiet">{ "is" }</span>
                        { self.expression(site, format!("Definition of {}", self.name(site))) }
                        { self.delete(site, self.name(site)) }
                    </>
                },
            ),
        }
    }

    fn variable(&self, index: usize) -> Html {
        let (site, variable) = (Site::Variable(index), &self.model.variables[index]);
        let (name, error) = (&variable.name, self.error(site));
        let now = self.values.iter().find(|values| values.variable == *name).map(|values| values.text.clone());
        html! {
            <tr key={index} data-row="" class={error.map(|_| "wrong")}>
                <td class="name" title={name.clone()}>{ self.name_field(site) }</td>
                <td>
                    <Field label={format!("Values of {name}")} value={domain_text(&variable.domain)}
                        oncommit={self.dispatch.on(move |typed| VariableEdit::Domain(index, typed))} />
                    if let Some(error) = error { <p class="flaw">{ sentence(&error.cause) }</p> }
                </td>
                <td>
                    <Field label={format!("Start of {name}")} value={start_text(variable)}
                        oncommit={self.dispatch.on(move |typed| VariableEdit::Start(index, typed))} />
                </td>
                <td>
                    <div class="inline"><span data-now={name.clone()}>{ now }</span>{ self.delete(site, name) }</div>
                </td>
            </tr>
        }
    }

    fn constraint(&self, index: usize) -> Html {
        let (site, constraint) = (Site::Constraint(index), &self.model.constraints[index]);
        let (number, toggle) = (index + 1, self.dispatch.to(VariableEdit::ToggleExcluded(index)));
        self.item(
            site,
            html! {
                <>
                    if matches!(constraint.kind, ConstraintKind::Needs(_)) {
                        <div class="name">
                            <ExpressionField label={format!("Event of condition {number}")} typing={Typing::Event}
                                value={self.name(site).to_owned()}
                                oncommit={self.dispatch.on(move |typed| VariableEdit::Event(index, typed))} />
                        </div>
                        <span class="quiet">{ "needs" }</span>
                    }
                    { self.expression(site, format!("Condition {number}")) }
                    { switch(format!("Condition {number} is in force"), !constraint.excluded, toggle) }
                    { self.delete(site, &format!("condition {number}")) }
                </>
            },
        )
    }

    /// A long name has a line of its own.
    fn item(&self, site: Site, content: Html) -> Html {
        let class = (self.name(site).len() > 7).then_some("long");
        html! { <li key={format!("{site:?}")} data-row="" {class}>{ content }</li> }
    }

    fn error(&self, site: Site) -> Option<&SiteError> {
        self.errors.iter().find(|error| error.site == site)
    }

    fn name_field(&self, site: Site) -> Html {
        let (name, oncommit) = (self.name(site), self.dispatch.on(move |typed| VariableEdit::Rename(site, typed)));
        html! { <Field label={format!("Name of {name}")} value={name.to_owned()} {oncommit} /> }
    }

    fn expression(&self, site: Site, label: String) -> Html {
        let error = self.error(site).map(|error| (error.offset, error.cause.clone()));
        let oncommit = self.dispatch.on(move |typed| VariableEdit::Expression(site, typed));
        html! { <ExpressionField {label} value={text_at(self.model, site).to_owned()} {error} {oncommit} /> }
    }

    fn delete(&self, site: Site, name: &str) -> Html {
        icon_button(icons::BIN, format!("Delete {name}"), Some(self.dispatch.to(VariableEdit::Delete(site))))
    }
}
