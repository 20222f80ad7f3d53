//! Gathers what a block's source says about it, for its Verilog.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Attribute, DeriveInput, Expr, ExprLit, Field, Lit};

/// The implementation of `Described` for a block with these fields.
pub fn described(block: &DeriveInput, fields: &[&Field]) -> TokenStream {
    let (name, (parameters, arguments, bounds)) = (&block.ident, block.generics.split_for_impl());
    let (kind, summary) = (name.to_string(), summary(block));
    let describe = |Field { ident: field, attrs, .. }: &&Field| {
        let [is_async_reg, keeps_next] =
            ["async_reg", "keep_next"].map(|wanted| attrs.iter().any(|attribute| attribute.path().is_ident(wanted)));
        let doc = doc(attrs);
        quote! {
            let note = Note { doc: #doc, is_async_reg: #is_async_reg, keeps_next: #keeps_next, ..Note::default() };
            self.#field.describe(&[path, "$", stringify!(#field)].concat(), note, notes);
        }
    };
    let fields = fields.iter().map(describe);
    quote! {
        const _: () = {
            use ::comseg_hdl::kit::derived::{Described, Note, Notes};

            impl #parameters Described for #name #arguments #bounds {
                fn describe(&self, path: &str, note: Note, notes: &mut Notes) {
                    notes.insert(path.into(), Note { kind: #kind, summary: #summary, ..note });
                    #(#fields)*
                }
            }
        };
    }
}

fn summary(block: &DeriveInput) -> String {
    let own = doc(&block.attrs);
    let file = block.ident.span().unwrap().local_file().and_then(|path| std::fs::read_to_string(path).ok());
    let Some(source) = file.filter(|source| own.is_empty() || source.matches("LogicBlock").count() == 1) else {
        return own;
    };
    let opening = Vec::from_iter(source.lines().map_while(|line| line.strip_prefix("//! "))).join("\n");
    format!("{opening}\n\n{own}").trim().into()
}

fn doc(attributes: &[Attribute]) -> String {
    let line = |attribute: &Attribute| match &attribute.meta.require_name_value().ok()?.value {
        Expr::Lit(ExprLit { lit: Lit::Str(text), .. }) if attribute.path().is_ident("doc") => Some(text.value()),
        _ => None,
    };
    Vec::from_iter(attributes.iter().filter_map(line).map(|line| line.trim().to_string())).join("\n")
}
