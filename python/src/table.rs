//! A matrix without its ring. It never changes, so Python and the workers share it.

use edr_dynamic::{AnyMatrix, Entry};
use std::borrow::Cow;
use std::sync::Arc;

use edr_matrix::{Error, memory, progress};
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyInt, PyList};

use crate::entry::{from_python, to_python};
use crate::failure::{Failure, Result};
use crate::words;

/// Entries between two reports, at which a conversion can be cancelled.
const BATCH: usize = 1 << 12;

type Pair = (usize, usize);

#[pyclass(frozen, from_py_object, module = "edr._edr")]
#[derive(Clone)]
pub(crate) struct Table {
    #[pyo3(get)]
    pub(crate) shape: Pair,
    /// The place of each value, or `None` if they fill the rows. In a result they are in order, and
    /// no value is zero. In an input, values at one place are added.
    pub(crate) places: Option<Arc<Vec<Pair>>>,
    pub(crate) values: Arc<Values>,
}

pub(crate) enum Values {
    Words(Vec<i64>),
    Entries(Vec<Entry>),
}

impl Values {
    pub(crate) fn len(&self) -> usize {
        match self {
            Self::Words(words) => words.len(),
            Self::Entries(entries) => entries.len(),
        }
    }

    pub(crate) fn get(&self, k: usize) -> Cow<'_, Entry> {
        match self {
            Self::Words(words) => Cow::Owned(Entry::Word(words[k])),
            Self::Entries(entries) => Cow::Borrowed(&entries[k]),
        }
    }

    /// These `count` entries, as words if they all are.
    pub(crate) fn collect(
        count: usize,
        next: &mut dyn FnMut(usize) -> Result<Entry>,
    ) -> Result<Self> {
        memory::require(memory::array::<i64>(count, 1))?;
        let (mut values, mut budget) = (Self::Words(Vec::with_capacity(count)), Budget::default());
        for k in 0..count {
            let entry = next(k)?;
            budget.spend(entry.bytes())?;
            match (&mut values, entry) {
                (Self::Words(words), Entry::Word(n)) => words.push(n),
                (Self::Entries(entries), entry) => entries.push(entry),
                (Self::Words(words), entry) => {
                    memory::require(memory::array::<Entry>(count, 1))?;
                    let mut entries = Vec::with_capacity(count);
                    entries.extend(words.iter().map(|&n| Entry::Word(n)).chain([entry]));
                    values = Self::Entries(entries);
                }
            }
        }
        Ok(values)
    }
}

/// Memory that is taken a little at a time. It asks for the next quarter when the last is used.
#[derive(Default)]
pub(crate) struct Budget {
    held: u64,
    granted: u64,
}

impl Budget {
    pub(crate) fn spend(&mut self, bytes: u64) -> edr_matrix::Result<()> {
        self.held += bytes;
        if self.held > self.granted {
            memory::require(self.held / 4)?;
            self.granted = self.held + self.held / 4;
        }
        Ok(())
    }
}

impl Table {
    pub(crate) fn of(shape: Pair, places: Option<Vec<Pair>>, values: Values) -> Self {
        Self { shape, places: places.map(Arc::new), values: Arc::new(values) }
    }

    pub(crate) fn of_matrix(matrix: &AnyMatrix) -> Result<Self> {
        let mut entries = matrix.entries();
        let count = entries.len();
        let places = matrix
            .places()
            .map(|all| memory::require(memory::array::<Pair>(count, 1)).map(|()| all.collect()));
        let values = Values::collect(count, &mut |k| {
            if k % BATCH == 0 {
                progress::report("writing the entries", k, count)?;
            }
            Ok(entries.next().expect("they were counted"))
        });
        Ok(Self::of(matrix.shape(), places.transpose()?, values?))
    }

    fn place(&self, k: usize) -> Pair {
        self.places.as_ref().map_or_else(|| (k / self.shape.1, k % self.shape.1), |all| all[k])
    }

    fn at(&self, place: Pair) -> Cow<'_, Entry> {
        match self.places.as_ref().map(|places| places.binary_search(&place)) {
            None => self.values.get(place.0 * self.shape.1 + place.1),
            Some(Ok(k)) => self.values.get(k),
            Some(Err(_)) => Cow::Owned(Entry::Word(0)),
        }
    }

    fn dense(shape: Pair, entry: &dyn Fn(Pair) -> Entry) -> Result<Self> {
        let count = shape.0.checked_mul(shape.1).ok_or(Error::TooLarge { shape })?;
        let values = Values::collect(count, &mut |k| Ok(entry((k / shape.1, k % shape.1))))?;
        Ok(Self::of(shape, None, values))
    }

    /// The sparse table with value k of this one at each place.
    fn moved(&self, shape: Pair, mut moves: Vec<(Pair, usize)>) -> Result<Self> {
        moves.sort_unstable();
        let mut value = |k: usize| Ok(self.values.get(moves[k].1).into_owned());
        let values = Values::collect(moves.len(), &mut value)?;
        Ok(Self::of(shape, Some(moves.into_iter().map(|(place, _)| place).collect()), values))
    }
}

