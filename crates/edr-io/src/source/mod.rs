//! The text of a file, decoded and without its comments.

mod clean;
mod comments;
mod decode;

use std::collections::BTreeMap;
use std::fmt;
use std::io::Read;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use serde_json::value::RawValue;

use crate::error::{printable, quote};
use crate::pattern::prefix;
use crate::{Error, ErrorKind, Note, Place, Result};
use clean::Cleaned;

/// The most lines of title and header that are looked through.
pub(crate) const MAX_HEADING_LINES: usize = 20;

/// The text of a file, ready to be read as a matrix or as facets. Clones share it.
///
/// Making one undoes gzip, the encoding, line ends, continued lines, comments and typeset signs.
///
/// ```
/// let source = edr_io::Source::from_bytes("m.txt", "\u{feff}1 −2 # a comment\r\n")?;
/// assert_eq!(source.text(), "1 -2 \n");
/// # Ok::<(), edr_io::Error>(())
/// ```
#[derive(Clone)]
pub struct Source {
    file: Arc<(String, Cleaned)>,
    /// The part of the file that this stands for.
    window: Range<usize>,
}

/// The bytes of a file, without its gzip, before it is known whether they are text.
#[derive(Clone)]
pub struct RawFile {
    pub(crate) name: String,
    pub(crate) bytes: Vec<u8>,
}

impl RawFile {
    /// Reads the file at `path`.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        Self::new(&path.as_ref().display().to_string(), decode::read_file(path.as_ref()))
    }

    /// Reads `reader` to its end. Messages call it `name`.
    pub fn from_reader(name: &str, mut reader: impl Read) -> Result<Self> {
        Self::new(name, decode::read_all(&mut reader, 0))
    }

    fn new(name: &str, bytes: Result<Vec<u8>, ErrorKind>) -> Result<Self> {
        let bytes = bytes.and_then(decode::unpack).map_err(|kind| Error::in_file(name, kind))?;
        Ok(Self { name: name.to_owned(), bytes })
    }

    /// The content.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The content as text.
    pub fn into_source(self) -> Result<Source> {
        Source::new(&self.name, self.bytes)
    }
}

impl fmt::Debug for RawFile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RawFile")
            .field("name", &self.name)
            .field("bytes", &self.bytes.len())
            .finish()
    }
}

