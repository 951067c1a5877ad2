//! Runs the `forewarn` binary as a user or a script would.

mod chance;
mod files;
mod flags;
mod imports;
mod limits;
mod patterns;
mod predict;
mod reference;
mod shared;
mod support;
mod symbolic;
mod time;
mod verdicts;
