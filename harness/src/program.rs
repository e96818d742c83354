//! Another processor, run as a shell command for each example.

use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::process::{Child, Command, ExitStatus};
use std::time::{Duration, Instant};

use wait_timeout::ChildExt;

/// Far more than any example gives. A program that writes more is stopped.
const MAX_OUTPUT: u64 = 1 << 20;
/// How often the size of the output is looked at.
const PATROL: Duration = Duration::from_millis(20);
/// What a shell exits with when it cannot start a command.
const CANNOT_START: [i32; 2] = [126, 127];

#[derive(Debug, Clone)]
pub(crate) struct Program {
    pub command: String,
    pub time_limit: Duration,
}

/// How a run ended.
enum End {
    Exited(ExitStatus),
    Hung,
    Flooded,
}

struct Run {
    end: End,
    output: String,
    complaint: String,
}

impl Program {
    /// Fails if the shell cannot start the command, which would otherwise fail every example.
    pub fn probe(&self) -> Result<(), String> {
        match self.run("").map_err(|error| error.to_string())? {
            Run { end: End::Exited(status), complaint, .. }
                if status.code().is_some_and(|code| CANNOT_START.contains(&code)) =>
            {
                Err(format!("it cannot be started: {}", complaint.trim()))
            }
            _ => Ok(()),
        }
    }

    /// The HTML for `input`, or why there is none.
    pub fn convert(&self, input: &str) -> Result<String, String> {
        let Run { end, output, complaint } = self.run(input).map_err(|error| error.to_string())?;
        match end {
            End::Exited(status) if status.success() => Ok(output),
            End::Exited(status) => {
                let first_line = complaint.lines().next().unwrap_or_default();
                Err(format!("the program crashed ({status}) {first_line}").trim_end().to_owned())
            }
            End::Hung => Err(format!("the program timed out after {:?}", self.time_limit)),
            End::Flooded => Err(format!("the program wrote more than {MAX_OUTPUT} bytes")),
        }
    }

    /// Files stand in for pipes, so a program that never reads or never stops blocks nothing.
    fn run(&self, input: &str) -> io::Result<Run> {
        let mut stdin = tempfile::tempfile()?;
        stdin.write_all(input.as_bytes())?;
        stdin.rewind()?;
        let (stdout, stderr) = (tempfile::tempfile()?, tempfile::tempfile()?);
        let mut command = shell(&self.command);
        command.stdin(stdin).stdout(stdout.try_clone()?).stderr(stderr.try_clone()?);
        let mut child = command.spawn()?;
        let end = self.watch(&mut child, [&stdout, &stderr]);
        stop(&mut child);
        Ok(Run { end: end?, output: text_of(stdout)?, complaint: text_of(stderr)? })
    }

    fn watch(&self, child: &mut Child, streams: [&File; 2]) -> io::Result<End> {
        let start = Instant::now();
        loop {
            let status = child.wait_timeout(PATROL)?;
            if streams.iter().any(|file| file.metadata().is_ok_and(|m| m.len() > MAX_OUTPUT)) {
                return Ok(End::Flooded);
            }
            match status {
                Some(status) => return Ok(End::Exited(status)),
                None if start.elapsed() >= self.time_limit => return Ok(End::Hung),
                None => {}
            }
        }
    }
}

fn text_of(mut file: File) -> io::Result<String> {
    let mut bytes = Vec::new();
    file.rewind()?;
    file.take(MAX_OUTPUT).read_to_end(&mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

#[cfg(unix)]
fn shell(line: &str) -> Command {
    use std::os::unix::process::CommandExt;
    let mut command = Command::new("sh");
    command.args(["-c", line]).process_group(0);
    command
}

#[cfg(not(unix))]
fn shell(line: &str) -> Command {
    let mut command = Command::new("cmd");
    command.args(["/C", line]);
    command
}

/// Ends the program and whatever it started. Each step fails harmlessly if all have ended.
fn stop(child: &mut Child) {
    #[cfg(unix)]
    {
        use rustix::process::{Pid, Signal, kill_process_group};
        let _ = kill_process_group(Pid::from_child(child), Signal::KILL);
    }
    let _ = child.kill();
    let _ = child.wait();
}
