//! Turns the rustdoc JSON of a release into a program that compiles for as long as its users' programs do.
//!
//! Items that are hidden from the docs are not released, and are left out. So are the `kit` modules, which are not yet stable.

use std::collections::{BTreeMap, BTreeSet};

use rustdoc_types::{
    Attribute, Crate, Enum, Function, Generics, Id, Impl, Item, ItemEnum, Struct, StructKind, Trait, Type, VariantKind,
};

use super::syntax::{PublicPaths, Syntax, join, names, qualifiers, wrap};
use crate::Outcome;

const KIT: &str = "::kit::";
/// Rustdoc lists these, but stable Rust cannot ask for them.
const UNSTABLE_TRAITS: [&str; 5] = ["Drop", "Freeze", "StructuralPartialEq", "TrivialClone", "UnsafeUnpin"];
/// Most types have all the auto traits, for which the program has one word.
const AUTO_TRAITS: &str = "Send + Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe";

pub fn program(crates: &[Crate]) -> Outcome<String> {
    let (mut public, mut exports) = (PublicPaths::new(), Vec::new());
    let mut program = format!("trait Auto: {AUTO_TRAITS} {{}}\nimpl<T: {AUTO_TRAITS}> Auto for T {{}}\n");
    for docs in crates {
        let package = name(&docs.index[&docs.root]);
        let short = package.strip_prefix("comseg_").unwrap_or("cli");
        program += &format!("use {package} as {short};\n");
        let mut items = Vec::new();
        export(docs, &docs.index[&docs.root], short, &mut items);
        // An item with two paths goes by the stable one.
        items.sort_by_key(|(path, _)| path.contains(KIT));
        for (path, id) in &items {
            if let Some(defined) = docs.paths.get(id).filter(|defined| defined.crate_id == 0) {
                public.entry(defined.path.clone()).or_insert(path.clone());
            }
        }
        exports.push(items);
    }
    for (docs, items) in crates.iter().zip(exports) {
        let syntax = Syntax { docs, public: &public, self_type: "Self", elided: "'_" };
        let mut lines = vec![format!("\n// {}", name(&docs.index[&docs.root]))];
        let mut seen = BTreeSet::new();
        for (path, id) in items.iter().filter(|(path, _)| !path.contains(KIT)) {
            match docs.index.get(id).filter(|_| seen.insert(id.0)) {
                Some(item) => lines.extend(uses(syntax, path, item).map_err(|error| format!("{path}: {error}"))?),
                None => lines.push(format!("use {path} as _;")),
            }
        }
        lines.extend(trait_impls(syntax)?);
        lines.retain(|line| !line.contains(KIT));
        program += &(lines.join("\n") + "\n");
    }
    Ok(program)
}

fn name(item: &Item) -> &str {
    item.name.as_deref().unwrap_or_default()
}

fn is_exhaustive(item: &Item) -> bool {
    !item.attrs.contains(&Attribute::NonExhaustive)
}

/// Lists what `module` exports, at any depth, with the public path of each item.
fn export(docs: &Crate, module: &Item, path: &str, items: &mut Vec<(String, Id)>) {
    let ItemEnum::Module(module) = &module.inner else { return };
    for item in module.items.iter().map(|id| &docs.index[id]) {
        let (path, id) = match &item.inner {
            ItemEnum::Use(import) if import.is_glob => (path.into(), import.id),
            ItemEnum::Use(import) => (format!("{path}::{}", import.name), import.id),
            _ => (format!("{path}::{}", name(item)), Some(item.id)),
        };
        match id.and_then(|id| docs.index.get(&id)) {
            Some(inner @ Item { inner: ItemEnum::Module(_), .. }) => export(docs, inner, &path, items),
            _ => items.extend(id.map(|id| (path, id))),
        }
    }
}

/// Items in a scope of their own, so that their names need not differ from those of other lines.
fn scoped(items: String) -> String {
    format!("const _: () = {{ {items} }};")
}

