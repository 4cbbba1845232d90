//! Reads a command and carries it out. A command that is refused changes nothing.

use std::path::{Path, PathBuf};

use super::breakpoint::first_word;
use super::condition::known_name;
use super::job::Purpose;
use super::{Breakpoint, Control, Debugger, Reply, Verb, help_text};
use crate::machine::{Effect, Found, Gc};
use crate::session::{Saved, Session, machine_named};
use crate::source::{closest, excerpt, nearest, printable};
use crate::view::{LINE_BUDGET, Step, counted, joined};

/// A command's verb, and what follows it. A number alone is `goto`.
pub fn parse_verb(line: &str) -> Result<(Verb, &str), String> {
    let line = line.trim().trim_start_matches(':');
    let (word, rest) = first_word(line);
    if word.starts_with(|c: char| c.is_ascii_digit()) {
        return Ok((Verb::Goto, line));
    }
    let by_key = Control::for_key(word)
        .filter(|control| word.starts_with(char::is_alphabetic) && control.name().starts_with(word));
    let Some((control, verb)) = Control::all()
        .find(|control| control.name() == word)
        .or(by_key)
        .and_then(|control| Some((control, control.verb?)))
    else {
        let names = || Control::all().map(Control::name).filter(|name| !name.is_empty());
        let meant = nearest(word, names()).or_else(|| closest(word, names())).unwrap_or_default();
        return Err(format!("there is no command `{}`; did you mean `{meant}`?", excerpt(word)));
    };
    let forms = || Control::all().filter(|other| other.name() == control.name());
    if !rest.is_empty() && forms().all(|form| form.usage == form.name()) {
        return Err(format!("`{}` takes nothing after it, but was given `{}`", control.name(), excerpt(rest)));
    }
    if rest.is_empty() && forms().all(|form| !form.usage.ends_with(']') && form.usage != form.name()) {
        return Err(format!(
            "write {}",
            joined(&forms().map(|form| format!("`{}`", form.usage)).collect::<Vec<_>>(), "or")
        ));
    }
    Ok((verb, rest))
}

fn number(text: &str) -> Result<Step, String> {
    let digits = text.replace([',', '_'], "");
    let is_number = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    is_number
        .then(|| digits.parse().unwrap_or(Step::MAX))
        .ok_or_else(|| format!("`{}` is not a whole number", excerpt(text)))
}

fn count(text: &str) -> Result<Step, String> {
    if text.is_empty() { Ok(1) } else { number(text) }
}

fn target(text: &str) -> Result<Step, String> {
    match text {
        "start" => Ok(0),
        "end" => Ok(Step::MAX),
        _ if text.starts_with(char::is_alphabetic) => Err(format!(
            "there is no `goto {}`; did you mean `goto {}`?",
            excerpt(text),
            closest(text, ["start", "end"]).unwrap_or_default()
        )),
        _ => number(text),
    }
}

/// A path as a shell would read it, as far as quotes and `~` go.
fn path(text: &str) -> PathBuf {
    let text = ['"', '\''].iter().find_map(|&quote| text.strip_prefix(quote)?.strip_suffix(quote)).unwrap_or(text);
    text.strip_prefix("~/").zip(std::env::home_dir()).map_or_else(|| text.into(), |(rest, home)| home.join(rest))
}

impl Debugger {
    pub fn command(&mut self, line: &str) -> Result<Reply, String> {
        let (verb, rest) = parse_verb(line)?;
        Ok(match verb {
            Verb::Step => self.step(count(rest)?),
            Verb::Back => self.goto(self.active().now().saturating_sub(count(rest)?)),
            Verb::Next => self.over(),
            Verb::ReverseNext => self.back_over(),
            Verb::Finish => self.out(Purpose::Finish),
            Verb::ReverseFinish => self.out(Purpose::Unwind),
            Verb::Continue => self.continue_to_breakpoint(true),
            Verb::ReverseContinue => self.continue_to_breakpoint(false),
            Verb::Goto => self.goto(target(rest)?),
            Verb::Print => {
                let value = self.in_scope(rest)?.value;
                Reply::Answer(format!(
                    "{rest} = {}",
                    self.style().text(LINE_BUDGET, |p| self.active().cursor.state().value(p, &value))
                ))
            }
            Verb::Origin => self.goto(self.in_scope(rest)?.since),
            Verb::Break => self.add_breakpoint(Breakpoint::parse(line.trim().trim_start_matches(':'))?)?,
            Verb::Breaks => listing(
                self.breakpoints.iter().map(|(number, breakpoint)| match breakpoint.check(&self.active().session) {
                    Ok(()) => format!("{number}: {breakpoint}"),
                    Err(reason) => format!("{number}: {breakpoint} (never hit: {reason})"),
                }),
                "no breakpoints",
            ),
            Verb::Delete => self.delete(rest)?,
            Verb::Find | Verb::ReverseFind => {
                let text =
                    if rest.is_empty() { self.sought.clone().ok_or("write `find TEXT` first")? } else { rest.into() };
                self.sought = Some(text);
                self.find(verb == Verb::Find)
            }
            Verb::Mark => {
                self.bookmarks.insert(self.main.now(), printable(rest));
                Reply::Noted(format!("bookmarked step {}", self.main.now()))
            }
            Verb::Marks => listing(
                self.bookmarks.iter().map(|(step, note)| format!("bookmark at {step}  {note}").trim_end().into()),
                "no bookmarks",
            ),
            Verb::Machine => self.restart(self.main.session.on(machine_named(rest)?)?),
            Verb::Compare => {
                if rest == "off" {
                    self.companion = None;
                } else {
                    self.compare_with(self.main.session.on(machine_named(rest)?)?);
                }
                self.resurvey();
                self.goto(self.main.now())
            }
            Verb::Gc => self.restart(self.with_gc(rest)?),
            Verb::Input => self.supply(rest)?,
            Verb::Open => Reply::Open(path(rest)),
            Verb::Save => {
                let written = Saved::of(&self.main.session, self.notes()).write(&path(rest))?;
                Reply::Noted(printable(&format!("saved {}", written.display())))
            }
            Verb::Export => self.export(rest),
            Verb::Help => Reply::Answer(help_text().trim_end().into()),
            Verb::Quit => Reply::Quit,
        })
    }

