//! Gcds without Euclid's algorithm. An ideal is a lattice in the plane, and as it is principal,
//! its shortest vectors are its generators.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::{QuadraticInteger, round};
use crate::{BezoutDomain, DvdRing, GcdDomain, IntegralDomain, rational_reconstruction};

/// An element of the ideal `(a, b)`, and its coefficient of `a`.
type Member<const D: i64> = [QuadraticInteger<D>; 2];

fn combine<const D: i64>(m: &BigInt, u: &Member<D>, n: &BigInt, v: &Member<D>) -> Member<D> {
    [0, 1].map(|k| {
        u[k].with(m.times(&u[k].a) + n.times(&v[k].a), m.times(&u[k].b) + n.times(&v[k].b))
    })
}

/// A generator of the ideal of two members, which are not both 0.
fn generator<const D: i64>(members: [Member<D>; 2]) -> Member<D> {
    // A triangular basis: `u` on the real axis, and `v`.
    let zero = || [QuadraticInteger::zero(), QuadraticInteger::zero()];
    let (mut u, mut v) = (zero(), zero());
    for member in members {
        let turned = member.each_ref().map(|z| z.times(&QuadraticInteger::new(0, 1)));
        for z in [member, turned] {
            let e = v[0].b.egcd(&z[0].b);
            let real = combine(&-e.b_cofactor, &v, &e.a_cofactor, &z);
            v = combine(&e.x, &v, &e.y, &z);
            let e = u[0].a.egcd(&real[0].a);
            u = combine(&e.x, &u, &e.y, &real);
        }
    }
    // The half-gcd finds a nearly shortest vector t·v − k·u, and leaves Gauss's reduction few steps.
    if u[0].a.bits() > v[0].b.bits() + 64 {
        let bits = (u[0].a.bits() + v[0].b.bits()) / 2;
        let (real, t) = rational_reconstruction(&v[0].a, &u[0].a, bits);
        let minus_k = (real - t.times(&v[0].a)).divide_exactly(&u[0].a);
        let (x, y) = t.bezout(&minus_k);
        (u, v) = (combine(&t, &v, &minus_k, &u), combine(&-y, &v, &x, &u));
    }
    let mut length = u[0].field_norm();
    loop {
        let twice_inner = u[0].plus(&v[0]).field_norm() - &length - v[0].field_norm();
        v = combine(&BigInt::one(), &v, &-round(&twice_inner, &(&length * 2)), &u);
        let next = v[0].field_norm();
        if next >= length {
            return u;
        }
        (u, v, length) = (v, u, next);
    }
}

impl<const D: i64> GcdDomain for QuadraticInteger<D> {
    fn gcd(&self, other: &Self) -> Self {
        if other.is_zero() {
            return self.canonical();
        }
        generator([self, other].map(|z| [z.clone(), Self::zero()]))[0].canonical()
    }
}

impl<const D: i64> BezoutDomain for QuadraticInteger<D> {
    fn bezout(&self, other: &Self) -> (Self, Self) {
        if self.divides(other) {
            return (Self::one(), Self::zero());
        }
        let [gcd, x] = generator([[self.clone(), Self::one()], [other.clone(), Self::zero()]]);
        let x = x.residue(&other.divide_exactly(&gcd));
        let y = gcd.minus(&x.times(self)).divide_exactly(other);
        (x, y)
    }
}
