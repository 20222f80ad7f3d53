//! The properties of the blocks that chips share, whose text is in `testbench/proofs`.
//!
//! A chip says where its block is, by a path of field names from its top block, such as `host.serial`.

use super::proofs::{Property, Subject};

const EACH_BYTE_ONCE: &str = "each-byte-once";
const DRIVEN_ONLY_IN_A_READ: &str = "driven-only-in-a-read";
const ADDRESSES_IN_RANGE: &str = "addresses-in-range";
const WRITE_REACHES_RAM: &str = "write-reaches-ram";

/// The text of a shared file, with a path inside the core in place of its macro.
macro_rules! part {
    ($file:literal) => {
        include_str!(concat!("../../proofs/", $file, ".sv"))
    };
    ($file:literal, $name:ident = $path:expr) => {
        &part!($file).replace(concat!("`", stringify!($name)), &format!("dut.{}", $path))
    };
}

impl Property {
    /// Each word comes out of the `SpiPort` at `port` once. Both `CS` and `RES` must restart its byte.
    pub fn each_spi_byte_once(port: &str) -> Self {
        Property::new(EACH_BYTE_ONCE, Subject::Edges, 3, 30).with(part!("spi", PORT = port))
    }

    /// Each strobe comes out of the `ParallelPort` at `port` once.
    pub fn each_sampled_strobe_once(port: &str) -> Self {
        Self::sampled_strobes(port).with(part!("strobe_data"))
    }

    /// The same for a `ParallelPort::without_data_hold`.
    pub fn each_sampled_byte_once(port: &str) -> Self {
        Self::sampled_strobes(port).with(part!("early_data", PORT = port))
    }

    fn sampled_strobes(port: &str) -> Self {
        Property::new(EACH_BYTE_ONCE, Subject::Edges, 3, 24).with(part!("strobes")).with(part!("sampled", PORT = port))
    }

    /// Each strobe comes out of the `LatchedPort` at `port` once.
    pub fn each_latched_strobe_once(port: &str) -> Self {
        Property::new(EACH_BYTE_ONCE, Subject::Edges, 3, 32).with(part!("strobes")).with(part!("latched", PORT = port))
    }

    /// On a parallel bus, `d_oe` is high in a read of the chip, and at no other time.
    pub fn driven_only_in_a_parallel_read() -> Self {
        Property::new(DRIVEN_ONLY_IN_A_READ, Subject::Edges, 1, 2).with(part!("strobes")).with(part!("parallel_drive"))
    }

    /// On a serial bus that cannot read, `d_oe` is never high.
    pub fn never_driven() -> Self {
        Property::new(DRIVEN_ONLY_IN_A_READ, Subject::Edges, 1, 2).with(part!("serial_drive"))
    }

    /// The electrode blocks of an LCD never select two COMs.
    pub fn one_com_selected() -> Self {
        Property::new("one-com-selected", Subject::Electrodes, 2, 3).with(part!("one_com"))
    }

    /// The electrode blocks of e-paper never turn two gates on, unless the waveform asks for all.
    pub fn one_gate_selected() -> Self {
        Property::new("one-gate-selected", Subject::Electrodes, 2, 3).with(part!("one_gate"))
    }

    /// Replaces the `Access` signal at `path` by any accesses that a bus port can give. The text after it sees
    /// `access`, its `value`, and `writes_data`.
    #[must_use]
    pub fn with_any_accesses(self, path: &str) -> Self {
        self.with(part!("access", ACCESS = path))
    }
}

/// How a core uses its `I2cPort`, whose acknowledge is the port `sda_oe`.
#[derive(Clone, Copy, Debug)]
pub struct I2cProofs {
    /// The path of the block.
    pub port: &'static str,
    /// Its 7-bit address, as a SystemVerilog expression over the straps.
    pub address: &'static str,
}

impl I2cProofs {
    /// Each byte for the chip comes out of the port once, and the acknowledge changes only while SCL is low.
    pub fn properties(&self, clock_hz: u64) -> Vec<Property> {
        self.after("localparam ANSWERS = 0;\nwire [7:0] answer = 0;\nwire sending = 0;", clock_hz)
    }

    /// The same for a port that answers reads, and that pulls SDA low through bit `pad` of `d_oe`.
    pub fn properties_with_reads(&self, pad: usize, clock_hz: u64) -> Vec<Property> {
        let reads: &str = part!("i2c_reads", PORT = self.port);
        self.after(&format!("{reads}localparam PAD = {pad};\n{}", part!("i2c_pads")), clock_hz)
    }

