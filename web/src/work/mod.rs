//! What the workers are asked, and what they have answered. Plain Rust: the runtime carries out its orders.

pub mod answers;
pub mod scheduler;
#[cfg(test)]
mod tests;
pub mod worker;