fn uses(syntax: Syntax, path: &str, item: &Item) -> Outcome<Vec<String>> {
    let constant = Syntax { elided: "'static", ..syntax };
    Ok(match &item.inner {
        ItemEnum::Function(it) => vec![function(syntax, path, it, None)?],
        ItemEnum::Constant { type_, .. } => vec![format!("const _: {} = {path};", constant.of(type_)?)],
        ItemEnum::Static(it) => vec![format!("const _: *const {} = &raw const {path};", constant.of(&it.type_)?)],
        ItemEnum::TypeAlias(it) => {
            let (parameters, clause) = syntax.generics(&[], &[&it.generics])?;
            let (alias, meaning) = (names(&it.generics.params), syntax.of(&it.type_)?);
            vec![scoped(format!("fn f{parameters}(it: {path}{alias}) -> {meaning}{clause} {{ it }}"))]
        }
        ItemEnum::Struct(it) => [vec![structure(syntax, path, item, it)?], members(syntax, &it.impls)?].concat(),
        ItemEnum::Enum(it) => [enumeration(syntax, path, item, it)?, members(syntax, &it.impls)?].concat(),
        ItemEnum::Trait(it) => implementations(syntax, path, it)?,
        _ => vec![format!("use {path} as _;")],
    })
}

/// A pointer of the function's exact type or, where that cannot be written, a caller with the same signature.
fn function(syntax: Syntax, path: &str, function: &Function, within: Option<&Generics>) -> Outcome<String> {
    let Function { sig, header, .. } = function;
    // A result borrows from `self`, which is an ordinary argument here and so needs a named lifetime.
    let borrowing = Syntax { elided: "'s", ..syntax };
    let borrows_self = matches!(sig.inputs.first(), Some((name, Type::BorrowedRef { .. })) if name == "self")
        && borrowing.output(sig.output.as_ref())? != syntax.output(sig.output.as_ref())?;
    let of_self = if borrows_self { borrowing } else { syntax };
    let inputs = sig.inputs.iter().map(|(name, input)| if name == "self" { of_self } else { syntax }.of(input));
    let (inputs, output) = (inputs.collect::<Outcome<Vec<_>>>()?, of_self.output(sig.output.as_ref())?);

    let generics: Vec<_> = within.into_iter().chain([&function.generics]).collect();
    let in_self_type = syntax.self_type.contains("'i");
    let is_generic = in_self_type || generics.iter().any(|generics| !generics.params.is_empty());
    if !(is_generic || header.is_const || header.is_async || output.contains("impl ")) {
        let binder = if borrows_self { "for<'s> " } else { "" };
        return Ok(format!("const _: {binder}{}fn({}){output} = {path};", qualifiers(header), inputs.join(", ")));
    }
    let lifetimes: Vec<_> =
        [borrows_self.then_some("'s"), in_self_type.then_some("'i")].into_iter().flatten().collect();
    let (parameters, clause) = syntax.generics(&lifetimes, &generics)?;
    let declared = join(inputs.iter().zip('a'..), ", ", |(input, name)| Ok(format!("{name}: {input}")))?;
    let passed = join(('a'..).take(inputs.len()), ", ", |name| Ok(name.into()))?;
    let (constant, wait) = (if header.is_const { "const " } else { "" }, if header.is_async { ".await" } else { "" });
    let head = format!("{constant}{}fn caller{parameters}({declared}){output}{clause}", qualifiers(header));
    Ok(scoped(format!("{head} {{ {path}({passed}){wait} }}")))
}

/// The functions and constants of a type's inherent impls.
fn members(syntax: Syntax, impls: &[Id]) -> Outcome<Vec<String>> {
    let mut lines = Vec::new();
    for id in impls {
        let ItemEnum::Impl(block @ Impl { trait_: None, .. }) = &syntax.docs.index[id].inner else { continue };
        let self_type = &Syntax { elided: "'i", ..syntax }.of(&block.for_)?;
        let syntax = Syntax { self_type, ..syntax };
        for member in block.items.iter().map(|id| &syntax.docs.index[id]) {
            let path = format!("{}::{}", self_type.replacen('<', "::<", 1), name(member));
            match &member.inner {
                ItemEnum::Function(it) => lines.push(function(syntax, &path, it, Some(&block.generics))?),
                ItemEnum::AssocConst { type_, .. } => lines.push(format!("const _: {} = {path};", syntax.of(type_)?)),
                _ => {}
            }
        }
    }
    Ok(lines)
}

