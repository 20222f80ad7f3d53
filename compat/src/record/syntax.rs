//! Rustdoc's types, bounds and generics as the source code of a crate that uses them.

use std::collections::HashMap;

use rustdoc_types::{
    Abi, AssocItemConstraintKind, Crate, FunctionHeader, GenericArg, GenericArgs, GenericBound, GenericParamDef,
    GenericParamDefKind, Generics, Path, PreciseCapturingArg, Term, TraitBoundModifier, Type, WherePredicate,
};

use crate::Outcome;

/// The public path of each item of the workspace, by the path at which it is defined.
pub type PublicPaths = HashMap<Vec<String>, String>;

const PRELUDE: [&str; 19] = [
    "AsRef",
    "Box",
    "Clone",
    "Copy",
    "Default",
    "Eq",
    "Fn",
    "FnMut",
    "From",
    "IntoIterator",
    "Iterator",
    "Option",
    "Ord",
    "PartialEq",
    "PartialOrd",
    "Send",
    "String",
    "Sync",
    "Vec",
];

#[derive(Clone, Copy)]
pub struct Syntax<'a> {
    pub docs: &'a Crate,
    pub public: &'a PublicPaths,
    /// What is written for `Self`.
    pub self_type: &'a str,
    /// What is written for an elided lifetime.
    pub elided: &'a str,
}

pub fn join<T>(
    items: impl IntoIterator<Item = T>,
    by: &str,
    each: impl FnMut(T) -> Outcome<String>,
) -> Outcome<String> {
    Ok(items.into_iter().map(each).collect::<Outcome<Vec<_>>>()?.join(by))
}

/// `text` between `before` and `after`, or nothing if it is empty.
pub fn wrap(before: &str, text: &str, after: &str) -> String {
    if text.is_empty() { String::new() } else { format!("{before}{text}{after}") }
}

/// The words before `fn`, but for `const`.
pub fn qualifiers(header: &FunctionHeader) -> String {
    let words =
        [(header.is_async, "async "), (header.is_unsafe, "unsafe "), (header.abi != Abi::Rust, "extern \"C\" ")];
    words.iter().filter(|(applies, _)| *applies).map(|(_, word)| *word).collect()
}

