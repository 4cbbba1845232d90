use std::io::Write;
use std::process::ExitCode;

use anyhow::Context;

/// The exit code for a request that cannot be carried out.
const USAGE: u8 = 2;

fn main() -> ExitCode {
    amstep::main().context("cannot write the output").unwrap_or_else(|error| {
        let _ = writeln!(std::io::stderr(), "error: {error:#}");
        ExitCode::from(USAGE)
    })
}
