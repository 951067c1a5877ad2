//! A recursive-descent parser, which counts its depth and memory as it goes.

mod cursor;
mod declarations;
mod expressions;
mod locations;

pub(super) use declarations::file;
