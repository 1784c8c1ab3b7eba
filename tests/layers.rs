//! Imports run one way: among the modules of one folder, no chain of imports comes back.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

/// A module or an item, from the crate's root.
type Name = Vec<String>;

/// The paths that `text` opens with, after `prefix`: `a::{b, c::d}` has two. Returns the rest.
fn read_paths<'t>(text: &'t str, mut prefix: Name, paths: &mut Vec<Name>) -> &'t str {
    if let Some(mut rest) = text.strip_prefix('{') {
        while !rest.trim_start().starts_with('}') {
            rest = read_paths(rest.trim_start(), prefix.clone(), paths);
            rest = &rest[rest.find([',', '}']).unwrap()..];
            rest = rest.strip_prefix(',').unwrap_or(rest);
        }
        return &rest.trim_start()[1..];
    }
    let end = text.find(|it: char| !it.is_alphanumeric() && it != '_').unwrap_or(text.len());
    match &text[..end] {
        "crate" => prefix.clear(),
        "super" => drop(prefix.pop()),
        word => prefix.push(word.into()),
    }
    if let Some(rest) = text[end..].strip_prefix("::") {
        return read_paths(rest, prefix, paths);
    }
    paths.push(prefix);
    &text[end..]
}

/// Adds each import of a module's source, as an arrow between two neighbours of one folder.
fn add_imports(module: &Name, source: &str, arrows: &mut BTreeSet<(Name, Name)>) {
    let lines = source.lines().take_while(|line| !line.ends_with("mod tests {"));
    let code: String = lines.flat_map(|line| [line.split("//").next().unwrap(), "\n"]).collect();
    let (mut rest, mut paths) = (&code[..], Vec::new());
    while let Some(at) = ["crate::", "super::"].iter().filter_map(|it| rest.find(it)).min() {
        rest = read_paths(&rest[at..], module.clone(), &mut paths);
    }
    for path in paths {
        if let Some(fork) = module.iter().zip(&path).position(|(own, other)| own != other) {
            arrows.insert((module[..=fork].to_vec(), path[..=fork].to_vec()));
        }
    }
}

/// The same for all below a folder. Tests may use anything.
fn add_folder(folder: &Path, module: &Name, arrows: &mut BTreeSet<(Name, Name)>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = match path.file_stem().unwrap().to_str().unwrap() {
            "tests" => continue,
            "mod" | "lib" | "main" => module.clone(),
            stem => [&module[..], &[stem.into()]].concat(),
        };
        if path.is_dir() {
            add_folder(&path, &name, arrows);
        } else if path.extension().is_some_and(|it| it == "rs") {
            add_imports(&name, &fs::read_to_string(path).unwrap(), arrows);
        }
    }
}

/// The arrows that lie on a circle, or between two.
fn in_circles(mut arrows: BTreeSet<(Name, Name)>) -> Vec<String> {
    loop {
        let (count, (tails, heads)): (_, (BTreeSet<_>, BTreeSet<_>)) =
            (arrows.len(), arrows.iter().cloned().unzip());
        arrows.retain(|(from, to)| heads.contains(from) && tails.contains(to));
        if arrows.len() == count {
            let line = |(from, to): (Name, Name)| [from.join("::"), to.join("::")].join(" -> ");
            return arrows.into_iter().map(line).collect();
        }
    }
}

#[test]
fn imports_run_one_way() {
    for folder in ["src", "cli/src"] {
        let mut arrows = BTreeSet::new();
        add_folder(&Path::new(env!("CARGO_MANIFEST_DIR")).join(folder), &Name::new(), &mut arrows);
        assert!(!arrows.is_empty(), "{folder}");
        assert_eq!(in_circles(arrows), [""; 0], "{folder}");
    }
}

#[test]
fn a_circle_is_seen() {
    let mut arrows = BTreeSet::new();
    for (module, source) in [
        ("a::x", "use crate::{c::Item, b::{Other as It, f}};"),
        ("a::y", "use super::x::Item;"),
        ("b", "fn f() { super::a::y::g() }"),
        ("c", "// crate::a"),
    ] {
        add_imports(&module.split("::").map(String::from).collect(), source, &mut arrows);
    }
    assert_eq!(in_circles(arrows), ["a -> b", "b -> a"]);
}
