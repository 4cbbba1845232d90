//! Every key and command. Dispatch, completion, the footer, the help page and the docs read this table.

/// What a command does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verb {
    Step,
    Back,
    Next,
    ReverseNext,
    Finish,
    ReverseFinish,
    Continue,
    ReverseContinue,
    Goto,
    Print,
    Origin,
    Break,
    Breaks,
    Delete,
    Find,
    ReverseFind,
    Mark,
    Marks,
    Machine,
    Compare,
    Gc,
    Input,
    Open,
    Save,
    Export,
    Help,
    Quit,
}

/// What a key does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// Runs the control's command.
    Command,
    Play,
    Faster,
    Slower,
    NextPane,
    PreviousPane,
    Up,
    Down,
    PageUp,
    PageDown,
    Zoom,
    Inspect,
    Leave,
    Origin,
    Fate,
    ToggleBreakpoint,
    AskSearch,
    ToggleBookmark,
    ListBookmarks,
    ChooseMachine,
    ChooseCompanion,
    SwitchSide,
    Derivation,
    Rules,
    Syntax,
    ChooseExample,
    Edit,
    Reload,
    AskCommand,
    Help,
    Quit,
}

pub struct Control {
    pub keys: &'static [&'static str],
    pub action: Action,
    /// The command, with placeholders in capitals; empty if there is none.
    pub usage: &'static str,
    pub verb: Option<Verb>,
    pub help: &'static str,
    /// Its word in the footer, and its rank: the footer drops the highest ranks first.
    pub hint: Option<(&'static str, u8)>,
}

const fn key(keys: &'static [&'static str], action: Action, help: &'static str) -> Control {
    Control { keys, action, usage: "", verb: None, help, hint: None }
}

const fn command(keys: &'static [&'static str], usage: &'static str, verb: Verb, help: &'static str) -> Control {
    key(keys, Action::Command, help).or(usage, verb)
}

impl Control {
    const fn or(self, usage: &'static str, verb: Verb) -> Self {
        Self { usage, verb: Some(verb), ..self }
    }

    const fn hint(self, word: &'static str, rank: u8) -> Self {
        Self { hint: Some((word, rank)), ..self }
    }

    pub fn all() -> impl Iterator<Item = &'static Self> {
        CONTROLS.iter().flat_map(|(_, controls)| *controls)
    }

    pub fn for_key(key: &str) -> Option<&'static Self> {
        Self::all().find(|control| control.keys.contains(&key))
    }

    /// The command up to its first placeholder.
    pub fn fixed_words(&self) -> &'static str {
        self.usage.split(|c: char| c == '[' || c.is_ascii_uppercase()).next().unwrap_or_default().trim_end()
    }

    pub fn name(&self) -> &'static str {
        self.usage.split(' ').next().unwrap_or_default()
    }
}

