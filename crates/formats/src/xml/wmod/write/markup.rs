//! The elements that expressions are made of.

use crate::xml::escape;

pub(super) fn identifier(name: &str) -> String {
    format!("<SimpleIdentifier Name=\"{}\"/>", escape(name))
}

pub(super) fn number(value: impl Into<i64>) -> String {
    format!("<IntConstant Value=\"{}\"/>", value.into())
}

pub(super) fn unary(operator: &str, operand: &str) -> String {
    format!("<UnaryExpression Operator=\"{operator}\">{operand}</UnaryExpression>")
}

pub(super) fn binary(operator: &str, left: &str, right: &str) -> String {
    format!("<BinaryExpression Operator=\"{}\">{left}{right}</BinaryExpression>", escape(operator))
}

pub(super) fn call(function: &str, arguments: &[&str]) -> String {
    format!("<FunctionCallExpression FunctionName=\"\\{function}\">{}</FunctionCallExpression>", arguments.concat())
}

/// Terms joined by `&` or `|`, as a balanced tree, so that many do not nest deeply.
pub(super) fn joined(operator: &str, terms: &[String]) -> String {
    match terms {
        [] => number(operator == "&"),
        [only] => only.clone(),
        _ => {
            let (left, right) = terms.split_at(terms.len().div_ceil(2));
            binary(operator, &joined(operator, left), &joined(operator, right))
        }
    }
}

/// Supremica leaves out a list that is empty.
pub(super) fn list(name: &str, items: &str) -> String {
    if items.is_empty() { String::new() } else { format!("<{name}>{items}</{name}>") }
}

/// As [`list`], for items that are lines.
pub(super) fn block(indent: &str, name: &str, lines: String) -> String {
    if lines.is_empty() { lines } else { format!("{indent}<{name}>\n{lines}{indent}</{name}>\n") }
}
