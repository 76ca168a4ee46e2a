//! What a macro needs while it waits for the theories and items that it names.

/// What a macro gives when it has done its task.
#[derive(Clone, Copy)]
pub struct Receipt;

/// Is a [`Receipt`].
#[diagnostic::on_unimplemented(
    message = "a name here leads to a macro that frex did not write",
    label = "frex had no answer, so it has done nothing",
    note = "a theory is an enum with `#[derive(Theory)]`, and `using` names items with `#[frex::transparent]`"
)]
pub trait Answer: Copy {}

#[diagnostic::do_not_recommend]
impl Answer for Receipt {}

/// Compiles only if a macro has done its task.
pub const fn answered(_: impl Answer) {}

/// Answers for a path after `using` that is not marked.
#[doc(hidden)]
#[macro_export]
macro_rules! __frex_unmarked {
    ($dollar:tt [[$($next:tt)*] $($rest:tt)*] $($message:tt)*) => {
        $($next)*! { $dollar [$($rest)*] $($message)* {} }
    };
}

pub use __frex_unmarked as unmarked;

/// The same, for a path in lower case.
pub mod unmarked {
    pub use __frex_unmarked as the_attribute_frex_transparent;

    /// Stands for no marked constant.
    pub enum FrexConstant {}
}
