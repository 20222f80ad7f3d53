//! RAM in which a byte is eight lines of one column.

use rust_hdl::prelude::*;

use super::HostRequest;
use super::memory::Memory;

/// Where a read was made, for the cycle in which its bytes arrive.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
struct Origin {
    exists: Bit,
    icon: Bit,
}

/// RAM of up to eight pages and an icon line, with one or two bits a pixel (SSD1812 and SSD0858, figure 5).
///
/// One port serves both sides, and the host goes first, so no write is lost and no read is torn. Columns and pages that
/// do not exist store nothing and read as 0.
#[derive(LogicBlock, Fields, WithDefaults)]
pub struct PagedRam<const PLANES: usize> {
    /// The system clock.
    pub clock: Signal<In, Clock>,
    /// The number of columns in use, at most what the RAM was built for; static.
    pub columns: Signal<In, Bits<8>>,
    /// The host's access; served in the same cycle.
    pub host: Signal<In, HostRequest>,
    /// The low plane's byte, in the cycle after a host's read.
    pub host_value: Signal<Out, Bits<8>>,
    /// High while the host has the port; combinational.
    pub taken: Signal<Out, Bit>,
    /// The scanner reads one pixel; never together with `taken`.
    pub fetch: Signal<In, Bit>,
    /// The pixel's line, from 0 to 63, unless `icon` is high; holds until a cycle after `fetch`.
    pub line: Signal<In, Bits<6>>,
    /// High if the scanner's pixel is in the icon line; valid with `fetch`.
    pub icon: Signal<In, Bit>,
    /// The pixel's column; valid with `fetch`.
    pub column: Signal<In, Bits<8>>,
    /// The pixel's bit in each plane, two cycles after `fetch`.
    pub level: Signal<Out, Bits<2>>,
    /// With `level`: whether that pixel exists.
    pub exists: Signal<Out, Bit>,
    planes: [Memory<11, 8>; PLANES],
    origin: DFF<Origin>,
    pixel: DFF<Bits<2>>,
    pixel_exists: DFF<Bit>,
    last_page: Constant<Bits<4>>,
    /// The icons lie behind the pages, a byte for each column.
    icon_base: Constant<Bits<11>>,
    target: Signal<Local, Origin>,
    used_page: Signal<Local, Bits<4>>,
    used_column: Signal<Local, Bits<8>>,
    address: Signal<Local, Bits<11>>,
    /// The line within its page.
    bit_index: Signal<Local, Bits<3>>,
    level_bits: Signal<Local, Bits<2>>,
}

impl<const PLANES: usize> PagedRam<PLANES> {
    /// Eight pages and an icon line, of at most `columns` columns. The address has room for 224.
    pub fn new(columns: usize) -> Self {
        let icon_base = (columns * 8).next_multiple_of(columns.next_power_of_two());
        Self::with_layout(icon_base + columns, 8, icon_base)
    }

    /// From 1 to 8 `pages` of at most `columns` columns, and no icon line.
    pub fn without_icons(columns: usize, pages: usize) -> Self {
        Self::with_layout(columns * 8, pages.clamp(1, 8) - 1, 0)
    }

    /// Eight pages of at most `columns` columns and no icon line, which start with the `content` of each page and column.
    pub fn holding(columns: usize, content: impl Fn(usize, usize) -> u8) -> Self {
        let words = Vec::from_iter((0..columns * 8).map(|address| content(address % 8, address / 8).to_bits()));
        PagedRam { planes: std::array::from_fn(|_| Memory::holding(words.clone())), ..Self::without_icons(columns, 8) }
    }

    fn with_layout(depth: usize, last_page: usize, icon_base: usize) -> Self {
        with_defaults!(PagedRam {
            planes: std::array::from_fn(|_| Memory::new(depth)),
            last_page: Constant::new(last_page.to_bits()),
            icon_base: Constant::new(icon_base.to_bits()),
        })
    }
}

