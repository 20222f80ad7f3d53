//! An LCD's or an OLED's picture on a monitor: 640 x 480 in 800 x 525 pixels of two cycles each, with five bits a colour.

use comseg_hdl::Panel;
use comseg_hdl::kit::{RowPixels, WithDefaults, with_defaults};
use rust_hdl::prelude::*;

use crate::GlassWiring;
use crate::glass::Glass;

const WIDTH: usize = 640;
const HEIGHT: usize = 480;
/// An axis counts the repeats of a pixel in four bits.
const MAX_SCALE: usize = 16;

/// Goes along one side of the screen, and through the picture in its middle.
#[derive(LogicBlock, WithDefaults)]
struct Axis {
    pub clock: Signal<In, Clock>,
    /// Moves on by one of the screen's pixels or lines.
    pub step: Signal<In, Bit>,
    /// High in the last of them; combinational.
    pub ends: Signal<Out, Bit>,
    /// The rest is registered.
    pub in_sync: Signal<Out, Bit>,
    /// The picture's column or row that comes next, from one before the picture to its end.
    pub upcoming: Signal<Out, Bits<8>>,
    /// High while the one before `upcoming` is on the screen.
    pub in_picture: Signal<Out, Bit>,
    /// High for one cycle, as `upcoming` begins to be one that the picture has.
    pub entered: Signal<Out, Bit>,
    last: Constant<Bits<10>>,
    before_sync: Constant<Bits<10>>,
    last_of_sync: Constant<Bits<10>>,
    before_lead: Constant<Bits<10>>,
    last_repeat: Constant<Bits<4>>,
    size: Constant<Bits<8>>,
    position: DFF<Bits<10>>,
    sync: DFF<Bit>,
    counting: DFF<Bit>,
    repeats: DFF<Bits<4>>,
    place: DFF<Bits<8>>,
    moved: DFF<Bit>,
}

impl Axis {
    /// `screen` is the visible part, the front porch, the sync pulse and the back porch.
    fn new([visible, front, sync, back]: [usize; 4], size: usize, scale: usize) -> Self {
        let constant = |value: usize| Constant::new(value.to_bits());
        with_defaults!(Axis {
            last: constant(visible + front + sync + back - 1),
            before_sync: constant(visible + front - 1),
            last_of_sync: constant(visible + front + sync - 1),
            before_lead: constant((visible - size * scale) / 2 - scale - 1),
            last_repeat: Constant::new((scale - 1).to_bits()),
            size: Constant::new(size.to_bits()),
        })
    }
}

impl Logic for Axis {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, position, sync, counting, repeats, place, moved);
        self.ends.next = self.position.q.val() == self.last.val();
        self.moved.d.next = false;
        if self.step.val() {
            self.position.d.next = self.position.q.val() + 1;
            if self.ends.val() {
                self.position.d.next = 0.into();
            }
            self.sync.d.next = (self.position.q.val() == self.before_sync.val())
                || (self.sync.q.val() && (self.position.q.val() != self.last_of_sync.val()));
            self.repeats.d.next = self.repeats.q.val() + 1;
            if self.position.q.val() == self.before_lead.val() {
                self.counting.d.next = true;
                self.repeats.d.next = 0.into();
                self.place.d.next = 0.into();
                self.moved.d.next = true;
            } else if self.counting.q.val() && (self.repeats.q.val() == self.last_repeat.val()) {
                self.counting.d.next = self.place.q.val() != self.size.val();
                self.repeats.d.next = 0.into();
                self.place.d.next = self.place.q.val() + 1;
                self.moved.d.next = true;
            }
        }
        self.in_sync.next = self.sync.q.val();
        self.upcoming.next = self.place.q.val();
        self.in_picture.next = self.counting.q.val() && self.place.q.val().any();
        self.entered.next = self.moved.q.val() && (self.place.q.val() < self.size.val());
    }
}

/// Finds the electrodes of a module's columns and rows; combinational.
#[derive(LogicBlock, WithDefaults)]
struct Electrodes {
    /// The column after the one on the screen, and that one's SEG.
    pub upcoming_column: Signal<In, Bits<8>>,
    pub seg: Signal<Out, Bits<8>>,
    /// A row, and its COM.
    pub row: Signal<In, Bits<7>>,
    pub com: Signal<Out, Bits<7>>,
    segs: ROM<Bits<8>, 8>,
    coms: ROM<Bits<7>, 7>,
}

impl Electrodes {
    fn new(wiring: &GlassWiring) -> Self {
        fn table<const N: usize>(first: usize, electrodes: &[usize]) -> ROM<Bits<N>, N> {
            let entry = |(place, electrode): (usize, &usize)| ((place % (1 << N)).to_bits(), electrode.to_bits());
            ROM::new((first..).zip(electrodes).map(entry).collect())
        }
        with_defaults!(Electrodes { segs: table(1, &wiring.columns), coms: table(0, &wiring.rows) })
    }
}

impl Logic for Electrodes {
    #[hdl_gen]
    fn update(&mut self) {
        self.segs.address.next = self.upcoming_column.val();
        self.seg.next = self.segs.data.val();
        self.coms.address.next = self.row.val();
        self.com.next = self.coms.data.val();
    }
}

/// What goes to the connector's resistors.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
struct VideoPins {
    pub color: Bits<15>,
    pub hsync_n: Bit,
    pub vsync_n: Bit,
}

