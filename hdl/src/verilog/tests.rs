// The expected texts follow from Rust's meaning of each block.

use rust_hdl::prelude::*;

use super::Unit;
use crate::cdc::Synchronizer;

#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
struct Pair {
    low: Bits<3>,
    high: Bit,
}

/// Adds up. See [`Pair`](self::Pair).
#[derive(LogicBlock, Fields, Default)]
struct Inner {
    pub clock: Signal<In, Clock>,
    /// What is added.
    pub pair: Signal<In, Pair>,
    pub sum: Signal<Out, Bits<8>>,
    pub carry: Signal<Out, Bit>,
    total: DFF<Bits<8>>,
    spare: DFF<Bit>,
}

impl Logic for Inner {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, total, spare);
        if self.pair.val().low != 5 {
            self.total.d.next = self.total.q.val() + bit_cast::<8, 3>(self.pair.val().low);
        }
        self.sum.next = self.total.q.val();
        self.carry.next = (self.total.q.val() + 1).get_bit(7);
    }
}

#[derive(LogicBlock, Fields, Default)]
struct Outer {
    pub clock: Signal<In, Clock>,
    pub pair: Signal<In, Pair>,
    pub sum: Signal<Out, Bits<8>>,
    pub early: Signal<Out, Bits<8>>,
    pub level: Signal<Out, Bit>,
    twins: [Inner; 2],
    crossing: Synchronizer<Bit>,
    idle: Synchronizer<Bits<2>>,
}

impl Logic for Outer {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, crossing, idle);
        self.idle.raw.next = 1.into();
        self.crossing.raw.next = self.pair.val().high;
        self.level.next = self.crossing.level.val();
        self.sum.next = 0.into();
        for i in 0..2 {
            self.twins[i].clock.next = self.clock.val();
            self.twins[i].pair.next = self.pair.val();
            self.early.next = self.sum.val();
            self.sum.next = self.sum.val() ^ self.twins[i].sum.val();
        }
    }
}

fn text() -> String {
    Unit::new(Outer::default(), "top").write().unwrap().text
}

#[track_caller]
fn assert_has(text: &str, lines: &[&str]) {
    let words = |text: &str| Vec::from_iter(text.split_whitespace()).join(" ");
    assert!(words(text).contains(&words(&lines.join(" "))), "no {lines:#?} in\n{text}");
}

#[test]
fn equal_blocks_are_one_module_and_one_that_nothing_reads_is_none() {
    let text = text();
    let modules = Vec::from_iter(text.lines().filter(|line| line.starts_with("module ")));
    assert_eq!(modules, ["module top (", "module top_inner (", "module top_synchronizer ("]);
    assert_eq!(
        (text.matches("top_inner u_twins$").count(), text.contains("idle"), text.contains("spare")),
        (2, false, false)
    );
}

#[test]
fn a_struct_has_a_port_for_each_field_that_is_read_and_the_comments_come_along() {
    let ports = [
        "module top_inner (",
        "input wire clock,",
        "// What is added.",
        "input wire [2:0] pair$low,",
        "output wire [7:0] sum,",
    ];
    assert_has(&text(), &[&["// Adds up. See `Pair`."][..], &ports].concat());
    assert_has(&text(), &["input wire [3:0] pair,"]);
    assert_has(&text(), &[".pair$low(pair[2:0]),"]);
}

#[test]
fn a_register_is_declared_where_it_is_used_and_every_operand_has_its_width() {
    let process = [
        "always @(posedge clock) begin",
        "if (pair$low != 3'd5) begin",
        "total <= total + {5'd0, pair$low};",
        "end",
        "end",
    ];
    assert_has(&text(), &process);
    assert_has(&text(), &["(* ASYNC_REG = \"TRUE\" *) reg first = 1'b0;"]);
    assert_has(&text(), &["assign term$0 = total + 8'h01;", "assign carry = term$0[7];"]);
}

#[test]
fn a_signal_that_is_read_between_two_assignments_keeps_that_reader_in_its_process() {
    let process = [
        "always @* begin",
        "sum = 8'h00;",
        "sum = sum ^ twins$0$sum;",
        "early = sum;",
        "sum = sum ^ twins$1$sum;",
        "end",
    ];
    assert_has(&text(), &process);
}

#[derive(LogicBlock, Fields, Default)]
struct Signs {
    pub value: Signal<In, Bits<4>>,
    pub signed_value: Signal<Out, Signed<4>>,
}

impl Logic for Signs {
    #[hdl_gen]
    fn update(&mut self) {
        self.signed_value.next = signed_cast(self.value.val());
    }
}

#[test]
fn what_cannot_be_written_is_refused_with_its_block() {
    let error = Unit::new(Signs::default(), "top").write().unwrap_err();
    assert_eq!(error.to_string(), "the block `Signs` cannot be written as Verilog: it has signed arithmetic");
}
