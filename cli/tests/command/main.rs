//! Runs the command as a user does. One program holds all tests, since each would be linked anew.

mod oracle;
mod support;

mod dates;
mod intervals;
mod manual;
mod meanings;
mod notes;
mod output;
mod periods;
mod questions;
mod sequences;
mod tables;
mod values;
