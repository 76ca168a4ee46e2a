//! Checks that a crate's modules import one another in one direction only. Any crate can include this file.

use std::fs;
use std::path::Path;

/// Each path in the sources under `src` that leads from a layer to a later one, and each module in no layer.
///
/// A layer is a module such as `"frexlet::monoids"`, with all inside it that is not a layer of its own. What the
/// crate's root re-exports belongs to the layer that it comes from. Unit tests may use anything.
pub fn violations(src: &Path, layers: &[&str]) -> Vec<String> {
    let mut sources = Vec::new();
    read(src, &[], &mut sources);
    check(&sources, layers)
}

/// A module's path from the crate's root, and its text.
type Source = (Vec<String>, String);

fn read(folder: &Path, module: &[String], sources: &mut Vec<Source>) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        let inner = [module, &[name.to_owned()]].concat();
        if path.is_dir() && name != "tests" {
            read(&path, &inner, sources);
        } else if path.extension().is_some_and(|it| it == "rs") && name != "tests" {
            let module = if name == "mod" || name == "lib" { module.to_vec() } else { inner };
            sources.push((module, fs::read_to_string(&path).unwrap()));
        }
    }
}

fn check(sources: &[Source], layers: &[&str]) -> Vec<String> {
    let layer = |path: &[String]| {
        let names = (1..=path.len()).rev().map(|length| path[..length].join("::"));
        names.filter_map(|name| layers.iter().position(|layer| *layer == name)).next()
    };
    let root = sources.iter().filter(|source| source.0.is_empty());
    let exports: Vec<Vec<String>> = root.flat_map(|(module, text)| paths(module, text)).collect();
    let unused = (0..layers.len()).filter(|&it| sources.iter().all(|source| layer(&source.0) != Some(it)));
    let mut found: Vec<String> = unused.map(|it| format!("there is no module {}", layers[it])).collect();
    for (module, text) in sources.iter().filter(|source| !source.0.is_empty()) {
        let Some(own) = layer(module) else {
            found.push(format!("{} is in no layer", module.join("::")));
            continue;
        };
        for path in paths(module, text) {
            let export = exports.iter().find(|export| export.last() == path.first());
            if layer(&path).or_else(|| layer(export?)) > Some(own) {
                found.push(format!("{} uses {}", module.join("::"), path.join("::")));
            }
        }
    }
    found.sort();
    found.dedup();
    found
}

/// The paths that a module imports, or writes out from `crate` or `super`, each from the crate's root.
fn paths(module: &[String], text: &str) -> Vec<Vec<String>> {
    let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap_or(text);
    let code: String = code.lines().flat_map(|line| [line.split("//").next().unwrap_or(line), " "]).collect();
    let is_word = |c: char| c.is_alphanumeric() || c == '_' || c == '$';
    let spaced: String =
        code.chars().map(|c| if is_word(c) { c.to_string() } else { format!(" {c} ") }).collect();
    let tokens: Vec<&str> = spaced.split_whitespace().collect();
    let (mut rest, mut found) = (&tokens[..], Vec::new());
    while !rest.is_empty() {
        match rest {
            // This says who may see an item, and imports nothing.
            ["(", "in", ..] => rest = &rest[3..],
            ["crate" | "super", ":", ":", ..] => tree(&mut rest, module.to_vec(), &mut found),
            ["use", ..] => {
                rest = &rest[1..];
                tree(&mut rest, module.to_vec(), &mut found);
            }
            _ => rest = &rest[1..],
        }
    }
    found
}

/// Reads `a::b::{c, d::e}`.
fn tree(rest: &mut &[&str], mut path: Vec<String>, found: &mut Vec<Vec<String>>) {
    while let Some(&token) = rest.split_off_first() {
        match token {
            "crate" => path.clear(),
            "super" => drop(path.pop()),
            "self" => {}
            "{" => {
                while let [next, ..] = **rest
                    && next != "}"
                {
                    tree(rest, path.clone(), found);
                    let end = rest.iter().position(|it| [",", "}"].contains(it)).unwrap_or(rest.len());
                    *rest = rest[end..].strip_prefix(&[","]).unwrap_or(&rest[end..]);
                }
                rest.split_off_first();
                return;
            }
            name => path.push(name.to_owned()),
        }
        let Some(further) = rest.strip_prefix(&[":", ":"]) else { break };
        *rest = further;
    }
    found.push(path);
}

#[test]
fn every_way_to_name_a_later_layer_is_seen() {
    let with = |text: &str| {
        let files = [
            ("", "pub use high::Exported;"),
            ("low", ""),
            ("low::inner", text),
            ("high", "use crate::low::A;"),
        ];
        let path = |name: &str| name.split_terminator("::").map(str::to_owned).collect();
        check(&files.map(|(name, text)| (path(name), text.to_owned())), &["low", "high"])
    };
    assert_eq!(with("use crate::{low::{A, B as C}, high::D};"), ["low::inner uses high::D"]);
    assert_eq!(with("fn f() { super::super::high::g() }"), ["low::inner uses high::g"]);
    assert_eq!(with("use crate::Exported;"), ["low::inner uses Exported"]);
    assert_eq!(with("/// See [`crate::high`].\npub(in crate::high) use super::A;"), [""; 0]);
    assert_eq!(
        check(&[(vec!["new".into()], String::new())], &["old"]),
        ["new is in no layer", "there is no module old"]
    );
}
