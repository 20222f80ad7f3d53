//! A chip that is made from the kit alone. It has a program of its own, since it changes the list of chips.

use std::convert::Infallible;
use std::fmt;
use std::time::Duration;

use comseg_model::check::Checker;
use comseg_model::kit::*;
use comseg_model::trace::{Overrides, Trace};
use comseg_model::{Action, Coverage, Device, Listing, Player, glass};

#[derive(Clone, Debug)]
enum Command {
    SelectSet(u8),
    SetColumn(u8),
    SetVolts(u8),
    SetBias,
}

impl fmt::Display for Command {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self:?}")
    }
}

const fn select_set(pattern: &'static str) -> Rule<Command> {
    rule(pattern, "Select set", "", Role::Setting, "", |f| Command::SelectSet(f.get('h')))
}

static TABLE: Table<Command> = Table::new(&[
    select_set("001000hh"),
    rule("1000xxxx", "Set column", "", Role::Address, "", |f| Command::SetColumn(f.get('x'))).in_set(0),
    rule("1000xxxx", "Set volts", "", Role::Setting, "", |f| Command::SetVolts(f.get('x'))).in_set(1),
    rule("00010000 ********", "Set bias", "", Role::Setting, "", |_| Command::SetBias).in_set(1),
]);

/// Four columns of one page, which are always shown.
#[derive(Clone)]
struct Toy {
    decoder: Decoder<Command>,
    ram: PagedRam,
    set: u8,
    column: usize,
    volts: u8,
}

impl Controller for Toy {
    fn reset(&mut self) {
        (self.set, self.column) = (0, 0);
    }

    fn command(&mut self, byte: u8) -> Decoded<()> {
        self.decoder.push_in(self.set, byte).then(|command| match command {
            Command::SelectSet(set) => self.set = set,
            Command::SetColumn(column) => self.column = column.into(),
            Command::SetVolts(volts) => self.volts = volts,
            Command::SetBias => {}
        })
    }

    fn data(&mut self, byte: u8) -> Taken {
        self.column += 1;
        Taken::stored_if(self.ram.write(0, self.column - 1, byte))
    }

    fn codes(&self) -> Codes {
        Codes::from_iter([("volts", self.volts.into())])
    }

    fn instruction_set(&self) -> u8 {
        self.set
    }
}

impl RamAccess for Toy {
    fn address(&self) -> (usize, usize) {
        (0, self.column)
    }

    fn out_of_range(&self, _: bool) -> Option<String> {
        outside(&[("the column", self.column, 4)])
    }

    fn fill_ram(&mut self, [ones, _]: [bool; 2]) {
        self.ram.fill(ones);
    }
}

impl Limits for Toy {}

impl StnController for Toy {
    fn scan(&mut self) -> Option<Frame> {
        let scan = |com| {
            let mut line = Line::new(4, 1, 1);
            line.com = Some(com);
            (0..4).for_each(|seg| line.pulse(seg, self.ram.bit(com, seg).into()));
            line
        };
        Some((0..2).map(scan).collect())
    }

    fn starts_cycle(&self) -> bool {
        true
    }
}

impl DisplayStatus for Toy {
    fn is_showing(&self) -> bool {
        true
    }

    fn display_request(&self, _: u8) -> Option<DisplayRequest> {
        None
    }

    fn how_to_power(&self) -> Option<&'static str> {
        None
    }

    fn sets_power(&self, _: u8) -> bool {
        false
    }
}

const TIMING: WriteTiming =
    WriteTiming { cycle: 250, pulse: 100, rest: 100, data_setup: 50, data_hold: 50, control: 50 };
const SPI: Port = Port::new(Bus::Spi4, TIMING);

