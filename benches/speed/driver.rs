//! Runs the real binary and the baselines, and times them from outside.

use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::Instant;

pub const AMSTEP: &str = env!("CARGO_BIN_EXE_amstep");
const ROUNDS: usize = 5;

pub fn timed<T>(work: impl FnOnce() -> T) -> (f64, T) {
    let began = Instant::now();
    let outcome = work();
    (began.elapsed().as_secs_f64(), outcome)
}

pub fn median(mut seconds: Vec<f64>) -> f64 {
    seconds.sort_by(f64::total_cmp);
    seconds[seconds.len() / 2]
}

/// The least of each figure over several rounds, which is the one that other work disturbed least.
pub fn best<const N: usize>(mut round: impl FnMut() -> [f64; N]) -> [f64; N] {
    (0..ROUNDS).fold([f64::MAX; N], |best, _| {
        let figures = round();
        std::array::from_fn(|index| best[index].min(figures[index]))
    })
}

pub fn scratch(name: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join(name)
}

pub fn program(name: &str, text: &str) -> String {
    std::fs::write(scratch(name), text).unwrap();
    scratch(name).to_string_lossy().into_owned()
}

/// A baseline's source, if it is there. The baselines are not part of this repository.
pub fn baseline(name: &str) -> Option<PathBuf> {
    let beside = || Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/bench");
    Some(std::env::var_os("AMSTEP_BASELINES").map_or_else(beside, PathBuf::from).join(name))
        .filter(|path| path.exists())
}

pub fn output(command: &mut Command) -> Option<String> {
    command
        .output()
        .ok()
        .filter(|output| output.status.success())
        .map(|output| String::from_utf8_lossy(&output.stdout).into())
}

/// `amstep --batch`, given one command at a time.
pub struct Batch {
    child: Child,
    answers: BufReader<ChildStdout>,
}

impl Batch {
    pub fn open(file: &str, machine: &str) -> Self {
        let mut command = Command::new(AMSTEP);
        command.args([file, "--batch", "-m", machine, "--max-steps", "0"]);
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        Self { answers: BufReader::new(child.stdout.take().unwrap()), child }
    }

    pub fn tell(&mut self, command: &str) {
        writeln!(self.child.stdin.as_mut().unwrap(), "{command}").unwrap();
    }

    /// Moves, and gives the seconds taken and the step reached.
    pub fn go(&mut self, command: &str) -> (f64, u64) {
        let mut line = String::new();
        let (seconds, _) = timed(|| {
            self.tell(command);
            self.answers.read_line(&mut line).unwrap()
        });
        (seconds, line.split([' ', ':']).nth(1).and_then(|step| step.parse().ok()).expect("a step"))
    }

    /// The most memory that it has held, in MiB; 0 where the system does not say.
    pub fn peak(&self) -> f64 {
        let status = std::fs::read_to_string(format!("/proc/{}/status", self.child.id())).unwrap_or_default();
        let kib = status
            .lines()
            .find_map(|line| line.strip_prefix("VmHWM:")?.trim_end_matches("kB").trim().parse::<f64>().ok());
        kib.unwrap_or(0.0) / 1024.0
    }
}

impl Drop for Batch {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

/// Seconds from start to the last step, the steps, and the peak memory.
pub fn record(file: &str, machine: &str) -> [f64; 3] {
    let (seconds, (steps, batch)) = timed(|| {
        let mut batch = Batch::open(file, machine);
        (batch.go("goto end").1, batch)
    });
    [seconds, steps as f64, batch.peak()]
}
