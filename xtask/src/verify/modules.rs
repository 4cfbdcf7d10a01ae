//! Finitely presented modules over Z, polynomials and the rings that are not Euclidean.

use edr_fpmod::{Comparison, DirectSum, Element, Invariants, Matrix, Module, Morphism};
use edr_ring::{BigInt, BigRational, Fp, Polynomial, Puiseux, Quadratic19, ZPlusXQx};
use edr_smith::SmithExt;

use super::Checks;
use super::random::{Random, for_seeds};
use super::rings::Ring;
use crate::Outcome;

pub(super) fn run(checks: &mut Checks) {
    let group = |orders: &[i64]| Module::cyclic_sum(orders.iter().map(|&n| BigInt::from(n)));
    checks.check("Z/6 ≅ Z/2 ⊕ Z/3", || are_isomorphic(&group(&[6]), &group(&[2, 3])));
    checks.check("Z/4 ≇ Z/2 ⊕ Z/2", || {
        let comparison = group(&[4]).compare(&group(&[2, 2]))?;
        ensure!(matches!(comparison, Comparison::Different(_)), "{comparison:?}");
        Ok(())
    });
    properties::<BigInt>(checks);
    properties::<Polynomial<BigRational>>(checks);
    properties::<Polynomial<Fp<7>>>(checks);
    properties::<Quadratic19>(checks);
    properties::<Puiseux>(checks);
    properties::<ZPlusXQx>(checks);
}

fn properties<R: Ring>(checks: &mut Checks) {
    for_seeds::<R>(checks, "scrambled presentations", 24, scrambling_keeps_the_module);
    for_seeds::<R>(checks, "elements", 24, elements);
    for_seeds::<R>(checks, "M/ker ≅ im", 24, first_isomorphism_theorem);
    for_seeds::<R>(checks, "the kernel is universal", 24, kernel_is_universal);
    for_seeds::<R>(checks, "the cokernel is universal", 24, cokernel_is_universal);
    for_seeds::<R>(checks, "(S + T)/T ≅ S/(S ∩ T)", 24, second_isomorphism_theorem);
    for_seeds::<R>(checks, "functors of cyclic sums", 24, functors_match_closed_forms);
    for_seeds::<R>(checks, "functors by resolution", 24, functors_match_their_definitions);
    for_seeds::<R>(checks, "Hom and ⊗ on elements", 24, functors_on_elements);
}

impl<R: Ring> Random<R> {
    /// The sum of cyclic modules of these orders, with a redundant generator and a redundant
    /// relation, in another basis.
    fn presentation(&mut self, orders: &[R]) -> Outcome<Module<R>> {
        let n = orders.len();
        let definition = self.dense(1, n).hstack(&Matrix::identity(1))?;
        let relations = Matrix::from_diagonal(n, n + 1, orders).vstack(&definition)?;
        let consequence = Matrix::from_fn(1, n + 1, |_, _| R::one()) * &relations;
        Ok(Module::new(self.scrambled(&relations.vstack(&consequence)?)))
    }

    fn module(&mut self) -> Outcome<Module<R>> {
        let count = self.size(1..=3);
        let orders = self.orders(count);
        self.presentation(&orders)
    }

    fn member(&mut self, module: &Module<R>) -> Outcome<Element<R>> {
        Ok(module.element(self.dense(1, module.generator_count()).into_entries())?)
    }

    fn morphism(&mut self, source: &Module<R>, target: &Module<R>) -> Outcome<Morphism<R>> {
        let hom = source.hom(target)?;
        checked(&hom.to_morphism(&self.member(hom.module())?)?)
    }

    fn any_morphism(&mut self) -> Outcome<Morphism<R>> {
        let (source, target) = (self.module()?, self.module()?);
        self.morphism(&source, &target)
    }
}

/// Fails unless the map's square commutes, which shows by products alone that it is well defined.
fn checked<R: Ring>(map: &Morphism<R>) -> Outcome<Morphism<R>> {
    let (source, target) = (map.source(), map.target());
    let map = Morphism::new(source, target, map.matrix().clone())?;
    ensure_eq!(map.on_relations()? * target.relations()?, source.relations()? * map.matrix());
    Ok(map)
}

fn are_isomorphic<R: Ring>(a: &Module<R>, b: &Module<R>) -> Outcome {
    let isomorphism = a.isomorphism(b)?.ok_or("the modules are not isomorphic")?;
    let (forward, backward) = (checked(isomorphism.forward())?, checked(isomorphism.backward())?);
    for (module, round_trip) in [(a, forward.then(&backward)?), (b, backward.then(&forward)?)] {
        let change = round_trip.matrix() - Matrix::identity(module.generator_count());
        ensure!(module.relations()?.solve_left(&change)?.is_some(), "the maps are not inverse");
    }
    ensure_eq!(forward.inverse()?, Some(backward));
    Ok(())
}

