//! The order of FRC frames and of polarities, for chips with shades (see the manual's "Shades and polarity").
//!
//! A liquid crystal must see no DC, so every frame of a palette has to meet each pixel in both polarities. The
//! *joint cycle* ends where a run of one polarity, a frame and an FRC cycle all end together, and every second joint
//! cycle is the mirror image of the one before.

/// The settings that shape the joint cycle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Scheme {
    /// Frames in an FRC cycle.
    pub frames: usize,
    /// Lines between two inversions; `None` inverts once a frame.
    pub inversion: Option<usize>,
    /// Whether those lines are counted on from frame to frame. If not, each frame begins with the other polarity.
    pub across_frames: bool,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Modulation {
    /// Frames of this FRC cycle that are done.
    frame: usize,
    /// Lines of this polarity that are done; 0 when an inversion is due.
    run: usize,
    polarity: bool,
    /// Changes with each joint cycle.
    mirrored: bool,
    realign: bool,
}

impl Modulation {
    pub fn starts_cycle(&self) -> bool {
        self.frame == 0
    }

    /// Starts a joint cycle with the next FRC cycle. After a change of the scheme or of the number of lines, the
    /// runs might otherwise never end with one.
    pub fn realign(&mut self) {
        self.realign = true;
    }

    /// Scans one frame: which of the palette's frames it shows, and the polarity of each line.
    pub fn next_frame(&mut self, scheme: Scheme, lines: usize) -> (usize, Vec<bool>) {
        let (first, by_frame) = (self.starts_cycle(), scheme.inversion.is_none() || !scheme.across_frames);
        if by_frame || first && self.realign {
            self.run = 0;
        }
        self.realign &= !first;
        let joint = first && self.run == 0;
        self.mirrored ^= joint;
        if joint && !by_frame {
            self.polarity = !self.mirrored;
        }

        let before = self.polarity;
        let polarities = match scheme.inversion {
            None => vec![!before; lines],
            Some(length) => (0..lines).map(|_| self.next_line(length)).collect(),
        };
        if by_frame {
            self.polarity = !before;
        }
        // An even number of frames would give each the same polarity for ever, so they swap places in pairs.
        let swapped = by_frame && scheme.frames.is_multiple_of(2) && !self.mirrored;
        let shown = self.frame ^ usize::from(swapped);
        self.frame = if self.frame + 1 < scheme.frames { self.frame + 1 } else { 0 };
        (shown, polarities)
    }

    fn next_line(&mut self, length: usize) -> bool {
        self.polarity ^= self.run == 0;
        self.run = if self.run + 1 < length { self.run + 1 } else { 0 };
        self.polarity
    }
}