impl Syntax<'_> {
    /// The name by which a user reaches the item, without its arguments.
    pub fn name(self, path: &Path) -> Outcome<String> {
        let defined = &self.docs.paths.get(&path.id).ok_or(format!("`{}` has no path", path.path))?.path;
        if let Some(public) = self.public.get(defined) {
            return Ok(public.clone());
        }
        // Rustdoc gives the private module that defines an item, and not the one that exports it.
        Ok(match defined.iter().map(String::as_str).collect::<Vec<_>>()[..] {
            ["core" | "alloc", .., name] if PRELUDE.contains(&name) => name.into(),
            ["core", "result", "Result"] => "Result".into(),
            ["core", "sync", "atomic", name] => format!("std::sync::atomic::{name}"),
            ["core" | "alloc" | "std", module, .., name] => format!("std::{module}::{name}"),
            ["serde" | "serde_core", .., name] => format!("serde::{name}"),
            ["rust_hdl_core", ref rest @ ..] => format!("rust_hdl::core::{}", rest.join("::")),
            [package, ..] if package.starts_with("comseg") => {
                return Err(format!("`{}` is not public", path.path).into());
            }
            _ => defined.join("::"),
        })
    }

    pub fn path(self, path: &Path) -> Outcome<String> {
        Ok(self.name(path)? + &self.arguments(path.args.as_deref(), &[])?)
    }

    /// Generic arguments, followed by `more`.
    pub fn arguments(self, arguments: Option<&GenericArgs>, more: &[String]) -> Outcome<String> {
        let mut parts = Vec::new();
        match arguments {
            Some(GenericArgs::Parenthesized { inputs, output }) => return self.call(inputs, output.as_ref()),
            Some(GenericArgs::AngleBracketed { args, constraints }) => {
                for argument in args {
                    parts.push(match argument {
                        GenericArg::Lifetime(lifetime) => self.lifetime(lifetime).into(),
                        GenericArg::Type(of) => self.of(of)?,
                        GenericArg::Const(constant) => constant.expr.clone(),
                        GenericArg::Infer => "_".into(),
                    });
                }
                for constraint in constraints {
                    let binding = match &constraint.binding {
                        AssocItemConstraintKind::Equality(Term::Type(of)) => format!(" = {}", self.of(of)?),
                        AssocItemConstraintKind::Equality(Term::Constant(constant)) => format!(" = {}", constant.expr),
                        AssocItemConstraintKind::Constraint(bounds) => format!(": {}", self.bounds(bounds)?),
                    };
                    parts.push(constraint.name.clone() + &binding);
                }
            }
            Some(GenericArgs::ReturnTypeNotation) | None => {}
        }
        parts.extend_from_slice(more);
        Ok(wrap("<", &parts.join(", "), ">"))
    }

    /// `(A, B) -> C`, in which lifetimes are elided afresh.
    fn call<'t>(self, inputs: impl IntoIterator<Item = &'t Type>, output: Option<&Type>) -> Outcome<String> {
        let inner = Syntax { elided: "'_", ..self };
        Ok(format!("({}){}", join(inputs, ", ", |input| inner.of(input))?, inner.output(output)?))
    }

    pub fn output(self, output: Option<&Type>) -> Outcome<String> {
        Ok(wrap(" -> ", &join(output, "", |output| self.of(output))?, ""))
    }

    fn lifetime<'l>(&'l self, lifetime: &'l str) -> &'l str {
        if lifetime == "'_" { self.elided } else { lifetime }
    }

    pub fn of(self, of: &Type) -> Outcome<String> {
        Ok(match of {
            Type::ResolvedPath(path) => self.path(path)?,
            Type::Generic(name) if name == "Self" => self.self_type.into(),
            Type::Primitive(name) if name == "never" => "!".into(),
            Type::Generic(name) | Type::Primitive(name) => name.clone(),
            Type::Tuple(parts) if parts.len() == 1 => format!("({},)", self.of(&parts[0])?),
            Type::Tuple(parts) => format!("({})", join(parts, ", ", |part| self.of(part))?),
            Type::Slice(element) => format!("[{}]", self.of(element)?),
            Type::Array { type_, len } => format!("[{}; {len}]", self.of(type_)?),
            Type::ImplTrait(bounds) => format!("impl {}", self.bounds(bounds)?),
            Type::DynTrait(object) => {
                let traits =
                    join(&object.traits, " + ", |of| Ok(binder(&of.generic_params) + &self.path(&of.trait_)?))?;
                let lifetime = object.lifetime.as_deref().map(|lifetime| self.lifetime(lifetime));
                format!("dyn {traits}{}", wrap(" + ", lifetime.unwrap_or_default(), ""))
            }
            Type::FunctionPointer(pointer) => {
                let call = self.call(pointer.sig.inputs.iter().map(|(_, input)| input), pointer.sig.output.as_ref())?;
                format!("{}{}fn{call}", binder(&pointer.generic_params), qualifiers(&pointer.header))
            }
            Type::RawPointer { is_mutable, type_ } => {
                format!("*{} {}", if *is_mutable { "mut" } else { "const" }, self.of(type_)?)
            }
            Type::BorrowedRef { lifetime, is_mutable, type_ } => {
                let lifetime = wrap("", self.lifetime(lifetime.as_deref().unwrap_or("'_")), " ").replace("'_ ", "");
                let mut target = self.of(type_)?;
                if matches!(**type_, Type::DynTrait(_) | Type::ImplTrait(_)) && target.contains(" + ") {
                    target = format!("({target})");
                }
                format!("&{lifetime}{}{target}", if *is_mutable { "mut " } else { "" })
            }
            Type::QualifiedPath { name, self_type, trait_, .. } => {
                let as_trait = wrap(" as ", &join(trait_, "", |path| self.path(path))?, "");
                format!("<{}{as_trait}>::{name}", self.of(self_type)?)
            }
            Type::Infer | Type::Pat { .. } => return Err(format!("{of:?} cannot be written").into()),
        })
    }

    pub fn bounds(self, bounds: &[GenericBound]) -> Outcome<String> {
        join(bounds, " + ", |bound| match bound {
            GenericBound::TraitBound { trait_, generic_params, modifier } => {
                let maybe = if *modifier == TraitBoundModifier::Maybe { "?" } else { "" };
                Ok(format!("{}{maybe}{}", binder(generic_params), self.path(trait_)?))
            }
            GenericBound::Outlives(lifetime) => Ok(self.lifetime(lifetime).into()),
            GenericBound::Use(captured) => {
                let names = captured.iter().map(|captured| match captured {
                    PreciseCapturingArg::Lifetime(name) | PreciseCapturingArg::Param(name) => self.lifetime(name),
                });
                Ok(format!("use<{}>", names.collect::<Vec<_>>().join(", ")))
            }
        })
    }

    /// The `<...>` and the `where` clause of an item that has all these `lifetimes` and `generics`.
    pub fn generics(self, lifetimes: &[&str], generics: &[&Generics]) -> Outcome<(String, String)> {
        let mut parameters: Vec<String> = lifetimes.iter().map(|&lifetime| lifetime.into()).collect();
        for GenericParamDef { name, kind } in generics.iter().flat_map(|generics| &generics.params) {
            parameters.push(match kind {
                GenericParamDefKind::Lifetime { outlives } => name.clone() + &wrap(": ", &outlives.join(" + "), ""),
                GenericParamDefKind::Type { is_synthetic: true, .. } => continue,
                GenericParamDefKind::Type { bounds, .. } => name.clone() + &wrap(": ", &self.bounds(bounds)?, ""),
                GenericParamDefKind::Const { type_, .. } => format!("const {name}: {}", self.of(type_)?),
            });
        }
        parameters.sort_by_key(|parameter| !parameter.starts_with('\''));
        let predicates = generics.iter().flat_map(|generics| &generics.where_predicates);
        let predicates = join(predicates, ", ", |predicate| match predicate {
            WherePredicate::BoundPredicate { type_, bounds, generic_params } => {
                Ok(format!("{}{}: {}", binder(generic_params), self.of(type_)?, self.bounds(bounds)?))
            }
            WherePredicate::LifetimePredicate { lifetime, outlives } => {
                Ok(format!("{lifetime}: {}", outlives.join(" + ")))
            }
            WherePredicate::EqPredicate { .. } => Err(format!("{predicate:?} cannot be written").into()),
        })?;
        Ok((wrap("<", &parameters.join(", "), ">"), wrap(" where ", &predicates, "")))
    }
}

/// `<'a, T>` for these parameters.
pub fn names(parameters: &[GenericParamDef]) -> String {
    wrap("<", &parameters.iter().map(|parameter| parameter.name.as_str()).collect::<Vec<_>>().join(", "), ">")
}

fn binder(parameters: &[GenericParamDef]) -> String {
    wrap("for", &names(parameters), " ")
}