    fn after(&self, declarations: &str, clock_hz: u64) -> Vec<Property> {
        // In cycles: the most samples that a spike of 50 ns can cover, and the 140 ns for which SCL must stay high
        // after a start or a stop.
        let (spike, bridge) =
            ((50 * clock_hz / 1_000_000_000 + 1) as u32, (140 * clock_hz).div_ceil(1_000_000_000) as u32);
        // The shortest period of SCL that the host of the proofs may have, and that has room for a start.
        let bit = (2 * spike + 6).max(bridge + 3);
        let macros = format!(
            "`define I2C_SPIKE {spike}\n`define I2C_BRIDGE {bridge}\n`define I2C_BIT {bit}\n`define ADDRESS {}",
            self.address
        );
        // The covers take a start and so many bits.
        let with_host = |name, bits: u32| {
            Property::new(name, Subject::Cycles, spike + bridge + 6, bits * bit + spike + 8)
                .with(&macros)
                .with(declarations)
                .with(part!("i2c_host", PORT = self.port))
                .with(part!("i2c_stimulus"))
        };
        vec![
            with_host(EACH_BYTE_ONCE, 27).with(part!("i2c", PORT = self.port)).slow(),
            with_host("sda-changes-under-low-scl", 10).with(part!("acknowledge")),
        ]
    }
}

/// How a core uses its `PagedRam`.
#[derive(Clone, Copy, Debug)]
pub struct PagedRamProofs {
    /// The path of the block.
    pub ram: &'static str,
    /// The path of the `Access` signal that brings the host's bytes.
    pub access: &'static str,
    /// The cycles from an access to its request at the RAM: 0, 1 or 2.
    pub latency: u32,
    /// The bits of a pixel: 1 or 2.
    pub planes: usize,
    /// The pages, without the icon line.
    pub pages: usize,
    /// The address in the memory at which the icon line begins, if there is one.
    pub icons: Option<usize>,
    /// SystemVerilog that declares `columns`, the number in use, and `is_locked`, which is high while the chip ignores
    /// data: `wire [7:0] columns = 84; wire is_locked = 0;` at the least. A `probe` needs a line of its own.
    pub settings: &'static str,
}

impl PagedRamProofs {
    /// Nothing is read or written beyond the memory.
    pub fn addresses_in_range(&self) -> Property {
        self.around(Property::new(ADDRESSES_IN_RANGE, Subject::Cycles, 2, 16)).with(part!("paged_range"))
    }

    /// Each data byte for a page and a column that exist is stored there, and nothing else is.
    pub fn write_reaches_ram(&self) -> Property {
        let property = Property::new(WRITE_REACHES_RAM, Subject::Cycles, 3, 16);
        self.around(property).with(self.settings).with(part!("paged_write", RAM = self.ram))
    }

    fn around(&self, property: Property) -> Property {
        let PagedRamProofs { ram, latency, planes, pages, .. } = *self;
        let (has_icons, icons) = (u8::from(self.icons.is_some()), self.icons.unwrap_or(0));
        let sizes = format!(
            "localparam LATENCY = {latency}, PLANES = {planes}, PAGES = {pages}, HAS_ICONS = {has_icons}, ICONS = {icons};"
        );
        let high_plane = if planes == 2 {
            format!("probe write_high = dut.{ram}.planes$1.write;")
        } else {
            "wire write_high = 0;".into()
        };
        property.with_any_accesses(self.access).with(&sizes).with(part!("paged_ram", RAM = ram)).with(&high_plane)
    }
}

/// How a core uses its `ColorRam`.
#[derive(Clone, Copy, Debug)]
pub struct ColorRamProofs {
    /// The path of the block.
    pub ram: &'static str,
    /// The path of the `Access` signal that brings the host's bytes.
    pub access: &'static str,
}

impl ColorRamProofs {
    /// Nothing is read or written beyond the memories, whatever the host and the scanner ask for.
    pub fn addresses_in_range(&self) -> Property {
        Property::new(ADDRESSES_IN_RANGE, Subject::Cycles, 3, 4)
            .with(part!("color_ram", RAM = self.ram))
            .with(part!("color_range", RAM = self.ram))
    }

    /// Each pixel that the host completes is stored two cycles later.
    ///
    /// `pixel` is SystemVerilog that declares `completes`, with the pixel's `x`, `row`, `mirror_x` and `mirror_y` in
    /// that cycle, and its `color` (blue in the top bits) and the `mask` of kept channels two cycles later.
    pub fn write_reaches_ram(&self, pixel: &str, induction_steps: u32) -> Property {
        Property::new(WRITE_REACHES_RAM, Subject::Cycles, induction_steps, 12)
            .with_any_accesses(self.access)
            .with(pixel)
            .with(part!("color_ram", RAM = self.ram))
            .with(part!("color_write"))
    }
}
