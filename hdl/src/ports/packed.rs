//! The ports as two machine words, one of inputs and one of outputs, which is how every simulator takes them.

// Only the macros use these traits.
#![allow(missing_docs)]

use rust_hdl::prelude::*;

use super::{Group, Port};

/// Says how the ports overflow the two words, if they do.
pub(crate) fn check_packing(ports: &[Port]) -> Result<(), String> {
    if let Some(port) = ports.iter().find(|port| port.width > u64::BITS as usize) {
        return Err(format!("a port `{}` of {} bits; the most is {}", port.name(), port.width, u64::BITS));
    }
    for (is_input, word, most) in [(true, "inputs", u64::BITS), (false, "outputs", u128::BITS)] {
        let bits: usize = ports.iter().filter(|port| port.is_input == is_input).map(|port| port.width).sum();
        if bits > most as usize {
            return Err(format!("{bits} bits of {word}, with those of the bench; the most is {most}"));
        }
    }
    Ok(())
}

/// A value that fits a machine word.
pub trait Word: Synth {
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
        bits(word & (u64::MAX >> (64 - N)))
    }

    fn to_word(self) -> u64 {
        self.index() as u64
    }
}

/// The outputs gathered so far.
#[derive(Default)]
pub struct Outputs {
    pub word: u128,
    filled: usize,
}

/// One port, or a group of them.
pub trait Packed {
    /// Takes its inputs from the low end of `inputs`.
    fn drive(&mut self, _inputs: &mut u64) {}
    fn sense(&self, _outputs: &mut Outputs) {}
}

/// A group of ports.
pub trait Listed {
    fn list(group: Group, ports: &mut Vec<Port>);
}

pub trait Directed {
    const IS_INPUT: bool;
    const WIDTH: usize;
}

impl<T: Word> Packed for Signal<In, T> {
    fn drive(&mut self, inputs: &mut u64) {
        self.next = T::from_word(*inputs);
        *inputs = inputs.unbounded_shr(T::BITS as u32);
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

pub fn add_port<S: Directed>(ports: &mut Vec<Port>, group: Group, field: &'static str, doc: &'static str) {
    let offset = ports.iter().filter(|port| port.is_input == S::IS_INPUT).map(|port| port.width).sum();
    ports.push(Port { group, field, is_input: S::IS_INPUT, width: S::WIDTH, offset, doc: doc.trim() });
}
