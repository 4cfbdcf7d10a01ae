//! A matrix as `{ nrows, ncols, entries }`, with the entries row after row. Those of a sparse
//! matrix are `(row, column, value)`.

use edr_ring::IntegralDomain;
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Matrix, SparseMatrix};

#[derive(Serialize, Deserialize)]
#[serde(rename = "Matrix")]
struct Fields<Entries> {
    nrows: usize,
    ncols: usize,
    entries: Entries,
}

impl<R: Serialize> Serialize for Matrix<R> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Fields { nrows: self.nrows(), ncols: self.ncols(), entries: self.entries() }
            .serialize(serializer)
    }
}

/// Fails unless the entries fill the shape.
impl<'de, R: Deserialize<'de>> Deserialize<'de> for Matrix<R> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Fields { nrows, ncols, entries } = Fields::deserialize(deserializer)?;
        Self::from_vec(nrows, ncols, entries).map_err(D::Error::custom)
    }
}

impl<R: Serialize> Serialize for SparseMatrix<R> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let entries: Vec<_> = self.triplets().collect();
        Fields { nrows: self.nrows(), ncols: self.ncols(), entries }.serialize(serializer)
    }
}

/// Fails where [`from_triplets`](SparseMatrix::from_triplets) does.
impl<'de, R: IntegralDomain + Deserialize<'de>> Deserialize<'de> for SparseMatrix<R> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Fields { nrows, ncols, entries } = Fields::<Vec<_>>::deserialize(deserializer)?;
        Self::from_triplets(nrows, ncols, entries).map_err(D::Error::custom)
    }
}
