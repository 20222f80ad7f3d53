//! The Verilog of a memory, in the form from which synthesis tools infer block RAM.

use rust_hdl::prelude::*;

/// The words that one `initial` block sets.
const INITIAL_WORDS: usize = 128;
/// The depth of an iCE40 block RAM in its narrowest shape, which is two bits wide.
const BANK_WORDS: usize = 2048;
/// On a Xilinx FPGA, a short last bank would otherwise be made of LUTs.
const IN_BLOCK_RAM: &str = "(* ram_style = \"block\" *) ";

/// The Verilog of a memory that holds `words`. Its arrays have `attribute`, `write` and `read` name the addresses, and
/// `when` is the condition of a read. The wire `depth` is for the proofs.
///
/// A deep one is split into banks. Left to itself, yosys would build it from as many wide, shallow blocks, with a
/// multiplexer three times the size behind them. `bank` has a bit for each, since the data comes late in its cycle and
/// that is the quickest choice.
pub(super) fn verilog<const ADDRESS: usize, const WIDTH: usize>(
    words: &[Bits<WIDTH>],
    attribute: &str,
    write: &str,
    when: &str,
    read: &str,
) -> Verilog {
    let within = |words: &[_]| format!("[{}:0]", clog2(words.len()).max(1) - 1);
    let head =
        format!("integer i;\nwire [31:0] depth = {};\nwire unused = &{{1'b0, depth, {write}, {read}}};\n", words.len());
    if words.len() <= BANK_WORDS || WIDTH == 1 {
        let (array, within) = (array("words", words), within(words));
        return Verilog::Custom(format!(
            "{head}{attribute}{array}always @(posedge clock) begin
    if (write) words[{write}{within}] <= write_data;
    {when} read_data <= words[{read}{within}];
end"
        ));
    }
    let ([mut arrays, mut writes, mut reads], mut choices) = ([const { String::new() }; 3], Vec::new());
    let (banks, low, top) = (words.len().div_ceil(BANK_WORDS), clog2(BANK_WORDS), ADDRESS - 1);
    let bits = ADDRESS - low;
    for (n, bank) in words.chunks(BANK_WORDS).enumerate() {
        let (within, label) = (within(bank), if n + 1 == banks { "default".into() } else { format!("{bits}'d{n}") });
        arrays +=
            &format!("reg [{}:0] read{n};\n{IN_BLOCK_RAM}{attribute}{}", WIDTH - 1, array(&format!("bank{n}"), bank));
        writes += &format!("        {label}: bank{n}[{write}{within}] <= write_data;\n");
        reads +=
            &format!("        {label}: begin read{n} <= bank{n}[{read}{within}]; bank <= {banks}'d{}; end\n", 1 << n);
        choices.push(format!("(read{n} & {{{WIDTH}{{bank[{n}]}}}})"));
    }
    Verilog::Custom(format!(
        "{head}reg [{}:0] bank = {banks}'d0;\n{arrays}always @(posedge clock) begin
    if (write) case ({write}[{top}:{low}])\n{writes}    endcase
    {when} case ({read}[{top}:{low}])\n{reads}    endcase
end
always @* read_data = {};",
        banks - 1,
        choices.join("\n    | ")
    ))
}

/// The Verilog of a memory with one port, which yosys puts into an SPRAM.
pub(super) fn spram(width: usize, depth: usize) -> Verilog {
    Verilog::Custom(format!(
        "(* ram_style = \"huge\" *) reg [{width} - 1:0] words [0:{depth} - 1];
always @(posedge clock) if (write) words[address] <= write_data; else if (read) read_data <= words[address];"
    ))
}

/// A Verilog array, with its content.
fn array<const WIDTH: usize>(name: &str, words: &[Bits<WIDTH>]) -> String {
    // yosys unrolls many short loops much faster than a long one.
    let initial = |(number, words): (usize, &[Bits<WIDTH>])| {
        let (first, end) = (number * INITIAL_WORDS, number * INITIAL_WORDS + words.len());
        let zeros = format!("for (i = {first}; i < {end}; i = i + 1) {name}[i] = {WIDTH}'d0;");
        let given = (first..).zip(words).filter(|(_, word)| word.any());
        let given =
            Vec::from_iter(given.map(|(place, word)| format!("{name}[{place}] = {WIDTH}'h{:02X};", word.index())));
        let lines: String = given.chunks(5).map(|line| format!("    {}\n", line.join(" "))).collect();
        if lines.is_empty() {
            format!("initial {zeros}\n")
        } else {
            format!("initial begin\n    {zeros}\n{lines}end\n")
        }
    };
    let content: String = words.chunks(INITIAL_WORDS).enumerate().map(initial).collect();
    format!("reg [{}:0] {name} [0:{}];\n{content}", WIDTH - 1, words.len() - 1)
}
