//! What a user chooses about a core.

/// The parameters of a core.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The rate of the system clock; 50 MHz by default.
    pub clock_hz: u64,
    /// The content of the OTP at power-on; empty for a blank one.
    pub otp: Vec<u8>,
    /// How many of its waveform sets an e-paper core's OTP keeps; by default the 10 that four block RAMs hold.
    pub waveform_sets: usize,
    /// Whether the core also gives its picture row by row, as the board's VGA output and serial link need it. Its Verilog
    /// top then has the bench's ports too.
    pub view: bool,
    /// Whether the core takes its bytes on the system clock, and has no use for its bus pins. `comseg-synth` sets this
    /// for a top with a stream or Wishbone port.
    pub stream: bool,
    /// Whether the panel port is in use. Otherwise it leaves the RAM to the view, and runs only under a testbench.
    /// `comseg-synth` clears this for a top with a pixel or video port.
    pub panel_port: bool,
}

impl Default for Options {
    fn default() -> Self {
        Options {
            clock_hz: 50_000_000,
            otp: Vec::new(),
            waveform_sets: 10,
            view: false,
            stream: false,
            panel_port: true,
        }
    }
}
