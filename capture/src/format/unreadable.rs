//! The kinds of file that cannot be read, and what to export from each.

pub(super) const UNKNOWN: &str = "not a capture of a kind that can be read; export VCD or CSV from the tool that wrote \
                                  it, or save sigrok's .sr or DSView's .dsl";

struct Kind {
    what: &'static str,
    /// What such a file may begin with.
    magic: &'static [&'static [u8]],
    endings: &'static [&'static str],
    advice: &'static str,
}

const FROM_SALEAE: &str = "in Saleae Logic, export the raw data of the digital channels as CSV";
const UNPACK: &str = "unpack it, and give the VCD, CSV or trace that it holds";

#[rustfmt::skip]
const KINDS: [Kind; 17] = [
    // The first block is the header, whose length is fixed, or else a wrapper around the whole file.
    Kind { what: "an FST dump", magic: &[b"\0\0\0\0\0\0\0\x01\x49", b"\xFE\0\0\0"], endings: &["fst"],
           advice: "export VCD: convert it with `fst2vcd`, or have the simulator dump VCD" },
    Kind { what: "a GHW dump", magic: &[b"GHDLwave"], endings: &["ghw"], advice: "export VCD: run GHDL with `--vcd=FILE`" },
    Kind { what: "an LXT, LXT2 or VZT dump", magic: &[b"\x01\x38\0", b"\x13\x80\0", b"VZ\0"], endings: &["lxt", "lxt2", "lx2", "vzt"],
           advice: "export VCD from GTKWave, or have the simulator dump VCD" },
    Kind { what: "a WLF dump", magic: &[], endings: &["wlf"],
           advice: "export VCD: convert it with `wlf2vcd`, or simulate with `vcd file` and `vcd add`" },
    Kind { what: "an FSDB dump", magic: &[], endings: &["fsdb"], advice: "export VCD with `fsdb2vcd`" },
    Kind { what: "a VPD dump", magic: &[], endings: &["vpd"], advice: "export VCD with `vpd2vcd`" },
    Kind { what: "an SHM database", magic: &[], endings: &["trn", "dsn", "shm"], advice: "export VCD with `simvisdbutil`" },
    Kind { what: "a Vivado waveform database", magic: &[], endings: &["wdb"],
           advice: "export VCD: simulate with `open_vcd` and `log_vcd`" },
    Kind { what: "a Vivado ILA file", magic: &[], endings: &["ila"], advice: "export VCD with `write_hw_ila_data -vcd_file`" },
    Kind { what: "a Saleae Logic capture", magic: &[], endings: &["sal", "logicdata"], advice: FROM_SALEAE },
    Kind { what: "a binary export of Saleae Logic", magic: &[b"<SALEAE>"], endings: &[], advice: FROM_SALEAE },
    Kind { what: "an analyser's own file", magic: &[], endings: &["kvdat", "dwf3work", "dwf3logic", "atkdl", "stp"],
           advice: "export the channels as VCD or CSV" },
    Kind { what: "a spreadsheet", magic: &[], endings: &["xlsx", "xls", "ods"], advice: "export the sheet as CSV" },
    Kind { what: "a gzip file", magic: &[b"\x1F\x8B"], endings: &["gz", "tgz"], advice: UNPACK },
    Kind { what: "a bzip2 file", magic: &[b"BZh"], endings: &["bz2"], advice: UNPACK },
    Kind { what: "an xz or zstd file", magic: &[b"\xFD7zXZ\0", b"\x28\xB5\x2F\xFD"], endings: &["xz", "zst"], advice: UNPACK },
    Kind { what: "a 7z or RAR archive", magic: &[b"7z\xBC\xAF", b"Rar!\x1A"], endings: &["7z", "rar"], advice: UNPACK },
];

/// A member that tells the kind of a zip archive, and that kind's ending.
const MEMBERS: [(&str, &str); 4] =
    [("meta.json", "sal"), ("waveform.dmp", "ila"), ("xl/workbook.xml", "xlsx"), ("content.xml", "ods")];

fn refusal(what: &str, advice: &str) -> String {
    format!("this is {what}, which cannot be read; {advice}")
}

pub(super) fn by_content(head: &[u8]) -> Option<String> {
    let kind = KINDS.iter().find(|kind| kind.magic.iter().any(|magic| head.starts_with(magic)))?;
    Some(refusal(kind.what, kind.advice))
}

pub(super) fn by_ending(ending: &str) -> Option<String> {
    KINDS.iter().find(|kind| kind.endings.contains(&ending)).map(|kind| refusal(kind.what, kind.advice))
}

/// The refusal of a zip archive that is neither sigrok's nor DSView's. `by_name` is the one that its ending gives.
pub(super) fn by_members(has: impl Fn(&str) -> bool, by_name: Option<String>) -> String {
    let known = MEMBERS.iter().find(|(member, _)| has(member)).and_then(|(_, ending)| by_ending(ending));
    known.or(by_name).unwrap_or_else(|| {
        format!("this zip archive is no sigrok session and no DSView file; {UNPACK}, or, {FROM_SALEAE}")
    })
}
