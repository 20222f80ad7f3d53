//! What a program was seen to offer, as lines of `subject => item; item`, and which changes to that break a promise.

use std::fmt;

use crate::Outcome;

/// Begins an item that a user must give. It is the one kind that may go away.
pub const NEEDS: &str = "needs ";
/// How the items begin that may not be added, since a user would have to act on them. `no` is a port that a variant lacks.
const DEMANDS: [&str; 4] = [NEEDS, "input ", "inout ", "no "];

#[derive(Default)]
pub struct Facts(pub Vec<(String, Vec<String>)>);

impl Facts {
    pub fn add(&mut self, subject: impl Into<String>, items: Vec<String>) {
        self.0.push((subject.into(), items));
    }

    pub fn parse(text: &str) -> Outcome<Self> {
        let mut facts = Facts::default();
        for line in text.lines().filter(|line| !line.starts_with('#')) {
            let (subject, items) = line.split_once(" =>").ok_or(format!("`{line}` is not a record"))?;
            facts.add(
                subject,
                items.split(';').map(str::trim).filter(|item| !item.is_empty()).map(Into::into).collect(),
            );
        }
        Ok(facts)
    }

    /// Says how `today` falls short of these facts.
    pub fn broken_by(&self, today: &Facts) -> Vec<String> {
        let mut broken = Vec::new();
        for (subject, released) in &self.0 {
            let Some((_, present)) = today.0.iter().find(|(other, _)| other == subject) else {
                broken.push(format!("`{subject}` is gone"));
                continue;
            };
            let lost: Vec<_> =
                released.iter().filter(|item| !present.contains(item) && !item.starts_with(NEEDS)).collect();
            let new: Vec<_> = present.iter().filter(|item| !released.contains(item)).collect();
            if !lost.is_empty() || new.iter().any(|item| DEMANDS.iter().any(|demand| item.starts_with(demand))) {
                broken.push(format!("`{subject}` has lost {lost:?} and gained {new:?}"));
            }
        }
        broken
    }
}

impl fmt::Display for Facts {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut lines = self.0.iter().map(|(subject, items)| format!("{subject} => {}", items.join("; ")));
        lines.try_for_each(|line| writeln!(f, "{}", line.trim_end()))
    }
}
