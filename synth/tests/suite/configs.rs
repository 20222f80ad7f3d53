//! The ways in which a core can be built.

use comseg_hdl::{Core, GlassKind, GlassWiring, VideoMode};
use comseg_synth::{Config, HostPort, PicturePort};

/// `core` with each host port and each picture port that it can have. Those with pixels have the slowest clock and a
/// glass in mirror image, and those with the panel port its electrodes.
pub fn every_top(core: &'static Core) -> Vec<Config> {
    let outputs = [PicturePort::Panel, PicturePort::Pixels, PicturePort::Video(VideoMode::default())];
    let outputs = &outputs[..if core.panel.kind == GlassKind::Paper { 1 } else { 3 }];
    let config = |host, output| {
        let mut config = Config::new(core);
        (config.host, config.output, config.electrodes) = (host, output, output == PicturePort::Panel);
        if output == PicturePort::Pixels {
            let glass = config.glass.insert(GlassWiring::in_pin_order(core.panel));
            [&mut glass.columns, &mut glass.rows].into_iter().for_each(|electrodes| electrodes.reverse());
            config.options.clock_hz = *core.clocks.start();
        }
        config
    };
    let hosts = [HostPort::Pins, HostPort::Stream, HostPort::Wishbone].into_iter();
    hosts.flat_map(|host| outputs.iter().map(move |&output| config(host, output))).collect()
}

/// `core` with each of its buses alone.
pub fn every_bus(core: &'static Core) -> impl Iterator<Item = Config> {
    core.buses.iter().map(move |bus| {
        let mut config = Config::new(core);
        config.bus = Some(bus);
        config
    })
}
