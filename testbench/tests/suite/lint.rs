//! Refuses the forms that RustHDL 0.46 turns into Verilog with another meaning.
//!
//! Two more are left to the tools, whose checks `comseg-synth` runs on every core: a bit selected out of range, and
//! an output that is not assigned on every path.

use std::path::Path;

use syn::visit::{self, Visit};
use syn::{BinOp, Expr, GenericArgument, Lit, Pat, PathArguments, UnOp, spanned::Spanned};

#[derive(Default)]
struct Lint {
    findings: Vec<(usize, &'static str)>,
    kernels: usize,
    in_kernel: bool,
    loop_variables: Vec<String>,
}

/// Whether `expr` gives another value when Verilog works it out in more bits than it has.
fn grows(expr: &Expr) -> bool {
    match expr {
        Expr::Paren(inner) => grows(&inner.expr),
        Expr::Unary(unary) => matches!(unary.op, UnOp::Not(_)),
        Expr::MethodCall(call) => (call.method == "into" || call.method == "replace_bit") && grows(&call.receiver),
        Expr::Binary(_) if is_whole_number(expr) => false,
        Expr::Binary(binary) => match binary.op {
            BinOp::Add(_) | BinOp::Sub(_) | BinOp::Mul(_) | BinOp::Shl(_) => true,
            op => is_bitwise(op) && (grows(&binary.left) || grows(&binary.right)),
        },
        _ => false,
    }
}

/// Whether `expr` is made of literals and loop variables alone, so that it has no signal's width to wrap at.
fn is_whole_number(expr: &Expr) -> bool {
    match expr {
        Expr::Lit(_) | Expr::Path(_) => true,
        Expr::Binary(binary) => is_whole_number(&binary.left) && is_whole_number(&binary.right),
        _ => false,
    }
}

fn is_bitwise(op: BinOp) -> bool {
    matches!(op, BinOp::BitAnd(_) | BinOp::BitOr(_) | BinOp::BitXor(_))
}

fn is_comparison(op: BinOp) -> bool {
    matches!(op, BinOp::Eq(_) | BinOp::Ne(_) | BinOp::Lt(_) | BinOp::Le(_) | BinOp::Gt(_) | BinOp::Ge(_))
}

fn is_not(expr: &Expr) -> bool {
    matches!(expr, Expr::Unary(_)) || matches!(expr, Expr::Paren(inner) if is_not(&inner.expr))
}

/// False only for `bit_cast::<TO, FROM>` with literals of which `TO` is no larger.
fn widens(arguments: &PathArguments) -> bool {
    let PathArguments::AngleBracketed(list) = arguments else { return true };
    let literal = |argument: &GenericArgument| match argument {
        GenericArgument::Const(Expr::Lit(syn::ExprLit { lit: Lit::Int(number), .. })) => {
            number.base10_parse::<u32>().ok()
        }
        _ => None,
    };
    !matches!(list.args.iter().map(literal).collect::<Vec<_>>()[..], [Some(to), Some(from)] if to <= from)
}

impl Lint {
    fn refuse_if(&mut self, wrong: bool, place: &impl Spanned, why: &'static str) {
        if wrong {
            self.findings.push((place.span().start().line, why));
        }
    }

