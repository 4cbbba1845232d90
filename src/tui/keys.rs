//! From terminal events to the names in the table of controls, and on to whatever has the keys.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};

use super::app::{App, Request};
use crate::debugger::{Action, Control};

pub const NAMED_KEYS: [(KeyCode, &str); 14] = [
    (KeyCode::Right, "→"),
    (KeyCode::Left, "←"),
    (KeyCode::Up, "↑"),
    (KeyCode::Down, "↓"),
    (KeyCode::Char(' '), "Space"),
    (KeyCode::Backspace, "Backspace"),
    (KeyCode::Home, "Home"),
    (KeyCode::End, "End"),
    (KeyCode::PageUp, "PgUp"),
    (KeyCode::PageDown, "PgDn"),
    (KeyCode::Tab, "Tab"),
    (KeyCode::BackTab, "Shift-Tab"),
    (KeyCode::Enter, "Enter"),
    (KeyCode::Esc, "Esc"),
];

fn name(code: KeyCode) -> Option<String> {
    let named = NAMED_KEYS.iter().find(|(named, _)| *named == code).map(|(_, name)| name.to_string());
    named.or(code.as_char().map(String::from))
}

impl App {
    /// Says whether the screen needs drawing again.
    pub fn handle(&mut self, event: Event) -> bool {
        match event {
            Event::Key(key) if key.kind != KeyEventKind::Release => self.key(key),
            Event::Mouse(mouse) => return self.mouse(mouse),
            Event::Resize(..) => {}
            _ => return false,
        }
        true
    }

    fn key(&mut self, key: KeyEvent) {
        // AltGr, which types symbols on many keyboards, arrives on Windows as Ctrl and Alt.
        let [control, alt] =
            [KeyModifiers::CONTROL, KeyModifiers::ALT].map(|modifier| key.modifiers.contains(modifier));
        match key.code {
            KeyCode::Char('z') if control && !alt => self.request = Some(Request::Suspend),
            KeyCode::Char('c') if control && !alt => {
                if self.is_searching() || self.prompt.asking.is_some() {
                    self.key(KeyCode::Esc.into());
                } else {
                    self.request = Some(Request::Quit);
                }
            }
            // Esc followed quickly by a key is sent as that key with Alt.
            code if alt && !control => [KeyCode::Esc, code].into_iter().for_each(|code| self.key(code.into())),
            code if self.prompt.asking.is_some() => self.prompt_key(code, control && !alt),
            KeyCode::Char('h') if control => self.key(KeyCode::Backspace.into()),
            _ if control && !alt => {}
            code => name(code).into_iter().for_each(|name| self.press(&name)),
        }
    }

    fn press(&mut self, key: &str) {
        self.message = None;
        let control = Control::for_key(key);
        if self.overlay.is_some() {
            return self.overlay_key(key, control);
        }
        if self.is_quiz() {
            return self.quiz_key(key, control);
        }
        if let Ok(digit) = key.parse::<u64>() {
            self.count = Some(self.count.unwrap_or(0).saturating_mul(10).saturating_add(digit));
            return;
        }
        match (control, self.count.take()) {
            (Some(control), count) if control.action == Action::Command => self.run_control(control, count),
            (Some(control), count) if control.action != Action::Leave || count.is_none() => {
                self.act(control.action, count)
            }
            (Some(_), _) => {}
            (None, _) => self.say(format!("`{key}` does nothing; `?` lists the keys")),
        }
    }

    fn run_control(&mut self, control: &Control, count: Option<u64>) {
        const MOST_REPEATS: u64 = 10_000;
        self.playing = None;
        let words = control.fixed_words();
        match count {
            Some(count) if control.usage.ends_with("[N]") => self.command(format!("{words} {count}")),
            Some(step) if control.name() == "goto" => self.command(format!("goto {step}")),
            count => {
                self.queued.extend((0..count.unwrap_or(1).min(MOST_REPEATS)).map(|_| words.to_owned()));
                self.settle();
            }
        }
    }
}
