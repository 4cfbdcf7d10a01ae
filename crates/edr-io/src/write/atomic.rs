//! Replacing a file all at once.

use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use crate::{Error, Result};

/// Gives the file at `path` the content that `write` produces, or leaves it as it was.
///
/// The content goes to a temporary file beside it, which then takes its name and permissions.
/// On Linux that file has no name until it is complete, so a process that is killed leaves nothing
/// behind. A symbolic link is followed, even to a file that does not exist yet, and a device or a
/// pipe is written to directly.
///
/// # Errors
/// Those of [`check_writable`], of `write` and of the system.
pub fn write_atomically(
    path: impl AsRef<Path>,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    replace(path.as_ref(), Box::new(write)).map_err(|error| blame(path.as_ref(), error))
}

/// Checks `path` for [`write_atomically`], before there is anything to write.
///
/// # Errors
/// If it is a directory or a read-only file, or if its directory does not exist.
pub fn check_writable(path: impl AsRef<Path>) -> Result<()> {
    target(path.as_ref()).map(drop).map_err(|error| blame(path.as_ref(), error))
}

fn blame(path: &Path, error: io::Error) -> Error {
    Error::in_file(&path.display().to_string(), error)
}

/// The regular file that `path` leads to, which need not exist, or nothing for a device or a pipe.
fn target(path: &Path) -> io::Result<Option<PathBuf>> {
    let refuse = |kind, cause: &str| Err(io::Error::new(kind, cause));
    match fs::metadata(path) {
        Ok(old) if old.is_dir() => return refuse(ErrorKind::IsADirectory, "it is a directory"),
        Ok(old) if !old.is_file() => return Ok(None),
        // Renaming over a file needs no right to write to it, so that is asked for here.
        Ok(old) if old.permissions().readonly() => {
            return refuse(ErrorKind::PermissionDenied, "it is read-only");
        }
        Ok(_) => drop(File::options().write(true).open(path)?),
        Err(error) if error.kind() == ErrorKind::NotFound => {}
        Err(error) => return Err(error),
    }
    let mut target = path.to_owned();
    // A circle of links has been refused above.
    while let Ok(next) = fs::read_link(&target) {
        target = folder(&target).join(next);
    }
    if !folder(&target).is_dir() {
        return refuse(ErrorKind::NotFound, "its directory does not exist");
    }
    Ok(Some(target))
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Boxed, so that [`replace`] is not compiled for each caller.
type Writer<'a> = Box<dyn FnOnce(&mut dyn Write) -> io::Result<()> + 'a>;

fn replace(path: &Path, write: Writer) -> io::Result<()> {
    let fill = |file: &mut dyn Write| {
        let mut out = BufWriter::with_capacity(1 << 16, file);
        write(&mut out)?;
        out.flush()
    };
    let Some(target) = target(path)? else { return fill(&mut File::create(path)?) };
    let complete = |file: &File| {
        if let Ok(old) = fs::metadata(&target) {
            file.set_permissions(old.permissions())?;
        }
        fill(&mut Paced { file, unsaved: 0 })?;
        file.sync_all()
    };
    let mut names = tempfile::Builder::new();
    names.prefix(".edr-");
    #[cfg(target_os = "linux")]
    if let Some((file, handle)) = unnamed(folder(&target)) {
        use rustix::fs::{AtFlags, CWD, linkat};
        complete(&file)?;
        let link = |name: &Path| Ok(linkat(CWD, &handle, CWD, name, AtFlags::SYMLINK_FOLLOW)?);
        return names.make_in(folder(&target), link)?.persist(&target).map_err(|e| e.error);
    }
    // Made by `File`, so that a new file has the usual permissions and not private ones.
    let temporary = names.make_in(folder(&target), |name| File::create_new(name))?;
    complete(temporary.as_file())?;
    temporary.persist(&target).map(drop).map_err(|failure| failure.error)
}

/// A file that goes to the disk in steps. The caller can give up between two, while one wait for
/// all of a large file would hold off Ctrl-C for seconds.
struct Paced<'a> {
    file: &'a File,
    unsaved: usize,
}

impl Write for Paced<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        const STEP: usize = 1 << 25;
        if self.unsaved == STEP {
            self.file.sync_data()?;
            self.unsaved = 0;
        }
        let count = self.file.write(&bytes[..bytes.len().min(STEP - self.unsaved)])?;
        self.unsaved += count;
        Ok(count)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// A file in `folder` with no name, and the path by which it can be given one.
#[cfg(target_os = "linux")]
fn unnamed(folder: &Path) -> Option<(File, PathBuf)> {
    use std::os::fd::AsRawFd;

    use rustix::fs::{Mode, OFlags, open};
    let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
    let file = File::from(open(folder, flags, Mode::from_raw_mode(0o666)).ok()?);
    let handle = PathBuf::from(format!("/proc/self/fd/{}", file.as_raw_fd()));
    handle.exists().then_some((file, handle))
}
