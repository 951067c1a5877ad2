//! Times the command line as a whole process.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use serde_json::Value;
use wait4::Wait4;

const MOST_RUNS: usize = 9;
const ENOUGH_TIME: Duration = Duration::from_secs(6);
/// Work that has taken this long is not repeated, even to have three runs.
const MOST_TIME: Duration = Duration::from_secs(60);

pub struct Measured {
    /// The median.
    pub time: Duration,
    pub peak_mib: u64,
    pub answer: Value,
}

/// A child inherits its parent's peak memory, and the baselines' is large. So a fresh copy of this program measures.
pub fn forewarn(arguments: &str, model: &Path) -> Result<Measured> {
    let output = Command::new(std::env::current_exe()?)
        .args(["measure", arguments])
        .arg(model)
        .stderr(Stdio::inherit())
        .output()?;
    ensure!(output.status.success(), "forewarn {arguments} failed on {}", model.display());
    let (seconds, peak_mib): (f64, u64) = serde_json::from_slice(&output.stdout)?;
    let answer = serde_json::from_slice(&std::fs::read(crate::scratch("answer.json")?)?)?;
    Ok(Measured { time: Duration::from_secs_f64(seconds), peak_mib, answer })
}

/// The command line, which is built beside this program.
pub fn program() -> Result<PathBuf> {
    Ok(std::env::current_exe()?.with_file_name("forewarn"))
}

/// Prints the median seconds and the peak MiB.
pub fn measure(arguments: &str, model: &str) -> Result<()> {
    let program = program()?;
    let (mut times, mut peak) = (Vec::new(), 0);
    let patience = |runs: usize| if runs < 3 { MOST_TIME } else { ENOUGH_TIME };
    while times.len() < MOST_RUNS && times.iter().sum::<Duration>() < patience(times.len()) {
        let mut command = Command::new(&program);
        command
            .args(arguments.split(' '))
            .args(["--json", model])
            .stdout(File::create(crate::scratch("answer.json")?)?)
            .stderr(Stdio::null());
        let start = Instant::now();
        let ended = command.spawn()?.wait4()?;
        times.push(start.elapsed());
        ensure!(ended.status.success(), "{}", ended.status);
        peak = peak.max(ended.rusage.maxrss);
    }
    times.sort();
    println!("[{}, {}]", times[times.len() / 2].as_secs_f64(), peak >> 20);
    Ok(())
}