    fn check(&mut self, expr: &Expr) {
        match expr {
            Expr::Binary(binary) => {
                let operands = [&*binary.left, &*binary.right];
                let bare = |operand: &&Expr| matches!(operand, Expr::Binary(inner) if is_bitwise(inner.op));
                let (compares, any_grows) = (is_comparison(binary.op), operands.into_iter().any(grows));
                self.refuse_if(compares && operands.iter().any(bare), expr, "precedence");
                self.refuse_if((compares || matches!(binary.op, BinOp::Shr(_))) && any_grows, expr, "width");
                let adds = matches!(binary.op, BinOp::Add(_) | BinOp::Sub(_));
                self.refuse_if(adds && operands.into_iter().any(is_not), expr, "width");
                self.refuse_if(matches!(binary.op, BinOp::Shl(_)) && grows(&binary.right), expr, "width");
            }
            Expr::MethodCall(call) => {
                let (method, plain) = (call.method.to_string(), !matches!(*call.receiver, Expr::Paren(_)));
                self.refuse_if(["any", "xor", "index"].contains(&&*method) && grows(&call.receiver), expr, "width");
                self.refuse_if(method == "all" && !plain, expr, "width");
                self.refuse_if(method.contains("_bit") && call.args.iter().any(grows), expr, "width");
                let reads_d = matches!(&*call.receiver, Expr::Field(field) if field.member == syn::parse_quote!(d));
                self.refuse_if(method == "val" && reads_d, expr, "read of d");
            }
            Expr::Call(call) => {
                let Expr::Path(function) = &*call.func else { return self.refuse_if(true, expr, "call") };
                let last = function.path.segments.last().unwrap();
                self.refuse_if(
                    !["bits", "bit_cast", "link", "join"].iter().any(|name| last.ident == name),
                    expr,
                    "call",
                );
                self.refuse_if(widens(&last.arguments) && call.args.iter().any(grows), expr, "width");
            }
            Expr::Path(path) => {
                let known = |name: &syn::Ident| name == "self" || self.loop_variables.contains(&name.to_string());
                let last = path.path.segments.last().unwrap().ident.to_string();
                let is_variant = path.path.segments.len() == 2 && last != last.to_uppercase();
                self.refuse_if(!is_variant && !path.path.get_ident().is_some_and(known), expr, "constant");
            }
            Expr::Match(choice) => {
                for arm in &choice.arms {
                    self.refuse_if(arm.guard.is_some(), arm, "guard");
                    let readable = match &arm.pat {
                        Pat::Lit(literal) => {
                            literal.span().source_text().is_some_and(|text| text.parse::<u64>().is_ok())
                        }
                        other => matches!(other, Pat::Path(_) | Pat::Wild(_)),
                    };
                    self.refuse_if(!readable, arm, "pattern");
                }
            }
            _ => {}
        }
    }
}

impl Visit<'_> for Lint {
    fn visit_impl_item_fn(&mut self, function: &syn::ImplItemFn) {
        self.in_kernel = function.attrs.iter().any(|attribute| attribute.path().is_ident("hdl_gen"));
        self.kernels += usize::from(self.in_kernel);
        visit::visit_impl_item_fn(self, function);
        self.in_kernel = false;
    }

    fn visit_expr(&mut self, expr: &Expr) {
        if !self.in_kernel {
            return visit::visit_expr(self, expr);
        }
        self.check(expr);
        match expr {
            // Rust works out a loop's bounds and a function's name, so constants are safe there.
            Expr::ForLoop(repeat) => {
                let half_open = matches!(&*repeat.expr, Expr::Range(range) if matches!(range.limits, syn::RangeLimits::HalfOpen(_)));
                self.refuse_if(!half_open, expr, "range");
                self.loop_variables.extend(repeat.pat.span().source_text());
                self.visit_block(&repeat.body);
                self.loop_variables.pop();
            }
            Expr::Call(call) => call.args.iter().for_each(|argument| self.visit_expr(argument)),
            _ => visit::visit_expr(self, expr),
        }
    }

    /// `TypeKind::Signed` and `VerilogExpression::Signed` describe a type, and make no signal of it.
    fn visit_path(&mut self, path: &syn::Path) {
        if path.segments.first().is_none_or(|first| first.ident != "TypeKind" && first.ident != "VerilogExpression") {
            visit::visit_path(self, path);
        }
    }

    fn visit_ident(&mut self, name: &syn::Ident) {
        self.refuse_if(name == "Signed" || name == "OpenDrainBuffer", name, "type");
    }
}

fn lint(source: &str) -> Lint {
    let mut lint = Lint::default();
    lint.visit_file(&syn::parse_file(source).unwrap());
    lint
}