const STN: StnSpec = StnSpec {
    segs: 4,
    coms: 2,
    channels: 1,
    normally_black: false,
    crystal: Crystal { volts: 5.0, bias: 3, lines: 2 },
    supply: |codes, _| Ok(Supply::new(codes.try_get("volts")?.into(), 3)),
    voltage_limit: Some(VoltageLimit {
        volts: |codes, _| Ok(codes.try_get("volts")?.into()),
        max_volts: 9.0,
        booster: None,
    }),
    line_rate: |_| Ok(100.0),
    timers: Timers::none(Duration::from_millis(20)),
    power_on: |_| {
        Box::new(Toy { decoder: Decoder::new(&TABLE), ram: PagedRam::new(4, 1), set: 0, column: 0, volts: 0 })
    },
};

static SPEC: ChipSpec = ChipSpec {
    name: "toy",
    description: "STN, 4 x 2",
    ports: &[SPI],
    i2c_address: None,
    straps: &[],
    commands: &TABLE,
    wake: &[],
    how_to_show: "it always does",
    startup: Duration::ZERO,
    reset_pulse: Duration::ZERO,
    example: "chip toy",
    otp: None,
    glass: GlassSpec::Stn(STN),
};

static TOY: Chip = Chip::new(SPEC);

fn open(statements: &str) -> Trace {
    register(&TOY).unwrap();
    Trace::from_text("test", format!("chip toy\n{}", statements.replace(';', "\n")), Overrides::default()).unwrap()
}

#[test]
fn a_registered_chip_is_listed_once_after_the_others_and_plays_a_trace() {
    register(&TOY).unwrap();
    let mut trace = open("cmd 81; data 01 02");
    assert_eq!(Chip::all().iter().position(|&chip| chip == &TOY), Some(Chip::all().len() - 1));
    let drive = Player::new(&TOY, &mut Device::new(trace.setup())).play(trace.steps()).unwrap();
    assert_eq!(glass::ideal(&drive).to_string(), "| █  |\n|  █ |\n");
}

#[test]
fn a_registered_chip_can_have_modules() {
    use comseg_model::kit::register_module;

    register(&TOY).unwrap();
    (0..2).for_each(|_| register_module("turned", "chip = 'toy'\nrotation = 90").unwrap());
    assert_eq!(open("panel turned").setup().panel().unwrap().size(), (2, 4));
    for (name, text, cause) in [
        ("turned", "chip = 'toy'", "its chip has another of that name"),
        ("two words", "chip = 'toy'", "a name is made of"),
        ("orphan", "chip = 'none'", "whose `chip` is a known one"),
        ("wide", "chip = 'toy'\ncolumns = '0-4'", "there is no column 4"),
    ] {
        assert!(register_module(name, text).unwrap_err().to_string().contains(cause), "{name}");
    }
    assert_eq!(TOY.modules().len(), 1);
}

#[test]
fn a_listing_names_each_opcode_by_the_instruction_set_in_force() {
    let mut trace = open("cmd 82 10 21 82 10 00 23 82 20 82");
    let (mut listing, mut entries) = (Listing::new(trace.setup()), Vec::new());
    for step in trace.steps() {
        let Ok(()) = listing.step(step.unwrap(), &mut |entry| {
            entries.push(format!("{}: {}", entry.name, entry.meaning));
            Ok::<_, Infallible>(())
        });
    }
    let expected = [
        "Set column: SetColumn(2)",
        "Unknown command: ignored",
        "Select set: SelectSet(1)",
        "Set volts: SetVolts(2)",
        "Set bias: SetBias",
        "Select set: SelectSet(3)",
        "Unknown command: ignored",
        "Select set: SelectSet(0)",
        "Set column: SetColumn(2)",
    ];
    assert_eq!(entries, expected);
}

