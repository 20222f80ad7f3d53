//! The window through which a host writes and reads a RAM.

/// `place` counted from the other end of `count` places, if `mirrored`. A place that does not exist stays so.
pub(crate) fn mirror(place: usize, count: usize, mirrored: bool) -> usize {
    if mirrored && place < count { count - 1 - place } else { place }
}

/// The first and the last address of a window in one direction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Span {
    pub first: u8,
    pub last: u8,
}

/// How an address moves through a window.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Walk {
    pub columns: Span,
    pub rows: Span,
    pub rows_first: bool,
    pub upwards: bool,
    /// Otherwise the address stays at the end of its row or column.
    pub wraps: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Cursor {
    pub column: u8,
    pub row: u8,
}

impl Cursor {
    #[inline]
    pub fn advance(&mut self, walk: &Walk) {
        if !walk.rows_first && self.column < walk.columns.last {
            self.column += 1;
        } else {
            self.advance_or_wrap(walk);
        }
    }

    /// Any step but the usual one along a row.
    fn advance_or_wrap(&mut self, walk: &Walk) {
        // Each counter's next value, or the one that it restarts with once it is at its limit or beyond.
        let forward = |at: u8, span: Span| if at < span.last { Ok(at + 1) } else { Err(span.first) };
        let backward = |at: u8, span: Span| if at > span.first { Ok(at - 1) } else { Err(span.last) };
        let column = forward(self.column, walk.columns);
        let row = if walk.upwards { backward(self.row, walk.rows) } else { forward(self.row, walk.rows) };
        let (mut fast, mut slow) = ((&mut self.column, column), (&mut self.row, row));
        if walk.rows_first {
            std::mem::swap(&mut fast, &mut slow);
        }
        match (fast.1, slow.1) {
            (Ok(next), _) => *fast.0 = next,
            (Err(restart), Ok(next) | Err(next)) if walk.wraps => (*fast.0, *slow.0) = (restart, next),
            _ => {}
        }
    }
}