fn scrambling_keeps_the_module<R: Ring>(random: &mut Random<R>) -> Outcome {
    let count = random.size(0..=3);
    let orders = random.orders(count);
    let (original, scrambled) = (Module::cyclic_sum(orders.clone()), random.presentation(&orders)?);
    are_isomorphic(&original, &scrambled)?;
    are_isomorphic(&scrambled, &random.presentation(&orders)?)?;
    let larger = scrambled.direct_sum(&Module::free(1))?;
    ensure!(original.isomorphism(larger.module())?.is_none(), "a free summand goes unseen");
    Ok(())
}

fn elements<R: Ring>(random: &mut Random<R>) -> Outcome {
    let module = random.module()?;
    let x = random.member(&module)?;
    let relation = random.dense(1, module.relation_count()) * module.relations()?;
    let same = &x + module.element(relation.into_entries())?;
    ensure_eq!(same, x);
    ensure_eq!(x.normal_form()?, x);
    ensure_eq!(same.normal_form()?.coefficients(), x.normal_form()?.coefficients());
    let annihilator = x.annihilator()?;
    ensure_eq!(module.torsion_submodule()?.contains(&x)?, !annihilator.is_zero());
    are_isomorphic(module.submodule(&[x])?.module(), &Module::cyclic(annihilator))
}

fn first_isomorphism_theorem<R: Ring>(random: &mut Random<R>) -> Outcome {
    let f = random.any_morphism()?;
    let (kernel, image, onto) = (f.kernel()?, f.image()?, checked(&f.corestriction()?)?);
    ensure_eq!(onto.then(&checked(image.inclusion())?)?, f);
    let induced = kernel.quotient()?.descend(&onto)?.ok_or("the kernel is too large")?;
    ensure!(induced.is_injective()? && induced.is_surjective()?, "M/ker → im is not bijective");
    let inverse = checked(&induced.inverse()?.ok_or("M/ker → im has no inverse")?)?;
    ensure!(induced.then(&inverse)?.is_identity()?, "the inverse is wrong");
    ensure_eq!(f.is_injective()?, kernel.module().is_zero()?);
    ensure_eq!(f.is_surjective()?, f.cokernel()?.module().is_zero()?);
    ensure_eq!(f.is_isomorphism()?, f.is_injective()? && f.is_surjective()?);
    let y = f.apply(&random.member(f.source())?)?;
    ensure_eq!(f.apply(&f.preimage(&y)?.ok_or("an image has no preimage")?)?, y);
    ensure!(kernel.inclusion().homology(&f)?.module().is_zero()?, "ker → M → N is not exact");
    Ok(())
}

/// The test maps are multiples of a random one by a scalar that makes the composite zero.
fn kernel_is_universal<R: Ring>(random: &mut Random<R>) -> Outcome {
    let (f, other) = (random.any_morphism()?, random.module()?);
    let kernel = f.kernel()?;
    let inclusion = checked(kernel.inclusion())?;
    ensure!(inclusion.then(&f)?.is_zero()?, "the kernel is not killed");
    ensure!(inclusion.is_injective()?, "lifts are not unique");
    let g = random.morphism(&other, f.source())?;
    let scalar = other.hom(f.target())?.to_element(&g.then(&f)?)?.annihilator()?;
    for g in [&g * scalar, g] {
        let lifted = kernel.lift(&g)?.map(|lift| checked(&lift)).transpose()?;
        let composite = lifted.map(|lift| lift.then(&inclusion)).transpose()?;
        ensure_eq!(composite, g.then(&f)?.is_zero()?.then_some(g));
    }
    Ok(())
}

fn cokernel_is_universal<R: Ring>(random: &mut Random<R>) -> Outcome {
    let (f, other) = (random.any_morphism()?, random.module()?);
    let cokernel = f.cokernel()?;
    let projection = checked(cokernel.projection())?;
    ensure!(f.then(&projection)?.is_zero()?, "the image is not killed");
    ensure!(projection.is_surjective()?, "descents are not unique");
    let g = random.morphism(f.target(), &other)?;
    let scalar = f.source().hom(&other)?.to_element(&f.then(&g)?)?.annihilator()?;
    for g in [&g * scalar, g] {
        let composite = cokernel.descend(&g)?.map(|h| projection.then(&h)).transpose()?;
        ensure_eq!(composite, f.then(&g)?.is_zero()?.then_some(g));
    }
    Ok(())
}

