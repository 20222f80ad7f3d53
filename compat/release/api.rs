// @generated from the release c2ff8e3 by `make compat-record`. Do not edit.
trait Auto: Send + Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe {}
impl<T: Send + Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe> Auto for T {}
use comseg_model as model;
use comseg_derive as derive;
use comseg_hdl as hdl;
use comseg_bsp as bsp;
use comseg_synth as synth;
use comseg_link as link;
use comseg_testbench as testbench;
use comseg_files as files;
use comseg_capture as capture;
use comseg_capi as capi;

// comseg_model
const _: () = { fn f(it: model::check::Finding) {
    let _: *const model::check::Rule = &raw const it.rule;
    let _: *const u64 = &raw const it.line;
    let _: *const u64 = &raw const it.count;
    let _: *const String = &raw const it.message;
    let _: *const String = &raw const it.effect;
    let _: *const String = &raw const it.fix; } };
const _: fn(model::check::Rule, u64, String) -> model::check::Finding = model::check::Finding::new;
const _: () = { fn f(it: &model::check::Rule) { match it {
    model::check::Rule::UnwrittenRam => {}
    model::check::Rule::StaleOldImage => {}
    model::check::Rule::ByteCount => {}
    model::check::Rule::LcdVoltage => {}
    model::check::Rule::Asleep => {}
    model::check::Rule::Busy => {}
    model::check::Rule::OutOfRange => {}
    model::check::Rule::LutOverwritten => {}
    model::check::Rule::NoAck => {}
    model::check::Rule::UnknownCommand => {}
    model::check::Rule::NeverOn => {}
    model::check::Rule::NoContrast => {}
    model::check::Rule::BusTiming => {}
    model::check::Rule::SpiMode => {}
    _ => {} } } };
const _: fn() -> &'static [model::check::Rule] = model::check::Rule::all;
const _: fn(model::check::Rule) -> &'static str = model::check::Rule::name;
const _: () = { fn f(it: model::check::Checker) { } };
const _: fn(&model::Setup, Option<&model::PanelWiring>) -> model::check::Checker = model::check::Checker::new;
const _: () = { fn caller(a: model::check::Checker, b: impl IntoIterator<Item = Result<model::Step, model::trace::TraceError>>) -> Result<Vec<model::check::Finding>, model::trace::TraceError> { model::check::Checker::check(a, b) } };
const _: () = { fn f(it: model::glass::Appearance) { } };
const _: fn(&model::glass::Appearance, usize, usize) -> Option<f64> = model::glass::Appearance::response;
const _: fn(&model::glass::Appearance, usize) -> model::Picture = model::glass::Appearance::picture;
const _: fn(&model::Drive, model::glass::Conditions) -> model::glass::Appearance = model::glass::appearance;
const _: () = { fn f(it: model::glass::Conditions) {
    let _: *const f64 = &raw const it.celsius;
    let _: *const Option<f64> = &raw const it.external_volts; } };
const _: () = { fn f(it: model::glass::Sample) {
    let _: *const usize = &raw const it.frame;
    let _: *const f64 = &raw const it.seconds;
    let _: *const f64 = &raw const it.com;
    let _: *const f64 = &raw const it.seg; } };
const _: () = { fn f(it: model::glass::Supply) {
    let _: *const f64 = &raw const it.volts;
    let _: *const u32 = &raw const it.bias; } };
const _: fn(&model::Drive, model::glass::Conditions) -> model::glass::Supply = model::glass::Supply::of;
const _: fn(model::glass::Supply) -> [f64; 6] = model::glass::Supply::levels;
const _: fn(&model::Drive, model::glass::Supply) -> Vec<f64> = model::glass::rms_volts;
const _: () = { fn caller(a: &model::Drive, b: model::glass::Supply, c: usize, d: usize) -> impl Iterator<Item = model::glass::Sample> + '_ { model::glass::waveform(a, b, c, d) } };
const _: fn(&model::Drive) -> model::Picture = model::glass::ideal;
const _: () = { fn f(it: &model::paper::Border) { match it {
    model::paper::Border::Level(_0) => { let _: *const model::paper::Level = _0; }
    model::paper::Border::Vcom => {}
    model::paper::Border::Released => {} } } };
const _: () = { fn f(it: model::paper::Frame) {
    let _: *const u32 = &raw const it.hertz;
    let _: *const bool = &raw const it.all_gates_on;
    let _: *const model::paper::Level = &raw const it.vcom;
    let _: *const model::paper::Border = &raw const it.border;
    let _: *const model::paper::Rails = &raw const it.rails; } };
const _: fn(u32, std::sync::Arc<model::paper::Rows>, [model::paper::Level; 4]) -> model::paper::Frame = model::paper::Frame::new;
const _: fn(u32) -> std::time::Duration = model::paper::Frame::period;
const _: () = { fn caller<'s>(a: &'s model::paper::Frame) -> impl std::iter::ExactSizeIterator<Item = usize> + 's { model::paper::Frame::gates(a) } };
const _: fn(&model::paper::Frame, usize, usize) -> Option<model::paper::Level> = model::paper::Frame::level;
const _: () = { fn f(it: &model::paper::Level) { match it {
    model::paper::Level::Vss => {}
    model::paper::Level::Vsh1 => {}
    model::paper::Level::Vsl => {}
    model::paper::Level::Vsh2 => {} } } };
const _: [model::paper::Level; 4] = model::paper::Level::BY_CODE;
const _: () = { fn f(it: model::paper::Rails) {
    let _: *const i32 = &raw const it.vgh;
    let _: *const i32 = &raw const it.vsh1;
    let _: *const i32 = &raw const it.vsh2;
    let _: *const i32 = &raw const it.vsl;
    let _: *const i32 = &raw const it.dc_vcom; } };
const _: fn(&model::Codes) -> model::paper::Rails = model::paper::Rails::of;
const _: fn(&model::paper::Rails, model::paper::Level) -> f32 = model::paper::Rails::volts;
const _: () = { fn f(it: model::paper::Rows) { } };
const _: () = { fn caller(a: &mut model::paper::Rows, b: usize, c: impl Fn(usize) -> u8) { model::paper::Rows::push(a, b, c) } };
const _: () = { fn f(it: model::paper::Ink) { } };
const _: fn(&model::paper::Ink, usize, usize) -> Option<f32> = model::paper::Ink::lightness;
const _: fn(&model::paper::Ink) -> f32 = model::paper::Ink::border;
const _: fn(&model::paper::Ink) -> model::Picture = model::paper::Ink::picture;
const _: () = { fn f(it: model::paper::Pace) { } };
const _: fn(&mut model::paper::Pace, std::time::Duration) = model::paper::Pace::give;
const _: fn(&model::paper::Pace) -> std::time::Duration = model::paper::Pace::unused;
const _: fn(&mut model::paper::Pace, Option<std::time::Duration>) -> bool = model::paper::Pace::take;
const _: () = { fn f(it: model::paper::Paper) { } };
const _: fn(&mut model::paper::Paper, model::paper::Frame) = model::paper::Paper::expose;
const _: fn(&mut model::paper::Paper) = model::paper::Paper::rest;
const _: fn(&model::paper::Paper) -> u64 = model::paper::Paper::frame_count;
const _: () = { fn caller<'s>(a: &'s model::paper::Paper) -> impl std::iter::DoubleEndedIterator<Item = (&'s model::paper::Frame, u64)> { model::paper::Paper::latest_frames(a) } };
const _: fn(&model::paper::Paper) -> model::paper::Ink = model::paper::Paper::ink;
const _: fn(&model::paper::Paper, usize, usize) -> Vec<model::paper::Sample> = model::paper::Paper::waveform;
const _: () = { fn f(it: model::paper::Sample) {
    let _: *const u64 = &raw const it.update;
    let _: *const u64 = &raw const it.frames;
    let _: *const f32 = &raw const it.seconds;
    let _: *const Option<f32> = &raw const it.source;
    let _: *const f32 = &raw const it.vcom;
    let _: *const f32 = &raw const it.before;
    let _: *const f32 = &raw const it.after;
    let _: *const f32 = &raw const it.moving_seconds; } };
const _: usize = model::paper::SOURCES;
const _: () = { fn caller<'a>(a: &model::Setup, b: impl IntoIterator<Item = &'a [model::Action]>) -> String { model::trace::write(a, b) } };
const _: u64 = model::trace::FILE_LIMIT;
const _: () = { fn f(it: model::trace::TraceError) {
    let _: *const String = &raw const it.file;
    let _: *const Option<u64> = &raw const it.line;
    let _: *const String = &raw const it.cause; } };
const _: () = { fn f(it: model::trace::Overrides) {
    let _: *const Option<&'static model::Chip> = &raw const it.chip;
    let _: *const Option<String> = &raw const it.bus; } };
const _: () = { fn f(it: model::trace::Trace) { } };
const _: () = { fn caller(a: &str, b: impl std::io::Read + std::io::Seek + Send + 'static, c: model::trace::Overrides) -> Result<model::trace::Trace, model::trace::TraceError> { model::trace::Trace::open(a, b, c) } };
const _: () = { fn caller(a: &str, b: impl std::convert::Into<Vec<u8>>, c: model::trace::Overrides) -> Result<model::trace::Trace, model::trace::TraceError> { model::trace::Trace::from_text(a, b, c) } };
const _: for<'s> fn(&'s model::trace::Trace) -> &'s str = model::trace::Trace::name;
const _: for<'s> fn(&'s model::trace::Trace) -> &'s model::Setup = model::trace::Trace::setup;
const _: for<'s> fn(&'s model::trace::Trace) -> Option<&'s str> = model::trace::Trace::overridden_chip;
const _: fn(&model::trace::Trace) -> u64 = model::trace::Trace::last_line;
const _: fn(&mut model::trace::Trace, u64) -> Option<String> = model::trace::Trace::excerpt;
const _: () = { fn caller<'s>(a: &'s mut model::trace::Trace) -> impl Iterator<Item = Result<model::Step, model::trace::TraceError>> + 's { model::trace::Trace::steps(a) } };
const _: () = { fn f(it: &model::Action) { match it {
    model::Action::Reset => {}
    model::Action::Write(_0, _1) => { let _: *const model::Dc = _0; let _: *const u8 = _1; }
    model::Action::Read(_0, _1) => { let _: *const model::Dc = _0; let _: *const Option<u8> = _1; }
    model::Action::I2cStart(_0) => { let _: *const u8 = _0; }
    model::Action::I2cWrite(_0) => { let _: *const u8 = _0; }
    model::Action::I2cStop => {}
    model::Action::Wait(_0) => { let _: *const std::time::Duration = _0; }
    model::Action::WaitBusy => {}
    _ => {} } } };
