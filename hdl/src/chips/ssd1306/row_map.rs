//! What a row shows, under a vertical scroll and the zoom (sections 10.2.5 and 10.3.2).

use rust_hdl::prelude::*;

use super::scroll::Area;

#[derive(LogicBlock, Fields, Default)]
pub struct RowMap {
    pub clock: Signal<In, Clock>,
    pub area: Signal<In, Area>,
    pub zoom: Signal<In, Bit>,
    pub row: Signal<In, Bits<6>>,
    /// Its RAM line, before the start line is added; four cycles behind the inputs.
    pub shown: Signal<Out, Bits<6>>,
    /// The row, counted from the area's first; bit 6 is the sign.
    from_top: DFF<Bits<7>>,
    /// The same from the first row below the area; bit 7 is the sign, unless the row is above the area.
    from_end: DFF<Bits<8>>,
    /// The row, with the scroll count added if it is in the area.
    raised: DFF<Bits<6>>,
    /// Whether that is beyond the area's end, and so comes round to its top.
    wraps: DFF<Bit>,
    line: DFF<Bits<6>>,
    is_inside: Signal<Local, Bit>,
    beyond_end: Signal<Local, Bits<8>>,
    scrolled: Signal<Local, Bits<6>>,
}

impl Logic for RowMap {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, from_top, from_end, raised, wraps, line);
        self.from_top.d.next = bit_cast::<7, 6>(self.row.val()) - bit_cast::<7, 6>(self.area.val().top);
        self.from_end.d.next =
            bit_cast::<8, 6>(self.from_top.q.val().get_bits::<6>(0)) - bit_cast::<8, 7>(self.area.val().rows);

        self.is_inside.next = !self.from_top.q.val().get_bit(6) && self.from_end.q.val().get_bit(7);
        self.beyond_end.next = self.from_end.q.val() + bit_cast::<8, 7>(self.area.val().moved);
        self.wraps.d.next = self.is_inside.val() && !self.beyond_end.val().get_bit(7);
        self.raised.d.next = self.row.val();
        if self.is_inside.val() {
            self.raised.d.next = self.row.val() + bit_cast::<6, 7>(self.area.val().moved);
        }

        self.scrolled.next = self.raised.q.val();
        if self.wraps.q.val() {
            self.scrolled.next = self.raised.q.val() - bit_cast::<6, 7>(self.area.val().rows);
        }
        self.line.d.next = self.scrolled.val();
        if self.zoom.val() {
            self.line.d.next = self.scrolled.val() >> 1;
        }
        self.shown.next = self.line.q.val();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sim::harness::harness;

    fn shown<const N: usize>(area: [u64; 3], zoom: bool, rows: [u64; N]) -> [usize; N] {
        let mut map = harness!(RowMap::default());
        map.area.next = Area { top: area[0].into(), rows: area[1].into(), moved: area[2].into() };
        map.zoom.next = zoom;
        rows.map(|row| {
            map.row.next = row.into();
            map.cycles(4);
            map.shown.val().index()
        })
    }

    #[test]
    fn the_area_comes_round_and_the_rows_beside_it_stay() {
        assert_eq!(shown([8, 16, 3], false, [7, 8, 20, 21, 23, 24]), [7, 11, 23, 8, 10, 24]);
    }

    #[test]
    fn an_area_may_reach_beyond_the_last_row() {
        assert_eq!(shown([60, 127, 125], false, [59, 60, 61, 62]), [59, 57, 58, 60]);
    }

    #[test]
    fn the_zoom_halves_the_row_that_the_scroll_gives() {
        assert_eq!(shown([0, 64, 3], true, [0, 1, 60, 61]), [1, 2, 31, 0]);
    }
}
