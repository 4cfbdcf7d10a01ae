//! Where the result goes: a file that is replaced whole, or standard output.

use std::io::{self, IsTerminal, Write};
use std::path::Path;

use crate::args::Common;
use crate::failure::{Failure, Result};
use crate::interrupt::Hold;
use crate::progress;

const BUFFER: usize = 1 << 16;
/// A pipe may lead to the screen, where the bar would cut into the text. Past this many bytes,
/// nobody is reading along.
const UNREAD: usize = 4 << 20;

/// A buffer before the destination.
pub(crate) struct Sink<'a> {
    buffer: Vec<u8>,
    out: &'a mut dyn Write,
    /// How many more bytes are written with the bar hidden.
    unwatched: usize,
}

impl Sink<'_> {
    /// Writes these pieces, with one check of the buffer.
    #[inline]
    pub(super) fn put<const N: usize>(&mut self, pieces: [&str; N]) -> io::Result<()> {
        pieces.iter().for_each(|piece| self.buffer.extend_from_slice(piece.as_bytes()));
        self.spill()
    }

    #[inline]
    fn spill(&mut self) -> io::Result<()> {
        if self.buffer.len() < BUFFER { Ok(()) } else { self.flush() }
    }
}

impl Write for Sink<'_> {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let piece = &bytes[..bytes.len().min(BUFFER)];
        self.buffer.extend_from_slice(piece);
        self.spill().map(|()| piece.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        if self.unwatched > 0 {
            self.unwatched = self.unwatched.saturating_sub(self.buffer.len());
            progress::hide(self.unwatched > 0);
        }
        self.out.write_all(&self.buffer)?;
        self.buffer.clear();
        Ok(())
    }
}

fn file(common: &Common) -> Option<&Path> {
    common.output.as_deref().filter(|path| path.as_os_str() != "-")
}

/// Whether the result goes to a terminal.
pub(super) fn is_terminal(common: &Common) -> bool {
    file(common).is_none() && io::stdout().is_terminal()
}

/// Refuses an output file that cannot be made, before the work is done and lost.
pub(crate) fn check_destination(common: &Common) -> Result<()> {
    let Some(path) = file(common) else { return Ok(()) };
    edr_io::check_writable(path).map_err(|error| Failure::new(format!("cannot write {error}")))
}

/// Runs `write` on the output file or on standard output.
pub(crate) fn send(common: &Common, write: &dyn Fn(&mut Sink) -> io::Result<()>) -> Result<()> {
    send_to(file(common), write)
}

/// Runs `write` on the file at `path`, or with none, on standard output.
pub(crate) fn send_to(
    path: Option<&Path>,
    write: &dyn Fn(&mut Sink) -> io::Result<()>,
) -> Result<()> {
    let fill = |out: &mut dyn Write, unwatched| {
        let mut sink = Sink { buffer: Vec::new(), out, unwatched };
        write(&mut sink).and_then(|()| sink.flush()).and_then(|()| sink.out.flush())
    };
    let is_special = |path: &Path| path.metadata().is_ok_and(|metadata| !metadata.is_file());
    match path {
        // A device or a pipe has no temporary file, and a write to it may block.
        Some(path) if is_special(path) => {
            Ok(edr_io::write_atomically(path, |out| fill(out, UNREAD))?)
        }
        Some(path) => {
            let hold = Hold::new();
            let written = edr_io::write_atomically(path, |out| fill(&mut hold.guard(out), 0));
            // The bar holds a signal back too.
            progress::hide(true);
            Ok(written?)
        }
        None => {
            let unwatched = match is_special(Path::new("/dev/stdout")) {
                _ if io::stdout().is_terminal() => usize::MAX,
                true => UNREAD,
                false => 0,
            };
            match fill(&mut io::stdout().lock(), unwatched) {
                Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                    Err(Failure::new(format!("cannot write the result: {error}")))
                }
                _ => Ok(()),
            }
        }
    }
}
