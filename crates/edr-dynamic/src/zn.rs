//! The operations of Z/n, which has no element type of its own.

use edr_matrix::{BigInt, SparseMatrix};
use edr_ring::{BigRational, Notation, PrimeModulus};
use edr_smith::zn::{Module, Zn};
use edr_smith::{Transforms, Verdict};

use crate::algebra::{Algorithm, Side};
use crate::diagonalization::Diagonalization;
use crate::error::{Error, Result};
use crate::operand::Operand;
use crate::ring::{Class, Ring};

/// What [`Algebra`](crate::Algebra) is to a domain, for [`Ring::Zn`]. Entries go in as any integers,
/// and come out in `0..n`. The methods of [`Zn`] say what the answers are.
///
/// ```
/// use edr_dynamic::{Matrix, NamedRing};
///
/// let named: NamedRing = "Z/2^64".parse()?;
/// let algebra = named.ring.zn_algebra().expect("the ring is not a domain");
/// let m = Matrix::from([[1, 2], [3, 4]]).map(|&n| n.into());
/// assert_eq!(algebra.determinant(&m.into())?, (u64::MAX - 1).into());
/// # Ok::<(), edr_dynamic::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct ZnAlgebra<'a>(pub(crate) &'a Zn);

type Integers = Operand<BigInt>;

/// Evaluates `$body` with `$m` as the dense or the sparse matrix of that operand.
macro_rules! either {
    ($m:ident => $body:expr) => {
        match $m {
            Operand::Dense($m) => $body,
            Operand::Sparse($m) => $body,
        }
    };
}

/// The same for two operands, which are made sparse unless both are dense.
macro_rules! both {
    ($a:ident, $b:ident => $body:expr) => {
        if let (Operand::Dense($a), Operand::Dense($b)) = ($a, $b) {
            $body
        } else {
            let ($a, $b) = (&*$a.sparse()?, &*$b.sparse()?);
            $body
        }
    };
}

/// The ring with this name in capitals, if it is written as a quotient of Z.
pub(crate) fn named(name: &str) -> Option<Result<Ring>> {
    let starts = ["Z/", "ZZ/", "ℤ/", "ZMODNZ", "ZMOD", "INTEGERMODRING", "INTEGERSMOD", "INTEGERS"];
    let n = starts.iter().find_map(|start| name.strip_prefix(start));
    let n = n.filter(|n| !matches!(*n, "" | "()"))?.trim_end_matches(['Z', 'ℤ']);
    let n = &n.replace("Z)", ")");
    let ring = BigInt::parse(n).ok().and_then(Zn::new).ok_or(Error::UnreadableZn);
    Some(ring.map(|ring| match ring.modulus().try_into().map(PrimeModulus::new) {
        Ok(Ok(prime)) => Ring::Gf(prime.get()),
        _ => Ring::Zn(ring),
    }))
}

impl Ring {
    /// The operations of Z/n, if this is that ring. For every other, use [`dispatch`](Self::dispatch).
    pub fn zn_algebra(&self) -> Option<ZnAlgebra<'_>> {
        match self {
            Self::Zn(ring) => Some(ZnAlgebra(ring)),
            _ => None,
        }
    }
}