    /// The file that an `open` command names.
    pub fn path_to_open(rest: &str) -> PathBuf {
        path(rest)
    }

    fn in_scope(&self, name: &str) -> Result<Found, String> {
        let side = self.active();
        let found = side.cursor.state().lookup(known_name(name, side.session.program.outline())?);
        found.ok_or_else(|| format!("`{}` has no value in scope at step {}", excerpt(name), side.now()))
    }

    fn add_breakpoint(&mut self, breakpoint: Breakpoint) -> Result<Reply, String> {
        breakpoint.check(&self.active().session)?;
        let next = self.breakpoints.last_key_value().map_or(1, |(last, _)| last.saturating_add(1));
        let number = self.has_breakpoint(&breakpoint).unwrap_or(next);
        let note = format!("{number}: {breakpoint}");
        self.breakpoints.insert(number, breakpoint);
        self.resurvey();
        Ok(Reply::Noted(note))
    }

    fn delete(&mut self, which: &str) -> Result<Reply, String> {
        let note = if which.is_empty() {
            format!("deleted {}", counted(std::mem::take(&mut self.breakpoints).len(), "breakpoint"))
        } else {
            let removed = u32::try_from(number(which)?).ok().and_then(|number| self.breakpoints.remove(&number));
            format!(
                "deleted {which}: {}",
                removed.ok_or(format!("there is no breakpoint {}; `breaks` lists them", excerpt(which)))?
            )
        };
        self.resurvey();
        Ok(Reply::Noted(note))
    }

    fn with_gc(&self, mode: &str) -> Result<Session, String> {
        let session = &self.main.session;
        if session.rules.0.iter().all(|rule| rule.effect != Effect::Collect) {
            return Err(format!("`{}` has no memory to collect", session.kind.name));
        }
        let gc = Gc::named(mode).ok_or_else(|| {
            format!(
                "there is no mode `{}`; did you mean `{}`?",
                excerpt(mode),
                closest(mode, Gc::NAMES).unwrap_or_default()
            )
        })?;
        let mut changed = session.on(session.kind)?;
        changed.options.setup.gc = gc;
        changed.on(session.kind)
    }

    /// Gives `read` more numbers. A job that was waiting for them can be worked again.
    pub fn supply(&mut self, numbers: &str) -> Result<Reply, String> {
        let input = &self.main.session.options.setup.input;
        if input.is_closed() {
            return Err("the input has been given in full already".into());
        }
        let count = input.supply(numbers)?;
        self.realign();
        Ok(Reply::Noted(format!("{} added to the input", counted(count, "number"))))
    }

    /// The part between the two bookmarks around the cursor, or nearest to it; else the whole run.
    fn export(&self, rest: &str) -> Reply {
        let marks: Vec<Step> = self.bookmarks.keys().copied().collect();
        let part = marks.windows(2).find(|pair| pair[1] >= self.main.now()).or(marks.windows(2).last());
        match (first_word(rest), part) {
            (("all", file), _) if Path::new(file).file_name().is_some() => {
                Reply::Export { path: path(file), from: 0, to: None }
            }
            (_, part) => {
                Reply::Export { path: path(rest), from: part.map_or(0, |pair| pair[0]), to: part.map(|pair| pair[1]) }
            }
        }
    }
}

fn listing(lines: impl Iterator<Item = String>, if_none: &str) -> Reply {
    Reply::Answer(
        Some(lines.collect::<Vec<_>>().join("\n")).filter(|text| !text.is_empty()).unwrap_or_else(|| if_none.into()),
    )
}
