//! The command table's opcodes (section 7), with those that only the chip's own datasheet has.

use rust_hdl::prelude::*;

/// The command that owns the bytes with D/C high.
#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
pub enum Op {
    /// NOP, an unknown opcode, or one that was not heard.
    Nothing,
    DriverOutput,
    GateVoltage,
    SourceVoltage,
    ProgramInitialCode,
    InitialCode,
    ReadInitialCode,
    SoftStart,
    GateStart,
    DeepSleep,
    DataEntry,
    SoftwareReset,
    DetectHv,
    DetectVci,
    SelectSensor,
    Temperature,
    ReadTemperature,
    WriteSensor,
    Activate,
    RamOptions,
    Sequence,
    WriteBw,
    WriteRed,
    ReadRam,
    SenseVcom,
    SenseDuration,
    ProgramVcom,
    VcomControl,
    Vcom,
    ReadOptions,
    ReadUserId,
    ReadStatus,
    ProgramWaveforms,
    LoadWaveform,
    Lut,
    Crc,
    ReadCrc,
    ProgramSelection,
    Options,
    UserId,
    OtpMode,
    Border,
    EndOption,
    ReadPlane,
    WindowX,
    WindowY,
    PatternRed,
    PatternBw,
    CounterX,
    CounterY,
}

#[rustfmt::skip]
const OPCODES: [(u64, Op); 49] = [
    (0x01, Op::DriverOutput), (0x03, Op::GateVoltage), (0x04, Op::SourceVoltage), (0x08, Op::ProgramInitialCode),
    (0x09, Op::InitialCode), (0x0A, Op::ReadInitialCode), (0x0C, Op::SoftStart), (0x0F, Op::GateStart),
    (0x10, Op::DeepSleep), (0x11, Op::DataEntry), (0x12, Op::SoftwareReset), (0x14, Op::DetectHv),
    (0x15, Op::DetectVci), (0x18, Op::SelectSensor), (0x1A, Op::Temperature), (0x1B, Op::ReadTemperature),
    (0x1C, Op::WriteSensor), (0x20, Op::Activate), (0x21, Op::RamOptions), (0x22, Op::Sequence),
    (0x24, Op::WriteBw), (0x26, Op::WriteRed), (0x27, Op::ReadRam), (0x28, Op::SenseVcom),
    (0x29, Op::SenseDuration), (0x2A, Op::ProgramVcom), (0x2B, Op::VcomControl), (0x2C, Op::Vcom),
    (0x2D, Op::ReadOptions), (0x2E, Op::ReadUserId), (0x2F, Op::ReadStatus), (0x30, Op::ProgramWaveforms),
    (0x31, Op::LoadWaveform), (0x32, Op::Lut), (0x34, Op::Crc), (0x35, Op::ReadCrc),
    (0x36, Op::ProgramSelection), (0x37, Op::Options), (0x38, Op::UserId), (0x39, Op::OtpMode),
    (0x3C, Op::Border), (0x3F, Op::EndOption), (0x41, Op::ReadPlane), (0x44, Op::WindowX),
    (0x45, Op::WindowY), (0x46, Op::PatternRed), (0x47, Op::PatternBw), (0x4E, Op::CounterX),
    (0x4F, Op::CounterY),
];

/// From an opcode to its command.
pub fn opcode_table() -> ROM<Op, 8> {
    ROM::new(OPCODES.into_iter().map(|(opcode, op)| (bits(opcode), op)).collect())
}
