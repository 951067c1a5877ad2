//! Names as libFAUDES allows and writes them.

use crate::names::keeping;
use crate::xml::escape;

pub(super) fn legal_name(name: &str) -> String {
    keeping(&name.replace('ε', "eps"), |c| c.is_ascii_graphic() && c != '"' && c != '#')
}

pub(super) fn string(name: &str) -> String {
    format!("\"{}\"", escape(name))
}
