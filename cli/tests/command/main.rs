//! Runs the command as a user does. One program holds all tests, since each would be linked anew.

mod oracle;
mod support;

mod dates;
mod intervals;
mod manual;
mod output;
mod questions;
mod sequences;
mod tables;
mod values;
