//! The rules of ARCHITECTURE.md that can be read off the source.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// Each file's lines of code: no comments, and nothing from its tests on.
fn sources(folder: &Path) -> BTreeMap<PathBuf, Vec<String>> {
    let mut files = BTreeMap::new();
    for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            files.extend(sources(&path));
        } else if !path.ends_with("tests.rs") {
            let text = std::fs::read_to_string(&path).unwrap();
            let code = text.lines().take_while(|&line| line != "mod tests {");
            files.insert(
                path,
                code.filter(|line| !line.trim().starts_with("//")).map(str::to_owned).collect(),
            );
        }
    }
    files
}

/// The identifiers that follow `prefix`.
fn names_after<'a>(lines: &'a [String], prefix: &'a str) -> impl Iterator<Item = &'a str> {
    let rests = lines.iter().flat_map(move |line| line.split(prefix).skip(1));
    rests.map(|rest| rest.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap())
}

#[test]
fn a_module_uses_only_those_above_it() {
    let page = std::fs::read_to_string(root().join("ARCHITECTURE.md")).unwrap();
    let rows =
        page.lines().skip_while(|line| !line.starts_with("| module")).take_while(|line| !line.is_empty());
    let order: Vec<&str> =
        rows.flat_map(|row| row.split('|').nth(1).unwrap().split('`').skip(1).step_by(2)).collect();
    let (library, mut uses) = (root().join("crates/homotope/src"), 0);
    for (path, lines) in sources(&library).iter().filter(|(path, _)| !path.ends_with("lib.rs")) {
        let module = path.strip_prefix(&library).unwrap().iter().next().unwrap().to_str().unwrap();
        let place = order.iter().position(|&name| name == module.trim_end_matches(".rs")).expect(module);
        for used in names_after(lines, " crate::") {
            assert!(order[..=place].contains(&used), "{} uses `{used}`", path.display());
            uses += 1;
        }
    }
    assert!(uses > 200, "only {uses} uses were found");
}

#[test]
fn no_files_import_each_other() {
    let mut files = BTreeMap::new();
    for (name, prefix) in
        [("homotope", "use super::"), ("homotope-cli", "use crate::"), ("homotope-py", "use crate::")]
    {
        for (path, lines) in sources(&root().join("crates").join(name).join("src")) {
            let siblings = names_after(&lines, prefix).map(|name| path.with_file_name(format!("{name}.rs")));
            files.insert(path.clone(), BTreeSet::from_iter(siblings));
        }
    }
    assert!(files.values().flatten().filter(|used| files.contains_key(*used)).count() > 100);
    // Files that import none of the rest are taken away. Only a circle can be left.
    while let Some(leaf) = files.keys().find(|path| files[*path].iter().all(|used| !files.contains_key(used)))
    {
        files.remove(&leaf.clone());
    }
    assert!(files.is_empty(), "these are in a circle, or import one: {:#?}", files.keys());
}

#[test]
fn a_type_has_a_name_of_its_own() {
    let mut homes = BTreeMap::new();
    for (path, lines) in sources(&root().join("crates/homotope/src")) {
        for line in &lines {
            let mut words = line
                .split([' ', '<', '(', ':', ';'])
                .skip_while(|word| ["pub", "in", "crate"].contains(word) || word.ends_with(')'));
            if let (Some("struct" | "enum" | "trait" | "type"), Some(name)) = (words.next(), words.next()) {
                let other = homes.insert(name.to_owned(), path.clone());
                assert_eq!(other, None, "`{name}` is also in {}", path.display());
            }
        }
    }
    assert!(homes.len() > 100, "only {} types were found", homes.len());
}

#[test]
fn the_library_names_no_flag_of_the_command() {
    for (path, lines) in sources(&root().join("crates/homotope/src")) {
        assert!(!lines.iter().any(|line| line.contains("`--")), "{}", path.display());
    }
}

#[test]
fn the_rust_examples_of_every_page_are_run() {
    let source = |name: &str| std::fs::read_to_string(root().join("crates").join(name).join("src/lib.rs"));
    let library = source("homotope").unwrap() + &source("homotope-plane").unwrap();
    for page in ["", "docs"].into_iter().flat_map(|folder| root().join(folder).read_dir().unwrap()) {
        let page = page.unwrap();
        let has_rust = std::fs::read_to_string(page.path()).is_ok_and(|text| text.contains("```rust"));
        let name = page.file_name().into_string().unwrap();
        assert!(!has_rust || library.contains(&format!("{name}\"")), "lib.rs does not list {name}");
    }
}
