//! Finishing an elimination to a Smith form, whose transforms are still only logs.

use edr_kernels::parameters;
use edr_kernels::permutation::sorted;
use edr_kernels::rows::Rows;
use edr_kernels::sparse::divisors::Goal;
use edr_matrix::{Matrix, Result};

use super::block::{Block, Entries};
use super::diagonal::Diagonal;
use super::elimination::{Elimination, Lone};
use super::log::{Log, Mix, Step};
use super::replay::{By, Replay};
use crate::{ElementaryDivisorRing, SmithForm, Transforms};

/// `P·M·Q` has the invariant factors as its only nonzero entries, though not on its diagonal.
pub(crate) struct Decomposition<R>(Elimination<R>);

impl<R: ElementaryDivisorRing> Decomposition<R> {
    /// Of a matrix of this `shape` that is zero outside `block`.
    #[inline(never)]
    pub(crate) fn new(block: Block<R>, shape: (usize, usize), wanted: Transforms) -> Result<Self> {
        // P must be the same whether or not Q is wanted.
        let has_p = wanted.contains(Transforms::P) || wanted.contains(Transforms::P_INVERSE);
        Self::finish(Elimination::new(block, shape, [has_p, true], Goal::Factors)?, wanted)
    }

    /// Of an elimination that has the logs that are `wanted`.
    pub(super) fn finish(mut this: Elimination<R>, wanted: Transforms) -> Result<Self> {
        for block in std::mem::take(&mut this.rest) {
            this.by_dense_engine(block, wanted)?;
        }
        if let Some(block) = this.take_unsorted() {
            this.by_dense_engine(block, wanted)?;
        }
        this.sort();
        Ok(Self(this))
    }

    /// The invariant factors.
    pub(crate) fn factors(&self) -> impl Iterator<Item = &R> {
        self.0.pivots.iter().map(|pivot| &pivot.value)
    }

    /// The rows (side 0) or the columns (side 1) of the factors, and then the others.
    pub(crate) fn order(&self, side: usize) -> Vec<u32> {
        let pivots = self.0.pivots.iter().map(|pivot| pivot.lines[side]);
        pivots.chain(self.0.zero_lines(side)).collect()
    }

    /// The orders of the torsion summands of the cokernel; and their columns, then the free ones.
    pub(crate) fn summands(&self) -> (Vec<R>, Vec<u32>) {
        let units = self.factors().take_while(|factor| factor.is_one()).count();
        (self.factors().skip(units).cloned().collect(), self.order(1).split_off(units))
    }

    /// See [`Log::replay`].
    pub(crate) fn replay(&self, side: usize, by: By, outputs: Option<&[u32]>) -> Result<Replay<R>> {
        self.0.logs[side].replay(by, outputs)
    }
}

impl<R: ElementaryDivisorRing> Elimination<R> {
    fn by_dense_engine(&mut self, block: Block<R>, wanted: Transforms) -> Result<()> {
        crate::engine::estimate::logged::<R>(block.shape(), wanted)?;
        let SmithForm { invariant_factors, p, q, p_inverse, q_inverse } =
            R::smith_form(&block.to_dense()?, wanted)?;
        let Block { row_ids, col_ids, .. } = block;
        let lone = |(k, value)| Lone { lines: [row_ids[k], col_ids[k]], value };
        self.pivots.extend(invariant_factors.into_iter().enumerate().map(lone));
        let transposed = |matrix: Option<Matrix<R>>| matrix.map(Matrix::into_transpose);
        let mixes = [
            Mix { lines: row_ids, forward: p, inverse: p_inverse },
            Mix { lines: col_ids, forward: transposed(q), inverse: transposed(q_inverse) },
        ];
        self.logs.iter_mut().zip(mixes).for_each(|(log, mix)| log.push(|| Step::Mix(mix.into())));
        Ok(())
    }

    /// Takes the pivots that are not units back as a block, if the dense engine should sort them.
    fn take_unsorted(&mut self) -> Option<Block<R>> {
        let others = self.pivots.iter().map(|pivot| &pivot.value).filter(|value| !value.is_unit());
        if R::INTEGERS.is_none() || others.clone().count() > parameters().most_merged {
            return None;
        }
        let (mut orders, mut is_chain) = (Vec::<&R>::new(), true);
        for value in others {
            if !orders.contains(&value) {
                is_chain = is_chain && orders.iter().all(|x| x.divides(value) || value.divides(x));
                orders.push(value);
            }
        }
        if is_chain || orders.len() <= parameters().few_orders {
            return None;
        }
        let (mut row_ids, mut col_ids, mut rows) = (Vec::new(), Vec::new(), Rows::new(0));
        for Lone { lines, value } in self.pivots.extract_if(.., |pivot| !pivot.value.is_unit()) {
            row_ids.push(lines[0]);
            col_ids.push(lines[1]);
            rows.push(rows.ncols, value);
            rows.end_row();
            rows.ncols += 1;
        }
        Some(Block { row_ids, col_ids, entries: Entries::Ring(rows) })
    }