impl<'a> ZnAlgebra<'a> {
    /// The ring.
    pub fn ring(&self) -> &'a Zn {
        self.0
    }

    /// The error for an `operation` that only the domains of some class have.
    pub fn unsupported(&self, operation: &'static str, needs: Class) -> Error {
        Error::Unsupported { operation, needs, ring: Ring::Zn(self.0.clone()) }
    }

    /// The matrix with its entries in `0..n`.
    pub fn reduce(&self, m: &Integers) -> Result<Integers> {
        Ok(either!(m => self.0.reduce(m)?.into()))
    }

    /// Integers that stand for these fractions.
    ///
    /// # Errors
    /// [`Error::NotAResidue`] for the first whose denominator is not a unit.
    pub fn residues(&self, m: &Operand<BigRational>) -> Result<Integers> {
        let residue = |x: &BigRational| Some(x.numer() * self.0.inverse(x.denom())?);
        let fail = |entries: &SparseMatrix<BigRational>| {
            let (i, j, x) = entries.triplets().find(|(.., x)| residue(x).is_none())?;
            Some(Error::NotAResidue { index: (i, j), entry: x.to_string(), ring: self.0.clone() })
        };
        match either!(m => m.try_map(|x| residue(x).ok_or(())).map(Operand::from)) {
            Ok(integers) => Ok(integers),
            Err(()) => Err(fail(&*m.sparse()?).expect("an entry has failed")),
        }
    }

    /// The nonzero diagonal entries of the Smith form.
    pub fn invariant_factors(&self, m: &Integers) -> Result<Vec<BigInt>> {
        Ok(either!(m => self.0.invariant_factors(m))?)
    }

    /// The Smith form, with those of P and Q that are `wanted`. The paper's algorithms need a domain.
    pub fn smith(
        &self,
        m: &Integers,
        algorithm: Algorithm,
        wanted: Transforms,
    ) -> Result<Diagonalization<BigInt>> {
        if algorithm != Algorithm::Auto {
            return Err(Error::NotADomain("that algorithm", self.0.clone()));
        }
        Ok(either!(m => {
            let form = self.0.smith(m, wanted)?;
            let transforms = [form.p, form.q, form.p_inverse, form.q_inverse];
            Diagonalization::new(form.invariant_factors, transforms)
        }))
    }

    /// Whether `P·M·Q` is the Smith form with these `factors`.
    pub fn verify(
        &self,
        m: &Integers,
        p: &Integers,
        factors: &[BigInt],
        q: &Integers,
    ) -> Result<Verdict> {
        Ok(match (m, p, q) {
            (Operand::Dense(m), Operand::Dense(p), Operand::Dense(q)) => {
                self.0.verify(m, p, factors, q)
            }
            _ => self.0.verify(&*m.sparse()?, &*p.sparse()?, factors, &*q.sparse()?),
        }?)
    }

    /// The Howell form H, and if `transform` is set, a U with `U·M = H`.
    pub fn hermite(&self, m: &Integers, transform: bool) -> Result<(Integers, Option<Integers>)> {
        if !transform {
            return Ok((either!(m => self.0.howell(m)?.into()), None));
        }
        Ok(either!(m => {
            let (h, u) = self.0.howell_with_transform(m)?;
            (h.into(), Some(u.into()))
        }))
    }

    /// The Howell form with U on this `side`: the row form `U·M`, or the column form `M·U`.
    pub fn hermite_on(
        &self,
        m: &Integers,
        side: Side,
        transform: bool,
    ) -> Result<(Integers, Option<Integers>)> {
        if side == Side::Left {
            return self.hermite(m, transform);
        }
        let (h, u) = self.hermite(&m.transpose(), transform)?;
        Ok((h.transpose(), u.map(|u| u.transpose())))
    }

    /// The number of nonzero invariant factors.
    pub fn rank(&self, m: &Integers) -> Result<usize> {
        Ok(either!(m => self.0.rank(m))?)
    }

    /// The determinant.
    pub fn determinant(&self, m: &Integers) -> Result<BigInt> {
        Ok(either!(m => self.0.determinant(m))?)
    }

    /// Generators, one a row, of the solutions of `x·M = 0` or of `M·x = 0`.
    pub fn kernel(&self, m: &Integers, side: Side) -> Result<Integers> {
        Ok(match side {
            Side::Left => either!(m => self.0.left_kernel(m)?.into()),
            Side::Right => either!(m => self.0.right_kernel(m)?.into()),
        })
    }

    /// An X with `X·M = B` or with `M·X = B`, if there is one.
    pub fn solve(&self, m: &Integers, b: &Integers, side: Side) -> Result<Option<Integers>> {
        Ok(match side {
            Side::Left => both!(m, b => self.0.solve_left(m, b)?.map(Operand::from)),
            Side::Right => both!(m, b => self.0.solve_right(m, b)?.map(Operand::from)),
        })
    }

    /// The module whose relations are the rows. It has the functors.
    pub fn module(&self, relations: &Integers) -> Result<Module> {
        Ok(either!(relations => self.0.module(relations))?)
    }

    /// A generator, one a row, of each cyclic summand of that module, the torsion first.
    pub fn summand_generators(&self, relations: &Integers) -> Result<Integers> {
        Ok(either!(relations => self.0.summand_generators(relations)?.into()))
    }

    /// The maps both ways between the modules with these relations, if they are isomorphic.
    pub fn isomorphism(&self, a: &Integers, b: &Integers) -> Result<Option<(Integers, Integers)>> {
        Ok(both!(a, b => self.0.isomorphism(a, b)?.map(|(to, fro)| (to.into(), fro.into()))))
    }
}
