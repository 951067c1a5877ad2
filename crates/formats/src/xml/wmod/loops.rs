//! Unfolds the loops and conditionals in a list of components, events or aliases.

use super::evaluate::{Evaluator, NEXT, has_operator, is_identifier, no_constant};
use super::scope::{Names, Scope, values};
use crate::error::Result;
use crate::memory::in_list;
use crate::text::is_any;
use crate::xml::element::Element;

/// An expression, and where its names are looked up.
pub(super) type Scoped<'a> = (Element<'a>, Scope<'a>);

/// One turn of an element of a list.
pub(super) struct Item<'a> {
    pub element: Element<'a>,
    pub scope: Scope<'a>,
    /// The conditions around it that depend on the state.
    pub guards: Vec<Scoped<'a>>,
}

/// The items of these lists, where every condition must be constant.
pub(super) fn unfold<'a>(
    names: &Names<'a>,
    lists: impl Iterator<Item = Element<'a>>,
    scope: &Scope<'a>,
) -> Result<Vec<Item<'a>>> {
    let items = unfold_with_guards(names, lists, scope)?;
    match items.iter().find_map(|item| item.guards.first()) {
        Some((guard, scope)) => Err(no_constant(*guard, &Evaluator::new(names, scope).condition(*guard)?.text)),
        None => Ok(items),
    }
}

pub(super) fn unfold_with_guards<'a>(
    names: &Names<'a>,
    lists: impl Iterator<Item = Element<'a>>,
    scope: &Scope<'a>,
) -> Result<Vec<Item<'a>>> {
    let mut unfolding = Unfolding { names, items: Vec::new(), guards: Vec::new(), loops: 0 };
    for list in lists {
        unfolding.add(list, scope)?;
    }
    Ok(unfolding.items)
}

struct Unfolding<'u, 'a> {
    names: &'u Names<'a>,
    items: Vec<Item<'a>>,
    guards: Vec<Scoped<'a>>,
    /// How many loops are open.
    loops: usize,
}

impl<'a> Unfolding<'_, 'a> {
    fn add(&mut self, element: Element<'a>, scope: &Scope<'a>) -> Result<()> {
        self.names.spend(0, element)?;
        if is_list(element) {
            element.children().try_for_each(|child| self.add(child, scope))
        } else if starts_with(element, "Foreach") {
            self.add_loop(element, scope)
        } else if starts_with(element, "Conditional") {
            match &header(element)?[..] {
                [condition] => self.add_body(element, Some(*condition), scope),
                _ => Err(element.error(format!("<{}> must have one condition", element.name()))),
            }
        } else {
            if self.loops > 0 {
                self.names.keep(in_list::<Item<'_>>() + size_of_val(&self.guards[..]), element)?;
            }
            if !element.is("LabelGeometry") {
                self.items.push(Item { element, scope: scope.clone(), guards: self.guards.clone() });
            }
            Ok(())
        }
    }

    fn add_loop(&mut self, element: Element<'a>, scope: &Scope<'a>) -> Result<()> {
        let (range, condition) = match header(element)?[..] {
            [range] => (range, None),
            [range, condition] => (range, Some(condition)),
            _ => return Err(element.error(format!("<{}> must have a range, and at most one guard", element.name()))),
        };
        let (index, range) = (element.require("Name")?, Evaluator::new(self.names, scope).range(range)?);
        self.loops += 1;
        for value in values(&range) {
            self.names.spend(0, element)?;
            self.add_body(element, condition, &scope.with(index, value))?;
        }
        self.loops -= 1;
        Ok(())
    }

    fn add_body(&mut self, block: Element<'a>, condition: Option<Element<'a>>, scope: &Scope<'a>) -> Result<()> {
        let outer_guards = self.guards.len();
        if let Some(condition) = condition {
            let reads_next = condition.descendants().any(|part| has_operator(part, &[NEXT]));
            let holds = if reads_next { None } else { Evaluator::new(self.names, scope).condition(condition)?.holds() };
            match holds {
                Some(false) => return Ok(()),
                Some(true) => {}
                None => self.guards.push((condition, scope.clone())),
            }
        }
        for child in block.children().filter(|child| !is_expression(*child)) {
            self.add(child, scope)?;
        }
        self.guards.truncate(outer_guards);
        Ok(())
    }
}

/// The expressions that steer a loop or a conditional.
fn header(block: Element<'_>) -> Result<Vec<Element<'_>>> {
    let (header, body): (Vec<_>, Vec<_>) = block.children().partition(|child| is_expression(*child));
    if body.is_empty() && header.len() > 1 && header.last().is_some_and(|last| is_identifier(*last)) {
        return Err(block.error(format!("the events of <{}> must be in an <EventList>", block.name())));
    }
    Ok(header)
}

fn is_list(element: Element<'_>) -> bool {
    is_any(element.name(), &["LabelBlock", "EventList", "EventListExpression", "ComponentList", "EventAliasList"])
}

fn is_expression(element: Element<'_>) -> bool {
    const OTHERS: &[&str] =
        &["IntConstant", "BinaryExpression", "UnaryExpression", "FunctionCallExpression", "EnumSetExpression"];
    is_identifier(element) || is_any(element.name(), OTHERS)
}

pub(super) fn starts_with(element: Element<'_>, start: &str) -> bool {
    element.name().get(..start.len()).is_some_and(|head| is_any(head, &[start]))
}
