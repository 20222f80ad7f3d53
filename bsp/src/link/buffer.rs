//! Where a packet is kept.

use comseg_hdl::kit::Memory;

/// A memory that is written before it is read. In an UltraPlus it takes an SPRAM, since a core may need every block RAM.
pub(super) fn buffer<const ADDRESS: usize>(has_spram: bool) -> Memory<ADDRESS, 8> {
    if has_spram { Memory::in_spram(1 << ADDRESS) } else { Memory::new(1 << ADDRESS) }
}
