//! Reading and writing files.

use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::Arc;

use edr_io::{
    FacetFile, Format, Labels, MatrixFile, MatrixText, Note, Options, Presentation, Source, Style,
};
use edr_matrix::memory;
use pyo3::prelude::*;

use crate::failure::{Failure, Result};
use crate::job::{Answer, Job};
use crate::ring::Ring;
use crate::worker;

const FORMATS: &[(&str, Format)] = &[
    ("rows", Format::Rows),
    ("brackets", Format::Brackets),
    ("mtx", Format::MatrixMarket),
    ("sms", Format::Sms),
    ("latex", Format::Latex),
    ("triplets", Format::Triplets),
];
const LABELS: &[(&str, Labels)] =
    &[("none", Labels::None), ("top", Labels::Top), ("left", Labels::Left), ("both", Labels::Both)];
const STYLES: &[(&str, Style)] = &[
    ("text", Style::Aligned),
    ("csv", Style::Csv),
    ("mtx", Style::MatrixMarket),
    ("sms", Style::Sms),
    ("json", Style::Json),
    ("pari", Style::Pari),
    ("gap", Style::Gap),
    ("sage", Style::Sage),
    ("latex", Style::Latex),
    ("sympy", Style::Sympy),
];

/// The value that the argument `what` has by this `name`.
pub(crate) fn choose<T: Copy>(what: &str, name: &str, all: &[(&str, T)]) -> Result<T> {
    all.iter().find(|(known, _)| *known == name).map(|found| found.1).ok_or_else(|| {
        let names: Vec<_> = all.iter().map(|(known, _)| *known).collect();
        Failure::value(format!("{what} must be one of {}, not {name:?}", names.join(", ")))
    })
}

pub(crate) fn options(format: Option<&str>, labels: Option<&str>) -> Result<Options> {
    let mut options = Options::default();
    options.format = format.map(|name| choose("format", name, FORMATS)).transpose()?;
    options.labels = labels.map(|name| choose("labels", name, LABELS)).transpose()?;
    Ok(options)
}

pub(crate) fn labels(file: &FacetFile) -> Vec<String> {
    (0..file.vertex_count() as u32).map(|vertex| file.label(vertex).into_owned()).collect()
}

pub(crate) fn written(notes: &[Note]) -> Vec<String> {
    notes.iter().map(Note::to_string).collect()
}

/// A matrix that has been read, but not yet in a ring.
#[pyclass(frozen, from_py_object, module = "edr._edr")]
#[derive(Clone)]
pub(crate) struct File(pub(crate) Arc<MatrixFile>);

#[pymethods]
impl File {
    /// Reads `text`, or if there is none, the file at `path`. A group gives its relations.
    #[new]
    fn new(
        py: Python<'_>,
        path: PathBuf,
        text: Option<String>,
        format: Option<&str>,
        labels: Option<&str>,
        ring: Option<&Ring>,
        progress: Option<&Bound<'_, PyAny>>,
    ) -> Result<Self> {
        let mut options = options(format, labels)?;
        options.generator = ring.and_then(|ring| ring.0.ring.extension()).map(|f| f.generator());
        worker::run(py, false, progress, move || {
            let source = match text {
                Some(text) => Source::from_bytes(&path.to_string_lossy(), text),
                None => Source::open(path),
            }?;
            Ok(Self(Arc::new(if options.format.is_none() && Presentation::is_in(&source) {
                Presentation::read(&source)?.to_matrix_file()?
            } else {
                MatrixFile::read(&source, options)?
            })))
        })
    }

    /// The ring of its entries, the ring that it names, its variable, and whether it has a fraction.
    fn hints(&self) -> (Option<&str>, Option<&str>, Option<&str>, bool) {
        (self.0.own_ring(), self.0.declared_ring(), self.0.variable(), self.0.has_fraction())
    }

    fn notes(&self) -> Vec<String> {
        written(self.0.notes())
    }
}

/// The facets as lists of numbers, the label of each number, and the notes.
#[pyfunction]
#[allow(clippy::type_complexity)]
pub(crate) fn read_facets(
    py: Python<'_>,
    path: PathBuf,
    format: Option<&str>,
    labels: Option<&str>,
) -> Result<(Vec<Vec<u32>>, Vec<String>, Vec<String>)> {
    let options = options(format, labels)?;
    worker::run(py, false, None, move || {
        let file = FacetFile::read(&Source::open(path)?, options)?;
        memory::require(file.facets().map(|facet| 100 + 12 * facet.len() as u64).sum())?;
        Ok((
            file.facets().map(<[u32]>::to_vec).collect(),
            self::labels(&file),
            written(file.notes()),
        ))
    })
}

/// Text in memory, with room for Python's copy of it.
struct Buffer(Vec<u8>);

impl Write for Buffer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let length = self.0.len() + bytes.len();
        if length > self.0.capacity() {
            memory::check(3 * length as u64)
                .map_err(|shortage| io::Error::new(io::ErrorKind::OutOfMemory, shortage))?;
        }
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Writes to the path of the job, or if it has none, gives the text.
pub(crate) fn write(job: &Job, text: &MatrixText) -> Result<Answer> {
    let style = choose("style", &job.choice, STYLES)?;
    if let Some(path) = &job.path {
        edr_io::write_atomically(path, |out| text.write(out, style))?;
        return Ok(Answer::Nothing);
    }
    let mut buffer = Buffer(Vec::new());
    text.write(&mut buffer, style)?;
    String::from_utf8(buffer.0).map(Answer::Text).map_err(Failure::value)
}
