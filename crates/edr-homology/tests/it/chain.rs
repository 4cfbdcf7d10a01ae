use edr_homology::{BigInt, ChainComplex, Error, Group, Matrix, Options, SparseMatrix};

use crate::summary;

fn map<const M: usize, const N: usize>(rows: [[i64; N]; M]) -> SparseMatrix<i64> {
    SparseMatrix::from_dense(&Matrix::from(rows)).unwrap()
}

#[test]
fn a_lens_space_has_its_torsion_one_degree_up_in_cohomology() {
    let lens = ChainComplex::new(vec![map([[0]]), map([[-7]]), map([[0]])]).unwrap();
    for generators in [false, true] {
        let options = Options::new().generators(generators);
        assert_eq!(summary(lens.homology_with(options)), "1, 0+7, 0, 1");
        assert_eq!(summary(lens.homology_with(options.reduced(true))), "0, 0+7, 0, 1");
        assert_eq!(summary(lens.homology_with(options.cohomology(true))), "1, 0, 0+7, 1");
    }
}

#[test]
fn coprime_orders_merge_into_one_generator() {
    let complex = ChainComplex::new(vec![map([[2, 0], [0, 3]])]).unwrap();
    let groups = complex.homology_with(Options::new().generators(true)).unwrap();
    let [generator] = &groups[0].generators.as_ref().unwrap()[..] else { panic!("{groups:?}") };
    let [(0, a), (1, b)] = generator.chain[..] else { panic!("{generator:?}") };
    assert!(generator.order == 6 && a % 2 != 0 && b % 3 != 0, "{generator:?}");
}

#[test]
fn errors_name_the_degree() {
    let shapes = ChainComplex::new(vec![map([[1, -1]]), map([[0]]), map([[0, 0]])]);
    assert_eq!(shapes, Err(Error::ShapeMismatch { degree: 3, columns: 2, rows: 1 }));
    let square = ChainComplex::new(vec![map([[1, -1]]), map([[0], [i64::MIN]])]);
    assert_eq!(square, Err(Error::NotAComplex { degree: 2, cell: 1 }));
    let complex = ChainComplex::new(vec![map([[1, -1], [1, 1]])]).unwrap();
    let reduced = complex.homology_with(Options::new().reduced(true));
    assert_eq!(reduced, Err(Error::NotAugmented { cell: 1 }));
}

#[test]
fn words_never_wrap() {
    let big = 1 << 62;
    let maps = vec![map([[big], [big]]), map([[big, -big]])];
    let expected = format!("0+{big}, 0+{big}, 0");
    assert_eq!(summary(ChainComplex::new(maps).unwrap().homology()), expected);
    let diagonal = map([[big, 0], [0, 3]]);
    let wide = ChainComplex::new(vec![diagonal.map(|&x| BigInt::from(x))]).unwrap();
    assert_eq!(summary(wide.homology()), "0+13835058055282163712, 0");
    let narrow = ChainComplex::new(vec![diagonal]).unwrap().homology();
    assert_eq!(narrow, Err(Error::Matrix(edr_matrix::Error::Overflow)));
}

#[test]
fn zero_maps_cost_nothing() {
    assert_eq!(ChainComplex::<i64>::new(vec![]).unwrap().homology(), Ok(vec![]));
    let n = 3_000_000_000;
    let complex = ChainComplex::<i64>::new(vec![SparseMatrix::zeros(n, n).unwrap(); 2]).unwrap();
    let reduced = Options::new().reduced(true);
    assert_eq!(summary(complex.homology_with(reduced)), "2999999999, 3000000000, 3000000000");
    let listed = complex.homology_with(reduced.generators(true));
    assert!(matches!(listed, Err(Error::Matrix(edr_matrix::Error::TooLarge { .. }))));
}

#[test]
fn serde_checks_what_it_reads() {
    let complex = ChainComplex::new(vec![map([[2, 0], [0, 0]]), map([[0, 4]])]).unwrap();
    let groups = complex.homology_with(Options::new().generators(true)).unwrap();
    let text = serde_json::to_string(&(&complex, &groups)).unwrap();
    assert_eq!((complex, groups), serde_json::from_str(&text).unwrap());
    let maps = serde_json::to_string(&[map([[1]]), map([[1]])]).unwrap();
    assert!(serde_json::from_str::<ChainComplex<i64>>(&maps).is_err());
    for rest in [r#""torsion":[2,3]"#, r#""torsion":[-2]"#, r#""torsion":[2],"generators":[]"#] {
        let text = format!(r#"{{"degree":0,"free_rank":0,{rest}}}"#);
        assert!(serde_json::from_str::<Group<i64>>(&text).is_err(), "{text}");
    }
}
