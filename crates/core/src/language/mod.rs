//! The language of guards and updates, as text and as trees. It knows nothing of models.

pub(crate) mod parser;
mod print;
mod syntax;
pub(crate) mod tokens;

pub use syntax::{Expression, ExpressionError, Operator, Update};
