//! The GDDRAM (section 8.7), whose pages a scroll rotates.

use rust_hdl::prelude::*;

use super::scroll::Across;
use crate::output::reads::PagedRead;
use crate::ram::{HostRequest, Memory, PagedRam};

/// Only eight are used, but synthesis would build so small a memory from flip-flops.
const OFFSET_WORDS: usize = 16;

/// No byte is ever moved. Each page has an offset, which is added to the column of every access and which a step counts
/// up or down, so the host never waits for a scroll. A reset keeps the offsets, as it keeps the RAM.
#[derive(LogicBlock, Fields, WithDefaults)]
pub struct RotatingRam {
    pub clock: Signal<In, Clock>,
    /// The host's access, at most one in three cycles. Its value holds for a cycle more.
    pub host: Signal<In, HostRequest>,
    /// The byte, two cycles after a host's read.
    pub host_value: Signal<Out, Bits<8>>,
    /// High while the host or a step has the RAM; combinational.
    pub taken: Signal<Out, Bit>,
    /// The scanner's read; no fetch together with `taken`.
    pub read: Signal<In, PagedRead>,
    /// The pixel, three cycles after its fetch.
    pub stored: Signal<Out, Bit>,
    /// High for one cycle to rotate the pages of `across` by a column; not while `rotating` is high.
    pub step: Signal<In, Bit>,
    pub across: Signal<In, Across>,
    pub segment_remap: Signal<In, Bit>,
    /// High from the cycle after `step` until it is done: 16 cycles, and up to 2 more for each access of the host.
    pub rotating: Signal<Out, Bit>,
    offsets: Memory<4, 7>,
    pages: PagedRam<1>,
    /// The host's access and the scanner's, while their offset is read. They share the page and the column.
    writes: DFF<Bit>,
    reads: DFF<Bit>,
    fetches: DFF<Bit>,
    page: DFF<Bits<3>>,
    column: DFF<Bits<7>>,
    line_in_page: DFF<Bits<3>>,
    /// A step goes through every page. It reads the offset in one cycle, and writes it in the next.
    walking: DFF<Bit>,
    walked_page: DFF<Bits<3>>,
    has_offset: DFF<Bit>,
    page_moves: DFF<Bit>,
    /// What a step adds to an offset: 1 moves the page towards SEG0, and 127 away from it.
    change: DFF<Bits<7>>,
    host_takes: Signal<Local, Bit>,
    used_page: Signal<Local, Bits<3>>,
    line: Signal<Local, Bits<6>>,
    rotated: Signal<Local, Bits<7>>,
    ends_page: Signal<Local, Bit>,
}

impl Default for RotatingRam {
    fn default() -> Self {
        with_defaults!(RotatingRam { offsets: Memory::new(OFFSET_WORDS), pages: PagedRam::without_icons(128, 8) })
    }
}

impl Logic for RotatingRam {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, offsets, pages, writes, reads, fetches, page, column, line_in_page, has_offset, page_moves);
        dff_setup!(self, clock, walking, walked_page, change);
        self.host_takes.next = self.host.val().write || self.host.val().read;
        self.taken.next = self.host_takes.val() || self.walking.q.val();
        self.line.next = self.read.val().line;

        // The first cycle of an access reads its page's offset.
        self.used_page.next = self.line.val().get_bits::<3>(3);
        self.column.d.next = bit_cast::<7, 8>(self.read.val().column);
        if self.host_takes.val() {
            self.used_page.next = bit_cast::<3, 4>(self.host.val().page);
            self.column.d.next = bit_cast::<7, 8>(self.host.val().column);
        } else if self.walking.q.val() {
            self.used_page.next = self.walked_page.q.val();
        }
        self.offsets.address.next = bit_cast::<4, 3>(self.used_page.val());
        self.offsets.read.next = true;
        self.page.d.next = self.used_page.val();
        self.line_in_page.d.next = self.line.val().get_bits::<3>(0);
        self.writes.d.next = self.host.val().write;
        self.reads.d.next = self.host.val().read;
        self.fetches.d.next = self.read.val().fetch;

        // The second goes to the pages.
        self.rotated.next = self.column.q.val() + self.offsets.read_data.val();
        self.pages.columns.next = 128.into();
        self.pages.host.next.write = self.writes.q.val();
        self.pages.host.next.read = self.reads.q.val();
        self.pages.host.next.page = bit_cast::<4, 3>(self.page.q.val());
        self.pages.host.next.column = bit_cast::<8, 7>(self.rotated.val());
        self.pages.host.next.high_plane = false;
        self.pages.host.next.value = self.host.val().value;
        self.pages.fetch.next = self.fetches.q.val();
        self.pages.line.next = (bit_cast::<6, 3>(self.page.q.val()) << 3) | bit_cast::<6, 3>(self.line_in_page.q.val());
        self.pages.icon.next = false;
        self.pages.column.next = bit_cast::<8, 7>(self.rotated.val());
        self.host_value.next = self.pages.host_value.val();
        self.stored.next = self.pages.level.val().get_bit(0);

        // A step. If the host comes between its read and its write, it reads again.
        self.has_offset.d.next = self.walking.q.val() && !self.host_takes.val() && !self.has_offset.q.val();
        self.ends_page.next = self.has_offset.q.val() && !self.host_takes.val();
        self.page_moves.d.next = (self.walked_page.q.val() >= self.across.val().first_page)
            && (self.walked_page.q.val() <= self.across.val().last_page);
        self.offsets.write.next = self.ends_page.val() && self.page_moves.q.val();
        self.offsets.write_data.next = self.offsets.read_data.val() + self.change.q.val();
        if self.ends_page.val() {
            self.walked_page.d.next = self.walked_page.q.val() + 1;
            self.walking.d.next = self.walked_page.q.val() != 7;
        }
        if self.step.val() {
            self.walking.d.next = true;
            self.change.d.next = 127.into();
            if self.across.val().leftwards != self.segment_remap.val() {
                self.change.d.next = 1.into();
            }
        }
        self.rotating.next = self.walking.q.val();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sim::harness::{Harness, harness};

    /// An access of the host, which takes three cycles. Returns what a read gives.
    fn access(ram: &mut Harness<RotatingRam>, page: u64, column: u64, written: Option<u64>) -> usize {
        let (write, value) = (written.is_some(), written.unwrap_or(0).into());
        ram.host.next =
            HostRequest { write, read: !write, page: page.into(), column: column.into(), value, high_plane: false };
        ram.cycle();
        (ram.host.next.write, ram.host.next.read) = (false, false);
        ram.cycle();
        ram.record(1, |ram| ram.host_value.val().index())[0]
    }

    #[test]
    fn a_step_rotates_the_chosen_pages_while_the_host_writes_at_full_speed() {
        for (leftwards, remap, moved_to) in [(false, false, 1), (true, false, 127), (false, true, 127)] {
            let mut ram = harness!(RotatingRam::default());
            (1..5).for_each(|page| _ = access(&mut ram, page, 0, Some(0xA0 + page)));
            ram.across.next = Across { leftwards, first_page: 2.into(), last_page: 3.into() };
            ram.segment_remap.next = remap;
            ram.pulse(|ram| &mut ram.step);
            (0..9).for_each(|column| _ = access(&mut ram, 7, column, Some(column + 1)));
            assert!(!ram.rotating.val());
            let places = [(1, 0), (2, moved_to), (3, moved_to), (4, 0), (3, 0), (7, 4)];
            assert_eq!(
                places.map(|(page, column)| access(&mut ram, page, column, None)),
                [0xA1, 0xA2, 0xA3, 0xA4, 0, 5]
            );
        }
    }
}
