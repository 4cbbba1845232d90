//! The cursor, breakpoints and commands. Nothing here knows a terminal.

mod align;
mod breakpoint;
mod command;
mod complete;
mod condition;
mod controls;
mod job;
mod motion;
mod quiz;
mod side;
mod survey;

use std::collections::BTreeMap;
use std::path::PathBuf;

pub use breakpoint::Breakpoint;
pub use command::parse_verb;
#[cfg(test)]
pub use controls::CONTROLS;
pub use controls::{Action, Control, Verb, help_text};
pub use quiz::Quiz;
pub use side::{Outlook, Side};

use crate::session::{Bookmark, Notes, SavedBreakpoint, Session, machine_named};
use crate::source::printable;
use crate::view::{Step, Style, Syntax};
use align::Aligner;
use breakpoint::Watcher;
use job::Job;
use survey::Survey;

/// What a command comes to.
#[derive(Debug, PartialEq, Eq)]
pub enum Reply {
    /// The cursor is at the step that was asked for, and this may say why.
    Moved(Option<String>),
    /// The command is under way: call [`Debugger::work`] until it replies.
    Working,
    /// The command under way needs a number for `read`.
    NeedsInput,
    /// The answer to a question.
    Answer(String),
    /// Says what was changed.
    Noted(String),
    Open(PathBuf),
    Export {
        path: PathBuf,
        from: Step,
        to: Option<Step>,
    },
    Quit,
}

/// Which machine the commands move, where there are two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Driving {
    Both,
    Left,
    Right,
}

struct Companion {
    side: Side,
    aligner: Aligner,
    driving: Driving,
}

pub struct Debugger {
    main: Side,
    companion: Option<Companion>,
    /// By number. Numbers are not used again while any later one exists.
    breakpoints: BTreeMap<u32, Breakpoint>,
    pub bookmarks: BTreeMap<Step, String>,
    survey: Survey,
    job: Option<Job>,
    sought: Option<String>,
    /// The style asked for. With no syntax, each machine's own is used.
    pub syntax: Option<Syntax>,
    pub ascii: bool,
    pub brief: bool,
}

impl Debugger {
    pub fn new(session: Session) -> Self {
        Self {
            main: Side::new(session),
            companion: None,
            breakpoints: BTreeMap::new(),
            bookmarks: BTreeMap::new(),
            survey: Survey::default(),
            job: None,
            sought: None,
            syntax: None,
            ascii: false,
            brief: false,
        }
    }

    /// Takes up what was saved, or was kept over a reload, and sets off for its step.
    pub fn resume(&mut self, notes: &Notes) -> Result<Reply, String> {
        let breakpoint =
            |saved: &SavedBreakpoint| Breakpoint::parse(&saved.command).map(|breakpoint| (saved.number, breakpoint));
        self.breakpoints = notes.breakpoints.iter().map(breakpoint).collect::<Result<_, _>>()?;
        self.bookmarks = notes.bookmarks.iter().map(|mark| (mark.step, printable(&mark.note))).collect();
        if let Some(name) = &notes.beside {
            self.compare_with(self.main.session.on(machine_named(name)?)?);
        }
        self.resurvey();
        Ok(self.goto(notes.step))
    }

    pub fn notes(&self) -> Notes {
        let breakpoint =
            |(&number, breakpoint): (_, &Breakpoint)| SavedBreakpoint { number, command: breakpoint.to_string() };
        Notes {
            breakpoints: self.breakpoints.iter().map(breakpoint).collect(),
            bookmarks: self.bookmarks.iter().map(|(&step, note)| Bookmark { step, note: note.clone() }).collect(),
            step: self.main.now(),
            beside: self.beside().map(|side| side.session.kind.name.into()),
        }
    }

    pub fn main(&self) -> &Side {
        &self.main
    }

    pub fn beside(&self) -> Option<&Side> {
        self.companion.as_ref().map(|companion| &companion.side)
    }

    pub fn driving(&self) -> Option<Driving> {
        self.companion.as_ref().map(|companion| companion.driving)
    }

    /// The side that commands are about.
    pub fn active(&self) -> &Side {
        self.beside().filter(|_| self.driving() == Some(Driving::Right)).unwrap_or(&self.main)
    }

    pub fn active_mut(&mut self) -> &mut Side {
        match &mut self.companion {
            Some(Companion { side, driving: Driving::Right, .. }) => side,
            _ => &mut self.main,
        }
    }

    pub fn drive(&mut self, driving: Driving) -> Reply {
        self.companion.iter_mut().for_each(|companion| companion.driving = driving);
        self.resurvey();
        self.goto(self.active().now())
    }

    fn compare_with(&mut self, session: Session) {
        let side = Side::new(session);
        self.companion = Some(Companion { aligner: Aligner::new(&self.main, &side), side, driving: Driving::Both });
    }

    /// Starts again on another machine or with other options. Steps are renumbered, so bookmarks go.
    fn restart(&mut self, session: Session) -> Reply {
        (self.main, self.companion) = (Side::new(session), None);
        self.bookmarks.clear();
        self.resurvey();
        self.goto(0)
    }

    pub fn style(&self) -> Style {
        Style { brief: self.brief, ..self.active().session.trace_style(self.syntax, self.ascii) }
    }

    pub fn has_breakpoint(&self, wanted: &Breakpoint) -> Option<u32> {
        self.breakpoints.iter().find(|(_, breakpoint)| *breakpoint == wanted).map(|(&number, _)| number)
    }

    fn watcher(&self) -> Watcher {
        Watcher::new(self.breakpoints.values(), &self.active().session)
    }

    fn resurvey(&mut self) {
        self.survey =
            if self.breakpoints.is_empty() { Survey::default() } else { Survey::new(self.watcher(), self.active()) };
    }

    /// The steps, so far as they are known, at which breakpoints hit.
    pub fn hits(&self) -> std::cell::Ref<'_, Vec<Step>> {
        self.survey.hits()
    }

    /// Does a batch of what can be done while the user reads, and says whether there is more.
    pub fn work_ahead(&mut self) -> bool {
        let recording =
            self.main.record_ahead() | self.companion.as_mut().is_some_and(|companion| companion.side.record_ahead());
        recording || {
            let mut survey = std::mem::take(&mut self.survey);
            let more = survey.work(self.active_mut());
            self.survey = survey;
            more
        }
    }
}
