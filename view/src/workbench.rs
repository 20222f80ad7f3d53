//! All that the threads share: the input, how far it has been read, and the document on show.

use std::sync::Arc;

use comseg_model::check::Finding;
use comseg_model::identify::Fit;
use tokio::sync::watch;

use crate::Options;
use crate::input::{Choices, Input};
use crate::load::{self, Kind, Problem};
use crate::timeline::Timeline;

#[derive(Clone)]
pub struct Workbench {
    given: Option<Arc<(Input, Choices)>>,
    pub options: Arc<Options>,
    state: watch::Sender<State>,
}

#[derive(Clone, Default)]
pub struct State {
    /// It counts the changes.
    pub version: u64,
    /// It counts the calls of [`Workbench::open`], so that the thread of an earlier one knows to end.
    pub opened: u64,
    pub input: Option<(Input, Choices)>,
    pub kind: Kind,
    pub progress: Progress,
    pub problem: Option<Problem>,
    /// The latest input that could be read.
    pub document: Option<Document>,
}

#[derive(Clone, Default, PartialEq)]
pub enum Progress {
    /// Its end has not been reached yet.
    #[default]
    Reading,
    /// It has grown just now.
    Growing,
    /// It may change again.
    Watching,
    Complete,
}

#[derive(Clone)]
pub struct Document {
    /// It changes whenever the input is read from its start.
    pub id: u64,
    /// It changes whenever the text does.
    pub revision: u64,
    /// What it is made of, and the value that [`State::opened`] had for that.
    pub source: (Input, Choices),
    pub opened: u64,
    pub timeline: Arc<Timeline>,
    /// The chips that the traffic fits, if nothing has named one and the first of these was taken.
    pub guesses: Arc<[Fit]>,
    pub notes: Vec<String>,
    pub findings: Arc<[Finding]>,
    /// The last line that the findings are for.
    pub checked_line: Option<u64>,
}

impl Workbench {
    pub fn new(given: Option<(Input, Choices)>, options: Options) -> Self {
        Workbench { given: given.map(Arc::new), options: Arc::new(options), state: watch::Sender::default() }
    }

    /// The input that the command line has named.
    pub fn given(&self) -> Option<&(Input, Choices)> {
        self.given.as_deref()
    }

    /// Follows `input` in place of the present one, whose document stays until there is a new one.
    pub fn open(&self, input: Input, choices: Choices) {
        let mut opened = 0;
        self.change(|state| {
            (state.opened, opened) = (state.opened + 1, state.opened + 1);
            state.input = Some((input.clone(), choices.clone()));
            (state.kind, state.progress, state.problem) = (Kind::Trace, Progress::Reading, None);
            true
        });
        let job = load::Job { workbench: self.clone(), opened, input, choices };
        std::thread::spawn(move || job.follow());
    }

    /// `change` returns whether it has made one, and so does this.
    pub fn change(&self, change: impl FnOnce(&mut State) -> bool) -> bool {
        self.state.send_if_modified(|state| {
            let has_changed = change(state);
            state.version += u64::from(has_changed);
            has_changed
        })
    }

    pub fn read<T>(&self, read: impl FnOnce(&State) -> T) -> T {
        read(&self.state.borrow())
    }

    /// Returns once the state has another version than `known`.
    pub async fn changed(&self, known: u64) {
        _ = self.state.subscribe().wait_for(|state| state.version != known).await;
    }
}