const _: () = { fn f(it: &model::Dc) { match it {
    model::Dc::Command => {}
    model::Dc::Data => {} } } };
const _: () = { fn f(it: &model::Reply) { match it {
    model::Reply::None => {}
    model::Reply::Byte(_0) => { let _: *const u8 = _0; }
    model::Reply::Ack(_0) => { let _: *const bool = _0; }
    _ => {} } } };
const _: () = { fn f(it: model::Step) {
    let _: *const u64 = &raw const it.line;
    let _: *const model::Action = &raw const it.action;
    let _: *const u32 = &raw const it.repeat; } };
const _: fn(u64, model::Action) -> model::Step = model::Step::new;
const _: () = { fn f(it: &model::Bus) { match it {
    model::Bus::Parallel8080 => {}
    model::Bus::Parallel6800 => {}
    model::Bus::Spi4 => {}
    model::Bus::I2c => {}
    model::Bus::Spi3 => {}
    model::Bus::Narrow8080 => {}
    model::Bus::Narrow6800 => {}
    model::Bus::S8uc => {}
    _ => {} } } };
const _: fn(model::Bus) -> &'static str = model::Bus::name;
const _: () = { fn f(it: model::BusTiming) {
    let _: *const u32 = &raw const it.cycle;
    let _: *const u32 = &raw const it.pulse;
    let _: *const u32 = &raw const it.rest;
    let _: *const u32 = &raw const it.data_setup;
    let _: *const u32 = &raw const it.data_hold;
    let _: *const u32 = &raw const it.control;
    let _: *const u32 = &raw const it.access;
    let _: *const u32 = &raw const it.read_pulse;
    let _: *const u32 = &raw const it.early_dc_hold; } };
const _: () = { fn f(it: model::Port) {
    let _: *const model::Bus = &raw const it.bus;
    let _: *const model::BusTiming = &raw const it.timing; } };
const _: fn(&model::Port) -> bool = model::Port::reads;
const _: fn(&model::Port, model::Action) -> bool = model::Port::carries;
const _: () = { fn f(it: model::Chip) {
    let _: *const &'static str = &raw const it.name;
    let _: *const model::Panel = &raw const it.panel;
    let _: *const &'static [model::Port] = &raw const it.ports;
    let _: *const &'static [model::Strap] = &raw const it.straps;
    let _: *const &'static [u8] = &raw const it.wake;
    let _: *const std::time::Duration = &raw const it.startup; } };
