//! Every subcommand, argument, option, listed value and default, as the program's help gives them.

use crate::Outcome;
use crate::facts::{Facts, NEEDS};
use crate::program::Program;

pub fn facts(program: &Program) -> Outcome<Facts> {
    let (mut facts, mut commands) = (Facts::default(), vec![String::new()]);
    while let Some(command) = commands.pop() {
        let help = program.output(&format!("{command} -h"))?;
        let (mut items, mut place) = (required_options(&help), 0);
        for (heading, entry) in entries(&help) {
            let (usage, description) = entry.split_once("  ").unwrap_or((&entry, ""));
            if heading == "Commands:" {
                commands.extend((usage != "help").then(|| format!("{command} {usage}")));
            } else if usage.starts_with('-') {
                let names: Vec<_> = usage.split([',', ' ']).filter(|word| word.starts_with('-')).collect();
                let value = if usage.contains('<') { " VALUE" } else { "" };
                items.extend(names.iter().map(|name| format!("{name}{value}")));
                items.extend(values(names[names.len() - 1], description));
            } else {
                place += 1;
                let name = format!("argument {place}");
                items.extend(usage.starts_with('<').then(|| format!("{NEEDS}{name}")));
                items.extend(usage.ends_with("...").then(|| format!("{name} repeats")));
                items.extend(values(&name, description).into_iter().chain([name]));
            }
        }
        facts.add(format!("comseg{command}"), items);
    }
    facts.0.sort();
    Ok(facts)
}

fn required_options(help: &str) -> Vec<String> {
    let usage = help.lines().find(|line| line.starts_with("Usage:")).unwrap_or_default();
    usage.split(' ').filter(|word| word.starts_with("--")).map(|option| format!("{NEEDS}{option}")).collect()
}

/// Each entry of the help's lists on one line, with the heading of its list.
fn entries(help: &str) -> Vec<(&str, String)> {
    let (mut heading, mut entries) = ("", Vec::<(&str, String)>::new());
    for line in help.lines().filter(|line| !line.trim().is_empty()) {
        // An entry is indented by 2, or by 6 if it lacks a short name. Its description continues further in.
        match (line.len() - line.trim_start().len(), entries.last_mut()) {
            (0, _) => heading = line,
            _ if !heading.ends_with(':') => {}
            (7.., Some((_, entry))) => *entry += &format!("  {}", line.trim()),
            _ => entries.push((heading, line.trim().into())),
        }
    }
    entries
}

/// The listed values of an option, and its default unless that is given in words.
fn values(name: &str, description: &str) -> Vec<String> {
    let description = description.split_whitespace().collect::<Vec<_>>().join(" ");
    let note = |label| Some(description.split_once(label)?.1.split_once(']')?.0);
    let listed = note("[possible values: ").into_iter().flat_map(|list| list.split(", "));
    let default = note("[default: ").filter(|default| !default.contains(' '));
    let listed = listed.map(|value| format!("{name} {value}"));
    listed.chain(default.map(|value| format!("{name} is {value} by default"))).collect()
}