#[test]
fn findings_follow_the_instruction_set_and_the_voltage_limit() {
    let mut trace = open("data 00*4; cmd 10; cmd 21 8A; cmd 10");
    let findings = Checker::new(trace.setup(), None).check(trace.steps()).unwrap();
    let expected = [
        "line 3: unknown-command: 10h belongs to an instruction set that is not selected",
        "line 4: lcd-voltage: the settings give an LCD voltage of 10.00 V, and the limit is 9 V",
        "line 5: byte-count: 10h (Set bias) has 0 of its 1 parameter byte(s) when the trace ends",
    ];
    assert_eq!(Vec::from_iter(findings.iter().map(ToString::to_string)), expected);
}

#[test]
fn coverage_tells_rows_with_one_pattern_apart() {
    let mut coverage = Coverage::new(&TOY);
    coverage.follow(&Setup::new(&TOY), [0x21, 0x82].map(|byte| Action::Write(Dc::Command, byte)));
    assert_eq!(coverage.commands().missed, ["Set column", "Set bias"]);
}

#[test]
fn a_description_that_cannot_work_is_refused() {
    static SHORT: Table<Command> = Table::new(&[select_set("00100hh")]);
    static CLASHING: Table<Command> = Table::new(&[select_set("001000hh").in_set(1), select_set("00100011")]);
    const I2C: Port = Port::new(Bus::I2c, TIMING);
    const SA0: Strap = Strap::new("SA0", false);
    let bad = ChipSpec { name: "bad", ..SPEC };
    let with_glass = |stn| ChipSpec { glass: GlassSpec::Stn(stn), ..bad };
    let on_i2c = |base, strap| ChipSpec { ports: &[I2C], i2c_address: Some(I2cAddress { base, strap }), ..bad };
    let only_while_on =
        |codes: &Codes| Ok(if codes.try_get("volts")? > 0 { codes.try_get("rate")?.into() } else { 0.0 });
    let cases = [
        (ChipSpec { name: "ssd1812", ..bad }, "there is already a chip named ssd1812"),
        (ChipSpec { name: "Two words", ..bad }, "a name is made of"),
        (ChipSpec { ports: &[], ..bad }, "it has no port"),
        (ChipSpec { ports: &[SPI, SPI], ..bad }, "two ports have the same bus"),
        (ChipSpec { straps: &[SA0, SA0], ..bad }, "two straps have the same name"),
        (ChipSpec { ports: &[I2C], ..bad }, "an I2C port and an I2C address go together"),
        (on_i2c(0x80, None), "more than 7 bits"),
        (on_i2c(0x3C, Some(SA0)), "not among its straps"),
        (ChipSpec { commands: &SHORT, ..bad }, "is not whole bytes"),
        (ChipSpec { commands: &CLASHING, ..bad }, "share the opcode 23h"),
        (with_glass(StnSpec { coms: 0, ..STN }), "no pixel"),
        (with_glass(StnSpec { channels: 3, ..STN }), "1 or 3 segments"),
        (with_glass(StnSpec { crystal: Crystal { bias: 0, ..STN.crystal }, ..STN }), "its crystal needs"),
        (with_glass(StnSpec { timers: Timers::none(Duration::ZERO), ..STN }), "its frame"),
        (with_glass(StnSpec { line_rate: only_while_on, ..STN }), "there is no analog code `rate`"),
    ];
    for (spec, cause) in cases {
        let error = register(Box::leak(Box::new(Chip::new(spec)))).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
    assert!(Chip::named("bad").is_err());
}

#[test]
fn a_paged_ram_has_only_its_pages_and_columns() {
    let mut ram = PagedRam::new(84, 6);
    assert_eq!([(5, 83), (6, 0), (0, 84)].map(|(page, column)| ram.write(page, column, 0x80)), [true, false, false]);
    assert_eq!(
        [(47, 83), (46, 83), (15, 0), (55, 0)].map(|(line, column)| ram.bit(line, column)),
        [true, false, false, false]
    );

    let mut ram = PagedRam::with_icon_line(84, 6);
    assert!(ram.write(6, 0, 0xFF) && !ram.write(7, 0, 0xFF));
    assert_eq!(ram.read(6, 0), 0x01);
}
