//! What the traces, panel files and OTP images in `files/` give, under the commands in `files/commands.txt`.

use std::fs;

use serde_json::Value;

use crate::facts::Facts;
use crate::program::Program;
use crate::{Outcome, in_package};

pub fn facts(program: &Program) -> Outcome<Facts> {
    let (stored, mut facts) = (in_package("files"), Facts::default());
    let commands = fs::read_to_string(stored.join("commands.txt"))?;
    for command in commands.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        // A run writes its OTP image back, so each gets copies of its files.
        let folder = tempfile::tempdir()?;
        for name in command.split(' ').filter(|word| stored.join(word).is_file()) {
            fs::copy(stored.join(name), folder.path().join(name))?;
        }
        let arguments = if command.starts_with("run ") { format!("{command} --out out.png") } else { command.into() };
        let ran = program.command(&arguments).current_dir(&folder).output()?;
        let mut items = vec![ran.status.code().map_or("killed".into(), |status| format!("status {status}"))];
        // The wording of a refusal is no promise, and no stored file is refused. It only explains a break.
        if ran.status.code() == Some(2) {
            items.extend(String::from_utf8_lossy(&ran.stderr).lines().next().map(Into::into));
        }

        if let Ok(picture) = comseg_files::read_png(&folder.path().join("out.png")) {
            let (width, height) = (picture.width(), picture.height());
            let pixels: Vec<_> = (0..width * height).flat_map(|at| picture.color(at % width, at / width)).collect();
            items.push(format!("a picture of {width} x {height} with the CRC {:08X}", crc32fast::hash(&pixels)));
        }
        if let Some(name) = command.split(' ').skip_while(|&word| word != "--otp").nth(1) {
            let image = fs::read(folder.path().join(name)).unwrap_or_default();
            let image: Value = serde_json::from_slice(&image).unwrap_or_default();
            let content = image["content"].as_str().unwrap_or_default().to_uppercase();
            items.push(format!("OTP content with the CRC {:08X}", crc32fast::hash(content.as_bytes())));
        }
        facts.add(command, items);
    }
    Ok(facts)
}
