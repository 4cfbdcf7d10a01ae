//! Arithmetic modulo a big integer that nobody has factored.

use edr_ring::{BigInt, DvdRing, Egcd, GcdDomain, IntegralDomain, Zero};

/// The representative of `x` in (−m/2, m/2].
pub fn centered(x: &BigInt, modulus: &BigInt) -> BigInt {
    if x.bits() + 1 < modulus.bits() {
        return x.clone();
    }
    let residue = x.residue(modulus);
    if &residue << 1 > *modulus { residue - modulus } else { residue }
}

/// The greatest divisor of `n ≠ 0` whose primes all divide `primes`. It is a unitary divisor:
/// coprime to its cofactor.
pub fn unitary_divisor(n: &BigInt, primes: &BigInt) -> BigInt {
    let mut part = n.gcd(primes);
    loop {
        let larger = n.gcd(&part.times(&part));
        if larger == part {
            return part;
        }
        part = larger;
    }
}

/// The greatest divisor of `n > 0` that is coprime to `other`.
pub fn coprime_part(n: &BigInt, other: &BigInt) -> BigInt {
    n.divide_exactly(&unitary_divisor(n, other))
}

/// The gcd of `modulus > 0` and the `values`.
pub fn content<'a>(modulus: &BigInt, values: impl IntoIterator<Item = &'a BigInt>) -> BigInt {
    let (mut content, mut values) = (modulus.clone(), values.into_iter());
    let mut word = loop {
        if let Ok(word) = u64::try_from(&content) {
            break word;
        }
        let Some(value) = values.next() else { return content };
        if !value.is_zero() && !content.divides(value) {
            content = content.gcd(value);
        }
    };
    while word != 1
        && let Some(value) = values.next()
    {
        let append =
            |rest, limb| ((u128::from(rest) << 64 | u128::from(limb)) % u128::from(word)) as u64;
        match value.iter_u64_digits().rev().fold(0, append) {
            0 => {}
            rest => word = num_integer::gcd(word, rest),
        }
    }
    word.into()
}

/// The first c of 0, 1, −1, 2, … for which `a + c·b` has no larger [`content`] than `a` and `b`
/// together, and that content; given the `common` one of `a`. Each prime of the modulus rules out at
/// most one class of c, so c is tiny.
pub fn stabilizer(a: &[BigInt], common: &BigInt, b: &[BigInt], modulus: &BigInt) -> (i64, BigInt) {
    let goal = content(common, b);
    if goal == *common {
        return (0, goal);
    }
    // Most c that fail do so at a tiny prime, which takes no long gcd to see.
    let tiny = modulus.gcd(&(&goal * 30_030));
    let works = |&c: &i64| {
        let sums: Vec<BigInt> = a.iter().zip(b).map(|(a, b)| a + b * c).collect();
        content(&tiny, &sums) == goal && content(modulus, &sums) == goal
    };
    let c = (1..).flat_map(|c| [c, -c]).find(works).expect("the search is endless");
    (c, goal)
}

/// A unit u with `u·x ≡ gcd(x, modulus)`, from their extended gcd.
pub fn normalizing_unit(egcd: Egcd<BigInt>, modulus: &BigInt) -> BigInt {
    // Every such u is coprime to modulus/gcd, so only the primes of the gcd matter.
    let (unit, step, gcd) = ([egcd.x], [egcd.b_cofactor], &egcd.gcd);
    let (c, _) = stabilizer(&unit, &content(gcd, &unit), &step, gcd);
    (&unit[0] + &step[0] * c).residue(modulus)
}

/// The product, by halves, so that the long products are balanced.
pub fn balanced_product<R: IntegralDomain>(factors: &[R]) -> R {
    match factors.split_at(factors.len() / 2) {
        ([], rest) => rest.first().map_or_else(R::one, R::clone),
        (low, high) => balanced_product(low).times(&balanced_product(high)),
    }
}