/// While one row is on the screen, the next is fetched into the other half of a buffer.
#[derive(LogicBlock, WithDefaults)]
pub struct Vga {
    pub clock: Signal<In, Clock>,
    /// High until `granted`, which lasts through the record.
    pub wants_view: Signal<Out, Bit>,
    pub row: Signal<Out, Bits<7>>,
    pub granted: Signal<In, Bit>,
    pub pixels: Signal<In, RowPixels>,
    /// Blue in the low five bits, then green and red. Each of these comes straight from a flip-flop.
    pub color: Signal<Out, Bits<15>>,
    pub hsync_n: Signal<Out, Bit>,
    pub vsync_n: Signal<Out, Bit>,
    is_color: Constant<Bit>,
    across: Axis,
    down: Axis,
    /// One element for an OLED, and none for an LCD, which is shown in pin order.
    oled: Vec<Electrodes>,
    buffer: RAM<Bits<15>, 9>,
    second_cycle: DFF<Bit>,
    wants: DFF<Bit>,
    column: DFF<Bits<8>>,
    /// The segments of this pixel so far.
    channel: DFF<Bits<2>>,
    gathered: DFF<Bits<15>>,
    shown: DFF<VideoPins>,
    shade: Signal<Local, Bits<5>>,
    previous: Signal<Local, Bits<8>>,
}

impl Vga {
    /// The picture of `panel`, at the largest whole scale. That of an OLED is as `module` shows it.
    pub fn new(panel: Panel, glass: Glass, module: Option<&GlassWiring>) -> Self {
        let is_color = panel.channels == 3;
        let pin_order = GlassWiring::in_pin_order(panel);
        let wiring = module.filter(|_| glass.is_emissive).unwrap_or(&pin_order);
        let (columns, rows) = (wiring.columns.len(), wiring.rows.len());
        // Each axis needs room for a row or column ahead of the picture, in which the first is fetched.
        let largest = |screen: usize, size: usize| (screen - 2) / (size + 2);
        let scale = largest(WIDTH, columns).min(largest(HEIGHT, rows)).min(MAX_SCALE);
        with_defaults!(Vga {
            is_color: Constant::new(is_color),
            across: Axis::new([WIDTH, 16, 96, 48], columns, scale),
            down: Axis::new([HEIGHT, 10, 2, 33], rows, scale),
            oled: Vec::from_iter(glass.is_emissive.then(|| Electrodes::new(wiring))),
        })
    }
}

impl Logic for Vga {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, across, down);
        dff_setup!(self, clock, second_cycle, wants, column, channel, gathered, shown);
        self.second_cycle.d.next = !self.second_cycle.q.val();
        self.across.step.next = self.second_cycle.q.val();
        self.down.step.next = self.second_cycle.q.val() && self.across.ends.val();

        self.wants.d.next = self.down.entered.val() || (self.wants.q.val() && !self.granted.val());
        self.wants_view.next = self.wants.q.val();
        self.row.next = bit_cast::<7, 8>(self.down.upcoming.val());
        self.shade.next = bit_cast::<5, 8>(self.pixels.val().value >> 3);
        self.buffer.write_clock.next = self.clock.val();
        self.buffer.write_address.next =
            bit_cast::<9, 8>(self.column.q.val()).replace_bit(8, self.down.upcoming.val().get_bit(0));
        self.buffer.write_data.next = (self.gathered.q.val() << 5) | bit_cast::<15, 5>(self.shade.val());
        if !self.is_color.val() {
            // An LCD's gray pixel is dark where it is on.
            self.shade.next = !self.shade.val();
            self.buffer.write_data.next = (bit_cast::<15, 5>(self.shade.val()) << 10)
                | (bit_cast::<15, 5>(self.shade.val()) << 5)
                | bit_cast::<15, 5>(self.shade.val());
        }
        self.buffer.write_enable.next = self.granted.val() && self.pixels.val().valid;
        if !self.granted.val() {
            self.column.d.next = 0.into();
            self.channel.d.next = 0.into();
        } else if self.pixels.val().valid {
            self.gathered.d.next = self.buffer.write_data.val();
            self.channel.d.next = self.channel.q.val() + 1;
            if !self.is_color.val() || (self.channel.q.val() == 2) {
                self.channel.d.next = 0.into();
                self.column.d.next = self.column.q.val() + 1;
            }
        }

        self.previous.next = self.across.upcoming.val() - 1;
        for i in 0..self.oled.len() {
            self.oled[i].upcoming_column.next = self.across.upcoming.val();
            self.oled[i].row.next = bit_cast::<7, 8>(self.down.upcoming.val());
            self.previous.next = self.oled[i].seg.val();
            self.row.next = self.oled[i].com.val();
        }
        self.buffer.read_clock.next = self.clock.val();
        self.buffer.read_address.next = bit_cast::<9, 8>(self.previous.val()) | 0x100;
        if self.down.upcoming.val().get_bit(0) {
            self.buffer.read_address.next = bit_cast::<9, 8>(self.previous.val());
        }
        if self.second_cycle.q.val() {
            self.shown.d.next.hsync_n = !self.across.in_sync.val();
            self.shown.d.next.vsync_n = !self.down.in_sync.val();
            self.shown.d.next.color = 0.into();
            if self.across.in_picture.val() && self.down.in_picture.val() {
                self.shown.d.next.color = self.buffer.read_data.val();
                for _i in 0..self.oled.len() {
                    // An OLED's is lit there.
                    self.shown.d.next.color = !self.buffer.read_data.val();
                }
            }
        }
        self.color.next = self.shown.q.val().color;
        self.hsync_n.next = self.shown.q.val().hsync_n;
        self.vsync_n.next = self.shown.q.val().vsync_n;
    }
}
