//! Clearing denominators so that the integers are short.
//!
//! Denominators that go with the columns make every row's common denominator long, and the other
//! way round. So the side with the shorter ones is cleared. Where there are both kinds, that leaves
//! a long common factor in each line across, which is then divided out.

use edr_ring::{BigInt, BigRational as Q, DvdRing, GcdDomain, IntegralDomain, One, Zero};

use crate::Array;

/// An integer matrix `diag(scales[0])·A·diag(scales[1])`. The scales are positive.
pub struct Balanced {
    pub integers: Array<BigInt>,
    pub scales: [Vec<Q>; 2],
}

impl Balanced {
    pub fn new<'a>((m, n): (usize, usize), entry: &dyn Fn(usize, usize) -> &'a Q) -> Self {
        let rows: Vec<BigInt> = (0..m).map(|i| denominator((0..n).map(|j| entry(i, j)))).collect();
        let ones = |count| vec![Q::one(); count];
        if rows.iter().all(BigInt::is_one) {
            let integers = Array::from_fn(m, n, |i, j| entry(i, j).numer().clone());
            return Self { integers, scales: [ones(m), ones(n)] };
        }
        // The columns are given up as soon as they add more bits to the matrix than the rows.
        let mut room = rows.iter().map(|d| d.bits() * n as u64).sum::<u64>();
        let columns = (0..n).map(|j| {
            let d = denominator((0..m).map(|i| entry(i, j)));
            room = room.checked_sub(d.bits() * m as u64)?;
            Some(d)
        });
        let (side, denominators) = columns.collect::<Option<_>>().map_or((0, rows), |d| (1, d));
        let mut integers =
            Array::from_fn(m, n, |i, j| numerator(entry(i, j), &denominators[[i, j][side]]));

        let mut scales = [ones(m), ones(n)];
        for (across, scale) in scales[1 - side].iter_mut().enumerate() {
            let places = (0..denominators.len()).map(|k| [(k, across), (across, k)][side]);
            let content = BigInt::gcd_of(places.clone().map(|at| &integers[at]));
            if content.bits() > 1 {
                places.for_each(|at| integers[at] = integers[at].divide_exactly(&content));
                *scale = Q::new_raw(BigInt::one(), content);
            }
        }
        scales[side] = denominators.into_iter().map(Q::from).collect();
        Self { integers, scales }
    }
}

/// The least common one.
pub fn denominator<'a>(fractions: impl IntoIterator<Item = &'a Q>) -> BigInt {
    let times_rest = |common: BigInt, d: &BigInt| match common.gcd(d) {
        gcd if gcd == *d => common,
        gcd => common.times(&d.divide_exactly(&gcd)),
    };
    // Short denominators gather in a word, which spares most operations on the long number.
    let (mut common, mut word) = (BigInt::one(), 1_u64);
    for d in fractions.into_iter().map(Q::denom).filter(|d| !d.is_one()) {
        let Ok(short) = u64::try_from(d) else {
            common = times_rest(common, d);
            continue;
        };
        match word.checked_mul(short / num_integer::gcd(short, word % short)) {
            Some(longer) => word = longer,
            None => (common, word) = (times_rest(common, &word.into()), short),
        }
    }
    if common.is_one() { word.into() } else { times_rest(common, &word.into()) }
}

/// Of `fraction` over a multiple of its denominator.
pub fn numerator(fraction: &Q, denominator: &BigInt) -> BigInt {
    if fraction.denom() == denominator || fraction.is_zero() {
        return fraction.numer().clone();
    }
    fraction.numer().times(&denominator.divide_exactly(fraction.denom()))
}