impl Source {
    /// Reads the file at `path`.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        RawFile::open(path)?.into_source()
    }

    /// Reads `reader` to its end. Messages call it `name`.
    pub fn from_reader(name: &str, reader: impl Read) -> Result<Self> {
        RawFile::from_reader(name, reader)?.into_source()
    }

    /// Takes the content of a file. Messages call it `name`.
    pub fn from_bytes(name: &str, bytes: impl Into<Vec<u8>>) -> Result<Self> {
        RawFile::new(name, Ok(bytes.into()))?.into_source()
    }

    fn new(name: &str, bytes: Vec<u8>) -> Result<Self> {
        let cleaned = decode::decode(bytes).and_then(clean::clean);
        let cleaned = cleaned.map_err(|kind| Error::in_file(name, kind))?;
        let source = Self { window: 0..cleaned.text.len(), file: Arc::new((name.into(), cleaned)) };
        match source.file.1.unclosed {
            Some((at, opening)) => Err(source.error(at, ErrorKind::Unclosed(opening.into()))),
            None => Ok(source),
        }
    }

    /// The name that messages use.
    pub fn name(&self) -> &str {
        &self.file.0
    }

    /// The text, with `\n` for every line end and without comments.
    pub fn text(&self) -> &str {
        &self.file.1.text[self.window.clone()]
    }

    /// The members of the JSON object that this text is. Errors in them keep their place in the file.
    ///
    /// ```
    /// use edr_io::{MatrixFile, Options, Source};
    ///
    /// let members = Source::from_bytes("c.json", r#"{"p": [["1", "0"]]}"#)?.members()?;
    /// assert_eq!(MatrixFile::read(&members["p"], Options::default())?.shape(), (1, 2));
    /// # Ok::<(), edr_io::Error>(())
    /// ```
    pub fn members(&self) -> Result<BTreeMap<String, Source>> {
        let text = self.text();
        let members: BTreeMap<String, &RawValue> = serde_json::from_str(text).map_err(|error| {
            let lines = text.split_inclusive('\n').take(error.line().saturating_sub(1));
            let at = lines.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
            let message = error.to_string();
            let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
            self.error(at, ErrorKind::Json(printable(cause)))
        })?;
        let member = |value: &str| {
            let start = self.window.start + (value.as_ptr().addr() - text.as_ptr().addr());
            Self { file: Arc::clone(&self.file), window: start..start + value.len() }
        };
        Ok(members.into_iter().map(|(key, value)| (key, member(value.get()))).collect())
    }

    /// The part `range` of the text, with spaces in place of the ASCII `marks`. Errors in it keep
    /// their place in the file.
    pub(crate) fn excerpt(&self, range: Range<usize>, marks: &[Range<usize>]) -> Result<Self> {
        let start = self.window.start;
        let in_file = |part: &Range<usize>| start + part.start..start + part.end;
        let mut file = Arc::clone(&self.file);
        if !marks.is_empty() {
            self.afford(file.1.text.len(), 1)?;
            let text = &mut Arc::make_mut(&mut file).1.text;
            for mark in marks {
                text.replace_range(in_file(mark), &" ".repeat(mark.len()));
            }
        }
        Ok(Self { file, window: in_file(&range) })
    }

    /// The file as it was saved, if it is JSON: its strings hold no comments or typeset signs.
    pub(crate) fn verbatim(&self) -> Result<Self> {
        let Cleaned { text, json, .. } = &self.file.1;
        let Some(json) = json.as_ref().filter(|_| self.window.len() == text.len()) else {
            return Ok(self.clone());
        };
        self.afford(json.len(), 1)?;
        let cleaned = Cleaned { text: json.clone(), ..Cleaned::default() };
        Ok(Self { file: Arc::new((self.name().to_owned(), cleaned)), window: 0..json.len() })
    }

    /// The same file without its text, for when only its name is needed.
    pub(crate) fn emptied(&self) -> Self {
        Self { file: Arc::new((self.name().to_owned(), Cleaned::default())), window: 0..0 }
    }

    /// Checks that there is memory for `count` items of `size` bytes.
    pub(crate) fn afford(&self, count: usize, size: usize) -> Result<()> {
        crate::limits::afford(count, size).map_err(|shortage| self.fail(shortage.into()))
    }

    /// The lines that are not blank, each with its offset and without the blanks around it.
    pub(crate) fn lines(&self) -> impl Iterator<Item = (usize, &str)> {
        let text = self.text();
        let mut at = 0;
        std::iter::from_fn(move || {
            let rest = text[at..].trim_ascii_start();
            let (start, line) = (text.len() - rest.len(), rest.lines().next()?);
            at = start + line.len();
            Some((start, line.trim_ascii_end()))
        })
    }

    /// The whole line of the file in which `at` lies.
    pub(crate) fn line_around(&self, at: usize) -> &str {
        let (text, at) = (&self.file.1.text, self.window.start + at);
        text[text[..at].rfind('\n').map_or(0, |end| end + 1)..].lines().next().unwrap_or("")
    }

    /// The comments that come before any content, each with its offset.
    pub(crate) fn preamble(&self) -> &[(usize, String)] {
        if self.window.start == 0 { &self.file.1.preamble } else { &[] }
    }

    /// The first comments in the text that could as well be labels, each with its offset.
    pub(crate) fn doubtful_comments(&self) -> impl Iterator<Item = (usize, &str)> + Clone {
        let Range { start, end } = self.window;
        let within = self.file.1.doubtful.iter().filter(move |(at, _)| (start..=end).contains(at));
        within.map(move |(at, comment)| (at - start, comment.as_str()))
    }

    /// The place and the value of a leading comment such as `# rows: 3`.
    pub(crate) fn commented(&self, key: &str) -> Option<(usize, &str)> {
        self.preamble().iter().find_map(|(at, comment)| {
            let field = comment.trim_start_matches(['#', '%', '/', '\\', ' ']);
            Some((*at, field.strip_prefix(key)?.strip_prefix(':')?.trim()))
        })
    }

    /// The place of the byte `at` of [`text`](Self::text), in the file as it was saved.
    pub(crate) fn place(&self, at: usize) -> Place {
        let Cleaned { text, joins, .. } = &self.file.1;
        let before = prefix(text, self.window.start + at);
        let joins = &joins[..joins.partition_point(|&join| join <= before.len())];
        let line = 1 + before.bytes().filter(|&b| b == b'\n').count() + joins.len();
        let start = before.rfind('\n').map_or(0, |i| i + 1).max(*joins.last().unwrap_or(&0));
        let column = 1 + before[start..].chars().count();
        Place { file: self.name().to_owned(), position: Some((line, column)) }
    }

    /// An error for which no one place is to blame.
    pub(crate) fn fail(&self, kind: ErrorKind) -> Error {
        Error::in_file(self.name(), kind)
    }

    pub(crate) fn error(&self, at: usize, kind: ErrorKind) -> Error {
        Error::new(self.place(at), kind)
    }

    /// The error that what stands at `at` is not `expected`.
    pub(crate) fn expected(&self, at: usize, expected: &'static str) -> Error {
        let text = self.text();
        let rest = &text[prefix(text, at).len()..];
        let (at, found) = match rest.lines().next().unwrap_or("").trim() {
            _ if rest.trim().is_empty() => {
                (text.trim_end().len(), "the end of the file: is it cut off?".to_owned())
            }
            "" => (at, "the end of the line".to_owned()),
            line => (at, quote(line)),
        };
        self.error(at, ErrorKind::Syntax { expected, found })
    }

    /// The error that the text at `at` is not read, for the `cause` given with its way out.
    pub(crate) fn unsupported(&self, at: usize, cause: &'static str) -> Error {
        self.error(at, ErrorKind::Unsupported(cause))
    }

    pub(crate) fn note(&self, at: usize, message: String) -> Note {
        Note { place: self.place(at), message }
    }
}

impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Source").field("name", &self.name()).field("bytes", &self.window).finish()
    }
}