/// The names and types of the public ones among these fields.
fn fields<'i>(syntax: Syntax, ids: impl IntoIterator<Item = &'i Id>) -> Outcome<Vec<(String, String)>> {
    let field = |item: &Item| match &item.inner {
        ItemEnum::StructField(of) => Ok((name(item).into(), syntax.of(of)?)),
        _ => Err(format!("`{}` is not a field", name(item)).into()),
    };
    ids.into_iter().map(|id| field(&syntax.docs.index[id])).collect()
}

/// A literal of the struct where users can write one, and else the type of each public field.
fn structure(syntax: Syntax, path: &str, item: &Item, it: &Struct) -> Outcome<String> {
    let whole = &format!("{path}{}", names(&it.generics.params));
    let syntax = Syntax { self_type: whole, ..syntax };
    let (parameters, clause) = syntax.generics(&[], &[&it.generics])?;
    let (fields, has_private) = match &it.kind {
        StructKind::Unit => (Vec::new(), false),
        StructKind::Tuple(ids) => (fields(syntax, ids.iter().flatten())?, ids.contains(&None)),
        StructKind::Plain { fields: ids, has_stripped_fields } => (fields(syntax, ids)?, *has_stripped_fields),
    };
    if has_private || !is_exhaustive(item) {
        let reads = join(&fields, "", |(name, of)| Ok(format!("\n    let _: *const {of} = &raw const it.{name};")))?;
        return Ok(scoped(format!("fn f{parameters}(it: {whole}){clause} {{{reads} }}")));
    }
    let literal = match &it.kind {
        StructKind::Unit => String::new(),
        StructKind::Tuple(_) => format!("({})", join(&fields, ", ", |(name, _)| Ok(format!("_{name}")))?),
        StructKind::Plain { .. } => {
            format!(" {{ {} }}", join(&fields, ", ", |(name, _)| Ok(format!("{name}: _{name}")))?)
        }
    };
    let declared = join(&fields, ", ", |(name, of)| Ok(format!("_{name}: {of}")))?;
    Ok(scoped(format!("fn f{parameters}({declared}) -> {whole}{clause} {{ {path}{literal} }}")))
}

/// A match with the types of each variant's fields, and the discriminants that the source gives.
fn enumeration(syntax: Syntax, path: &str, item: &Item, it: &Enum) -> Outcome<Vec<String>> {
    let whole = &format!("{path}{}", names(&it.generics.params));
    let syntax = Syntax { self_type: whole, ..syntax };
    let (mut arms, mut lines) = (String::new(), Vec::new());
    for item in it.variants.iter().map(|id| &syntax.docs.index[id]) {
        let ItemEnum::Variant(variant) = &item.inner else { continue };
        let path = format!("{path}::{}", name(item));
        let fields = match &variant.kind {
            VariantKind::Plain => Vec::new(),
            VariantKind::Tuple(ids) => fields(syntax, ids.iter().flatten())?,
            VariantKind::Struct { fields: ids, .. } => fields(syntax, ids)?,
        };
        let named = join(&fields, "", |(name, _)| Ok(format!("{name}: _{name}, ")))?;
        let pattern = match &variant.kind {
            _ if !is_exhaustive(item) => format!(" {{ {named}.. }}"),
            VariantKind::Plain => String::new(),
            VariantKind::Tuple(_) => format!("({})", join(&fields, ", ", |(name, _)| Ok(format!("_{name}")))?),
            VariantKind::Struct { .. } => format!(" {{ {named}}}"),
        };
        let reads = join(&fields, " ", |(name, of)| Ok(format!("let _: *const {of} = _{name};")))?;
        arms += &format!("\n    {path}{pattern} => {{{}}}", wrap(" ", &reads, " "));
        let discriminant = variant.discriminant.as_ref();
        lines.extend(discriminant.map(|number| format!("const _: () = assert!({path} as i128 == {});", number.value)));
    }
    if it.has_stripped_variants || !is_exhaustive(item) {
        arms += "\n    _ => {}";
    }
    let (parameters, clause) = syntax.generics(&[], &[&it.generics])?;
    lines.insert(0, scoped(format!("fn f{parameters}(it: &{whole}){clause} {{ match it {{{arms} }} }}")));
    Ok(lines)
}

