//! The rings whose best engine is one of the paper's algorithms.

use edr_matrix::{Matrix, Result};
use edr_ring::{Gaussian, Puiseux, Quadratic19, ZPlusXQx};

use super::{euclidean, kaplansky, pid};
use crate::{ElementaryDivisorRing, SmithForm, Transforms};

macro_rules! engine {
    ($ring:ty, $algorithm:path) => {
        impl ElementaryDivisorRing for $ring {
            fn smith_form(matrix: &Matrix<Self>, wanted: Transforms) -> Result<SmithForm<Self>> {
                $algorithm(matrix, wanted)
            }
        }
    };
}

engine!(Gaussian, euclidean::smith);
engine!(Quadratic19, pid::smith);
engine!(Puiseux, kaplansky::smith);
engine!(ZPlusXQx, kaplansky::smith);
