//! A model's moves in a strict form, in which only a guard disables one. In a model, so does an update that leaves its
//! range or a division by zero. In CIF those are errors, and a monitor that becomes loops must know where it stays.

pub(crate) mod edges;
pub(crate) mod types;

pub(crate) type Result<T, E = crate::descriptor::Obstacle> = std::result::Result<T, E>;
