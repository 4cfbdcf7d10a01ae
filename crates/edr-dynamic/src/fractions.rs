//! The normal forms of [`edr_smith::fractions`], in either storage and by any algorithm.

use edr_ring::Fraction;
use edr_smith::Transforms;
use edr_smith::fractions::Denominator;

use crate::{Algebra, Algorithm, Diagonalization, Element, Operand, Result, Side};

/// `d·M` and d, the least common denominator.
fn split<R: Element>(m: &Operand<Fraction<R>>) -> Result<(Operand<R>, Denominator<R>)> {
    let d = Denominator::of(m.stored())?;
    Ok((m.map(&|x| d.clear(x).expect("it is a common denominator")), d))
}

/// Multiplies the first rows of `p` by the `units`.
fn scale_rows<R: Element>(p: &mut Operand<R>, units: &[R]) -> Result<()> {
    match p {
        _ if units.iter().all(R::is_one) => {}
        Operand::Dense(p) => units.iter().enumerate().for_each(|(i, unit)| p.scale_row(i, unit)),
        Operand::Sparse(m) => {
            let scaled = |(i, j, x): (usize, _, &R)| {
                (i, j, units.get(i).map_or_else(|| x.clone(), |unit| x.times(unit)))
            };
            let scaled = Operand::from_triplets(m.shape(), &mut m.triplets().map(scaled))?;
            *p = scaled;
        }
    }
    Ok(())
}

impl<R: Element> Algebra<R> {
    /// As [`smith`](Self::smith), for entries in the field of fractions and transforms over the
    /// ring. Over `K[x]` this is the Smith–McMillan form.
    pub fn smith_of_fractions(
        &self,
        m: &Operand<Fraction<R>>,
        algorithm: Algorithm,
        wanted: Transforms,
    ) -> Result<Diagonalization<R, Fraction<R>>> {
        let (cleared, d) = split(m)?;
        let Diagonalization { invariant_factors, mut p, q, p_inverse, q_inverse } =
            self.smith(&cleared, algorithm, wanted)?;
        let (invariant_factors, units): (_, Vec<_>) =
            invariant_factors.iter().map(|factor| d.factor(factor)).unzip();
        p.iter_mut().try_for_each(|p| scale_rows(p, &units))?;
        let mut columns = p_inverse.map(|inverse| inverse.transpose());
        if let Some(columns) = &mut columns {
            let inverses: Vec<_> = units.iter().map(|unit| R::one().divide_exactly(unit)).collect();
            scale_rows(columns, &inverses)?;
        }
        let p_inverse = columns.map(|columns| columns.transpose());
        Ok(Diagonalization { invariant_factors, p, q, p_inverse, q_inverse })
    }

    /// As [`hermite_on`](Self::hermite_on), for entries in the field of fractions and a transform
    /// over the ring. Over Z this is the canonical basis of a rational lattice.
    #[allow(clippy::type_complexity)]
    pub fn hermite_of_fractions(
        &self,
        m: &Operand<Fraction<R>>,
        side: Side,
        transform: bool,
    ) -> Result<(Operand<Fraction<R>>, Option<Operand<R>>)> {
        let (cleared, d) = split(m)?;
        let (h, u) = self.hermite_on(&cleared, side, transform)?;
        Ok((h.map(&|x| d.restore(x)), u))
    }
}
