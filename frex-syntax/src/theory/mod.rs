//! A theory as the macros hold it: its readings, and the names by which generated code knows its parts.

mod choice;
mod identity;
mod notation;
mod reading;

pub(crate) use identity::{constant_id, equality_id, fingerprint, law_id, law_ids, notation_id};
pub(crate) use notation::{const_fn, equality, is_in_place};
pub(crate) use reading::{Reading, Repetition, Theory, written_with};
