//! Which signal is on which ball: the usual places, and a user's constraints file that moves some.

use crate::pads::Pad;
use crate::{BoardError, BoardSpec};

/// A signal in its place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Placed {
    pub signal: String,
    pub ball: String,
    /// Empty for a ball that is wired on the board itself.
    pub header: String,
    pub pull_up: bool,
}

/// One `set_io` of a constraints file.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Constraint {
    line: usize,
    signal: String,
    ball: String,
    pull_up: Option<bool>,
}

/// A user's wiring. The signals that it does not name stay in their usual places, or else take the next free pins.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Pinout(Vec<Constraint>);

/// The text of a PCF file: `set_io [-pullup yes|no] SIGNAL BALL` lines, and `#` comments.
impl std::str::FromStr for Pinout {
    type Err = BoardError;

    fn from_str(text: &str) -> Result<Self, BoardError> {
        let mut constraints = Vec::new();
        for (line, statement) in (1..).zip(text.replace("\r\n", "\n").split(['\n', '\r'])) {
            let refuse = |cause: String| Err(BoardError::Pins { line, cause });
            let words = statement.split('#').next().unwrap_or_default().split_whitespace();
            let mut words: Vec<_> = words.filter(|word| !["-nowarn", "--warn-no-port"].contains(word)).collect();
            let mut pull_up = None;
            if let Some(place) = words.iter().position(|word| *word == "-pullup") {
                pull_up = Some(match words.get(place + 1).copied() {
                    Some("yes" | "1") => true,
                    Some("no" | "0") => false,
                    _ => return refuse("`-pullup` takes `yes` or `no`".into()),
                });
                words.drain(place..place + 2);
            }
            match words[..] {
                // The clocks' constraints are comseg's own.
                [] | ["set_frequency", ..] => {}
                ["set_io", signal, ball] => {
                    let (signal, ball) = (signal.replace(['[', ']'], "").to_lowercase(), ball.to_uppercase());
                    constraints.push(Constraint { line, signal, ball, pull_up });
                }
                _ => return refuse(format!("`{}` is not `set_io SIGNAL BALL`", words.join(" ").escape_debug())),
            }
        }
        Ok(Pinout(constraints))
    }
}

impl Pinout {
    /// Whether it gives `signal` a place.
    pub(crate) fn names(&self, signal: &str) -> bool {
        self.0.iter().any(|constraint| constraint.signal == signal)
    }

    /// The board's own signals, and then the `pads`. `absent` are signals that another build has; they are passed over.
    pub(crate) fn place(
        &self,
        spec: &BoardSpec,
        has_link: bool,
        pads: &[Pad],
        absent: &[String],
    ) -> Result<Vec<Placed>, BoardError> {
        let (headers, fixed) = (&spec.headers, spec.fixed(true));
        let mut moved: Vec<Placed> = Vec::new();
        for Constraint { line, signal, ball, pull_up } in
            self.0.iter().filter(|constraint| !absent.contains(&constraint.signal))
        {
            let refuse = |cause| Err(BoardError::Pins { line: *line, cause });
            let (name, shown) = (spec.name(), ball.escape_debug());
            if let Some((own, place)) = fixed.iter().find(|(own, place)| own == signal || place == ball) {
                if own == signal && place == ball {
                    continue;
                }
                return refuse(format!("on the board `{name}`, `{own}` is wired to the ball {place}"));
            }
            let Some(pad) = pads.iter().find(|pad| pad.name == *signal) else {
                let known = pads.iter().map(|pad| pad.name.as_str()).collect::<Vec<_>>().join(", ");
                return refuse(format!("there is no signal `{}`; there are {known}", signal.escape_debug()));
            };
            let Some((header, ball)) = headers.iter().find(|(_, known)| known == ball) else {
                let meant = headers.iter().find(|(header, _)| header == ball);
                let hint = meant.map(|(header, ball)| format!("; the header pin {header} is the ball {ball}"));
                return refuse(format!(
                    "the board `{name}` has no ball `{shown}` on its headers{}",
                    hint.unwrap_or_default()
                ));
            };
            match moved.iter().find(|other| other.ball == *ball || other.signal == *signal) {
                Some(other) if other.signal == *signal => return refuse(format!("`{signal}` is placed twice")),
                Some(other) => return refuse(format!("the ball {ball} already has `{}`", other.signal)),
                None => moved.push(Placed {
                    signal: signal.clone(),
                    ball: ball.clone(),
                    header: header.clone(),
                    pull_up: pull_up.unwrap_or(pad.feeds.is_some()),
                }),
            }
        }

        let is_moved = |pad: &Pad| moved.iter().find(|placed| placed.signal == pad.name);
        let is_free = |&place: &usize| {
            headers.get(place).is_some_and(|(_, ball)| moved.iter().all(|placed| placed.ball != *ball))
        };
        let is_spare = |&place: &usize| pads.iter().all(|pad| pad.place != Some(place) || is_moved(pad).is_some());
        let mut spare = (0..headers.len()).filter(is_free).filter(is_spare);
        let on_header = |pad: &Pad| {
            is_moved(pad).cloned().unwrap_or_else(|| {
                // There are no more pads than header pins.
                let (header, ball) =
                    headers[pad.place.filter(is_free).or_else(|| spare.next()).unwrap_or_default()].clone();
                Placed { signal: pad.name.clone(), ball, header, pull_up: pad.feeds.is_some() }
            })
        };
        let on_board = |(signal, ball): (String, _)| Placed {
            pull_up: ["button_n", "serial_in"].contains(&signal.as_str()),
            signal,
            ball,
            header: String::new(),
        };
        Ok(spec.fixed(has_link).into_iter().map(on_board).chain(pads.iter().map(on_header)).collect())
    }
}
