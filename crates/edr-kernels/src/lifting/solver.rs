//! Solving over a factored [`Minor`] modulo its prime, for four right-hand sides at once.
//!
//! The sparse sweeps wait on latency and the dense tail on memory, so four cost little more than one.

use super::panels::Panels;
use crate::float::modulus::{EXACT_TERMS, Modulus};
use crate::lu::Minor;
use crate::permutation::places;
use crate::rows::Rows;
use crate::{Result, Side};

pub(crate) const LANES: usize = 4;

/// An entry of each right-hand side.
pub(crate) type Lanes = [f64; LANES];

/// Unknowns and equations are numbered by their pivots.
pub(crate) struct Solver {
    prime: Modulus,
    /// For each equation, the earlier ones to take off it.
    forward: Rows<f32>,
    reciprocals: Vec<f64>,
    /// The inverse of the tail, negated.
    panels: Panels,
    /// For each unknown of a sparse pivot, the later ones to take off it.
    backward: Rows<f32>,
}

impl Solver {
    pub(crate) fn new(minor: &Minor, side: Side) -> Result<Self> {
        let (r, words, reciprocals) = (minor.rank(), minor.words(), minor.reciprocals());
        let triangle = |side: Side| {
            let (order, triangle) =
                (&minor.order[side as usize], &minor.factors.triangles[side as usize]);
            let (places, mut rows) = (places(order, order.len()), Rows::new(r));
            for k in 0..triangle.nrows() {
                let inside = triangle.row(k).filter(|&(i, _)| (places[i] as usize) < r);
                inside.for_each(|(i, &x)| {
                    rows.push(places[i] as usize, words.modulus.centered(x) as f32)
                });
                rows.end_row();
            }
            rows
        };
        let inverse = minor.tail_inverse()?;
        let mut panels = Panels::zeros(inverse.shape());
        for (i, row) in inverse.rows().enumerate() {
            for (j, &x) in row.iter().enumerate() {
                panels.set(if side == Side::Left { (i, j) } else { (j, i) }, -x);
            }
        }
        let (forward, backward) = (triangle(side.opposite()).transpose(), triangle(side));
        Ok(Self { prime: minor.prime, forward, reciprocals, panels, backward })
    }

    /// Of one solution.
    pub(crate) fn cost(&self) -> usize {
        self.forward.nnz() + self.backward.nnz() + self.panels.cost()
    }

    /// Replaces the right-hand sides `v`, which are under 2⁵⁰, by the solutions. The room in `tail`
    /// is kept between calls, as its pages would otherwise be given back and taken again.
    #[inline(always)]
    pub(crate) fn solve(&self, v: &mut [Lanes], tail: &mut Vec<[Lanes; 2]>) {
        let (prime, first) = (self.prime, self.reciprocals.len());
        for k in 0..v.len() {
            v[k] = subtract_row(v[k], &self.forward, k, v, prime).1;
        }
        tail.clear();
        tail.resize(v.len() - first, [[0.0; LANES]; 2]);
        self.panels.subtract_product(&v[first..], tail, prime);
        v[first..].iter_mut().zip(tail).for_each(|(x, [_, low])| *x = *low);
        for k in (0..first).rev() {
            let mut scaled = v[k];
            scaled.iter_mut().for_each(|x| *x *= self.reciprocals[k]);
            v[k] = subtract_row(scaled, &self.backward, k, v, prime).1;
        }
    }
}

/// The quotient and remainder by `prime` of `start` less row `i` times `v`.
#[inline(always)]
pub(crate) fn subtract_row(
    start: Lanes,
    rows: &Rows<f32>,
    i: usize,
    v: &[Lanes],
    prime: Modulus,
) -> (Lanes, Lanes) {
    let (mut quotient, mut sum, mut span) = ([0.0; LANES], start, rows.span(i));
    loop {
        let terms = span.start..span.end.min(span.start + EXACT_TERMS);
        span.start = terms.end;
        for (&j, &weight) in rows.columns[terms.clone()].iter().zip(&rows.values[terms]) {
            let (x, weight) = (&v[j as usize], f64::from(weight));
            for lane in 0..LANES {
                sum[lane] -= weight * x[lane];
            }
        }
        carry(&mut quotient, &mut sum, prime);
        if span.is_empty() {
            return (quotient, sum);
        }
    }
}

/// Makes `low` a residue, and keeps `high·p + low`.
#[inline(always)]
pub(crate) fn carry(high: &mut Lanes, low: &mut Lanes, prime: Modulus) {
    for lane in 0..LANES {
        let (quotient, remainder) = prime.div_rem(low[lane]);
        (high[lane], low[lane]) = (high[lane] + quotient, remainder);
    }
}