/// One impl with only the required items, one with all, and a trait object where there may be one.
fn implementations(syntax: Syntax, path: &str, it: &Trait) -> Outcome<Vec<String>> {
    let (mut required, mut all) = (String::new(), String::new());
    for item in it.items.iter().map(|id| &syntax.docs.index[id]) {
        let ItemEnum::Function(Function { sig, generics, header, has_body }) = &item.inner else {
            return Err("the recorder cannot yet choose a trait's associated types and constants".into());
        };
        let (parameters, clause) = syntax.generics(&[], &[generics])?;
        let inputs = join(&sig.inputs, ", ", |(name, input)| Ok(format!("{name}: {}", syntax.of(input)?)))?;
        let (words, output) = (qualifiers(header), syntax.output(sig.output.as_ref())?);
        let method = format!("\n    {words}fn {}{parameters}({inputs}){output}{clause} {{ loop {{}} }}", name(item));
        if !has_body {
            required += &method;
        }
        all += &method;
    }
    let whole = format!("{path}{}", names(&it.generics.params));
    let (parameters, clause) = syntax.generics(&[], &[&it.generics])?;
    let implement = |methods| scoped(format!("struct Own; impl{parameters} {whole} for Own{clause} {{{methods} }}"));
    let mut lines = vec![implement(required), implement(all)];
    lines.dedup();
    lines.extend(it.is_dyn_compatible.then(|| scoped(format!("fn f{parameters}(_: &dyn {whole}){clause} {{}}"))));
    Ok(lines)
}

/// For each type, a function that returns it as all the traits that it implements.
fn trait_impls(syntax: Syntax) -> Outcome<Vec<String>> {
    let syntax = Syntax { elided: "'i", ..syntax };
    let mut traits: BTreeMap<_, BTreeSet<String>> = BTreeMap::new();
    for item in syntax.docs.index.values().filter(|item| item.crate_id == 0) {
        let ItemEnum::Impl(block @ Impl { trait_: Some(of), blanket_impl: None, is_negative: false, .. }) = &item.inner
        else {
            continue;
        };
        // An impl that names a hidden or unexported item, here or in its arguments, is out of a user's reach.
        let (Ok(self_type), Ok(trait_name)) = (syntax.of(&block.for_), syntax.name(of)) else { continue };
        if UNSTABLE_TRAITS.iter().any(|unstable| trait_name.ends_with(&format!("::{unstable}"))) {
            continue;
        }
        let syntax = Syntax { self_type: &self_type, ..syntax };
        let mut associated = Vec::new();
        for member in block.items.iter().filter_map(|id| syntax.docs.index.get(id)) {
            if let ItemEnum::AssocType { type_: Some(of), .. } = &member.inner {
                associated.push(format!("{} = {}", name(member), syntax.of(of)?));
            }
        }
        let Ok(arguments) = syntax.arguments(of.args.as_deref(), &associated) else { continue };
        let bound = trait_name + &arguments;
        let is_elided = self_type.contains("'i") || bound.contains("'i");
        let generics = syntax.generics(if is_elided { &["'i"] } else { &[] }, &[&block.generics])?;
        traits.entry((self_type.clone(), generics)).or_default().insert(bound);
    }
    let line = |((self_type, (parameters, clause)), mut bounds): (_, BTreeSet<String>)| {
        if AUTO_TRAITS.split(" + ").all(|auto| bounds.contains(auto)) {
            bounds.retain(|bound| AUTO_TRAITS.split(" + ").all(|auto| auto != bound));
            bounds.insert("Auto".into());
        }
        let bounds = Vec::from_iter(bounds).join(" + ");
        scoped(format!("fn f{parameters}(it: {self_type}) -> impl {bounds}{clause} {{ it }}"))
    };
    Ok(traits.into_iter().map(line).collect())
}