const _: fn() -> &'static [&'static model::Chip] = model::Chip::all;
const _: fn(&str) -> Result<&'static model::Chip, model::SetupError> = model::Chip::named;
const _: fn(&model::Chip, &str) -> Result<&'static model::Port, model::SetupError> = model::Chip::port;
const _: fn(&model::Chip) -> Vec<&'static model::CommandRow> = model::Chip::commands;
const _: fn(&model::Chip) -> Vec<u8> = model::Chip::drawing_opcodes;
const _: fn(&model::Chip) -> model::Dc = model::Chip::parameter_dc;
const _: fn(&model::Chip, &model::Codes) -> f64 = model::Chip::line_rate;
const _: fn(&model::Chip) -> bool = model::Chip::is_paper;
const _: fn(&model::Chip) -> bool = model::Chip::has_otp;
const _: () = { fn f(it: model::Panel) {
    let _: *const usize = &raw const it.segs;
    let _: *const usize = &raw const it.coms;
    let _: *const usize = &raw const it.channels;
    let _: *const &'static str = &raw const it.description; } };
const _: fn(model::Panel) -> usize = model::Panel::width;
const _: () = { fn f(it: model::Strap) {
    let _: *const &'static str = &raw const it.name;
    let _: *const bool = &raw const it.default; } };
const _: () = { fn f(it: model::CommandRow) {
    let _: *const &'static str = &raw const it.pattern;
    let _: *const &'static str = &raw const it.name;
    let _: *const &'static str = &raw const it.section;
    let _: *const model::Role = &raw const it.role;
    let _: *const &'static str = &raw const it.summary; } };
const _: () = { fn caller<'s>(a: &'s model::CommandRow) -> impl Iterator<Item = (u8, u8)> + 's { model::CommandRow::fixed_bits(a) } };
const _: fn(&model::CommandRow, u8) -> bool = model::CommandRow::matches;
const _: () = { fn f(it: &model::Role) { match it {
    model::Role::Setting => {}
    model::Role::Address => {}
    model::Role::Disruptive => {}
    model::Role::Test => {}
    model::Role::Write => {}
    model::Role::Read => {}
    model::Role::Drawing => {}
    _ => {} } } };
const _: () = { fn f(it: model::Coverage) { } };
const _: fn(&'static model::Chip) -> model::Coverage = model::Coverage::new;
const _: () = { fn caller(a: &mut model::Coverage, b: &model::Setup, c: impl IntoIterator<Item = model::Action>) { model::Coverage::follow(a, b, c) } };
const _: fn(&model::Coverage) -> model::Reach = model::Coverage::commands;
const _: fn(&model::Coverage) -> model::Reach = model::Coverage::fields;
const _: () = { fn f(it: model::Reach) {
    let _: *const usize = &raw const it.total;
    let _: *const Vec<String> = &raw const it.missed; } };
const _: () = { fn f(it: model::Device) { } };
const _: fn(&model::Setup) -> model::Device = model::Device::new;
const _: fn(&mut model::Device, model::Action) -> model::Reply = model::Device::apply;
const _: fn(&mut model::Device, &[u8]) = model::Device::command;
const _: fn(&mut model::Device, &[u8]) = model::Device::data;
const _: fn(&mut model::Device) -> model::Drive = model::Device::drive;
const _: fn(&mut model::Device) -> model::Picture = model::Device::picture;
const _: fn(&model::Device) -> std::time::Duration = model::Device::drawing_time;
const _: for<'s> fn(&'s model::Device) -> &'s [u8] = model::Device::sensor_transfer;
const _: () = { fn f(it: model::Codes) { } };
const _: fn(&model::Codes, &str) -> u32 = model::Codes::get;
const _: () = { fn caller<'s>(a: &'s model::Codes) -> impl Iterator<Item = (&'static str, u32)> + 's { model::Codes::iter(a) } };
const _: () = { fn f(it: model::Drive) {
    let _: *const &'static model::Chip = &raw const it.chip;
    let _: *const Vec<model::Frame> = &raw const it.frames;
    let _: *const model::Codes = &raw const it.codes;
    let _: *const Option<model::paper::Paper> = &raw const it.paper; } };
const _: fn(&'static model::Chip, Vec<model::Frame>, model::Codes) -> model::Drive = model::Drive::new;
const _: () = { fn caller<'s>(a: &'s model::Drive) -> impl Iterator<Item = &'s model::Line> { model::Drive::lines(a) } };
const _: fn(&model::Drive) -> Vec<u8> = model::Drive::otp;
const _: () = { fn f(it: model::Frame) -> Vec<model::Line> { it } };
const _: () = { fn f(it: model::Line) {
    let _: *const usize = &raw const it.ticks;
    let _: *const Option<usize> = &raw const it.com;
    let _: *const bool = &raw const it.polarity;
    let _: *const bool = &raw const it.blanked;
    let _: *const bool = &raw const it.indicator; } };
const _: fn(usize, usize, usize) -> model::Line = model::Line::new;
const _: fn(&model::Line) -> usize = model::Line::segs;
const _: fn(&model::Line) -> usize = model::Line::slots;
const _: () = { fn caller(a: &mut model::Line, b: impl Fn(usize) -> bool) { model::Line::push_slot(a, b) } };
const _: fn(&model::Line, usize, usize) -> bool = model::Line::is_on;
const _: fn(&model::Line, usize) -> usize = model::Line::on_slots;
const _: fn(&model::Line, usize) -> usize = model::Line::com_level;
const _: fn(&model::Line, usize, usize) -> usize = model::Line::seg_level;
const _: () = { fn f(it: model::Entry) {
    let _: *const u64 = &raw const it.line;
    let _: *const Vec<u8> = &raw const it.bytes;
    let _: *const u64 = &raw const it.length;
    let _: *const &'static str = &raw const it.name;
    let _: *const String = &raw const it.meaning; } };
const _: () = { fn f(it: model::Listing) { } };
const _: &'static str = model::Listing::HEADING;
const _: fn(&model::Setup) -> model::Listing = model::Listing::new;
const _: () = { fn caller<E>(a: &mut model::Listing, b: model::Step, c: &mut impl FnMut(model::Entry) -> Result<(), E>) -> Result<(), E> { model::Listing::step(a, b, c) } };
const _: () = { fn caller<E>(a: model::Listing, b: &mut impl FnMut(model::Entry) -> Result<(), E>) -> Result<(), E> { model::Listing::finish(a, b) } };
const _: () = { fn f(it: model::PanelWiring) { } };
const _: fn(&model::PanelWiring, &model::Drive, model::glass::Conditions, usize) -> model::Picture = model::PanelWiring::appearance;
const _: fn(&'static model::Chip) -> model::PanelWiring = model::PanelWiring::new;
const _: fn(&mut model::PanelWiring, &[usize]) -> Result<(), model::SetupError> = model::PanelWiring::set_columns;
const _: fn(&mut model::PanelWiring, &[usize]) -> Result<(), model::SetupError> = model::PanelWiring::set_rows;
const _: fn(&mut model::PanelWiring, bool) = model::PanelWiring::set_blue_first;
const _: fn(&mut model::PanelWiring, bool) = model::PanelWiring::set_normally_black;
const _: fn(&mut model::PanelWiring, u32) -> Result<(), model::SetupError> = model::PanelWiring::set_rotation;
const _: fn(&mut model::PanelWiring, f64, u32, Option<usize>) -> Result<(), model::SetupError> = model::PanelWiring::set_drive;
const _: fn(&mut model::PanelWiring, bool) = model::PanelWiring::set_external_supply;
const _: fn(&model::PanelWiring, &model::Picture) -> model::Picture = model::PanelWiring::show;
const _: () = { fn f(it: &model::Difference) { match it {
    model::Difference::Size { actual: _actual, expected: _expected, } => { let _: *const (usize, usize) = _actual; let _: *const (usize, usize) = _expected; }
    model::Difference::Pixels { count: _count, first: _first, actual: _actual, expected: _expected, } => { let _: *const usize = _count; let _: *const (usize, usize) = _first; let _: *const Vec<u8> = _actual; let _: *const Vec<u8> = _expected; }
    _ => {} } } };
const _: () = { fn f(it: model::Picture) { } };
const _: () = { fn caller(a: usize, b: usize, c: impl Fn(usize, usize) -> u8) -> model::Picture { model::Picture::gray(a, b, c) } };
const _: () = { fn caller(a: usize, b: usize, c: impl Fn(usize, usize) -> [u8; 3]) -> model::Picture { model::Picture::rgb(a, b, c) } };
const _: fn(&model::Picture) -> usize = model::Picture::width;
const _: fn(&model::Picture) -> usize = model::Picture::height;
const _: fn(&model::Picture) -> bool = model::Picture::is_gray;
const _: for<'s> fn(&'s model::Picture, usize, usize) -> &'s [u8] = model::Picture::pixel;
const _: fn(&model::Picture, usize, usize) -> [u8; 3] = model::Picture::color;
const _: fn(&model::Picture, &model::Picture, u8) -> Option<model::Difference> = model::Picture::difference;
const _: () = { fn f(it: &model::Fault) { match it {
    model::Fault::Mismatch(_0) => { let _: *const String = _0; }
    model::Fault::Broken(_0) => { let _: *const String = _0; }
    _ => {} } } };
const _: () = { fn f(it: &model::PlayError) { match it {
    model::PlayError::Trace(_0) => { let _: *const model::trace::TraceError = _0; }
    model::PlayError::Target { line: _line, fault: _fault, } => { let _: *const Option<u64> = _line; let _: *const model::Fault = _fault; }
    _ => {} } } };
const _: () = { fn f<'a, T: ?std::marker::Sized>(it: model::Player<'a, T>) { } };
const _: () = { fn caller<'i, T: model::Target + ?std::marker::Sized>(a: model::Player<'i, T>, b: impl IntoIterator<Item = Result<model::Step, model::trace::TraceError>>, c: &mut dyn FnMut(&model::Drive, std::time::Duration) -> Result<(), model::Fault>) -> Result<model::Drive, model::PlayError> { model::Player::<'i, T>::film(a, b, c) } };
const _: () = { fn caller<'a, T: model::Target + ?std::marker::Sized>(a: &'static model::Chip, b: &'a mut T) -> model::Player<'a, T> { model::Player::<'a, T>::new(a, b) } };
const _: () = { fn caller<'a, T: model::Target + ?std::marker::Sized>(a: model::Player<'a, T>, b: impl IntoIterator<Item = Result<model::Step, model::trace::TraceError>>) -> Result<model::Drive, model::PlayError> { model::Player::<'a, T>::play(a, b) } };
const _: () = { fn caller<'a, T: model::Target + ?std::marker::Sized>(a: &mut model::Player<'a, T>, b: model::Step) -> Result<(), model::PlayError> { model::Player::<'a, T>::step(a, b) } };
const _: () = { fn caller<'a, T: model::Target + ?std::marker::Sized>(a: model::Player<'a, T>) -> Result<model::Drive, model::PlayError> { model::Player::<'a, T>::finish(a) } };
const _: () = { struct Own; impl model::Target for Own {
    fn act(self: &mut Self, action: model::Action) -> Result<model::Reply, model::Fault> { loop {} }
    fn scan_frame(self: &mut Self) -> Result<Option<model::Frame>, model::Fault> { loop {} }
    fn starts_cycle(self: &mut Self) -> Result<bool, model::Fault> { loop {} }
    fn is_settled(self: &mut Self) -> Result<bool, model::Fault> { loop {} }
    fn is_busy(self: &mut Self) -> Result<bool, model::Fault> { loop {} }
    fn codes(self: &mut Self) -> Result<model::Codes, model::Fault> { loop {} } } };
const _: () = { struct Own; impl model::Target for Own {
    fn act(self: &mut Self, action: model::Action) -> Result<model::Reply, model::Fault> { loop {} }
    fn scan_frame(self: &mut Self) -> Result<Option<model::Frame>, model::Fault> { loop {} }
    fn starts_cycle(self: &mut Self) -> Result<bool, model::Fault> { loop {} }
    fn is_settled(self: &mut Self) -> Result<bool, model::Fault> { loop {} }
    fn is_busy(self: &mut Self) -> Result<bool, model::Fault> { loop {} }
    fn codes(self: &mut Self) -> Result<model::Codes, model::Fault> { loop {} }
    fn paper(self: &Self) -> Option<&model::paper::Paper> { loop {} }
    fn otp(self: &Self) -> Option<&[u8]> { loop {} } } };
const _: () = { fn f(_: &dyn model::Target) {} };
const _: () = { fn f(it: model::Setup) { } };
const _: fn(&'static model::Chip) -> model::Setup = model::Setup::new;
const _: fn(&mut model::Setup, &str) -> Result<(), model::SetupError> = model::Setup::set_bus;
const _: fn(&mut model::Setup, &str, bool) -> Result<(), model::SetupError> = model::Setup::set_strap;
const _: fn(&mut model::Setup, &[u8]) -> Result<(), model::SetupError> = model::Setup::set_otp;
const _: fn(&mut model::Setup, usize) -> Result<(), model::SetupError> = model::Setup::set_waveform_sets;
const _: fn(&model::Setup) -> Option<usize> = model::Setup::waveform_sets;
const _: fn(&mut model::Setup, model::Surroundings) = model::Setup::set_surroundings;
const _: fn(&model::Setup) -> model::Surroundings = model::Setup::surroundings;
const _: fn(&model::Setup) -> &'static model::Chip = model::Setup::chip;
const _: fn(&model::Setup) -> &'static model::Port = model::Setup::port;
const _: () = { fn caller<'s>(a: &'s model::Setup) -> impl Iterator<Item = (&'static str, bool)> + 's { model::Setup::straps(a) } };
const _: fn(&model::Setup, &str) -> bool = model::Setup::strap;
const _: for<'s> fn(&'s model::Setup) -> &'s [u8] = model::Setup::otp;
const _: fn(&model::Setup) -> Option<u8> = model::Setup::i2c_address;
const _: () = { fn f(it: model::SetupError) { } };
const _: () = { fn f(it: model::Surroundings) {
    let _: *const i16 = &raw const it.temperature;
    let _: *const Option<i16> = &raw const it.external_temperature;
    let _: *const u32 = &raw const it.vci_millivolts;
    let _: *const bool = &raw const it.booster_works;
    let _: *const u8 = &raw const it.sensed_vcom; } };
const _: fn(f64) -> model::Surroundings = model::Surroundings::at;
const _: () = { fn f(it: model::Timebase) { } };
const _: fn(&model::Chip) -> model::Timebase = model::Timebase::new;
const _: fn(&mut model::Timebase, std::time::Duration) -> u64 = model::Timebase::advance;
const _: () = { fn f(it: &model::BusError) { match it {
    model::BusError::Unsupported => {}
    model::BusError::NoAcknowledge => {}
    model::BusError::StuckBusy => {}
    _ => {} } } };
const _: () = { fn f(it: model::BusyPin) { } };
const _: () = { fn f(it: model::DcPin) { } };
const _: () = { fn f(it: model::ResetPin) { } };
const _: () = { fn f(it: model::VirtualDisplay) { } };
const _: fn(&str) -> Result<model::VirtualDisplay, model::SetupError> = model::VirtualDisplay::new;
const _: fn(&model::Setup, Option<&model::PanelWiring>) -> model::VirtualDisplay = model::VirtualDisplay::with;
const _: fn(&model::VirtualDisplay) -> model::DcPin = model::VirtualDisplay::dc_pin;
const _: fn(&model::VirtualDisplay) -> model::ResetPin = model::VirtualDisplay::reset_pin;
const _: fn(&model::VirtualDisplay) -> model::BusyPin = model::VirtualDisplay::busy_pin;
const _: fn(&model::VirtualDisplay, model::Action) -> Result<model::Reply, model::BusError> = model::VirtualDisplay::act;
const _: () = { fn caller(a: &model::VirtualDisplay, b: model::Dc, c: impl IntoIterator<Item = u8>) -> Result<(), model::BusError> { model::VirtualDisplay::send(a, b, c) } };
const _: () = { fn caller(a: &model::VirtualDisplay, b: u8, c: impl IntoIterator<Item = u8>) -> Result<(), model::BusError> { model::VirtualDisplay::transfer(a, b, c) } };
const _: fn(&model::VirtualDisplay) -> bool = model::VirtualDisplay::is_busy;
const _: fn(&model::VirtualDisplay) -> model::Picture = model::VirtualDisplay::picture;
const _: fn(&model::VirtualDisplay) -> Vec<model::check::Finding> = model::VirtualDisplay::findings;
const _: fn(&model::VirtualDisplay) -> String = model::VirtualDisplay::trace;
const _: () = { fn f(it: model::Action) -> impl Auto + Clone + Copy + Eq + PartialEq + std::fmt::Debug { it } };
const _: () = { fn f(it: model::Bus) -> impl Auto + Clone + Copy + Eq + PartialEq + std::fmt::Debug + std::fmt::Display + std::hash::Hash { it } };
const _: () = { fn f(it: model::BusError) -> impl Auto + Clone + Copy + Eq + PartialEq + embedded_hal::digital::Error + embedded_hal::i2c::Error + embedded_hal::spi::Error + std::error::Error + std::fmt::Debug + std::fmt::Display { it } };
const _: () = { fn f(it: model::BusTiming) -> impl Auto + Clone + Copy + Eq + PartialEq + std::fmt::Debug { it } };
const _: () = { fn f(it: model::BusyPin) -> impl Auto + embedded_hal::digital::ErrorType<Error = model::BusError> + embedded_hal::digital::InputPin { it } };
const _: () = { fn f(it: model::Chip) -> impl Eq + PartialEq + Send + Sync + std::fmt::Debug + std::marker::Unpin { it } };
const _: () = { fn f(it: model::Codes) -> impl Auto + Clone + Default + Eq + PartialEq + std::fmt::Debug + std::iter::FromIterator<(&'static str, u32)> { it } };
const _: () = { fn f(it: model::CommandRow) -> impl Auto + Eq + PartialEq + std::fmt::Debug { it } };
const _: () = { fn f(it: model::Coverage) -> impl Send + Sync + std::marker::Unpin { it } };
const _: () = { fn f(it: model::Dc) -> impl Auto + Clone + Copy + Eq + PartialEq + std::fmt::Debug { it } };
const _: () = { fn f(it: model::DcPin) -> impl Auto + embedded_hal::digital::ErrorType<Error = model::BusError> + embedded_hal::digital::OutputPin { it } };
const _: () = { fn f(it: model::Device) -> impl Send + model::Target + std::marker::Unpin { it } };
const _: () = { fn f(it: model::Difference) -> impl Auto + Clone + Eq + PartialEq + std::fmt::Debug + std::fmt::Display { it } };
const _: () = { fn f(it: model::Drive) -> impl Clone + Eq + PartialEq + Send + Sync + std::fmt::Debug + std::marker::Unpin { it } };
const _: () = { fn f(it: model::Entry) -> impl Auto + Clone + Eq + PartialEq + std::fmt::Debug + std::fmt::Display { it } };
const _: () = { fn f(it: model::Fault) -> impl Auto + Clone + Eq + PartialEq + std::error::Error + std::fmt::Debug + std::fmt::Display { it } };
const _: () = { fn f(it: model::Line) -> impl Auto + Clone + Eq + PartialEq + std::fmt::Debug { it } };
const _: () = { fn f(it: model::Listing) -> impl Send + std::marker::Unpin { it } };
const _: () = { fn f(it: model::Panel) -> impl Auto + Clone + Copy + Eq + PartialEq + std::fmt::Debug { it } };
const _: () = { fn f(it: model::PanelWiring) -> impl Clone + PartialEq + Send + Sync + std::fmt::Debug + std::marker::Unpin { it } };
const _: () = { fn f(it: model::Picture) -> impl Auto + Clone + Eq + PartialEq + std::fmt::Debug + std::fmt::Display { it } };
const _: () = { fn f(it: model::PlayError) -> impl Auto + Clone + Eq + From<model::trace::TraceError> + PartialEq + std::error::Error + std::fmt::Debug + std::fmt::Display { it } };
const _: () = { fn f<'a, T>(it: model::Player<'a, T>) -> impl std::marker::Unpin where T: ?std::marker::Sized { it } };
const _: () = { fn f<'a, T>(it: model::Player<'a, T>) -> impl Send where T: Send + ?std::marker::Sized { it } };
const _: () = { fn f<'a, T>(it: model::Player<'a, T>) -> impl Sync where T: Sync + ?std::marker::Sized { it } };
const _: () = { fn f(it: model::Port) -> impl Auto + Clone + Copy + Eq + PartialEq + std::fmt::Debug { it } };
const _: () = { fn f(it: model::Reach) -> impl Auto + Clone + Default + Eq + PartialEq + std::fmt::Debug + std::iter::FromIterator<(String, bool)> { it } };
const _: () = { fn f(it: model::Reply) -> impl Auto + Clone + Copy + Eq + PartialEq + std::fmt::Debug + std::fmt::Display { it } };
const _: () = { fn f(it: model::ResetPin) -> impl Auto + embedded_hal::digital::ErrorType<Error = model::BusError> + embedded_hal::digital::OutputPin { it } };
const _: () = { fn f(it: model::Role) -> impl Auto + Clone + Copy + Eq + PartialEq + std::fmt::Debug { it } };
const _: () = { fn f(it: model::Setup) -> impl Clone + Eq + PartialEq + Send + Sync + std::fmt::Debug + std::marker::Unpin { it } };
const _: () = { fn f(it: model::SetupError) -> impl Auto + Clone + Eq + PartialEq + std::error::Error + std::fmt::Debug + std::fmt::Display { it } };
const _: () = { fn f(it: model::Step) -> impl Auto + Clone + Copy + Eq + PartialEq + std::fmt::Debug { it } };
const _: () = { fn f(it: model::Strap) -> impl Auto + Clone + Copy + Eq + PartialEq + std::fmt::Debug { it } };
const _: () = { fn f(it: model::Surroundings) -> impl Auto + Clone + Copy + Default + Eq + PartialEq + std::fmt::Debug { it } };
const _: () = { fn f(it: model::Timebase) -> impl Auto + Clone { it } };
const _: () = { fn f(it: model::VirtualDisplay) -> impl Auto + Clone + display_interface::WriteOnlyDataCommand + embedded_hal::delay::DelayNs + embedded_hal::i2c::ErrorType<Error = model::BusError> + embedded_hal::i2c::I2c + embedded_hal::spi::ErrorType<Error = model::BusError> + embedded_hal::spi::SpiDevice { it } };
const _: () = { fn f(it: model::check::Checker) -> impl Send + std::marker::Unpin { it } };
const _: () = { fn f(it: model::check::Finding) -> impl Auto + Clone + Eq + PartialEq + std::fmt::Debug + std::fmt::Display { it } };
const _: () = { fn f(it: model::check::Rule) -> impl Auto + Clone + Copy + Eq + PartialEq + std::fmt::Debug + std::fmt::Display { it } };
const _: () = { fn f(it: model::glass::Appearance) -> impl Auto + Clone + PartialEq + std::fmt::Debug { it } };
const _: () = { fn f(it: model::glass::Conditions) -> impl Auto + Clone + Copy + Default + PartialEq + std::fmt::Debug { it } };
const _: () = { fn f(it: model::glass::Sample) -> impl Auto + Clone + Copy + PartialEq + std::fmt::Debug { it } };
const _: () = { fn f(it: model::glass::Supply) -> impl Auto + Clone + Copy + PartialEq + std::fmt::Debug { it } };
const _: () = { fn f(it: model::paper::Border) -> impl Auto + Clone + Copy + Eq + PartialEq + std::fmt::Debug { it } };
const _: () = { fn f(it: model::paper::Frame) -> impl Auto + Clone + Eq + PartialEq + std::fmt::Debug { it } };
const _: () = { fn f(it: model::paper::Ink) -> impl Auto + Clone + Default + Eq + PartialEq + std::fmt::Debug { it } };
const _: () = { fn f(it: model::paper::Level) -> impl Auto + Clone + Copy + Eq + PartialEq + std::fmt::Debug { it } };
const _: () = { fn f(it: model::paper::Pace) -> impl Auto + Clone + Copy + Default + std::fmt::Debug { it } };
const _: () = { fn f(it: model::paper::Paper) -> impl Auto + Clone + Default + Eq + PartialEq + std::fmt::Debug { it } };
const _: () = { fn f(it: model::paper::Rails) -> impl Auto + Clone + Copy + Default + Eq + PartialEq + std::fmt::Debug { it } };
const _: () = { fn f(it: model::paper::Rows) -> impl Auto + Clone + Default + Eq + PartialEq + std::fmt::Debug { it } };
const _: () = { fn f(it: model::paper::Sample) -> impl Auto + Clone + Copy + PartialEq + std::fmt::Debug { it } };
const _: () = { fn f(it: model::trace::Overrides) -> impl Clone + Default + Send + Sync + std::fmt::Debug + std::marker::Unpin { it } };
const _: () = { fn f(it: model::trace::Trace) -> impl Send + std::marker::Unpin { it } };
const _: () = { fn f(it: model::trace::TraceError) -> impl Auto + Clone + Eq + PartialEq + std::error::Error + std::fmt::Debug + std::fmt::Display { it } };

// comseg_derive
use derive::Fields as _;

// comseg_hdl
const _: () = { fn f(it: hdl::BuildError) { } };
const _: () = { fn f(it: hdl::BusWiring) {
    let _: *const &'static str = &raw const it.name;
    let _: *const &'static [hdl::Tie] = &raw const it.straps;
    let _: *const &'static [hdl::Wire] = &raw const it.wires; } };
const _: () = { fn f(it: hdl::Core) {
    let _: *const &'static str = &raw const it.name;
    let _: *const hdl::Panel = &raw const it.panel;
    let _: *const &'static [hdl::BusWiring] = &raw const it.buses;
    let _: *const &'static [hdl::Strap] = &raw const it.straps;
    let _: *const std::ops::RangeInclusive<u64> = &raw const it.clocks; } };
const _: fn() -> &'static [&'static hdl::Core] = hdl::Core::all;
const _: fn(&str) -> Option<&'static hdl::Core> = hdl::Core::named;
const _: fn(&hdl::Core) -> Vec<hdl::Port> = hdl::Core::ports;
const _: fn(&hdl::Core) -> Vec<hdl::Port> = hdl::Core::view_ports;
const _: fn(&hdl::Core, &str) -> Result<&'static hdl::BusWiring, hdl::BuildError> = hdl::Core::bus;
const _: fn(&hdl::Core, &hdl::Options) -> Result<hdl::Design, hdl::BuildError> = hdl::Core::build;
const _: () = { fn f(it: hdl::Options) {
    let _: *const u64 = &raw const it.clock_hz;
    let _: *const Vec<u8> = &raw const it.otp;
    let _: *const usize = &raw const it.waveform_sets;
    let _: *const bool = &raw const it.view; } };
const _: () = { fn f(it: hdl::Panel) {
    let _: *const usize = &raw const it.segs;
    let _: *const usize = &raw const it.coms; } };
const _: () = { fn f(it: hdl::Strap) {
    let _: *const &'static str = &raw const it.port;
    let _: *const bool = &raw const it.default; } };
const _: () = { fn f(it: hdl::Tie) {
    let _: *const &'static str = &raw const it.port;
    let _: *const usize = &raw const it.bit;
    let _: *const bool = &raw const it.level; } };
const _: () = { fn f(it: hdl::Wire) {
    let _: *const &'static str = &raw const it.signal;
    let _: *const &'static str = &raw const it.port;
    let _: *const Option<(usize, usize)> = &raw const it.bits; } };
const _: () = { fn f(it: hdl::Design) { } };
const _: fn(&mut hdl::Design, u64) -> Option<u128> = hdl::Design::eval;
const _: fn(&hdl::Design, &str) -> String = hdl::Design::verilog;
const _: () = { fn caller(a: impl rust_hdl::core::block::Block, b: &str) -> String { hdl::modules(a, b) } };
const _: fn(&str) -> String = hdl::electrode_modules;
const _: () = { fn f(it: &hdl::Group) { match it {
    hdl::Group::Clock => {}
    hdl::Group::Pin => {}
    hdl::Group::Panel => {}
    hdl::Group::Analog => {}
    hdl::Group::Bench => {}
    hdl::Group::View => {}
    _ => {} } } };
const _: () = { fn f(it: hdl::Port) {
    let _: *const hdl::Group = &raw const it.group;
    let _: *const &'static str = &raw const it.field;
    let _: *const bool = &raw const it.is_input;
    let _: *const usize = &raw const it.width;
    let _: *const usize = &raw const it.offset;
    let _: *const &'static str = &raw const it.doc; } };
const _: fn(&hdl::Port) -> String = hdl::Port::name;
const _: fn(&hdl::Port) -> String = hdl::Port::inner_name;
const _: fn(&str) -> String = hdl::paper_electrode_modules;
const _: () = { fn f(it: hdl::BuildError) -> impl Auto + Clone + Eq + PartialEq + std::error::Error + std::fmt::Debug + std::fmt::Display { it } };
const _: () = { fn f(it: hdl::BusWiring) -> impl Auto + Clone + Copy + Eq + PartialEq + std::fmt::Debug { it } };
const _: () = { fn f(it: hdl::Core) -> impl Auto + std::fmt::Debug { it } };
const _: () = { fn f(it: hdl::Design) -> impl Send + std::marker::Unpin { it } };
const _: () = { fn f(it: hdl::Group) -> impl Auto + Clone + Copy + Eq + PartialEq + std::fmt::Debug { it } };
const _: () = { fn f(it: hdl::Options) -> impl Auto + Clone + Default + Eq + PartialEq + std::fmt::Debug { it } };
const _: () = { fn f(it: hdl::Panel) -> impl Auto + Clone + Copy + Eq + PartialEq + std::fmt::Debug { it } };
const _: () = { fn f(it: hdl::Port) -> impl Auto + Clone + Eq + PartialEq + std::fmt::Debug { it } };
const _: () = { fn f(it: hdl::Strap) -> impl Auto + Clone + Copy + Eq + PartialEq + std::fmt::Debug { it } };
const _: () = { fn f(it: hdl::Tie) -> impl Auto + Clone + Copy + Eq + PartialEq + std::fmt::Debug { it } };
const _: () = { fn f(it: hdl::Wire) -> impl Auto + Clone + Copy + Eq + PartialEq + std::fmt::Debug { it } };

// comseg_bsp
const _: u32 = bsp::protocol::BAUD;
const _: u8 = bsp::protocol::VERSION;
const _: u8 = bsp::protocol::FLAG;
const _: u8 = bsp::protocol::ESCAPE;
const _: usize = bsp::protocol::PROGRAM_LIMIT;
const _: std::time::Duration = bsp::protocol::WAIT_UNIT;
const _: u8 = bsp::protocol::ANY_BUS;
const _: () = { fn f(it: &bsp::protocol::Op) { match it {
    bsp::protocol::Op::Command => {}
    bsp::protocol::Op::Data => {}
    bsp::protocol::Op::ExpectStatus => {}
    bsp::protocol::Op::ExpectData => {}
    bsp::protocol::Op::ReadStatus => {}
    bsp::protocol::Op::ReadData => {}
    bsp::protocol::Op::Condition => {}
    bsp::protocol::Op::Wait => {}
    bsp::protocol::Op::WaitBusy => {}
    bsp::protocol::Op::WaitSettled => {}
    bsp::protocol::Op::Hold => {}
    bsp::protocol::Op::Release => {}
    bsp::protocol::Op::Row => {}
    bsp::protocol::Op::Hurry => {}
    _ => {} } } };
const _: () = assert!(bsp::protocol::Op::Command as i128 == 0);
const _: () = assert!(bsp::protocol::Op::Data as i128 == 1);
const _: () = assert!(bsp::protocol::Op::ExpectStatus as i128 == 2);
const _: () = assert!(bsp::protocol::Op::ExpectData as i128 == 3);
const _: () = assert!(bsp::protocol::Op::ReadStatus as i128 == 4);
const _: () = assert!(bsp::protocol::Op::ReadData as i128 == 5);
const _: () = assert!(bsp::protocol::Op::Condition as i128 == 6);
const _: () = assert!(bsp::protocol::Op::Wait as i128 == 8);
const _: () = assert!(bsp::protocol::Op::WaitBusy as i128 == 9);
const _: () = assert!(bsp::protocol::Op::WaitSettled as i128 == 10);
const _: () = assert!(bsp::protocol::Op::Hold as i128 == 11);
const _: () = assert!(bsp::protocol::Op::Release as i128 == 12);
const _: () = assert!(bsp::protocol::Op::Row as i128 == 13);
const _: () = assert!(bsp::protocol::Op::Hurry as i128 == 14);
const _: () = { fn f(it: bsp::Board) { } };
const _: &'static str = bsp::Board::TOP;
const _: fn(&'static hdl::Core, Option<&'static hdl::BusWiring>, bsp::Revision, &bsp::Layout) -> Result<bsp::Board, bsp::BoardError> = bsp::Board::new;
const _: for<'s> fn(&'s bsp::Board) -> &'s [bsp::Pad] = bsp::Board::pads;
const _: fn(&bsp::Board) -> String = bsp::Board::pcf;
const _: fn(&bsp::Board) -> String = bsp::Board::wiring;
const _: fn(&bsp::Board, &str, &[hdl::Port]) -> String = bsp::Board::verilog;
const _: () = { fn f(it: &bsp::BoardError) { match it {
    bsp::BoardError::NoVga(_0) => { let _: *const &'static str = _0; }
    bsp::BoardError::Pins { line: _line, cause: _cause, } => { let _: *const usize = _line; let _: *const String = _cause; }
    _ => {} } } };
const _: () = { fn f(it: bsp::Layout) {
    let _: *const bsp::Output = &raw const it.output;
    let _: *const bool = &raw const it.listen;
    let _: *const bsp::Pinout = &raw const it.pinout; } };
const _: () = { fn f(it: &bsp::Output) { match it {
    bsp::Output::Panel => {}
    bsp::Output::Vga => {}
    _ => {} } } };
const _: u64 = bsp::SYSTEM_CLOCK_HZ;
const _: () = { fn f(it: bsp::Pad) {
    let _: *const String = &raw const it.name;
    let _: *const Option<bsp::PortBit> = &raw const it.feeds;
    let _: *const Option<bsp::PortBit> = &raw const it.shows;
    let _: *const Option<bsp::PortBit> = &raw const it.enable; } };
const _: () = { fn f(it: bsp::PortBit) -> (String, usize) { it } };
const _: () = { fn f(it: bsp::Pinout) { } };
const _: () = { fn f(it: &bsp::Revision) { match it {
    bsp::Revision::V1 => {}
    bsp::Revision::V2 => {}
    _ => {} } } };
const _: fn(bsp::Revision) -> &'static str = bsp::Revision::name;
const _: fn() -> String = bsp::Revision::shared_pcf;
const _: () = { fn f(it: bsp::Board) -> impl Auto + Clone + std::fmt::Debug { it } };
const _: () = { fn f(it: bsp::BoardError) -> impl Auto + Clone + Eq + PartialEq + std::error::Error + std::fmt::Debug + std::fmt::Display { it } };
const _: () = { fn f(it: bsp::Layout) -> impl Auto + Clone + Default + Eq + PartialEq + std::fmt::Debug { it } };
const _: () = { fn f(it: bsp::Output) -> impl Auto + Clone + Copy + Default + Eq + PartialEq + std::fmt::Debug { it } };
const _: () = { fn f(it: bsp::Pad) -> impl Auto + Clone + Eq + PartialEq + std::fmt::Debug { it } };
const _: () = { fn f(it: bsp::Pinout) -> impl Auto + Clone + Default + Eq + PartialEq + std::fmt::Debug + std::str::FromStr<Err = bsp::BoardError> { it } };
const _: () = { fn f(it: bsp::Revision) -> impl Auto + Clone + Copy + Default + Eq + PartialEq + std::fmt::Debug { it } };
const _: () = { fn f(it: bsp::protocol::Op) -> impl Auto + Clone + Copy + Eq + PartialEq + std::fmt::Debug { it } };

// comseg_synth
const _: () = { fn f(it: synth::Artifact) {
    let _: *const &'static str = &raw const it.name;
    let _: *const Vec<u8> = &raw const it.bytes; } };
const _: () = { fn f(it: &synth::Goal) { match it {
    synth::Goal::Board(_0) => { let _: *const bsp::Revision = _0; }
    synth::Goal::CoreOnly => {}
    _ => {} } } };
const _: () = { fn f(it: &synth::SynthError) { match it {
    synth::SynthError::Build(_0) => { let _: *const hdl::BuildError = _0; }
    synth::SynthError::BoardClock => {}
    synth::SynthError::BoardDevice => {}
    synth::SynthError::Board(_0) => { let _: *const bsp::BoardError = _0; }
    synth::SynthError::Tool(_0) => { let _: *const synth::ToolError = _0; }
    synth::SynthError::Scratch(_0) => { let _: *const String = _0; }
    _ => {} } } };
const _: () = { fn f(it: synth::Synthesis) {
    let _: *const synth::Config = &raw const it.config;
    let _: *const synth::Goal = &raw const it.goal;
    let _: *const bsp::Layout = &raw const it.layout;
    let _: *const synth::Fpga = &raw const it.fpga;
    let _: *const u32 = &raw const it.seed;
    let _: *const u32 = &raw const it.seeds; } };
const _: fn(synth::Config, synth::Goal) -> synth::Synthesis = synth::Synthesis::new;
const _: fn(&synth::Synthesis) -> Result<(), synth::SynthError> = synth::Synthesis::check;
const _: fn(&synth::Synthesis, &mut dyn FnMut(&'static str)) -> (Result<synth::Report, synth::SynthError>, Vec<synth::Artifact>) = synth::Synthesis::run;
const _: () = { fn f(it: &synth::Fpga) { match it {
    synth::Fpga::Hx1k => {}
    synth::Fpga::Hx8k => {}
    _ => {} } } };
const _: fn(synth::Fpga) -> &'static str = synth::Fpga::name;
const _: () = { fn f(it: &synth::Loader) { match it {
    synth::Loader::Iceprog => {}
    synth::Loader::OpenFpgaLoader => {}
    _ => {} } } };
const _: fn() -> synth::Loader = synth::Loader::installed;
const _: fn(synth::Loader) -> &'static str = synth::Loader::program;
const _: fn(synth::Loader, &std::path::Path) -> Result<(), synth::ToolError> = synth::Loader::flash;
const _: () = { fn f(it: synth::ClockReport) {
    let _: *const &'static str = &raw const it.name;
    let _: *const String = &raw const it.net;
    let _: *const f64 = &raw const it.constraint_mhz;
    let _: *const f64 = &raw const it.fmax_mhz; } };
const _: () = { fn f(it: synth::Report) {
    let _: *const &'static str = &raw const it.chip;
    let _: *const Option<&'static str> = &raw const it.bus;
    let _: *const Option<&'static str> = &raw const it.board;
    let _: *const &'static str = &raw const it.device;
    let _: *const u32 = &raw const it.seed;
    let _: *const u32 = &raw const it.logic_cells;
    let _: *const u32 = &raw const it.block_rams;
    let _: *const f64 = &raw const it.fmax_mhz;
    let _: *const bool = &raw const it.timing_met;
    let _: *const Option<f64> = &raw const it.crossing_ns;
    let _: *const Vec<synth::ClockReport> = &raw const it.clocks;
    let _: *const Vec<synth::SeedReport> = &raw const it.seeds; } };
const _: fn(&synth::Report) -> f64 = synth::Report::median_fmax_mhz;
const _: () = { fn f(it: synth::SeedReport) {
    let _: *const u32 = &raw const it.seed;
    let _: *const f64 = &raw const it.fmax_mhz;
    let _: *const bool = &raw const it.timing_met; } };
const _: () = { fn f(it: synth::Tool) { } };
const _: () = { const fn caller(a: &'static str, b: &'static str) -> synth::Tool { synth::Tool::new(a, b) } };
const _: fn(synth::Tool) -> &'static str = synth::Tool::program;
const _: fn(synth::Tool) -> Result<std::path::PathBuf, synth::ToolError> = synth::Tool::find;
const _: fn(synth::Tool, &std::path::Path, &[&str], &str) -> Result<(), synth::ToolError> = synth::Tool::run;
const _: () = { fn caller(a: synth::Tool, b: impl std::string::ToString) -> synth::ToolError { synth::Tool::failed(a, b) } };
const _: () = { fn f(it: &synth::ToolError) { match it {
    synth::ToolError::Missing { program: _program, package: _package, } => { let _: *const &'static str = _program; let _: *const &'static str = _package; }
    synth::ToolError::Failed { program: _program, package: _package, cause: _cause, } => { let _: *const &'static str = _program; let _: *const &'static str = _package; let _: *const String = _cause; }
    _ => {} } } };
const _: () = { fn f(it: synth::Config) {
    let _: *const &'static hdl::Core = &raw const it.core;
    let _: *const hdl::Options = &raw const it.options;
    let _: *const Option<&'static hdl::BusWiring> = &raw const it.bus;
    let _: *const bool = &raw const it.electrodes; } };
const _: fn(&'static hdl::Core) -> synth::Config = synth::Config::new;
const _: fn(&synth::Config) -> String = synth::Config::top;
const _: fn(&synth::Config) -> String = synth::Config::inner;
const _: fn(&synth::Config) -> Vec<hdl::Port> = synth::Config::ports;
const _: fn(&synth::Config) -> Result<String, hdl::BuildError> = synth::Config::verilog;
const _: fn(&synth::Config, &bsp::Board) -> Result<String, hdl::BuildError> = synth::Config::verilog_on;
const _: () = { fn f(it: synth::Artifact) -> impl Auto + Clone + Eq + PartialEq + std::fmt::Debug { it } };
const _: () = { fn f(it: synth::ClockReport) -> impl Auto + Clone + PartialEq + serde::Serialize + std::fmt::Debug { it } };
const _: () = { fn f(it: synth::Config) -> impl Auto + Clone + std::fmt::Debug { it } };
const _: () = { fn f(it: synth::Fpga) -> impl Auto + Clone + Copy + Eq + PartialEq + std::fmt::Debug { it } };
const _: () = { fn f(it: synth::Goal) -> impl Auto + Clone + Copy + Eq + PartialEq + std::fmt::Debug { it } };
const _: () = { fn f(it: synth::Loader) -> impl Auto + Clone + Copy + Eq + PartialEq + std::fmt::Debug { it } };
const _: () = { fn f(it: synth::Report) -> impl Auto + Clone + PartialEq + serde::Serialize + std::fmt::Debug { it } };
const _: () = { fn f(it: synth::SeedReport) -> impl Auto + Clone + PartialEq + serde::Serialize + std::fmt::Debug { it } };
const _: () = { fn f(it: synth::SynthError) -> impl Auto + Clone + Eq + From<bsp::BoardError> + From<hdl::BuildError> + From<std::io::Error> + From<synth::ToolError> + PartialEq + std::error::Error + std::fmt::Debug + std::fmt::Display { it } };
const _: () = { fn f(it: synth::Synthesis) -> impl Auto + Clone + std::fmt::Debug { it } };
const _: () = { fn f(it: synth::Tool) -> impl Auto + Clone + Copy + Eq + PartialEq + std::fmt::Debug { it } };
const _: () = { fn f(it: synth::ToolError) -> impl Auto + Clone + Eq + PartialEq + std::error::Error + std::fmt::Debug + std::fmt::Display { it } };

// comseg_link
const _: () = { fn f(it: link::Serial) { } };
const _: fn(&str) -> Result<link::Serial, link::LinkError> = link::Serial::open;
const _: fn() -> String = link::Serial::choices;
const _: () = { fn f<'w>(it: link::Session<'w>) { } };
const _: () = { fn caller<'i>(a: &mut link::Session<'i>, b: &model::Setup, c: impl IntoIterator<Item = Result<model::Step, model::trace::TraceError>>) -> Result<(), link::LinkError> { link::Session::<'i>::play(a, b, c) } };
const _: () = { fn caller<'i>(a: &mut link::Session<'i>) -> Result<model::Picture, link::LinkError> { link::Session::<'i>::picture(a) } };
const _: () = { fn caller<'i>(a: &mut link::Session<'i>) -> Result<model::Picture, link::LinkError> { link::Session::<'i>::look(a) } };
const _: () = { fn caller<'i>(a: &link::Session<'i>) -> u64 { link::Session::<'i>::lost_records(a) } };
const _: () = { fn caller<'w>(a: &'w mut dyn link::Wire) -> Result<link::Session<'w>, link::LinkError> { link::Session::<'w>::open(a) } };
const _: () = { fn caller<'w>(a: &link::Session<'w>) -> &'static model::Chip { link::Session::<'w>::chip(a) } };
const _: () = { fn caller<'w>(a: &link::Session<'w>) -> Option<&'static str> { link::Session::<'w>::bus(a) } };
const _: () = { fn caller<'w>(a: &link::Session<'w>) -> std::time::Duration { link::Session::<'w>::now(a) } };
const _: () = { fn caller<'w>(a: &link::Session<'w>) -> bool { link::Session::<'w>::is_settled(a) } };
const _: () = { fn caller<'w>(a: &mut link::Session<'w>) { link::Session::<'w>::hurry(a) } };
const _: () = { fn caller<'w>(a: &mut link::Session<'w>) -> Result<(), link::LinkError> { link::Session::<'w>::release(a) } };
const _: () = { struct Own; impl link::Wire for Own {
    fn send(self: &mut Self, bytes: &[u8]) -> std::io::Result<()> { loop {} }
    fn receive(self: &mut Self, bytes: &mut Vec<u8>) -> std::io::Result<()> { loop {} }
    fn now(self: &Self) -> std::time::Duration { loop {} } } };
const _: () = { struct Own; impl link::Wire for Own {
    fn send(self: &mut Self, bytes: &[u8]) -> std::io::Result<()> { loop {} }
    fn receive(self: &mut Self, bytes: &mut Vec<u8>) -> std::io::Result<()> { loop {} }
    fn now(self: &Self) -> std::time::Duration { loop {} }
    fn is_simulated(self: &Self) -> bool { loop {} } } };
const _: () = { fn f(_: &dyn link::Wire) {} };
const _: () = { fn f(it: &link::LinkError) { match it {
    link::LinkError::Port(_0) => { let _: *const String = _0; }
    link::LinkError::Broken(_0) => { let _: *const std::io::Error = _0; }
    link::LinkError::Silent => {}
    link::LinkError::Stopped => {}
    link::LinkError::Garbled => {}
    link::LinkError::Unfit(_0) => { let _: *const String = _0; }
    link::LinkError::Lost(_0) => { let _: *const u64 = _0; }
    link::LinkError::Play(_0) => { let _: *const model::PlayError = _0; }
    _ => {} } } };
const _: () = { fn f(it: link::LinkError) -> impl From<model::PlayError> + From<std::io::Error> + Send + Sync + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Unpin { it } };
const _: () = { fn f(it: link::Serial) -> impl Send + link::Wire + std::marker::Unpin { it } };
const _: () = { fn f<'w>(it: link::Session<'w>) -> impl std::marker::Unpin { it } };

// comseg_testbench
const _: () = { fn f(it: testbench::corners::Swept) {
    let _: *const u32 = &raw const it.bursts;
    let _: *const u32 = &raw const it.cuts;
    let _: *const u32 = &raw const it.resets; } };
const _: fn(&testbench::Simulation, &model::Setup) -> Result<Result<testbench::corners::Swept, model::Fault>, testbench::EngineError> = testbench::corners::sweep;
const _: fn(&testbench::Simulation, &model::Setup) -> Result<Option<u32>, testbench::EngineError> = testbench::corners::shortest_cycle;
const _: fn(&testbench::Simulation, &model::Setup, u32) -> Result<bool, testbench::EngineError> = testbench::corners::takes_cycle;
const _: usize = testbench::mutation::MOST_MUTANTS;
const _: () = { fn f(it: &testbench::mutation::Fate) { match it {
    testbench::mutation::Fate::Caught => {}
    testbench::mutation::Fate::Equivalent => {}
    testbench::mutation::Fate::Survived => {}
    _ => {} } } };
const _: () = { fn f(it: testbench::mutation::Mutants) { } };
const _: fn(&model::Setup, usize, u32) -> Result<testbench::mutation::Mutants, testbench::EngineError> = testbench::mutation::Mutants::plant;
const _: for<'s> fn(&'s testbench::mutation::Mutants) -> &'s [String] = testbench::mutation::Mutants::descriptions;
const _: fn(&testbench::mutation::Mutants, &testbench::random::Campaign, &(dyn Fn() + Sync)) -> Result<Result<Vec<testbench::mutation::Fate>, model::Fault>, testbench::EngineError> = testbench::mutation::Mutants::hunt;
const _: fn(&testbench::mutation::Mutants, &[usize], &testbench::random::Campaign, &(dyn Fn() + Sync)) -> Result<Result<Vec<testbench::mutation::Fate>, model::Fault>, testbench::EngineError> = testbench::mutation::Mutants::hunt_among;
const _: () = { fn f(it: testbench::proof::Proof) {
    let _: *const &'static str = &raw const it.property;
    let _: *const Option<&'static hdl::BusWiring> = &raw const it.bus;
    let _: *const bool = &raw const it.is_quick; } };
const _: fn(&testbench::proof::Proof) -> String = testbench::proof::Proof::name;
const _: () = { fn f(it: &testbench::proof::Verdict) { match it {
    testbench::proof::Verdict::Proved => {}
    testbench::proof::Verdict::Refuted(_0) => { let _: *const String = _0; }
    testbench::proof::Verdict::Unproved(_0) => { let _: *const String = _0; }
    testbench::proof::Verdict::Vacuous(_0) => { let _: *const String = _0; }
    _ => {} } } };
const _: () = { fn f(it: testbench::proof::Outcome) {
    let _: *const testbench::proof::Verdict = &raw const it.verdict;
    let _: *const String = &raw const it.wrapper;
    let _: *const Option<Vec<u8>> = &raw const it.waveforms; } };
const _: () = { fn f(it: testbench::proof::Prover) { } };
const _: fn(&'static hdl::Core, Option<&str>) -> Result<testbench::proof::Prover, testbench::EngineError> = testbench::proof::Prover::new;
const _: fn(&testbench::proof::Prover) -> Vec<testbench::proof::Proof> = testbench::proof::Prover::proofs;
const _: fn(&testbench::proof::Prover, &testbench::proof::Proof) -> Result<testbench::proof::Outcome, testbench::EngineError> = testbench::proof::Prover::prove;
const _: () = { fn f(it: testbench::random::Program) { } };
const _: fn(&model::Setup, u64) -> testbench::random::Program = testbench::random::Program::generate;
const _: for<'s> fn(&'s testbench::random::Program) -> &'s model::Setup = testbench::random::Program::setup;
const _: fn(&testbench::random::Program) -> String = testbench::random::Program::trace;
const _: () = { fn caller<'s>(a: &'s testbench::random::Program) -> impl Iterator<Item = model::Step> + 's { testbench::random::Program::steps(a) } };
const _: () = { fn f(it: testbench::random::Campaign) {
    let _: *const Vec<model::Setup> = &raw const it.setups;
    let _: *const u64 = &raw const it.programs;
    let _: *const u64 = &raw const it.seed;
    let _: *const Vec<testbench::Mode> = &raw const it.modes; } };
const _: fn(Vec<model::Setup>, u64, u64) -> testbench::random::Campaign = testbench::random::Campaign::new;
const _: fn(&testbench::random::Campaign, u64) -> Option<(testbench::random::Program, Vec<testbench::Mode>)> = testbench::random::Campaign::program;
const _: fn(&testbench::random::Campaign, &testbench::Simulation, &(dyn Fn() + Sync)) -> Result<Result<testbench::random::Tally, Box<testbench::random::Failure>>, testbench::EngineError> = testbench::random::Campaign::run;
const _: () = { fn f(it: testbench::random::Tally) {
    let _: *const u64 = &raw const it.actions;
    let _: *const u64 = &raw const it.frames; } };
const _: () = { fn f(it: testbench::random::Failure) {
    let _: *const u64 = &raw const it.number;
    let _: *const testbench::Mode = &raw const it.mode;
    let _: *const testbench::random::Program = &raw const it.program;
    let _: *const model::PlayError = &raw const it.error; } };
const _: () = { fn f<'w>(it: testbench::Bench<'w>) { } };
const _: () = { fn caller<'w>(a: &testbench::Simulation, b: &model::Setup, c: testbench::Mode) -> Result<testbench::Bench<'w>, testbench::EngineError> { testbench::Bench::<'w>::new(a, b, c) } };
const _: () = { fn caller<'w>(a: &testbench::Simulation, b: &model::Setup, c: &'w mut dyn std::io::Write) -> Result<testbench::Bench<'w>, testbench::EngineError> { testbench::Bench::<'w>::recording(a, b, c) } };
const _: () = { fn caller<'s, 'w>(a: &'s mut testbench::Bench<'w>) -> &'s mut testbench::Rig<'w> { testbench::Bench::<'w>::rig(a) } };
const _: () = { fn f(it: &testbench::Mode) { match it {
    testbench::Mode::Lockstep => {}
    testbench::Mode::FreeRunning(_0) => { let _: *const u64 = _0; }
    testbench::Mode::OwnTime => {}
    _ => {} } } };
const _: fn(testbench::Mode) -> &'static str = testbench::Mode::name;
const _: () = { fn f(it: testbench::BoardSimulation) { } };
const _: fn(&model::Setup, bool, &bsp::Layout) -> Result<testbench::BoardSimulation, testbench::EngineError> = testbench::BoardSimulation::of_source;
const _: fn(&[u8]) -> Result<testbench::BoardSimulation, testbench::EngineError> = testbench::BoardSimulation::of_bitstream;
const _: fn(&testbench::BoardSimulation) -> Result<testbench::SimulatedBoard<'static>, testbench::EngineError> = testbench::BoardSimulation::start;
const _: () = { fn caller<'s>(a: &testbench::BoardSimulation, b: &model::Setup, c: impl Iterator<Item = Result<model::Step, model::trace::TraceError>> + 's, d: &'s std::sync::atomic::AtomicBool) -> Option<Result<testbench::SimulatedBoard<'s>, testbench::EngineError>> { testbench::BoardSimulation::start_with_host(a, b, c, d) } };
const _: fn(&testbench::BoardSimulation, &str) -> Option<u32> = testbench::BoardSimulation::output;
const _: () = { fn f<'s>(it: testbench::SimulatedBoard<'s>) { } };
const _: () = { fn caller<'i>(a: &mut testbench::SimulatedBoard<'i>, b: std::time::Duration, c: impl FnMut(u128)) -> std::io::Result<()> { testbench::SimulatedBoard::<'i>::watch(a, b, c) } };
const _: () = { fn f(it: testbench::Agreement) {
    let _: *const u64 = &raw const it.actions;
    let _: *const u64 = &raw const it.frames;
    let _: *const model::Drive = &raw const it.drive; } };
const _: () = { fn f<'w>(it: testbench::Pair<'w>) { } };
const _: () = { fn caller<'w>(a: testbench::Bench<'w>) -> testbench::Pair<'w> { testbench::Pair::<'w>::new(a) } };
const _: () = { fn caller(a: testbench::Bench<'_>, b: impl IntoIterator<Item = Result<model::Step, model::trace::TraceError>>) -> Result<testbench::Agreement, model::PlayError> { testbench::cosim(a, b) } };
const _: () = { fn f(it: &testbench::Engine) { match it {
    testbench::Engine::Rtl => {}
    testbench::Engine::Verilator => {}
    testbench::Engine::VerilogText(_0) => { let _: *const String = _0; }
    testbench::Engine::Netlist => {}
    testbench::Engine::Icarus => {}
    _ => {} } } };
const _: fn() -> testbench::Engine = testbench::Engine::fastest;
const _: fn(&testbench::Engine) -> &'static str = testbench::Engine::name;
const _: fn(&testbench::Engine, &model::Setup) -> Result<testbench::Simulation, testbench::EngineError> = testbench::Engine::prepare;
const _: fn(&testbench::Engine, &model::Setup, &str) -> Result<testbench::Simulation, testbench::EngineError> = testbench::Engine::prepare_verilog;
const _: () = { fn f(it: &testbench::EngineError) { match it {
    testbench::EngineError::NoCore(_0) => { let _: *const &'static str = _0; }
    testbench::EngineError::ForeignVerilog(_0) => { let _: *const String = _0; }
    testbench::EngineError::NotForVerilog => {}
    testbench::EngineError::Build(_0) => { let _: *const hdl::BuildError = _0; }
    testbench::EngineError::Board(_0) => { let _: *const bsp::BoardError = _0; }
    testbench::EngineError::Tool(_0) => { let _: *const synth::ToolError = _0; }
    _ => {} } } };
const _: () = { fn f(it: testbench::LineCoverage) { } };
const _: fn(&testbench::LineCoverage) -> model::Reach = testbench::LineCoverage::lines;
const _: fn(&model::Setup, Option<&str>) -> Result<(testbench::Simulation, std::sync::Arc<testbench::LineCoverage>), testbench::EngineError> = testbench::LineCoverage::prepare;
const _: () = { fn f(it: testbench::Simulation) { } };
const _: () = { fn f(it: testbench::Pin) { } };
const _: fn(testbench::Pin) -> usize = testbench::Pin::width;
const _: () = { fn f<'w>(it: testbench::Rig<'w>) { } };
const _: () = { fn caller<'w>(a: &testbench::Simulation, b: &model::Setup) -> Result<testbench::Rig<'w>, testbench::EngineError> { testbench::Rig::<'w>::new(a, b) } };
const _: () = { fn caller<'w>(a: &testbench::Rig<'w>, b: &str) -> testbench::Pin { testbench::Rig::<'w>::pin(a, b) } };
const _: () = { fn caller<'w>(a: &testbench::Rig<'w>, b: &str) -> testbench::Pin { testbench::Rig::<'w>::wire(a, b) } };
const _: () = { fn caller<'w>(a: &mut testbench::Rig<'w>, b: testbench::Pin, c: impl std::convert::Into<u64>) { testbench::Rig::<'w>::set(a, b, c) } };
const _: () = { fn caller<'w>(a: &mut testbench::Rig<'w>, b: testbench::Pin) -> u64 { testbench::Rig::<'w>::get(a, b) } };
const _: () = { fn caller<'w>(a: &mut testbench::Rig<'w>, b: testbench::Pin) -> bool { testbench::Rig::<'w>::is_high(a, b) } };
const _: () = { fn caller<'w>(a: &mut testbench::Rig<'w>, b: u32) { testbench::Rig::<'w>::pass(a, b) } };
const _: () = { fn caller<'w>(a: &mut testbench::Rig<'w>, b: u64) { testbench::Rig::<'w>::pass_ps(a, b) } };
const _: () = { fn caller<'w>(a: &mut testbench::Rig<'w>) { testbench::Rig::<'w>::cycle(a) } };
const _: () = { fn caller<'w>(a: &testbench::Rig<'w>) -> std::time::Duration { testbench::Rig::<'w>::now(a) } };
const _: () = { fn caller<'w>(a: &testbench::Rig<'w>) -> Result<(), model::Fault> { testbench::Rig::<'w>::check(a) } };
const _: () = { fn caller<'s, 'w>(a: &'s testbench::Rig<'w>) -> &'s [Vec<u8>] { testbench::Rig::<'w>::sensor_transfers(a) } };
const _: () = { fn f(it: testbench::Agreement) -> impl Clone + Eq + PartialEq + Send + Sync + std::fmt::Debug + std::marker::Unpin { it } };
const _: () = { fn f<'i>(it: testbench::Bench<'i>) -> impl model::Target { it } };
const _: () = { fn f<'w>(it: testbench::Bench<'w>) -> impl std::marker::Unpin { it } };
const _: () = { fn f(it: testbench::BoardSimulation) -> impl Clone + Send + Sync + std::marker::Unpin { it } };
const _: () = { fn f(it: testbench::Engine) -> impl Auto + Clone + Eq + PartialEq + std::fmt::Debug { it } };
const _: () = { fn f(it: testbench::EngineError) -> impl Auto + Clone + Eq + From<bsp::BoardError> + From<hdl::BuildError> + From<synth::ToolError> + PartialEq + std::error::Error + std::fmt::Debug + std::fmt::Display { it } };
const _: () = { fn f(it: testbench::LineCoverage) -> impl Auto { it } };
const _: () = { fn f(it: testbench::Mode) -> impl Auto + Clone + Copy + Eq + PartialEq + std::fmt::Debug { it } };
const _: () = { fn f<'i>(it: testbench::Pair<'i>) -> impl model::Target { it } };
const _: () = { fn f<'w>(it: testbench::Pair<'w>) -> impl std::marker::Unpin { it } };
const _: () = { fn f(it: testbench::Pin) -> impl Auto + Clone + Copy + Default + Eq + PartialEq + std::fmt::Debug { it } };
const _: () = { fn f<'w>(it: testbench::Rig<'w>) -> impl std::marker::Unpin { it } };
const _: () = { fn f<'i>(it: testbench::SimulatedBoard<'i>) -> impl link::Wire { it } };
const _: () = { fn f<'s>(it: testbench::SimulatedBoard<'s>) -> impl std::marker::Unpin { it } };
const _: () = { fn f(it: testbench::Simulation) -> impl Clone + Send + Sync + std::marker::Unpin { it } };
const _: () = { fn f(it: testbench::corners::Swept) -> impl Auto + Clone + Copy + Default + Eq + PartialEq + std::fmt::Debug { it } };
const _: () = { fn f(it: testbench::mutation::Fate) -> impl Auto + Clone + Copy + Eq + PartialEq + std::fmt::Debug { it } };
const _: () = { fn f(it: testbench::mutation::Mutants) -> impl Send + Sync + std::marker::Unpin { it } };
const _: () = { fn f(it: testbench::proof::Outcome) -> impl Auto + Clone + Eq + PartialEq + std::fmt::Debug { it } };
const _: () = { fn f(it: testbench::proof::Proof) -> impl Auto + Clone + std::fmt::Debug { it } };
const _: () = { fn f(it: testbench::proof::Prover) -> impl Auto { it } };
const _: () = { fn f(it: testbench::proof::Verdict) -> impl Auto + Clone + Eq + PartialEq + std::fmt::Debug + std::fmt::Display { it } };
const _: () = { fn f(it: testbench::random::Campaign) -> impl Clone + Send + Sync + std::fmt::Debug + std::marker::Unpin { it } };
const _: () = { fn f(it: testbench::random::Failure) -> impl Clone + Eq + PartialEq + Send + Sync + std::fmt::Debug + std::marker::Unpin { it } };
const _: () = { fn f(it: testbench::random::Program) -> impl Clone + Eq + PartialEq + Send + Sync + std::fmt::Debug + std::marker::Unpin { it } };
const _: () = { fn f(it: testbench::random::Tally) -> impl Auto + Clone + Copy + Default + Eq + PartialEq + std::fmt::Debug { it } };

// comseg_files
const _: () = { fn f(it: files::terminal::Terminal) {
    let _: *const usize = &raw const it.columns;
    let _: *const bool = &raw const it.color; } };
const _: fn(usize, bool) -> files::terminal::Terminal = files::terminal::Terminal::new;
const _: fn(files::terminal::Terminal, &model::Picture) -> String = files::terminal::Terminal::render;
const _: fn(&std::path::Path) -> Result<(std::path::PathBuf, Vec<u8>), files::FileError> = files::read_bitstream;
const _: () = { fn f<'o>(it: files::Animation<'o>) { } };
const _: () = { fn caller<'o>(a: &'o mut files::Output) -> files::Animation<'o> { files::Animation::<'o>::new(a) } };
const _: () = { fn caller<'o>(a: &mut files::Animation<'o>, b: model::Picture, c: usize, d: std::time::Duration) -> Result<(), files::FileError> { files::Animation::<'o>::push(a, b, c, d) } };
const _: () = { fn caller<'o>(a: files::Animation<'o>, b: model::Picture, c: usize) -> Result<(), files::FileError> { files::Animation::<'o>::finish(a, b, c) } };
const _: () = { fn f(it: files::TestCase) {
    let _: *const String = &raw const it.class;
    let _: *const String = &raw const it.name;
    let _: *const std::time::Duration = &raw const it.time;
    let _: *const Option<String> = &raw const it.failure; } };
const _: () = { fn caller(a: impl std::convert::Into<String>, b: impl std::convert::Into<String>, c: std::time::Duration) -> files::TestCase { files::TestCase::new(a, b, c) } };
const _: fn(&mut files::Output, &str, &[files::TestCase]) -> Result<(), files::FileError> = files::write_junit;
const _: fn(&std::path::Path, &mut model::Setup) -> Result<(), files::FileError> = files::read_otp;
const _: fn(&mut files::Output, &model::Chip, &[u8]) -> Result<(), files::FileError> = files::write_otp;
const _: () = { fn f(it: files::Output) { } };
const _: fn(&std::path::Path) -> Result<files::Output, files::FileError> = files::Output::create;
const _: for<'s> fn(&'s files::Output) -> &'s std::path::Path = files::Output::path;
const _: () = { fn caller(a: &mut files::Output, b: impl AsRef<[u8]>) -> Result<(), files::FileError> { files::Output::put(a, b) } };
const _: fn(files::Output) -> Result<(), files::FileError> = files::Output::commit;
const _: fn(&std::path::Path, &std::path::Path) -> bool = files::is_same_file;
const _: fn(&std::path::Path, &'static model::Chip) -> Result<model::PanelWiring, files::FileError> = files::read_panel;
const _: fn(&model::Drive, model::glass::Supply, usize, usize) -> String = files::plot;
const _: fn(&std::path::Path) -> Result<model::Picture, files::FileError> = files::read_png;
const _: fn(&mut files::Output, &model::Picture, usize) -> Result<(), files::FileError> = files::write_png;
const _: fn(&std::path::Path) -> std::io::Result<std::fs::File> = files::seekable;
const _: () = { fn f(it: files::FileError) {
    let _: *const std::path::PathBuf = &raw const it.path;
    let _: *const String = &raw const it.cause; } };
const _: () = { fn caller(a: &std::path::Path, b: impl std::string::ToString) -> files::FileError { files::FileError::new(a, b) } };
const _: fn(&std::path::Path) -> Result<String, files::FileError> = files::read_text;
const _: () = { fn f<'o>(it: files::Animation<'o>) -> impl Send + Sync + std::marker::Unpin + std::panic::RefUnwindSafe { it } };
const _: () = { fn f(it: files::FileError) -> impl Auto + Clone + Eq + PartialEq + std::error::Error + std::fmt::Debug + std::fmt::Display { it } };
const _: () = { fn f(it: files::Output) -> impl Auto + std::io::Write { it } };
const _: () = { fn f(it: files::TestCase) -> impl Auto + Clone + Eq + PartialEq + std::fmt::Debug { it } };
const _: () = { fn f(it: files::terminal::Terminal) -> impl Auto + Clone + Copy + Eq + PartialEq + std::fmt::Debug { it } };

// comseg_capture
const _: () = { fn f(it: capture::Note) {
    let _: *const &'static str = &raw const it.rule;
    let _: *const u64 = &raw const it.line;
    let _: *const u64 = &raw const it.count;
    let _: *const String = &raw const it.message;
    let _: *const String = &raw const it.effect;
    let _: *const String = &raw const it.fix; } };
const _: () = { fn f(it: capture::Assignment) { } };
const _: () = { fn f(it: capture::Options) {
    let _: *const Option<&'static model::Chip> = &raw const it.chip;
    let _: *const Option<String> = &raw const it.bus;
    let _: *const Vec<capture::Assignment> = &raw const it.pins; } };
const _: () = { fn f(it: capture::Imported) {
    let _: *const Option<&'static model::Chip> = &raw const it.chip;
    let _: *const model::Bus = &raw const it.bus;
    let _: *const Vec<capture::Note> = &raw const it.notes;
    let _: *const Vec<String> = &raw const it.remarks; } };
const _: () = { fn f(it: capture::CaptureError) {
    let _: *const String = &raw const it.file;
    let _: *const Option<u64> = &raw const it.line;
    let _: *const String = &raw const it.cause; } };
const _: () = { fn caller(a: &mut (impl std::io::Read + std::io::Seek)) -> std::io::Result<bool> { capture::is_capture(a) } };
const _: () = { fn caller(a: &str, b: impl std::io::Read + std::io::Seek, c: &capture::Options, d: &mut dyn std::io::Write) -> Result<capture::Imported, capture::CaptureError> { capture::import(a, b, c, d) } };
const _: () = { fn f(it: capture::Assignment) -> impl Auto + Clone + Eq + PartialEq + std::fmt::Debug + std::str::FromStr<Err = String> { it } };
const _: () = { fn f(it: capture::CaptureError) -> impl Auto + Clone + Eq + PartialEq + std::error::Error + std::fmt::Debug + std::fmt::Display { it } };
const _: () = { fn f(it: capture::Imported) -> impl Clone + Send + Sync + std::fmt::Debug + std::marker::Unpin { it } };
const _: () = { fn f(it: capture::Note) -> impl Auto + Clone + Eq + PartialEq + std::fmt::Debug { it } };
const _: () = { fn f(it: capture::Options) -> impl Clone + Default + Send + Sync + std::fmt::Debug + std::marker::Unpin { it } };

// comseg_capi
const _: () = { fn f(it: capi::Display) { } };
const _: unsafe extern "C" fn(*const std::ffi::c_char) -> Option<Box<capi::Display>> = capi::comseg_create;
const _: extern "C" fn(Option<Box<capi::Display>>) = capi::comseg_destroy;
const _: extern "C" fn(Option<&capi::Display>) -> std::ffi::c_int = capi::comseg_reset;
const _: unsafe extern "C" fn(Option<&capi::Display>, std::ffi::c_int, *const u8, usize) -> std::ffi::c_int = capi::comseg_write;
const _: unsafe extern "C" fn(Option<&capi::Display>, u8, *const u8, usize) -> std::ffi::c_int = capi::comseg_i2c_write;
const _: unsafe extern "C" fn(Option<&capi::Display>, std::ffi::c_int, *mut u8, usize) -> std::ffi::c_int = capi::comseg_read;
const _: extern "C" fn(Option<&capi::Display>, u32) -> std::ffi::c_int = capi::comseg_wait_us;
const _: extern "C" fn(Option<&mut capi::Display>) -> std::ffi::c_int = capi::comseg_busy;
const _: unsafe extern "C" fn(Option<&capi::Display>, *mut u8, usize, Option<&mut usize>, Option<&mut usize>, Option<&mut usize>) -> usize = capi::comseg_picture;
const _: unsafe extern "C" fn(Option<&capi::Display>, *mut std::ffi::c_char, usize) -> usize = capi::comseg_findings;
const _: unsafe extern "C" fn(Option<&capi::Display>, *mut std::ffi::c_char, usize) -> usize = capi::comseg_trace;
const _: () = { fn f(it: capi::Display) -> impl Auto { it } };