impl<const PLANES: usize> Logic for PagedRam<PLANES> {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, origin, pixel, pixel_exists);
        self.taken.next = self.host.val().write || self.host.val().read;
        if self.taken.val() {
            self.used_page.next = self.host.val().page;
            self.used_column.next = self.host.val().column;
        } else {
            self.used_page.next = bit_cast::<4, 3>(self.line.val().get_bits::<3>(3));
            self.used_column.next = self.column.val();
            if self.icon.val() {
                self.used_page.next = 8.into();
            }
        }
        self.target.next.exists =
            (self.used_column.val() < self.columns.val()) && (self.used_page.val() <= self.last_page.val());
        self.target.next.icon = self.used_page.val().get_bit(3);
        self.origin.d.next = self.target.val();
        if self.target.val().icon {
            self.address.next = self.icon_base.val() | bit_cast::<11, 8>(self.used_column.val());
        } else {
            self.address.next =
                (bit_cast::<11, 8>(self.used_column.val()) << 3) | bit_cast::<11, 4>(self.used_page.val());
        }

        self.bit_index.next = bit_cast::<3, 6>(self.line.val());
        self.host_value.next = self.planes[0].read_data.val();
        if self.origin.q.val().icon {
            // Only D0 of page 8 is RAM.
            self.bit_index.next = 0.into();
            self.host_value.next = self.planes[0].read_data.val() & 1;
        }
        if !self.origin.q.val().exists {
            self.host_value.next = 0.into();
        }

        self.level_bits.next = 0.into();
        for i in 0..PLANES {
            self.planes[i].clock.next = self.clock.val();
            self.planes[i].address.next = self.address.val();
            self.planes[i].read.next = self.target.val().exists && (self.host.val().read || self.fetch.val());
            self.planes[i].write.next =
                self.target.val().exists && self.host.val().write && (self.host.val().high_plane == (i == 1));
            self.planes[i].write_data.next = self.host.val().value;
            if self.origin.q.val().exists && self.planes[i].read_data.val().get_bit(self.bit_index.val().index()) {
                self.level_bits.next = self.level_bits.val().replace_bit(i, true);
            }
        }
        self.pixel.d.next = self.level_bits.val();
        self.pixel_exists.d.next = self.origin.q.val().exists;
        self.level.next = self.pixel.q.val();
        self.exists.next = self.pixel_exists.q.val();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sim::harness::{Harness, harness};

    fn request(page: u64, column: u64) -> HostRequest {
        HostRequest { page: page.into(), column: column.into(), ..HostRequest::default() }
    }

    fn write<const N: usize>(ram: &mut Harness<PagedRam<N>>, at: HostRequest, value: u64) {
        ram.host.next = HostRequest { write: true, value: value.into(), ..at };
        ram.cycle();
        assert!(ram.taken.val());
        ram.host.next = HostRequest::default();
    }

    fn read(ram: &mut Harness<PagedRam<1>>, at: HostRequest) -> usize {
        ram.host.next = HostRequest { read: true, ..at };
        ram.cycle();
        ram.host.next = HostRequest::default();
        ram.host_value.val().index()
    }

    fn level<const N: usize>(ram: &mut Harness<PagedRam<N>>, line: u64, column: u64) -> usize {
        (ram.line.next, ram.column.next) = (line.into(), column.into());
        ram.pulse(|ram| &mut ram.fetch);
        ram.cycle();
        ram.level.val().index()
    }

    #[test]
    fn d0_is_the_first_line_of_a_page_and_each_plane_is_a_bit_of_the_level() {
        let mut ram = harness!(PagedRam::<2>::new(104));
        ram.columns.next = 104.into();
        write(&mut ram, request(2, 103), 0b0101);
        write(&mut ram, HostRequest { high_plane: true, ..request(2, 103) }, 0b0110);
        assert_eq!([16, 17, 18, 19].map(|line| level(&mut ram, line, 103)), [1, 2, 3, 0]);
    }

    #[test]
    fn the_icon_page_has_only_d0_and_nothing_lies_beyond_it() {
        let mut ram = harness!(PagedRam::<1>::new(132));
        ram.columns.next = 132.into();
        let places = [request(7, 131), request(8, 131), request(9, 0), request(0, 132)];
        places.into_iter().for_each(|at| write(&mut ram, at, 0xF1));
        assert_eq!(places.map(|at| read(&mut ram, at)), [0xF1, 0x01, 0, 0]);
        ram.icon.next = true;
        assert_eq!([131, 0].map(|column| level(&mut ram, 1, column)), [1, 0]);
    }

    #[test]
    fn a_content_is_given_by_page_and_column() {
        let mut ram = harness!(PagedRam::<1>::holding(10, |page, column| (16 * page + column) as u8));
        ram.columns.next = 10.into();
        assert_eq!([request(0, 1), request(7, 9)].map(|at| read(&mut ram, at)), [0x01, 0x79]);
    }

    #[test]
    fn six_pages_of_84_columns_end_at_line_47() {
        let mut ram = harness!(PagedRam::<1>::without_icons(84, 6));
        ram.columns.next = 84.into();
        let places = [request(5, 83), request(6, 83), request(8, 0), request(5, 84)];
        places.into_iter().for_each(|at| write(&mut ram, at, 0x81));
        assert_eq!(places.map(|at| read(&mut ram, at)), [0x81, 0, 0, 0]);
        assert_eq!([(47, 83), (48, 83), (0, 0)].map(|(line, column)| level(&mut ram, line, column)), [1, 0, 0]);
    }
}
