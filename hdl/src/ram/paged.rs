//! RAM of eight pages and an icon line, in which a byte is eight lines of one column (SSD1812 and SSD0858, figure 5).

use rust_hdl::prelude::*;

use super::memory::Memory;

/// A host's access to one byte.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub struct HostRequest {
    pub write: Bit,
    pub read: Bit,
    pub page: Bits<4>,
    pub column: Bits<8>,
    /// For a write: high for the plane of the level's high bit, where there are two.
    pub high_plane: Bit,
    pub value: Bits<8>,
}

/// Where a read was made, for the cycle in which its bytes arrive.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
struct Origin {
    exists: Bit,
    icon: Bit,
}

/// One port serves both sides, and the host goes first, so no write is lost and no read is torn.
#[derive(LogicBlock, Fields)]
pub struct PagedRam<const PLANES: usize> {
    pub clock: Signal<In, Clock>,
    /// Columns from this one on store nothing and read as 0, as do pages above 8.
    pub columns: Signal<In, Bits<8>>,
    /// Served in the same cycle.
    pub host: Signal<In, HostRequest>,
    /// The low plane's byte, in the cycle after a host's read.
    pub host_value: Signal<Out, Bits<8>>,
    /// High while the host has the port; combinational.
    pub taken: Signal<Out, Bit>,
    /// The scanner reads one pixel; never together with `taken`.
    pub fetch: Signal<In, Bit>,
    /// The pixel's line, from 0 to 63, unless `icon` is high; holds until a cycle after `fetch`.
    pub line: Signal<In, Bits<6>>,
    pub icon: Signal<In, Bit>,
    pub column: Signal<In, Bits<8>>,
    /// The pixel's bit in each plane, two cycles after `fetch`.
    pub level: Signal<Out, Bits<2>>,
    /// With `level`: whether that column exists.
    pub exists: Signal<Out, Bit>,
    planes: [Memory<11, 8>; PLANES],
    origin: DFF<Origin>,
    pixel: DFF<Bits<2>>,
    pixel_exists: DFF<Bit>,
    /// The icons lie behind the pages, a byte for each column.
    icon_base: Constant<Bits<11>>,
    here: Signal<Local, Origin>,
    used_page: Signal<Local, Bits<4>>,
    used_column: Signal<Local, Bits<8>>,
    address: Signal<Local, Bits<11>>,
    /// The line within its page.
    place: Signal<Local, Bits<3>>,
    gathered: Signal<Local, Bits<2>>,
}

impl<const PLANES: usize> PagedRam<PLANES> {
    /// RAM for at most `columns` columns.
    pub fn new(columns: usize) -> Self {
        let icon_base = (columns * 8).next_multiple_of(columns.next_power_of_two());
        PagedRam {
            clock: Default::default(),
            columns: Default::default(),
            host: Default::default(),
            host_value: Default::default(),
            taken: Default::default(),
            fetch: Default::default(),
            line: Default::default(),
            icon: Default::default(),
            column: Default::default(),
            level: Default::default(),
            exists: Default::default(),
            planes: std::array::from_fn(|_| Memory::new(icon_base + columns)),
            origin: Default::default(),
            pixel: Default::default(),
            pixel_exists: Default::default(),
            icon_base: Constant::new(icon_base.to_bits()),
            here: Default::default(),
            used_page: Default::default(),
            used_column: Default::default(),
            address: Default::default(),
            place: Default::default(),
            gathered: Default::default(),
        }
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
        self.here.next.exists = (self.used_column.val() < self.columns.val()) && (self.used_page.val() <= 8);
        self.here.next.icon = self.used_page.val().get_bit(3);
        self.origin.d.next = self.here.val();
        if self.here.val().icon {
            self.address.next = self.icon_base.val() | bit_cast::<11, 8>(self.used_column.val());
        } else {
            self.address.next =
                (bit_cast::<11, 8>(self.used_column.val()) << 3) | bit_cast::<11, 4>(self.used_page.val());
        }

        self.place.next = bit_cast::<3, 6>(self.line.val());
        self.host_value.next = self.planes[0].read_data.val();
        if self.origin.q.val().icon {
            // Only D0 of page 8 is RAM.
            self.place.next = 0.into();
            self.host_value.next = self.planes[0].read_data.val() & 1;
        }
        if !self.origin.q.val().exists {
            self.host_value.next = 0.into();
        }

        self.gathered.next = 0.into();
        for i in 0..PLANES {
            self.planes[i].clock.next = self.clock.val();
            self.planes[i].address.next = self.address.val();
            self.planes[i].read.next = self.here.val().exists && (self.host.val().read || self.fetch.val());
            self.planes[i].write.next =
                self.here.val().exists && self.host.val().write && (self.host.val().high_plane == (i == 1));
            self.planes[i].write_data.next = self.host.val().value;
            if self.origin.q.val().exists && self.planes[i].read_data.val().get_bit(self.place.val().index()) {
                self.gathered.next = self.gathered.val().replace_bit(i, true);
            }
        }
        self.pixel.d.next = self.gathered.val();
        self.pixel_exists.d.next = self.origin.q.val().exists;
        self.level.next = self.pixel.q.val();
        self.exists.next = self.pixel_exists.q.val();
    }
}
