//! The picture that an LCD's drive stands for, whatever its voltages.

use crate::glass::drive::Drive;
use crate::glass::picture::Picture;

pub fn ideal(drive: &Drive) -> Picture {
    let panel = drive.chip.panel;
    let mut selected = vec![0.0; panel.coms];
    let mut on = vec![0.0; panel.coms * panel.segs];
    for line in drive.lines().filter(|line| !line.blanked) {
        let Some(com) = line.com.filter(|&com| com < panel.coms) else { continue };
        selected[com] += line.ticks as f64;
        for seg in 0..panel.segs {
            on[com * panel.segs + seg] += (line.on_slots(seg) * line.ticks) as f64 / line.slots() as f64;
        }
    }
    let shade = |seg: usize, com: usize| {
        let (on, total) = (on[com * panel.segs + seg], selected[com]);
        let bright = if panel.normally_black { on } else { total - on };
        (total > 0.0).then(|| (255.0 * bright / total).round() as u8)
    };
    match panel.channels {
        1 => Picture::gray(panel.segs, panel.coms, |x, y| shade(x, y).unwrap_or(255)),
        _ => Picture::rgb(panel.width(), panel.coms, |x, y| {
            std::array::from_fn(|part| shade(3 * x + part, y).unwrap_or(0))
        }),
    }
}
