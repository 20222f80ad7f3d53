//! The macros that comseg's RustHDL blocks are written with. The `kit` of `comseg-hdl` exports them.

mod docs;

use proc_macro::TokenStream;
use quote::{format_ident, quote, quote_spanned};
use syn::parse::{ParseStream, Parser};
use syn::{Data, DeriveInput, Field, Ident, Token, braced, bracketed, parse_macro_input};

/// Lets the scheduler visit a block's signals and inner blocks, and derives [`Described`](derive@Described). As in
/// RustHDL, a field whose name begins with `_` is not hardware.
#[proc_macro_derive(Fields, attributes(async_reg, keep_next))]
pub fn fields(input: TokenStream) -> TokenStream {
    let block = parse_macro_input!(input as DeriveInput);
    let fields = match hardware(&block) {
        Ok(fields) => fields,
        Err(error) => return error.into_compile_error().into(),
    };
    let (names, described) = (fields.iter().map(|field| &field.ident), docs::described(&block, &fields));
    let (name, (parameters, arguments, bounds)) = (&block.ident, block.generics.split_for_impl());
    quote! {
        impl #parameters ::comseg_hdl::kit::Fields for #name #arguments #bounds {
            fn visit(&mut self, visitor: &mut impl ::comseg_hdl::kit::derived::Visitor) {
                #(::comseg_hdl::kit::derived::Visitor::part(visitor, &mut self.#names);)*
            }
        }
        #described
    }
    .into()
}

/// Takes the doc comments of a block and of its fields into its Verilog. A block that is alone in its file, or has no
/// comment, also gets the first paragraph of the file's. A register may have these attributes:
///
/// | attribute | in the Verilog |
/// |---|---|
/// | `#[async_reg]` | it has `ASYNC_REG`, as the flip-flops of a synchroniser should |
/// | `#[keep_next]` | its next value has a name, so that a proof can probe `register$d` |
#[proc_macro_derive(Described, attributes(async_reg, keep_next))]
pub fn described(input: TokenStream) -> TokenStream {
    let block = parse_macro_input!(input as DeriveInput);
    hardware(&block).map_or_else(syn::Error::into_compile_error, |fields| docs::described(&block, &fields)).into()
}

/// Lets [`with_defaults!`] build this block, anywhere below it in the same file.
#[proc_macro_derive(WithDefaults)]
pub fn derive_with_defaults(input: TokenStream) -> TokenStream {
    let block = parse_macro_input!(input as DeriveInput);
    let names = match fields_of(&block) {
        Ok(fields) => fields.iter().map(|field| &field.ident),
        Err(error) => return error.into_compile_error().into(),
    };
    // Only a derive sees the fields, so it leaves them in a macro that is named after the block.
    let (name, helper) = (&block.ident, helper_name(&block.ident));
    quote! {
        macro_rules! #helper {
            ({ $($field:ident $(: $value:expr)?),* $(,)? }) => {
                ::comseg_hdl::kit::__fill_defaults!(#name [#(#names),*] [$($field),*] { $($field $(: $value)?,)* })
            };
        }
    }
    .into()
}

/// A struct literal in which each field that is left out gets its default.
///
/// `..Default::default()` cannot do this for a block with a `Constant` or a `ROM`, which have no default. Leaving out such
/// a field does not compile. The block must derive [`WithDefaults`].
///
/// ```text
/// with_defaults!(Divider { last: Constant::new(bits(ratio - 1)) })
/// ```
#[proc_macro]
pub fn with_defaults(input: TokenStream) -> TokenStream {
    expand(input, |input| {
        let helper = helper_name(&input.parse()?);
        let fields: proc_macro2::Group = input.parse()?;
        Ok(quote!(#helper!(#fields)).into())
    })
}

/// Expands `Block [all fields] [given fields] { given values }` to the whole struct literal.
#[doc(hidden)]
#[proc_macro]
pub fn __fill_defaults(input: TokenStream) -> TokenStream {
    expand(input, |input| {
        let (name, all, given): (Ident, _, _) = (input.parse()?, name_list(input)?, name_list(input)?);
        let values;
        braced!(values in input);
        let values: proc_macro2::TokenStream = values.parse()?;
        let left_out = all.iter().filter(|field| !given.contains(field));
        let defaults = left_out.map(|field| quote_spanned!(field.span()=> #field: ::core::default::Default::default()));
        Ok(quote!(#name { #values #(#defaults,)* }).into())
    })
}

fn expand(input: TokenStream, parser: fn(ParseStream) -> syn::Result<TokenStream>) -> TokenStream {
    parser.parse(input).unwrap_or_else(|error| error.into_compile_error().into())
}

/// The compiler shows this name to whoever forgets the derive.
fn helper_name(block: &Ident) -> Ident {
    format_ident!("derive_WithDefaults_on_{}", block, span = block.span())
}

fn name_list(input: ParseStream) -> syn::Result<Vec<Ident>> {
    let list;
    bracketed!(list in input);
    Ok(list.parse_terminated(|name| name.parse(), Token![,])?.into_iter().collect())
}

fn fields_of(block: &DeriveInput) -> syn::Result<&syn::Fields> {
    match &block.data {
        Data::Struct(data) => Ok(&data.fields),
        _ => Err(syn::Error::new(block.ident.span(), "a block is a struct")),
    }
}

fn hardware(block: &DeriveInput) -> syn::Result<Vec<&Field>> {
    let is_hardware = |field: &&Field| field.ident.as_ref().is_some_and(|name| !name.to_string().starts_with('_'));
    Ok(fields_of(block)?.iter().filter(is_hardware).collect())
}
