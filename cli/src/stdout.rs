//! Standard output, whose reader may stop early, as `head` does.

use std::io::{self, BufWriter, ErrorKind, Write};

use markua_grammar::Code;

use crate::report::{Failure, Outcome};

pub const CANNOT_WRITE: Code = Code::fatal(
    "cannot-write",
    "check that the place can be written to, and that the disk has room",
);

/// Runs `write` on standard output. A closed pipe is no failure.
pub fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Outcome {
    let mut out = BufWriter::with_capacity(64 << 10, io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::new(CANNOT_WRITE, "<stdout>", format!("cannot write the output: {error}")))
        }
        _ => Ok(()),
    }
}
