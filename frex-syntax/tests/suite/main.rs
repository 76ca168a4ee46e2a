//! The macros as functions on tokens, for input too large to keep in a source file, and for other targets and releases.

mod layers;
mod limits;
mod releases;
mod targets;

use frex_runtime::algebra::{Presentation, catalogue};

/// The expansion of a macro, in which the theory `T` is the built-in one with this name.
fn expand(task: &str, input: &str, theory: &str) -> String {
    expand_for(64, task, input, theory)
}

fn expand_for(pointer_width: u32, task: &str, input: &str, theory: &str) -> String {
    let readings: Vec<Presentation> =
        catalogue().into_iter().filter(|reading| reading.name == theory).collect();
    let message = format!("[frex] {task} {{ {input} }} [] {:?}", Presentation::encode(&readings));
    let thread = std::thread::Builder::new().stack_size(8 << 20);
    thread
        .spawn(move || frex_syntax::resume(message.parse().unwrap(), pointer_width).to_string())
        .unwrap()
        .join()
        .unwrap()
}
