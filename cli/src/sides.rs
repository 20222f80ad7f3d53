//! `--host` and `--output`: the ports that a top module has for the host and for the picture.

use comseg_hdl::VideoMode;
use comseg_synth::{HostPort, PicturePort};

use crate::failure::{Failure, Outcome};

#[derive(Clone, Copy, clap::ValueEnum)]
enum HostName {
    /// The chip's own bus pins
    Pins,
    /// A valid/ready byte port with D/C and read data, on the system clock
    Stream,
    /// A Wishbone B4 slave
    Wishbone,
}

#[derive(clap::Args)]
pub struct HostOption {
    /// How a host reaches the core [default: pins]
    #[arg(long, ignore_case = true)]
    host: Option<HostName>,
}

impl HostOption {
    pub fn port(&self) -> Option<HostPort> {
        self.host.map(|name| match name {
            HostName::Pins => HostPort::Pins,
            HostName::Stream => HostPort::Stream,
            HostName::Wishbone => HostPort::Wishbone,
        })
    }
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum PictureName {
    /// The port for the panel's driver chips
    Panel,
    /// The shade at any x and y; for an LCD or an OLED
    Pixels,
    /// RGB, DE and syncs; for an LCD or an OLED
    Video,
}

#[derive(clap::Args)]
pub struct VideoOptions {
    /// For --output video: 640x480, 720x480, 800x600, 1024x768, 1280x720, 1920x1080, or an X11 modeline. The clock must be
    /// a multiple of its pixel clock [default: 640x480]
    #[arg(long, value_name = "MODE")]
    video_mode: Option<VideoMode>,
    /// For --output video: N x N of the screen's pixels for one of the picture's [default: the most that fit]
    #[arg(long, value_name = "N")]
    scale: Option<usize>,
}

impl VideoOptions {
    /// The port of that name, with these options if it is video.
    pub fn port(&self, name: Option<PictureName>) -> Outcome<Option<PicturePort>> {
        if name != Some(PictureName::Video) && (self.video_mode.is_some() || self.scale.is_some()) {
            return Err(Failure::BadInput("--video-mode and --scale go with --output video".into()));
        }
        let mut mode = self.video_mode.unwrap_or_default();
        mode.scale = self.scale;
        Ok(name.map(|name| match name {
            PictureName::Panel => PicturePort::Panel,
            PictureName::Pixels => PicturePort::Pixels,
            PictureName::Video => PicturePort::Video(mode),
        }))
    }

    /// The options that give `port` again, each after a space.
    pub fn repeat(port: PicturePort) -> String {
        let mut options = format!(" --output {}", port.name());
        if let PicturePort::Video(mode) = port {
            options += &format!(" --video-mode '{mode}'");
            options.extend(mode.scale.map(|scale| format!(" --scale {scale}")));
        }
        options
    }
}

#[derive(clap::Args)]
pub struct Sides {
    #[command(flatten)]
    pub host: HostOption,
    /// How the picture leaves the core [default: panel]
    #[arg(long, ignore_case = true)]
    output: Option<PictureName>,
    #[command(flatten)]
    video: VideoOptions,
}

impl Sides {
    pub fn output(&self) -> Outcome<Option<PicturePort>> {
        self.video.port(self.output)
    }
}
