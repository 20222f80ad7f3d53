//! A crate's library code as tokens, without its comments, its tests and its deprecated items.

use std::fs;
use std::path::{Path, PathBuf};

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// One source file.
pub struct Module {
    pub file: PathBuf,
    /// The names from the crate's root down to it.
    pub path: Vec<String>,
    pub tokens: Vec<TokenTree>,
}

pub fn workspace() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// Every module of the crate in the workspace's `folder`.
pub fn modules(folder: &str) -> Vec<Module> {
    let mut found = Vec::new();
    let roots = ["lib.rs", "main.rs"].map(|root| Path::new(folder).join("src").join(root));
    roots
        .into_iter()
        .filter(|root| workspace().join(root).exists())
        .for_each(|root| read(root, Vec::new(), &mut found));
    assert!(!found.is_empty(), "{folder} has no source");
    found
}

fn read(file: PathBuf, path: Vec<String>, found: &mut Vec<Module>) {
    let tokens = library_code(fs::read_to_string(workspace().join(&file)).unwrap().parse().unwrap());
    let folder =
        if path.is_empty() || file.ends_with("mod.rs") { file.with_file_name("") } else { file.with_extension("") };
    for window in tokens.windows(3).filter(|window| is(&window[0], "mod") && is(&window[2], ";")) {
        let name = window[1].to_string();
        let flat = folder.join(&name).with_extension("rs");
        let child = if workspace().join(&flat).exists() { flat } else { folder.join(&name).join("mod.rs") };
        read(child, [&path[..], &[name]].concat(), found);
    }
    found.push(Module { file, path, tokens });
}

pub fn is(token: &TokenTree, text: &str) -> bool {
    !matches!(token, TokenTree::Group(_)) && token.to_string() == text
}

/// The tokens of one level, less the doc comments and the items that an attribute marks as tests or as deprecated.
pub fn library_code(stream: TokenStream) -> Vec<TokenTree> {
    let (mut kept, mut tokens) = (Vec::new(), stream.into_iter());
    let ends_item = |token: &TokenTree| match token {
        TokenTree::Group(group) => group.delimiter() == Delimiter::Brace,
        other => is(other, ";"),
    };
    while let Some(token) = tokens.next() {
        let follows_hash = kept.iter().rev().find(|token| !is(token, "!")).is_some_and(|token| is(token, "#"));
        match &token {
            TokenTree::Group(attribute) if follows_hash => {
                let text = attribute.stream().to_string().replace(' ', "");
                if text == "cfg(test)" || text.starts_with("deprecated") {
                    tokens.find(ends_item);
                } else if !text.starts_with("doc=") {
                    kept.push(token);
                }
            }
            _ => kept.push(token),
        }
    }
    kept
}

/// Calls `visit` with `tokens`, and with those within each pair of brackets.
pub fn each_level(tokens: &[TokenTree], visit: &mut impl FnMut(&[TokenTree])) {
    visit(tokens);
    for token in tokens {
        if let TokenTree::Group(group) = token {
            each_level(&library_code(group.stream()), visit);
        }
    }
}