fn second_isomorphism_theorem<R: Ring>(random: &mut Random<R>) -> Outcome {
    let module = random.module()?;
    let s = module.submodule(&[random.member(&module)?, random.member(&module)?])?;
    let t = module.submodule(&[random.member(&module)?])?;
    let (sum, common) = (s.sum(&t)?, s.intersection(&t)?);
    let t_in_sum = sum.lift(t.inclusion())?.ok_or("the sum lacks T")?;
    let common_in_s = s.lift(common.inclusion())?.ok_or("the intersection leaves S")?;
    ensure!(sum.includes(&s)? && t.includes(&common)?, "an inclusion fails");
    let (left, right) = (t_in_sum.cokernel()?, common_in_s.cokernel()?);
    ensure_eq!(left.module().invariants()?, right.module().invariants()?);
    let preimage = s.inclusion().preimage_of_submodule(&t)?;
    ensure!(preimage.equals(&common_in_s.image()?)?, "the preimage of T in S is not S ∩ T");
    Ok(())
}

/// Hom, ⊗, Ext¹ and Tor₁, in that order.
fn functors<R: Ring>(a: &Module<R>, b: &Module<R>) -> Outcome<[Invariants<R>; 4]> {
    let (x, y) = (a.invariants()?, b.invariants()?);
    let classes = [x.hom(y)?, x.tensor(y)?, x.ext(y)?, x.tor(y)?];
    let modules = [a.hom(b)?.module().clone(), a.tensor(b)?.module().clone(), a.ext(b)?, a.tor(b)?];
    for (module, class) in modules.iter().zip(&classes) {
        ensure_eq!(module.invariants()?, class);
    }
    Ok(classes)
}

fn functors_match_closed_forms<R: Ring>(random: &mut Random<R>) -> Outcome {
    let (left, right) = (random.orders(3), random.orders(2));
    let mut summands: [Vec<R>; 4] = Default::default();
    for (a, b) in left.iter().flat_map(|a| right.iter().map(move |b| (a, b))) {
        let (zero, one) = (R::zero, R::one);
        let orders = match (a.is_zero(), b.is_zero()) {
            (true, true) => [zero(), zero(), one(), one()],
            (true, false) => [b.clone(), b.clone(), one(), one()],
            (false, true) => [one(), a.clone(), a.clone(), one()],
            (false, false) => [(); 4].map(|()| a.gcd(b)),
        };
        summands.iter_mut().zip(orders).for_each(|(list, order)| list.push(order));
    }
    let found = functors(&random.presentation(&left)?, &random.presentation(&right)?)?;
    for (class, orders) in found.iter().zip(summands) {
        ensure_eq!(class, Module::new(Matrix::from_diagonal(6, 6, &orders)).invariants()?);
    }
    Ok(())
}

/// A basis of the relations of A is a free resolution `0 → Rʳ → Rⁿ → A → 0`.
fn functors_match_their_definitions<R: Ring>(random: &mut Random<R>) -> Outcome {
    let (left, right) = (random.orders(2), random.orders(2));
    let (a, b) = (random.presentation(&left)?, Module::cyclic_sum(right));
    let resolution = a.relations()?.image()?;
    let power = |n| DirectSum::new(vec![b.clone(); n]).map(|sum| sum.module().clone());
    let induced = |m: Matrix<R>| -> Outcome<Morphism<R>> {
        let blocks = m.kronecker(&Matrix::identity(b.generator_count()))?;
        Ok(Morphism::new(&power(m.nrows())?, &power(m.ncols())?, blocks)?)
    };
    let (dual, tensored) = (induced(resolution.transpose())?, induced(resolution)?);
    let [hom, tensor, ext, tor] = functors(&a, &b)?;
    ensure_eq!(&hom, dual.kernel()?.module().invariants()?);
    ensure_eq!(&ext, dual.cokernel()?.module().invariants()?);
    ensure_eq!(&tensor, tensored.cokernel()?.module().invariants()?);
    ensure_eq!(&tor, tensored.kernel()?.module().invariants()?);
    Ok(())
}

fn functors_on_elements<R: Ring>(random: &mut Random<R>) -> Outcome {
    let (a, b, scalar) = (random.module()?, random.module()?, random.element());
    let hom = a.hom(&b)?;
    let (u, v) = (random.member(hom.module())?, random.member(hom.module())?);
    let (f, g) = (hom.to_morphism(&u)?, hom.to_morphism(&v)?);
    ensure_eq!(hom.to_element(&(&f * scalar.clone() - g))?, &u * scalar.clone() - v);

    let tensor = a.tensor(&b)?;
    let (x, y, z) = (random.member(&a)?, random.member(&b)?, random.member(&b)?);
    let sum = tensor.pure(&(&x * scalar.clone()), &y)? + tensor.pure(&x, &z)?;
    ensure_eq!(tensor.pure(&x, &(y * scalar + z))?, sum);
    let mut pure = Vec::new();
    for x in a.generators() {
        for y in b.generators() {
            pure.push(tensor.pure(&x, &y)?);
        }
    }
    let span = tensor.module().quotient(&pure)?;
    ensure!(span.module().is_zero()?, "the pure tensors do not generate");
    Ok(())
}
