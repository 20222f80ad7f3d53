//! `#[derive(Fields)]`, for the blocks of `comseg-hdl`. It is of no use elsewhere.

use proc_macro::TokenStream;
use quote::quote;
use syn::{Data, DeriveInput, parse_macro_input};

/// Lets the scheduler visit a block's signals and inner blocks. As in RustHDL, a field whose name begins with `_` is not
/// hardware.
#[proc_macro_derive(Fields)]
pub fn fields(input: TokenStream) -> TokenStream {
    let DeriveInput { ident, generics, data, .. } = parse_macro_input!(input);
    let Data::Struct(block) = data else {
        return syn::Error::new(ident.span(), "a block is a struct").into_compile_error().into();
    };
    let names =
        block.fields.into_iter().filter_map(|field| field.ident).filter(|name| !name.to_string().starts_with('_'));
    let (parameters, arguments, bounds) = generics.split_for_impl();
    quote! {
        impl #parameters crate::schedule::Fields for #ident #arguments #bounds {
            fn visit(&mut self, visitor: &mut impl crate::schedule::Visitor) {
                #(visitor.part(&mut self.#names);)*
            }
        }
    }
    .into()
}
