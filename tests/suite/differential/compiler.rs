//! Compiles programs that are written while the tests run.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::sync::LazyLock;

/// The newest build of frex that has words. It is no older than the one in this test, so it is of the same source.
static LIBRARY: LazyLock<PathBuf> = LazyLock::new(|| {
    let directory = std::env::current_exe().unwrap().with_file_name("");
    let is_frex = |path: &PathBuf| {
        let name = path.file_name().unwrap().to_string_lossy();
        name.starts_with("libfrex-") && name.ends_with(".rlib")
    };
    let mut builds: Vec<PathBuf> =
        directory.read_dir().unwrap().map(|entry| entry.unwrap().path()).filter(is_frex).collect();
    builds.sort_by_key(|path| path.metadata().unwrap().modified().unwrap());
    let probe = "frex::frex!(|x: u8| x ^ x == 0 in frex::Bits); fn main() {}";
    let has_words = |path: &PathBuf| rustc(path, "probe", probe, "--emit=metadata").status.success();
    builds.into_iter().rfind(has_words).expect("the tests are built with every feature")
});

fn directory() -> &'static Path {
    Path::new(env!("CARGO_TARGET_TMPDIR"))
}

fn rustc(library: &Path, name: &str, source: &str, option: &str) -> Output {
    let file = format!("{name}.rs");
    std::fs::write(directory().join(&file), source).unwrap();
    Command::new("rustc")
        .args(["--edition=2024", "-Awarnings", "--cap-lints=allow", "--error-format=short", option, &file])
        .arg(format!("--extern=frex={}", library.display()))
        .arg(format!("-Ldependency={}", library.parent().unwrap().display()))
        .current_dir(directory())
        .output()
        .unwrap()
}

/// The first error of each item that has one. Each item is one line, and `shared` has no error.
pub fn errors(name: &str, shared: &str, items: &[String]) -> BTreeMap<usize, String> {
    let mut errors = BTreeMap::new();
    // One error may keep rustc from looking for another, so an item is accepted only in a program that is.
    loop {
        let kept = items.iter().enumerate().map(|(n, item)| if errors.contains_key(&n) { "" } else { item });
        let source = format!("{}\n{shared} fn main() {{}}", kept.collect::<Vec<_>>().join("\n"));
        let output = rustc(&LIBRARY, name, &source, "--emit=metadata");
        if output.status.success() {
            return errors;
        }
        let (text, before) = (String::from_utf8_lossy(&output.stderr), errors.len());
        for line in text.lines().filter_map(|line| line.strip_prefix(&format!("{name}.rs:"))) {
            let [number, _, message] = line.splitn(3, ':').collect::<Vec<_>>()[..] else { continue };
            let item = number.parse::<usize>().unwrap() - 1;
            assert!(item < items.len(), "{line}");
            errors.entry(item).or_insert_with(|| message.trim().to_owned());
        }
        assert!(errors.len() > before, "{text}");
    }
}

/// What a program prints.
pub fn output(name: &str, source: &str, checks_overflow: bool) -> String {
    let compiled = rustc(&LIBRARY, name, source, &format!("-Coverflow-checks={checks_overflow}"));
    assert!(compiled.status.success(), "{}", String::from_utf8_lossy(&compiled.stderr));
    String::from_utf8(Command::new(directory().join(name)).output().unwrap().stdout).unwrap()
}
