//! One binary for all the tests, since linking is what takes the time.

mod corpus;
mod dot;
mod dot_drawing;
mod dot_labels;
mod dot_statements;
mod faudes;
mod fsm;
mod fuzz;
mod jflap;
mod json;
mod limits;
mod logs;
mod logs_cases;
mod logs_time;
mod logs_xes;
mod predictors;
mod random;
mod round_trip;
mod saved;
mod support;
mod supremica;
mod table;
mod time_and_chance;
mod variables;