#[pymethods]
impl Table {
    /// `values` is a list or the bytes of words, and `places` the bytes of pairs of words.
    /// `convert(value, i, j)` makes an entry of each value that is not an `int`.
    #[new]
    #[pyo3(signature = (shape, values, places=None, convert=None))]
    fn new(
        shape: Pair,
        values: &Bound<'_, PyAny>,
        places: Option<&[u8]>,
        convert: Option<&Bound<'_, PyAny>>,
    ) -> Result<Self> {
        let places = places.map(words::from_bytes).transpose()?.map(|words| {
            words.as_chunks().0.iter().map(|&[i, j]| (i as usize, j as usize)).collect::<Vec<_>>()
        });
        let count = places.as_ref().map_or(shape.0.saturating_mul(shape.1), Vec::len);
        let values = if let Ok(list) = values.cast::<PyList>() {
            let place =
                |k: usize| places.as_ref().map_or_else(|| (k / shape.1, k % shape.1), |all| all[k]);
            Values::collect(count, &mut |k| {
                let value = list.get_item(k)?;
                Ok(from_python(&match convert {
                    Some(convert) if !value.is_exact_instance_of::<PyInt>() => {
                        let (i, j) = place(k);
                        convert.call1((value, i, j))?
                    }
                    _ => value,
                })?)
            })?
        } else {
            Values::Words(words::from_bytes(values.extract().map_err(PyErr::from)?)?)
        };
        if values.len() != count {
            return Err(Error::EntryCount { shape, found: values.len() }.into());
        }
        Ok(Self::of(shape, places, values))
    }

    #[getter]
    fn is_sparse(&self) -> bool {
        self.places.is_some()
    }

    /// The values that are stored.
    fn values<'py>(&self, py: Python<'py>) -> Result<Vec<Bound<'py, PyAny>>> {
        let entries = (0..self.values.len()).map(|k| self.values.get(k));
        memory::require(entries.clone().map(|entry| 16 + entry.bytes()).sum())?;
        Ok(entries.map(|entry| to_python(&entry, py)).collect::<PyResult<_>>()?)
    }

    /// Their bytes, if they are all words.
    fn words<'py>(&self, py: Python<'py>) -> Result<Option<Bound<'py, PyByteArray>>> {
        let Values::Words(all) = &*self.values else { return Ok(None) };
        words::to_bytes(py, all.len(), all.iter().copied()).map(Some)
    }

    /// The bytes of their places, if the table is sparse.
    fn places<'py>(&self, py: Python<'py>) -> Result<Option<Bound<'py, PyByteArray>>> {
        let Some(all) = &self.places else { return Ok(None) };
        let indices = all.iter().flat_map(|&(i, j)| [i as i64, j as i64]);
        words::to_bytes(py, 2 * all.len(), indices).map(Some)
    }

    fn get<'py>(&self, py: Python<'py>, i: usize, j: usize) -> PyResult<Bound<'py, PyAny>> {
        if i >= self.shape.0 || j >= self.shape.1 {
            return Err(
                Failure::from(Error::OutOfRange { index: (i, j), shape: self.shape }).into()
            );
        }
        to_python(&self.at((i, j)), py)
    }

    /// The rows and the columns `start + step·k`, for k under `count`, which must exist.
    fn select(&self, rows: (i64, i64, usize), cols: (i64, i64, usize)) -> Result<Self> {
        let shape = (rows.2, cols.2);
        let Some(places) = &self.places else {
            let old = |(start, step, _), k| (start + step * k as i64) as usize;
            return Self::dense(shape, &|(i, j)| {
                self.at((old(rows, i), old(cols, j))).into_owned()
            });
        };
        let new = |(start, step, count): (i64, i64, usize), old: usize| {
            let offset = old as i64 - start;
            usize::try_from(offset / step).ok().filter(|&k| offset % step == 0 && k < count)
        };
        let ends = [rows.0, rows.0 + rows.1 * (rows.2 as i64 - 1)];
        let [first, last] = [ends[0].min(ends[1]), ends[0].max(ends[1]) + 1]
            .map(|row| places.partition_point(|place| (place.0 as i64) < row));
        let moves = (first..last)
            .filter_map(|k| Some(((new(rows, places[k].0)?, new(cols, places[k].1)?), k)));
        self.moved(shape, moves.collect())
    }

    pub(crate) fn transposed(&self) -> Result<Self> {
        let shape = (self.shape.1, self.shape.0);
        match &self.places {
            None => Self::dense(shape, &|(j, i)| self.at((i, j)).into_owned()),
            Some(all) => self.moved(shape, all.iter().map(|&(i, j)| (j, i)).zip(0..).collect()),
        }
    }

    fn to_dense(&self) -> Result<Self> {
        if self.places.is_none() {
            return Ok(self.clone());
        }
        Self::dense(self.shape, &|place| self.at(place).into_owned())
    }

    /// The sparse table with these values down its diagonal.
    fn diagonal(&self, shape: Pair) -> Self {
        let places = (0..self.values.len()).map(|k| (k, k)).collect();
        Self { shape, places: Some(Arc::new(places)), values: self.values.clone() }
    }

    /// Whether two results over one ring are equal.
    fn equals(&self, other: &Self) -> bool {
        let within =
            |a: &Self, b: &Self| (0..a.values.len()).all(|k| a.values.get(k) == b.at(a.place(k)));
        self.shape == other.shape && within(self, other) && within(other, self)
    }
}
