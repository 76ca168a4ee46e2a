//! The entry points of the macros of frex.