    /// Makes the pivots canonical, and each divide the next.
    fn sort(&mut self) {
        for Lone { lines, value } in &mut self.pivots {
            normalize(&mut self.logs[0], lines[0], value);
            *value = value.canonical();
        }
        let (mut units, others): (Vec<_>, Vec<_>) =
            self.pivots.drain(..).partition(|pivot| pivot.value.is_unit());
        let mut others = sorted(others, |pivot| !(pivot.value.weight() as usize));
        for divisor in common_divisors(&others) {
            gather(&mut self.logs, &mut others, &divisor);
        }
        units.extend(others.extract_if(.., |pivot| pivot.value.is_unit()));
        let mut exchange = |(a, first): (&R, &mut [u32; 2]), (b, second): (&R, &mut [u32; 2])| {
            if exchange(&mut self.logs, (a, *first), (b, *second)).is_unit() {
                units.push(Lone { lines: *first, value: R::one() });
            }
        };
        // A divisor of all the others so far needs no exchange, so the heaviest go first.
        let mut diagonal = Diagonal::new();
        for pivot in others {
            diagonal.insert_with((pivot.value, pivot.lines), &mut exchange);
        }
        let units = units.into_iter().map(|pivot| Lone { value: R::one(), ..pivot });
        let others = diagonal.summands.into_iter().map(|(value, lines)| Lone { lines, value });
        self.pivots = units.chain(others).collect();
    }
}

/// The gcds of random pairs of pivots, the rarest first. A divisor of many is among them.
fn common_divisors<R: ElementaryDivisorRing>(pivots: &[Lone<R>]) -> Vec<R> {
    let mut divisors = Vec::new();
    if pivots.windows(2).all(|pair| pair[1].value.divides(&pair[0].value)) {
        return divisors;
    }
    let mut rng = fastrand::Rng::with_seed(0);
    for pivot in pivots {
        let divisor = pivot.value.gcd(&pivots[rng.usize(..pivots.len())].value);
        if !divisor.is_unit() && !divisors.contains(&divisor) {
            divisors.push(divisor);
        }
    }
    // A line that has gathered stays in front from then on, so it passes on nothing of what it took in.
    sorted(divisors, |divisor| pivots.iter().filter(|pivot| divisor.divides(&pivot.value)).count())
}

/// Brings the multiples of `divisor` to the front, by one exchange for each that is out of place. Insertion
/// would pass each pivot down the whole chain, and fill the transforms in.
fn gather<R: ElementaryDivisorRing>(logs: &mut [Log<R>; 2], pivots: &mut [Lone<R>], divisor: &R) {
    let is_multiple: Vec<_> = pivots.iter().map(|pivot| divisor.divides(&pivot.value)).collect();
    let count = is_multiple.iter().filter(|&&is| is).count();
    let misplaced = (count..pivots.len()).filter(|&k| is_multiple[k]);
    for (i, k) in (0..count).filter(|&i| !is_multiple[i]).zip(misplaced) {
        let [high, low] = pivots.get_disjoint_mut([i, k]).expect("they differ");
        if high.value.divides(&low.value) {
            std::mem::swap(high, low);
        } else {
            let gcd = exchange(logs, (&low.value, low.lines), (&high.value, high.lines));
            (high.value, low.value) = (high.value.lcm(&low.value), gcd);
        }
    }
}

/// Scales the `row` of a pivot of this `value` to make it canonical.
fn normalize<R: ElementaryDivisorRing>(log: &mut Log<R>, row: u32, value: &R) {
    let unit = value.canonical_unit();
    if !unit.is_one() {
        log.push(|| Step::Scale { line: row, unit });
    }
}

/// Turns two pivots into their gcd, which it returns, and their lcm. With `x·a′ + y·b′ = 1`,
/// `[x, y; −b′, a′] · diag(g·a′, g·b′) · [1, −y·b′; 1, x·a′] = diag(g, g·a′·b′)`.
fn exchange<R: ElementaryDivisorRing>(
    [rows, columns]: &mut [Log<R>; 2],
    (a, first): (&R, [u32; 2]),
    (b, second): (&R, [u32; 2]),
) -> R {
    let e = a.egcd(b);
    let (lcm, minus) = (e.a_cofactor.times(b), e.b_cofactor.negated());
    let last = [e.y.times(&minus), e.x.times(&e.a_cofactor)];
    columns.combine([first[1], second[1]], [[R::one(), R::one()], last]);
    rows.combine([first[0], second[0]], [[e.x, e.y], [minus, e.a_cofactor]]);
    normalize(rows, second[0], &lcm);
    e.gcd
}
