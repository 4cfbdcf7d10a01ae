//! Morphisms and submodules over Z, against enumeration.

use edr_fpmod::{Error, Matrix, Module, Morphism};
use proptest::prelude::*;

use crate::modules::{elements, finite_groups, order, seeded};

fn between(a: i64, b: i64, image: i64) -> Result<Morphism<i64>, Error> {
    Morphism::new(&Module::cyclic(a), &Module::cyclic(b), Matrix::from([[image]]))
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn kernel_image_and_cokernel_have_the_counted_orders(
        a in finite_groups(),
        b in finite_groups(),
        choice in prop::array::uniform4(0..6_i64),
    ) {
        let hom = a.hom(&b)?;
        let f = hom.to_morphism(&hom.module().element(choice[..hom.module().generator_count()].to_vec())?)?;
        let (kernel, mut killed) = (f.kernel()?, 0);
        for x in elements(&a) {
            let x = a.element(x)?;
            prop_assert_eq!(kernel.contains(&x)?, f.apply(&x)?.is_zero()?);
            killed += usize::from(f.apply(&x)?.is_zero()?);
        }
        prop_assert_eq!(order(kernel.module()), killed);
        prop_assert_eq!(order(f.image()?.module()) * killed, order(&a));
        prop_assert_eq!(order(f.cokernel()?.module()) * order(&a), order(&b) * killed);
        prop_assert_eq!(f.inverse()?.is_some(), killed == 1 && order(&a) == order(&b));
    }
}

#[test]
fn an_ill_defined_map_names_its_relation() {
    assert_eq!(between(2, 4, 1).unwrap_err(), Error::IllDefined { relation: 0 });
    let (source, target) = (Module::<i64>::cyclic_sum([4, 2]), Module::cyclic(4));
    let error = |matrix| Morphism::new(&source, &target, matrix).unwrap_err();
    assert_eq!(error(Matrix::from([[1], [1]])), Error::IllDefined { relation: 1 });
    assert_eq!(error(Matrix::from([[1, 1]])), Error::Shape { expected: (2, 1), found: (1, 2) });
}

#[test]
fn the_map_on_relations_closes_the_square() {
    assert_eq!(between(4, 2, 1).unwrap().on_relations(), Ok(Matrix::from([[2]])));
}

#[test]
fn only_bijections_have_inverses() {
    let reduction = between(4, 2, 1).unwrap();
    assert_eq!((reduction.is_surjective(), reduction.is_injective()), (Ok(true), Ok(false)));
    assert_eq!(reduction.inverse(), Ok(None));
    assert_eq!(between(0, 0, 2).unwrap().inverse(), Ok(None));
    assert_eq!(between(7, 7, 3).unwrap().inverse(), Ok(between(7, 7, 5).ok()));
}

#[test]
fn homology_has_classes_and_representatives() {
    let (f, g) = (between(0, 24, 12).unwrap(), between(24, 3, 1).unwrap());
    let homology = f.homology(&g).unwrap();
    assert_eq!(homology.module().invariants().unwrap().torsion(), [4]);
    let class = |n| homology.class_of(&g.source().element([n]).unwrap()).unwrap();
    assert_eq!((class(1), class(15)), (None, class(3)));
    let cycle = homology.representative(&class(3).unwrap()).unwrap();
    assert_eq!(cycle.coefficients()[0].rem_euclid(12), 3);
    let not_zero = between(0, 24, 1).unwrap().homology(&g);
    assert_eq!(not_zero.unwrap_err(), Error::NotAComplex { generator: 0 });
    assert_eq!(g.homology(&f).unwrap_err(), Error::DifferentModules { operation: "compose" });
}

#[test]
fn the_torsion_submodule_leaves_a_free_quotient() {
    let module = Module::<i64>::new(Matrix::from([[6, 9]]));
    let torsion = module.torsion_submodule().unwrap();
    assert!(torsion.contains(&module.element([2, 3]).unwrap()).unwrap());
    assert!(torsion.module().is_isomorphic(&Module::cyclic(3)).unwrap());
    assert!(torsion.quotient().unwrap().module().is_isomorphic(&Module::free(1)).unwrap());
}

#[test]
fn the_zero_module_is_ordinary() {
    let zero = Module::<i64>::zero();
    let (into, out) =
        (Morphism::zero(&Module::free(2), &zero), Morphism::zero(&zero, &Module::cyclic(2)));
    let (into, out) = (into.unwrap(), out.unwrap());
    assert_eq!(into.kernel().unwrap().module().invariants().unwrap().free_rank(), 2);
    assert!(into.homology(&out).unwrap().module().is_zero().unwrap());
    assert!(zero.submodule(&[]).unwrap().contains(&zero.element([]).unwrap()).unwrap());
    assert!(zero.isomorphism(&Module::cyclic(-1)).unwrap().is_some());
}
