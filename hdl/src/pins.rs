//! A core's ports, declared once: for RustHDL, for the documented Verilog top, and for the testbench.

use rust_hdl::prelude::*;

/// What a port is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Group {
    /// The system clock.
    Clock,
    /// A pin of the original chip. One that goes both ways is `X_in`, `X_out` and `X_oe`.
    Pin,
    /// The port to the panel's driver chips.
    Panel,
    /// A setting of the analog circuits, or a reading from them. A reading may be tied low.
    Analog,
    /// A testbench's hold on the core's time; the Verilog top ties these off.
    Bench,
    /// The picture row by row, for the board.
    View,
}

/// One port of a core.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Port {
    /// Its group.
    pub group: Group,
    /// Its name within the group.
    pub field: &'static str,
    /// Whether the core reads it.
    pub is_input: bool,
    /// Its bits.
    pub width: usize,
    /// Its lowest bit among the inputs or among the outputs of [`Design::eval`](crate::Design::eval).
    pub offset: usize,
    /// What it means, and when it holds.
    pub doc: &'static str,
}

impl Port {
    /// Its name on the Verilog top.
    pub fn name(&self) -> String {
        match self.group {
            Group::Clock | Group::Pin => self.field.into(),
            Group::Panel | Group::Analog | Group::Bench => self.inner_name().replace('$', "_"),
            Group::View => format!("view_{}", self.field),
        }
    }

    /// Its name on the module that RustHDL emits.
    pub fn inner_name(&self) -> String {
        let group = match self.group {
            Group::Clock => "",
            Group::Pin => "pin$",
            Group::Panel => "panel$",
            Group::Analog => "analog$",
            Group::Bench => "bench$",
            Group::View => return format!("{}$0", self.field),
        };
        format!("{group}{}", self.field)
    }
}

/// A value that fits a machine word.
pub(crate) trait Word: Synth {
    fn from_word(word: u64) -> Self;
    fn to_word(self) -> u64;
}

impl Word for Bit {
    fn from_word(word: u64) -> Self {
        word & 1 == 1
    }

    fn to_word(self) -> u64 {
        self.into()
    }
}

impl<const N: usize> Word for Bits<N> {
    fn from_word(word: u64) -> Self {
        bits(word & ((1 << N) - 1))
    }

    fn to_word(self) -> u64 {
        self.index() as u64
    }
}

/// The outputs gathered so far.
#[derive(Default)]
pub(crate) struct Outputs {
    pub word: u128,
    filled: usize,
}

/// One port, or a group of them.
pub(crate) trait Packed {
    /// Takes its inputs from the low end of `inputs`.
    fn drive(&mut self, _inputs: &mut u64) {}
    fn sense(&self, _outputs: &mut Outputs) {}
}

/// A group of ports.
pub(crate) trait Listed {
    fn list(group: Group, ports: &mut Vec<Port>);
}

pub(crate) trait Directed {
    const IS_INPUT: bool;
    const WIDTH: usize;
}

impl<T: Word> Packed for Signal<In, T> {
    fn drive(&mut self, inputs: &mut u64) {
        self.next = T::from_word(*inputs);
        *inputs >>= T::BITS;
    }
}

impl<T: Word> Packed for Signal<Out, T> {
    fn sense(&self, outputs: &mut Outputs) {
        outputs.word |= u128::from(self.val().to_word()) << outputs.filled;
        outputs.filled += T::BITS;
    }
}

impl<T: Synth> Directed for Signal<In, T> {
    const IS_INPUT: bool = true;
    const WIDTH: usize = T::BITS;
}

impl<T: Synth> Directed for Signal<Out, T> {
    const IS_INPUT: bool = false;
    const WIDTH: usize = T::BITS;
}

pub(crate) fn add_port<S: Directed>(ports: &mut Vec<Port>, group: Group, field: &'static str, doc: &'static str) {
    let offset = ports.iter().filter(|port| port.is_input == S::IS_INPUT).map(|port| port.width).sum();
    ports.push(Port { group, field, is_input: S::IS_INPUT, width: S::WIDTH, offset, doc: doc.trim() });
}

/// Declares a group of ports. Each doc comment also goes into the Verilog.
macro_rules! pins {
    (
        $(#[doc = $about:literal])*
        pub struct $name:ident $(<const $size:ident: usize>)? {
            $($(#[doc = $doc:literal])+ pub $field:ident: $signal:ty,)*
        }
    ) => {
        $(#[doc = $about])*
        #[derive(LogicInterface, Default)]
        pub struct $name $(<const $size: usize>)? {
            $($(#[doc = $doc])+ pub $field: $signal,)*
        }

        impl $(<const $size: usize>)? $crate::pins::Packed for $name $(<$size>)? {
            fn drive(&mut self, inputs: &mut u64) {
                $($crate::pins::Packed::drive(&mut self.$field, inputs);)*
            }

            fn sense(&self, outputs: &mut $crate::pins::Outputs) {
                $($crate::pins::Packed::sense(&self.$field, outputs);)*
            }
        }

        impl $(<const $size: usize>)? $crate::schedule::Part for $name $(<$size>)? {
            fn enter(&mut self) -> bool {
                false $(| self.$field.enter())*
            }

            fn follow(&mut self) -> $crate::schedule::Change {
                let mut change = $crate::schedule::Change::default();
                $(change |= self.$field.follow();)*
                change
            }
        }

        impl $(<const $size: usize>)? $crate::pins::Listed for $name $(<$size>)? {
            fn list(group: $crate::Group, ports: &mut Vec<$crate::Port>) {
                $($crate::pins::add_port::<$signal>(ports, group, stringify!($field), concat!($($doc),+));)*
            }
        }
    };
}

/// Makes a [`Design`](crate::Design) of a block with a `clock` and the four groups of ports.
macro_rules! top {
    ($name:ident { pin: $pin:ty, panel: $panel:ty, analog: $analog:ty }) => {
        impl $crate::design::Top for $name {
            fn ports() -> Vec<$crate::Port> {
                use $crate::{Group, pins::Listed};
                let mut ports = Vec::new();
                $crate::pins::add_port::<Signal<In, Clock>>(&mut ports, Group::Clock, "clock", "The system clock.");
                <$pin>::list(Group::Pin, &mut ports);
                <$panel>::list(Group::Panel, &mut ports);
                <$analog>::list(Group::Analog, &mut ports);
                $crate::bench::BenchPins::list(Group::Bench, &mut ports);
                ports
            }

            fn drive(&mut self, mut inputs: u64) {
                use $crate::pins::Packed;
                self.clock.next = (inputs & 1 == 1).into();
                inputs >>= 1;
                self.pin.drive(&mut inputs);
                self.analog.drive(&mut inputs);
                self.bench.drive(&mut inputs);
            }

            fn sense(&self) -> u128 {
                use $crate::pins::Packed;
                let mut outputs = $crate::pins::Outputs::default();
                self.pin.sense(&mut outputs);
                self.panel.sense(&mut outputs);
                self.analog.sense(&mut outputs);
                self.bench.sense(&mut outputs);
                outputs.word
            }
        }
    };
}