#[rustfmt::skip]
pub const CONTROLS: &[(&str, &[Control])] = &[
    ("Moving", &[
        command(&["→", "l", "s", "Space"], "step [N]", Verb::Step, "forward; a count may come first: 25l").hint("step", 0),
        command(&["←", "h", "S", "Backspace"], "back [N]", Verb::Back, "back").hint("back", 0),
        command(&["n"], "next", Verb::Next, "over this sub-term or call").hint("over", 3),
        command(&["N"], "rnext", Verb::ReverseNext, "back over the last one"),
        command(&["f"], "finish", Verb::Finish, "out to where this call returns").hint("out", 5),
        command(&["F"], "rfinish", Verb::ReverseFinish, "back to where this call was made"),
        command(&["c"], "continue", Verb::Continue, "to the next breakpoint, or the end").hint("continue", 4),
        command(&["C"], "rcontinue", Verb::ReverseContinue, "back to a breakpoint, or the start"),
        command(&["g", "Home"], "goto start", Verb::Goto, "to the first step").hint("start", 2),
        command(&["G", "End"], "goto end", Verb::Goto, "to the last step").hint("end", 2),
        command(&[], "goto N", Verb::Goto, "to step N; `:N` alone will do"),
        key(&["p"], Action::Play, "play or pause").hint("play", 3),
        key(&["+"], Action::Faster, "play faster"),
        key(&["-"], Action::Slower, "play slower"),
    ]),
    ("Looking", &[
        key(&["Tab"], Action::NextPane, "focus the next pane").hint("pane", 1),
        key(&["Shift-Tab"], Action::PreviousPane, "focus the previous pane"),
        key(&["↑", "k"], Action::Up, "select the row above"),
        key(&["↓", "j"], Action::Down, "select the row below"),
        key(&["PgUp"], Action::PageUp, "a page up"),
        key(&["PgDn"], Action::PageDown, "a page down"),
        key(&["z"], Action::Zoom, "zoom the pane, and back").hint("zoom", 7),
        key(&["Enter"], Action::Inspect, "inspect the selection, or a name").or("print NAME", Verb::Print).hint("inspect", 4),
        key(&["Esc"], Action::Leave, "back out, or stop a search"),
        key(&["w"], Action::Origin, "to the step that made it").or("origin NAME", Verb::Origin).hint("origin", 6),
        key(&["W"], Action::Fate, "to the step that removes or changes it"),
        key(&["a"], Action::Syntax, "abstract or concrete syntax"),
        key(&["R"], Action::Rules, "all of this machine's rules").hint("rules", 6),
        key(&["d"], Action::Derivation, "the derivation tree").hint("derive", 8),
    ]),
    ("Stopping and finding", &[
        key(&["b"], Action::ToggleBreakpoint, "stop on a source line").or("break line N", Verb::Break).hint("break", 5),
        command(&[], "break rule NAME", Verb::Break, "stop after a rule fires"),
        command(&[], "break call NAME", Verb::Break, "stop on entering a function"),
        command(&[], "break when COND", Verb::Break, "stop as `n < 2 and depth > 9` turns true"),
        command(&[], "watch NAME", Verb::Break, "stop when a variable changes"),
        command(&[], "breaks", Verb::Breaks, "list breakpoints and watches"),
        command(&[], "delete [N]", Verb::Delete, "delete number N, or all"),
        key(&["/"], Action::AskSearch, "search the states for text").or("find TEXT", Verb::Find),
        command(&["]"], "find", Verb::Find, "to the next hit"),
        command(&["["], "rfind [TEXT]", Verb::ReverseFind, "to the previous hit"),
        key(&["m"], Action::ToggleBookmark, "bookmark this step").or("mark [NOTE]", Verb::Mark),
        key(&["'"], Action::ListBookmarks, "list the bookmarks").or("marks", Verb::Marks),
    ]),
    ("Machines and files", &[
        key(&["M"], Action::ChooseMachine, "another machine for this program").or("machine NAME", Verb::Machine).hint("machine", 7),
        key(&["v"], Action::ChooseCompanion, "a machine beside this one; `off` ends it").or("compare NAME", Verb::Compare),
        key(&["V"], Action::SwitchSide, "step both, the left alone, the right alone").hint("sides", 0),
        command(&[], "gc MODE", Verb::Gc, "start again, collecting as `--gc` says"),
        command(&[], "input NUMBERS", Verb::Input, "give `read` its next numbers"),
        key(&["o"], Action::ChooseExample, "open an example, or a file").or("open FILE", Verb::Open),
        key(&["e"], Action::Edit, "edit the program in $EDITOR"),
        key(&["r"], Action::Reload, "reload; a changed file reloads itself"),
        command(&[], "save FILE", Verb::Save, "save the trace, to open it at this step"),
        command(&[], "export [all] FILE", Verb::Export, "write .tex, .md, .json or text"),
        key(&[":"], Action::AskCommand, "type a command; Tab completes").hint("command", 4),
        key(&["?"], Action::Help, "this list").or("help", Verb::Help).hint("help", 0),
        key(&["q"], Action::Quit, "quit").or("quit", Verb::Quit).hint("quit", 0),
    ]),
];

/// The table as columns of text.
pub fn help_text() -> String {
    let line = |control: &Control| {
        format!("  {:<15} {:<17} {}\n", control.keys.join(" "), control.usage, control.help.replace('`', ""))
    };
    let section =
        |(title, controls): &(&str, &[Control])| format!("{title}\n{}", controls.iter().map(line).collect::<String>());
    CONTROLS.iter().map(section).collect::<Vec<_>>().join("\n")
}
