//! Decompositions in serde, checked on the way in.

use edr_matrix::Matrix;
use edr_ring::{DvdRing, EuclideanDomain};
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer, ser};

use crate::hermite::{Hermite, HermiteExt};
use crate::{ElementaryDivisorRing, Smith, SmithForm, Transforms, verify};

#[derive(Serialize, Deserialize)]
#[serde(rename = "Smith")]
struct Certificate<M, Factors> {
    matrix: M,
    invariant_factors: Factors,
    p: M,
    q: M,
}

/// Writes `{ matrix, invariant_factors, p, q }`, first computing P and Q if they are not known.
impl<R: ElementaryDivisorRing + Serialize> Serialize for Smith<R> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let transforms = self.prepare(Transforms::BOTH).and_then(|()| Ok((self.p()?, self.q()?)));
        let (p, q) = transforms.map_err(ser::Error::custom)?;
        let (matrix, invariant_factors) = (self.matrix(), self.invariant_factors());
        Certificate { matrix, invariant_factors, p, q }.serialize(serializer)
    }
}

/// Fails unless the factors are canonical and [`verify`] accepts the certificate.
impl<'de, R: ElementaryDivisorRing + Deserialize<'de>> Deserialize<'de> for Smith<R> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Certificate { matrix, invariant_factors, p, q } =
            Certificate::<Matrix<R>, Vec<R>>::deserialize(deserializer)?;
        check_factors(&invariant_factors)?;
        let verdict = verify(&matrix, &p, &invariant_factors, &q).map_err(D::Error::custom)?;
        verdict.into_result().map_err(D::Error::custom)?;
        Ok(Self::from_certificate(matrix, invariant_factors, p, q))
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "SmithForm")]
struct Form<M, Factors> {
    invariant_factors: Factors,
    p: Option<M>,
    q: Option<M>,
    p_inverse: Option<M>,
    q_inverse: Option<M>,
}

impl<R: Serialize> Serialize for SmithForm<R> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let [p, q, p_inverse, q_inverse] =
            [&self.p, &self.q, &self.p_inverse, &self.q_inverse].map(Option::as_ref);
        let invariant_factors = &self.invariant_factors;
        Form { invariant_factors, p, q, p_inverse, q_inverse }.serialize(serializer)
    }
}

/// Checks the factors and the shapes. A form does not hold its matrix, so [`verify`] is left to
/// the caller.
impl<'de, R: DvdRing + Deserialize<'de>> Deserialize<'de> for SmithForm<R> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Form { invariant_factors, p, q, p_inverse, q_inverse } =
            Form::<Matrix<R>, Vec<R>>::deserialize(deserializer)?;
        check_factors(&invariant_factors)?;
        for transform in [&p, &q, &p_inverse, &q_inverse].into_iter().flatten() {
            if transform.order().map_err(D::Error::custom)? < invariant_factors.len() {
                return Err(D::Error::custom("a transform has fewer rows than there are factors"));
            }
        }
        Ok(Self { invariant_factors, p, q, p_inverse, q_inverse })
    }
}

#[derive(Deserialize)]
#[serde(rename = "Hermite")]
struct RowForm<R> {
    h: Matrix<R>,
    u: Option<Matrix<R>>,
}

/// Fails unless H is a Hermite form, and U is invertible and of its height.
impl<'de, R: EuclideanDomain + Deserialize<'de>> Deserialize<'de> for Hermite<R> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let RowForm::<R> { h, u } = RowForm::deserialize(deserializer)?;
        if *h.hermite().map_err(D::Error::custom)?.h() != h {
            return Err(D::Error::custom("H is not in Hermite form"));
        }
        if let Some(u) = &u
            && (u.nrows() != h.nrows() || !u.is_unimodular().map_err(D::Error::custom)?)
        {
            return Err(D::Error::custom("U is not an invertible matrix with as many rows as H"));
        }
        Ok(Self { h, u })
    }
}

fn check_factors<R: DvdRing, E: Error>(factors: &[R]) -> Result<(), E> {
    let canonical = factors.iter().all(|d| !d.is_zero() && d.canonical_unit().is_one());
    if canonical && factors.is_sorted_by(R::divides) {
        return Ok(());
    }
    Err(E::custom("invariant factors must be nonzero and canonical, each dividing the next"))
}