/// Lints every Rust file under `path`, and returns the number of kernels in them.
fn lint_tree(path: &Path, findings: &mut Vec<String>) -> usize {
    if path.is_dir() {
        return path.read_dir().unwrap().map(|entry| lint_tree(&entry.unwrap().path(), findings)).sum();
    }
    // The Verilog writer's tests show that it refuses such forms too.
    if path.extension().is_none_or(|extension| extension != "rs") || path.ends_with("verilog/tests.rs") {
        return 0;
    }
    let lint = lint(&std::fs::read_to_string(path).unwrap());
    findings.extend(lint.findings.iter().map(|(line, why)| format!("{}:{line}: {why}", path.display())));
    lint.kernels
}

#[test]
fn no_hdl_has_a_form_that_rusthdl_mistranslates() {
    let mut findings = Vec::new();
    for folder in ["../hdl/src", "../bsp/src", "../examples/pcd8544/src"] {
        assert!(lint_tree(&Path::new(env!("CARGO_MANIFEST_DIR")).join(folder), &mut findings) > 0);
    }
    assert!(findings.is_empty(), "{}", findings.join("\n"));
}

#[test]
fn the_lint_refuses_each_form_and_passes_its_safe_twin() {
    let cases = [
        ("precedence", "y = A & 15 == 3", "y = (A & 15) == 3"),
        ("width", "y = (A + 1) == 0", "y = bit_cast::<8, 8>(A + 1) == 0"),
        ("width", "y = A - A < 200", "y = A - A"),
        ("width", "y = !A == 0", "y = !A"),
        ("width", "y = (A + 1) >> 1", "y = (A >> 1) + 1"),
        ("width", "y = ((A << 1) | A).any()", "y = (A & A).any()"),
        ("width", "match (A + 1).index() { _ => {} }", "match A.index() { _ => {} }"),
        ("width", "y = bit_cast::<16, 8>(A + A)", "y = bit_cast::<16, 8>(A) + 1"),
        ("width", "y = bit_cast::<8, 1>((!A).into())", "y = bit_cast::<8, 1>(A.into())"),
        ("width", "y = A + !A", "y = A + A"),
        ("width", "y = A.replace_bit(3, !A)", "y = A.replace_bit(3, A)"),
        ("width", "y = A.get_bit(5 - A)", "for i in 0..6 { y = A.get_bit(5 - i) }"),
        ("width", "y = (A | 1).all()", "y = A.all()"),
        ("guard", "match A { 1 if A => {} }", "match A { 1 => if A {} }"),
        ("range", "for i in 0..=7 { y = i }", "for i in 0..WIDTH { y = i }"),
        ("constant", "y = A + K", "y = A == State::Idle"),
        ("constant", "y = Self::K", "y = A.get_bits::<K>(0)"),
        ("read of d", "y = self.r.d.val()", "y = self.r.q.val()"),
        ("call", "y = bits_reversed(A)", "y = bits::<8>(1)"),
        ("call", "y = signed_cast(A)", "Pins::link(&mut self.a, &mut self.b)"),
        ("pattern", "match A { 0x11 => {} }", "match A { 17 => {} }"),
        ("pattern", "match A { Idle => {} }", "match A { State::Idle => {} }"),
    ];
    let findings = |statement: &str| {
        let statement = statement.replace('A', "self.a.val()").replace("y =", "self.y.next =");
        let findings =
            lint(&format!("impl Logic for B {{ #[hdl_gen] fn update(&mut self) {{ {statement}; }} }}")).findings;
        findings.into_iter().map(|(_, why)| why).collect::<Vec<_>>()
    };
    for (why, wrong, safe) in cases {
        assert_eq!((findings(wrong), findings(safe)), (vec![why], vec![]), "{wrong}");
    }
    assert_eq!(lint("struct B { pin: OpenDrainBuffer, sum: Signal<Local, Signed<8>> }").findings.len(), 2);
}
