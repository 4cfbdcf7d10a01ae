//! Modules, their elements and their morphisms in serde, checked on the way in. What a module has
//! computed is not written.

use edr_matrix::{Matrix, SparseMatrix};
use edr_ring::GcdDomain;
use edr_smith::{ElementaryDivisorRing, Runs};
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::module::Presentation;
use crate::{Element, Invariants, Module, Morphism};

#[derive(Serialize, Deserialize)]
#[serde(rename = "Invariants")]
struct Class<Torsion> {
    free_rank: usize,
    torsion: Torsion,
}

impl<R: GcdDomain + Serialize> Serialize for Invariants<R> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let torsion = self.torsion.list().map_err(serde::ser::Error::custom)?;
        Class { free_rank: self.free_rank(), torsion }.serialize(serializer)
    }
}

impl<'de, R: GcdDomain + Deserialize<'de>> Deserialize<'de> for Invariants<R> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Class { free_rank, torsion } = Class::<Vec<R>>::deserialize(deserializer)?;
        let is_factor = |d: &R| !d.is_zero() && !d.is_unit() && d.canonical_unit().is_one();
        if !(torsion.iter().all(is_factor) && torsion.is_sorted_by(R::divides)) {
            let rule =
                "torsion factors must be canonical, not zero or units, each dividing the next";
            return Err(D::Error::custom(rule));
        }
        Ok(Self { free_rank, torsion: Runs::of_list(torsion) })
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Module", rename_all = "snake_case")]
enum Relations<Dense, Sparse, Orders> {
    Dense(Dense),
    Sparse(Sparse),
    CyclicSum(Orders),
}

/// Writes the relations as they were given: `dense`, `sparse` or `cyclic_sum`.
impl<R: ElementaryDivisorRing + Serialize> Serialize for Module<R> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let relations = match self.presentation() {
            Presentation::Dense(matrix) => Relations::Dense(matrix),
            Presentation::Sparse(matrix) => Relations::Sparse(matrix),
            Presentation::Cyclic(orders) => Relations::CyclicSum(orders),
        };
        relations.serialize(serializer)
    }
}

impl<'de, R: ElementaryDivisorRing + Deserialize<'de>> Deserialize<'de> for Module<R> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(match Relations::<Matrix<R>, SparseMatrix<R>, Vec<R>>::deserialize(deserializer)? {
            Relations::Dense(matrix) => Self::new(matrix),
            Relations::Sparse(matrix) => Self::from_sparse(matrix),
            Relations::CyclicSum(orders) => Self::cyclic_sum(orders),
        })
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Element")]
struct Member<M, Coefficients> {
    module: M,
    coefficients: Coefficients,
}

impl<R: ElementaryDivisorRing + Serialize> Serialize for Element<R> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Member { module: self.module(), coefficients: self.coefficients() }.serialize(serializer)
    }
}

impl<'de, R: ElementaryDivisorRing + Deserialize<'de>> Deserialize<'de> for Element<R> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Member { module, coefficients } =
            Member::<Module<R>, Vec<R>>::deserialize(deserializer)?;
        module.element(coefficients).map_err(D::Error::custom)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Morphism")]
struct Map<M, Images> {
    source: M,
    target: M,
    matrix: Images,
}

impl<R: ElementaryDivisorRing + Serialize> Serialize for Morphism<R> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let matrix = self.try_matrix().map_err(serde::ser::Error::custom)?;
        Map { source: self.source(), target: self.target(), matrix }.serialize(serializer)
    }
}

/// Fails unless the map is well defined.
impl<'de, R: ElementaryDivisorRing + Deserialize<'de>> Deserialize<'de> for Morphism<R> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Map { source, target, matrix } = Map::<Module<R>, _>::deserialize(deserializer)?;
        Self::new(&source, &target, matrix).map_err(D::Error::custom)
    }
}
