//! One binary for all the tests, since linking is what takes the time.

mod corpus;
mod dot;
mod faudes;
mod fsm;
mod fuzz;
mod jflap;
mod json;
mod limits;
mod logs;
mod predictors;
mod random;
mod round_trip;
mod saved;
mod support;
mod supremica;
mod table;
