//! Hom, ⊗, Ext¹ and Tor₁ over Z.

use edr_fpmod::edr_matrix::Error::{OutOfMemory, TooLarge};
use edr_fpmod::{Difference, Error, Invariants, Matrix, Module, Morphism};
use proptest::prelude::*;

use crate::modules::{elements, finite_groups, order, seeded};

proptest! {
    #![proptest_config(ProptestConfig { cases: 32, ..seeded() })]

    #[test]
    fn hom_holds_exactly_the_well_defined_maps(a in finite_groups(), b in finite_groups()) {
        let (hom, images, mut count) = (a.hom(&b)?, elements(&b), 0);
        for rows in images.iter().flat_map(|x| images.iter().map(move |y| [x.clone(), y.clone()])) {
            if let Ok(map) = Morphism::new(&a, &b, Matrix::from_rows(rows)?) {
                prop_assert_eq!(hom.to_morphism(&hom.to_element(&map)?)?, map);
                count += 1;
            }
        }
        prop_assert_eq!(order(hom.module()), count);
    }

    #[test]
    fn the_tensor_product_has_the_kronecker_presentation(a in finite_groups(), b in finite_groups()) {
        let identity = Matrix::identity(2);
        let relations = a.relations()?.kronecker(&identity)?.vstack(&identity.kronecker(b.relations()?)?)?;
        prop_assert!(a.tensor(&b)?.module().is_isomorphic(&Module::new(relations))?);
    }
}

#[test]
fn the_four_functors_on_a_mixed_pair() {
    let (a, b) = (Module::<i64>::cyclic_sum([4, 0]), Module::cyclic_sum([6, 0]));
    let text = |module: &Module<i64>| module.invariants().unwrap().display("Z").to_string();
    assert_eq!(text(a.hom(&b).unwrap().module()), "Z ⊕ Z/2 ⊕ Z/6");
    assert_eq!(text(a.tensor(&b).unwrap().module()), "Z ⊕ (Z/2)^2 ⊕ Z/12");
    assert_eq!(text(&a.ext(&b).unwrap()), "Z/2 ⊕ Z/4");
    assert_eq!(text(&a.tor(&b).unwrap()), "Z/2");
}

#[test]
fn many_summands_stay_diagonal() {
    edr_fpmod::edr_matrix::memory::set_limit(Some(4 << 30));
    let a = Module::<i64>::cyclic_sum([2, 0, 12].repeat(100));
    let tensor = a.tensor(&a).unwrap();
    let text = tensor.module().invariants().unwrap().display("Z").to_string();
    assert_eq!(text, "Z^10000 ⊕ (Z/2)^50000 ⊕ (Z/12)^30000");
    assert!(matches!(tensor.module().relations(), Err(Error::Matrix(TooLarge { .. }))));
    let huge = Module::cyclic_sum(vec![2_i64; 60_000]);
    assert!(matches!(huge.tor(&huge), Err(Error::Matrix(OutOfMemory(_)))));
    assert!(matches!(huge.tensor(&huge), Err(Error::Matrix(OutOfMemory(_)))));
}

#[test]
fn repeated_summands_are_counted() {
    let a = Invariants::of_cyclic_sum(&[2_i64; 20_000]).unwrap();
    for functor in [Invariants::hom, Invariants::tensor, Invariants::ext, Invariants::tor] {
        let square = functor(&a, &a).unwrap();
        assert_eq!(square.torsion_runs(), [(2, 400_000_000)]);
        assert_eq!((square.to_string(), square.annihilator()), ("(Z/2)^400000000".to_owned(), 2));
        let power = functor(&square, &square).and_then(|power| functor(&power, &a));
        assert_eq!(power, Err(Error::TooManySummands));
    }
}

#[test]
fn classes_differ_where_their_lists_do() {
    let chains =
        [[2, 2, 2, 4], [2, 2, 4, 4], [2, 2, 4, 8], [2, 4, 4, 4], [4, 4, 4, 4], [2, 2, 2, 2]];
    let class = |chain: [i64; 4]| Invariants::of_cyclic_sum(&chain).unwrap();
    for (a, b) in chains.into_iter().flat_map(|a| chains.map(|b| (a, b))) {
        let first = (0..4).find(|&k| a[k] != b[k]);
        let expected =
            first.map(|index| Difference::TorsionFactor { index, left: a[index], right: b[index] });
        assert_eq!((class(a).difference(&class(b)), class(a).torsion()), (expected, &a[..]));
    }
}

#[test]
fn repeated_summands_are_counted_over_residues() {
    let ring = edr_fpmod::edr_smith::zn::Zn::new(4).unwrap();
    let a = ring.sum_of_cyclic([(2.into(), 20_000), (0.into(), 2)]).unwrap();
    assert_eq!(a.tensor(&a).unwrap().to_string(), "(Z/4)^4 ⊕ (Z/2)^400080000");
    assert_eq!(a.ext(&a).unwrap().torsion_runs(), [(2.into(), 400_000_000)]);
    assert_eq!(a.torsion().len(), 20_000);
}
