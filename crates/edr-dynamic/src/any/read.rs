//! Taking entries into a ring, from a file or from values.

use edr_io::MatrixFile;
use edr_matrix::{Matrix, memory, progress};
use edr_ring::{BigRational, DvdRing, Fraction, Notation, ParseErrorKind};

use super::{AnyMatrix, Setting};
use crate::erased::{Concrete, Erased};
use crate::{Entry, Error, NamedRing, Operand, Ring};

/// Entries between two reports, at which reading can be cancelled.
const BATCH: usize = 1 << 12;

/// Why entries could not be taken into a ring.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// An entry of a file is not in the ring, or the matrix does not fit in memory.
    #[error(transparent)]
    File(#[from] edr_io::Error),
    /// A value is not in the ring.
    #[error("row {}, column {}: cannot read {entry} over {ring}: {cause}", .index.0 + 1, .index.1 + 1)]
    Entry {
        /// Its row and column, counting from 0.
        index: (usize, usize),
        /// The value, or `it` for a long one.
        entry: String,
        /// The name of the ring, in the variable met so far.
        ring: String,
        /// What is wrong.
        cause: ParseErrorKind,
    },
    /// Anything else, such as a fraction that is not in Z/n.
    #[error(transparent)]
    Other(#[from] Error),
}

impl From<edr_matrix::Error> for ReadError {
    fn from(error: edr_matrix::Error) -> Self {
        Self::Other(error.into())
    }
}

type Pair = (usize, usize);
type Read<T> = Result<T, ReadError>;

/// Values are behind closures, so that only those are compiled for the caller's type.
#[derive(Clone, Copy)]
enum Source<'a> {
    File { file: &'a MatrixFile, is_sparse: bool },
    Values { shape: Pair, places: Option<&'a [Pair]>, count: usize, get: Get<'a>, sum: Sum<'a> },
}

type Get<'a> = &'a dyn Fn(usize) -> Entry;
/// Adds up a measure of the values that are not words, which takes no time for a list of words.
type Sum<'a> = &'a dyn Fn(fn(Entry) -> u64) -> u64;

impl AnyMatrix {
    /// The dense matrix with these `entries`, row after row; or if there are `places`, the sparse
    /// one with an entry at each. Entries at one place are added.
    ///
    /// # Errors
    /// If an entry is not in the ring, or the entries or the places do not match the shape.
    pub fn new<E: Clone + Into<Entry>>(
        ring: &NamedRing,
        shape: (usize, usize),
        places: Option<&[(usize, usize)]>,
        entries: &[E],
    ) -> Result<Self, ReadError> {
        let (count, get) = (entries.len(), &|k: usize| entries[k].clone().into());
        let sum = &|measure: fn(Entry) -> u64| {
            let others = (0..count).map(get).filter(|entry| !matches!(entry, Entry::Word(_)));
            others.map(measure).fold(0, u64::saturating_add)
        };
        Source::Values { shape, places, count, get, sum }.matrix(ring.clone())
    }

    /// The matrix of a file, which is sparse if the file is.
    ///
    /// # Errors
    /// If an entry is not in the ring, or the ring names another variable than the file has.
    pub fn read(ring: &NamedRing, file: &MatrixFile) -> Result<Self, ReadError> {
        Source::File { file, is_sparse: file.is_sparse() }.matrix(ring.clone())
    }

    /// As [`read`](Self::read), but sparse whatever the file is.
    pub fn read_sparse(ring: &NamedRing, file: &MatrixFile) -> Result<Self, ReadError> {
        Source::File { file, is_sparse: true }.matrix(ring.clone())
    }
}

impl Source<'_> {
    fn matrix(self, mut ring: NamedRing) -> Read<AnyMatrix> {
        if let Self::File { file, is_sparse } = self {
            ring.adopt_variable(file.name(), file.variable())?;
            if let (Ring::Zn(zn), Some(own)) = (&ring.ring, file.own_ring())
                && own == zn.to_string()
            {
                let mut lifted = file.clone();
                lifted.lift_from(own);
                return Source::File { file: &lifted, is_sparse }.matrix(ring);
            }
        }
        let (setting, mut found) = (Setting::new(ring.clone())?, ring);
        let mut matrix = over!(setting, _ => match found.fractions {
            true => self.operand::<Fraction<R>>(&mut found).map(|m| setting.matrix(m)),
            false => self.operand::<R>(&mut found).map(|m| setting.matrix(m)),
        }, zn => match self.is_integral() {
            true => self.operand::<R>(&mut found).map(|m| setting.matrix(m)),
            false => {
                let over_q = crate::erased::scope(&Ring::Q)?;
                let m = over_q.enter(|| self.operand::<Erased>(&mut found))?;
                Ok(setting.matrix(zn.residues(&m.map(&|x| BigRational::of(x).clone()))?))
            }
        })?;
        if found.variable != setting.named.variable {
            matrix.setting.named = found.into();
        }
        Ok(matrix)
    }

    fn is_integral(self) -> bool {
        match self {
            Self::File { file, .. } => !file.has_fraction(),
            Self::Values { sum, .. } => {
                sum(|entry| u64::from(!matches!(entry, Entry::Long(_)))) == 0
            }
        }
    }

    /// `ring` gains the first variable that a value has.
    fn operand<R: Notation + DvdRing>(self, ring: &mut NamedRing) -> Read<Operand<R>> {
        let (shape @ (rows, cols), places, count, get, sum) = match self {
            Self::File { file, is_sparse: true } => return Ok(file.to_sparse()?.into()),
            Self::File { file, .. } => return Ok(file.to_dense()?.into()),
            Self::Values { shape, places, count, get, sum } => (shape, places, count, get, sum),
        };
        if places.map(<[_]>::len).or(rows.checked_mul(cols)) != Some(count) {
            return Err(edr_matrix::Error::EntryCount { shape, found: count }.into());
        }
        let owned = sum(|entry| match entry {
            Entry::Text(text) => R::memory_for(&text),
            number => number.bytes(),
        });
        memory::require(owned.saturating_add(memory::array::<R>(count, 1)))?;
        let mut elements = Vec::with_capacity(count);
        for k in 0..count {
            if k % BATCH == 0 {
                progress::report("reading the entries", k, count)?;
            }
            elements.push(get(k).read(&mut ring.variable).map_err(|cause| {
                let index = places.map_or_else(|| (k / cols, k % cols), |all| all[k]);
                ReadError::Entry { index, entry: get(k).quoted(), ring: ring.name(), cause }
            })?);
        }
        let Some(places) = places else {
            return Ok(Matrix::from_vec(rows, cols, elements)?.into());
        };
        let mut triplets = places.iter().zip(elements).map(|(&(i, j), x)| (i, j, x));
        Ok(Operand::from_triplets(shape, &mut triplets)?)
    }
}
