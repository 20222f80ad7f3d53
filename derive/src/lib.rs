//! `#[derive(Fields)]`, for RustHDL blocks that `comseg-hdl` simulates. Its `kit` exports it.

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
        impl #parameters ::comseg_hdl::kit::Fields for #ident #arguments #bounds {
            fn visit(&mut self, visitor: &mut impl ::comseg_hdl::kit::derived::Visitor) {
                #(::comseg_hdl::kit::derived::Visitor::part(visitor, &mut self.#names);)*
            }
        }
    }
    .into()
}
