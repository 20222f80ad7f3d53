//! The host's address, and how it moves (sections 10.1.3 to 10.1.5; the SH1106's commands 1, 2, 19 and 20).

use super::{Member, PAGES};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Addressing {
    Horizontal,
    Vertical,
    Page,
}

/// The column or the page, with its window.
#[derive(Clone, Copy)]
pub(super) struct Pointer {
    pub at: usize,
    pub first: usize,
    pub last: usize,
    /// The columns or pages of the RAM.
    count: usize,
}

impl Pointer {
    fn new(count: usize) -> Self {
        Pointer { at: 0, first: 0, last: count - 1, count }
    }

    /// Takes the parameter of 21h or 22h that has just come.
    pub fn set_window(&mut self, first: Option<u8>, last: Option<u8>) {
        match (first, last) {
            (_, Some(last)) => self.last = last.into(),
            (Some(first), None) => (self.first, self.at) = (first.into(), first.into()),
            (None, None) => {}
        }
    }

    /// Returns whether it has gone back to the start of its window.
    #[inline]
    fn advance(&mut self) -> bool {
        let is_at_end = self.at == self.last;
        self.at = match self.at + 1 {
            _ if is_at_end => self.first,
            next if next == self.count => 0,
            next => next,
        };
        is_at_end
    }
}

#[derive(Clone)]
pub(super) struct Address {
    pub column: Pointer,
    pub page: Pointer,
    pub addressing: Addressing,
    /// The saved column, during read-modify-write.
    pub modify_from: Option<usize>,
    has_windows: bool,
}

impl Address {
    pub fn new(member: &Member) -> Self {
        let (column, page) = (Pointer::new(member.segs), Pointer::new(PAGES));
        Address { column, page, addressing: Addressing::Page, modify_from: None, has_windows: member.has_windows }
    }

    #[inline]
    pub fn advance(&mut self) {
        let Address { column, page, .. } = self;
        match self.addressing {
            _ if !self.has_windows => column.at += usize::from(column.at < column.count),
            Addressing::Horizontal => _ = column.advance() && page.advance(),
            Addressing::Vertical => _ = page.advance() && column.advance(),
            Addressing::Page => _ = column.advance(),
        }
    }
}
