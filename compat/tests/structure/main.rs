//! The rules of docs/architecture.md that the compiler does not know: imports run one way, and a chip has one place.

mod source;

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use comseg_model::Chip;
use proc_macro2::TokenTree;

use source::{Module, each_level, is, library_code, modules, workspace};

/// The names directly below the crate's root that `module` reaches through `crate::` or enough of `super::`.
fn imports(module: &Module) -> BTreeSet<String> {
    let mut names = BTreeSet::new();
    each_level(&module.tokens, &mut |tokens| {
        for (place, token) in tokens.iter().enumerate() {
            let climbs = tokens[..=place].iter().rev().step_by(3).take_while(|token| is(token, "super")).count();
            let is_in_macro = place > 0 && is(&tokens[place - 1], "$");
            let is_root = is(token, "crate") && !is_in_macro || climbs > 0 && climbs == module.path.len();
            match tokens.get(place + 3).filter(|_| is_root && is(&tokens[place + 1], ":")) {
                Some(TokenTree::Group(list)) => {
                    let list = library_code(list.stream());
                    names.extend(list.split(|token| is(token, ",")).filter_map(<[_]>::first).map(ToString::to_string));
                }
                name => names.extend(name.map(ToString::to_string)),
            }
        }
    });
    names
}

type Graph = BTreeMap<String, BTreeSet<String>>;

/// A way from the last of `trail` to one that is already on it.
fn cycle<'a>(graph: &'a Graph, trail: &[&'a str]) -> Option<String> {
    graph[*trail.last()?].iter().find_map(|next| match trail.iter().position(|earlier| earlier == next) {
        Some(start) => Some(format!("{} -> {next}", trail[start..].join(" -> "))),
        None => cycle(graph, &[trail, &[next]].concat()),
    })
}

#[test]
fn imports_between_folders_run_one_way() {
    let mut faults = Vec::new();
    for folder in ["model", "hdl", "testbench"] {
        let modules = modules(folder);
        let mut graph: Graph =
            modules.iter().filter_map(|module| module.path.first()).map(|top| (top.clone(), BTreeSet::new())).collect();
        for (module, top) in modules.iter().filter_map(|module| Some((module, module.path.first()?))) {
            for name in imports(module).into_iter().filter(|name| name != top) {
                if graph.contains_key(&name) {
                    graph.entry(top.clone()).or_default().insert(name);
                } else {
                    faults.push(format!("{}: `crate::{name}` hides which folder it is from", module.file.display()));
                }
            }
        }
        assert!(graph["registry"].contains("chips"), "the imports of {folder} were not understood");
        faults.extend(graph.keys().find_map(|top| cycle(&graph, &[top])).map(|cycle| format!("{folder}: {cycle}")));
    }
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn no_library_code_names_a_chip_outside_its_folders_and_the_lists() {
    let (mut faults, mut in_place) = (BTreeSet::new(), 0);
    let folders = fs::read_dir(workspace()).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    // This crate holds the records of a release, which name its chips.
    let crates = folders.filter(|folder| folder != "compat" && workspace().join(folder).join("Cargo.toml").exists());
    for module in crates.flat_map(|folder| modules(&folder)) {
        each_level(&module.tokens, &mut |tokens| {
            let words = tokens.iter().filter(|token| !matches!(token, TokenTree::Group(_)));
            for word in words.map(|token| token.to_string().to_lowercase()) {
                for chip in Chip::all().iter().filter(|chip| word.contains(chip.name)) {
                    match module.path.iter().map(String::as_str).collect::<Vec<_>>()[..] {
                        ["chips"] | ["deprecated"] => {}
                        ["chips", folder, ..] if folder == chip.name => in_place += 1,
                        _ => _ = faults.insert(format!("{} names the {}", module.file.display(), chip.name)),
                    }
                }
            }
        });
    }
    assert!(in_place > 0, "the chips' own folders were not read");
    assert!(faults.is_empty(), "\n{}", Vec::from_iter(faults).join("\n"));
}

const EXAMPLE: &str = "examples/pcd8544";

#[test]
fn the_example_uses_only_the_kits() {
    let mut uses = 0;
    for module in modules(EXAMPLE) {
        each_level(&module.tokens, &mut |tokens| {
            let is_comseg =
                |token: &TokenTree| matches!(token, TokenTree::Ident(name) if name.to_string().starts_with("comseg"));
            for path in tokens.windows(4).filter(|path| is_comseg(&path[0])) {
                assert!(is(&path[3], "kit"), "{}: {}::{}", module.file.display(), path[0], path[3]);
                uses += 1;
            }
        });
    }
    assert!(uses >= 4, "the imports of {EXAMPLE} were not understood");
}

#[test]
fn the_tutorial_quotes_the_example_as_it_is() {
    let words =
        |file: &Path| fs::read_to_string(workspace().join(file)).unwrap().split_whitespace().collect::<String>();
    let source: String = modules(EXAMPLE).iter().map(|module| words(&module.file)).collect();
    let page = words(Path::new("docs/adding-a-chip.md"));
    let quotes = Vec::from_iter(page.split("```rust").skip(1).filter_map(|rest| rest.split("```").next()));
    assert!(!quotes.is_empty());
    quotes.into_iter().for_each(|quote| assert!(source.contains(quote), "the example does not have `{quote}`"));
}
