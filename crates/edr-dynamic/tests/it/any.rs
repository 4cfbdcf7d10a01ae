//! The types that are not generic, against the generic ones and against their own definitions.

use edr_dynamic::edr_homology::{Options, SimplicialComplex};
use edr_dynamic::edr_io::{self, MatrixFile, Source, Style};
use edr_dynamic::{
    Algebra, Algorithm, AnyComplex, AnyInvariants, AnyMatrix, AnyModule, Class, Element, Entry,
    Error, Fault, Matrix, NamedRing, ReadError, Ring, Side, Task, Transforms,
};

/// Each domain, with an element that is no integer.
const DOMAINS: [(&str, &str); 11] = [
    ("Z", "10^30"),
    ("Q", "2/3"),
    ("GF(7)", "1/3"),
    ("Q[x]", "x/2"),
    ("GF(5)[x]", "x^2"),
    ("Q[x,1/x]", "1/x + 1"),
    ("GF(3)[x,1/x]", "1/x + 1"),
    ("Z[i]", "1 + i"),
    ("Z[w]", "w"),
    ("Q[x^Q]", "x^(1/2)"),
    ("Z+xQ[x]", "x/2"),
];

fn named(name: &str) -> NamedRing {
    name.parse().unwrap()
}

fn matrix(ring: &str, rows: usize, entries: &[&str]) -> AnyMatrix {
    AnyMatrix::new(&named(ring), (rows, entries.len() / rows), None, entries).unwrap()
}

fn written(m: &AnyMatrix) -> Vec<String> {
    let (rows, cols) = m.shape();
    (0..rows * cols).map(|k| m.get(k / cols, k % cols).unwrap().to_string()).collect()
}

/// The determinant, the factors and the Hermite form of a 3×3 matrix, in the ring's own type.
struct Generic<'a>(&'a [&'a str]);

impl Task for Generic<'_> {
    type Output = (String, Vec<String>, Option<Vec<String>>);

    fn run<R: Element>(self, algebra: &Algebra<R>) -> Self::Output {
        let m = Matrix::<R>::parse_rows(self.0.chunks(3)).unwrap().into();
        let texts = |all: &[R]| all.iter().map(R::to_string).collect();
        let h = algebra.hermite(&m, false).ok().map(|(h, _)| h.into_dense().unwrap());
        let factors = texts(&algebra.invariant_factors(&m).unwrap());
        (algebra.determinant(&m).unwrap().to_string(), factors, h.map(|h| texts(h.entries())))
    }
}

#[test]
fn every_domain_answers_as_in_its_own_type() {
    for (ring, x) in DOMAINS {
        let entries = ["2", x, "0", "4", "6", x, x, "0", "8"];
        let (determinant, factors, h) = named(ring).ring.dispatch(Generic(&entries)).unwrap();
        let places = Vec::from_iter((0..9).map(|k| (k / 3, k % 3)));
        let sparse = AnyMatrix::new(&named(ring), (3, 3), Some(&places), &entries).unwrap();
        for m in [matrix(ring, 3, &entries), sparse] {
            assert_eq!(m.determinant().unwrap().to_string(), determinant, "{ring}");
            assert_eq!(m.hermite(Side::Left, false).ok().map(|(h, _)| written(&h)), h, "{ring}");
            for algorithm in [Algorithm::Auto, Algorithm::Kaplansky] {
                let form = m.smith(algorithm, Transforms::BOTH).unwrap();
                let (p, d, q) = (form.p.unwrap(), form.invariant_factors, form.q.unwrap());
                assert_eq!(written(&d), factors, "{ring}");
                assert_eq!(m.verify(&p, &d, &q), Ok(None), "{ring}");
            }
        }
    }
}

#[test]
fn kernels_solutions_and_modules_hold_in_every_ring() {
    for (ring, x) in DOMAINS.into_iter().chain([("Z/12", "1/5")]) {
        let m = matrix(ring, 3, &["2", x, "4", "0", x, "6"]);
        let kernel = m.kernel(Side::Left).unwrap();
        assert!(kernel.shape().0 > 0, "{ring}");
        assert!(kernel.product(&m).unwrap().entries().all(|x| x == 0.into()), "{ring}");
        let b = matrix(ring, 1, &[x, "1", "-1"]).product(&m).unwrap();
        let solution = m.transpose().solve(&b.transpose(), Side::Right).unwrap().unwrap();
        assert_eq!(written(&solution.transpose().product(&m).unwrap()), written(&b), "{ring}");

        let module = AnyModule::new(m).unwrap();
        let class = module.invariants().unwrap();
        let free = AnyInvariants::of_runs(&matrix(ring, 1, &["0"]), &[1]).unwrap();
        assert_eq!(class.tensor(&free).unwrap().difference(&class), Ok(None), "{ring}");
        let summands = class.free_rank() + class.torsion().unwrap().shape().1;
        assert_eq!(module.summand_generators().unwrap().shape(), (summands, 2), "{ring}");
        assert!(module.isomorphism(&module).unwrap().is_some(), "{ring}");
    }
}

#[test]
fn what_a_ring_lacks_is_an_error() {
    let lacks = |error: Option<Error>| match error {
        Some(Error::Unsupported { needs, .. }) => needs,
        other => panic!("{other:?}"),
    };
    let one = |ring| matrix(ring, 1, &["2"]);
    assert_eq!(lacks(one("Z+xQ[x]").hermite(Side::Left, true).err()), Class::Pid);
    assert_eq!(lacks(one("Q[x^Q]").smith(Algorithm::Pid, Transforms::NONE).err()), Class::Pid);
    assert_eq!(lacks(one("Z[i]").frobenius(false).err()), Class::Field);
    assert_eq!(lacks(one("Z/4").conjugator(&one("Z/4")).err()), Class::Field);
    assert!(matches!(one("Z/4").saturation(), Err(Error::NotADomain(..))));
    assert!(matches!(one("Q").prove(), Err(Error::NoCoqChecker(_))));
}

#[test]
fn operands_share_their_ring_and_variable() {
    for [a, b] in [["Q", "Z[i]"], ["GF(5)", "GF(7)"], ["Z", "Z/4"], ["Z/4", "Z/6"]] {
        let product = matrix(a, 1, &["1"]).product(&matrix(b, 1, &["1"]));
        assert!(matches!(product, Err(Error::DifferentRings(..))), "{a}, {b}");
    }
    let [two, s, t] = ["2", "s", "t"].map(|x| matrix("Q[x]", 1, &[x]));
    assert_eq!(written(&two.product(&t).unwrap()), ["2*t"]);
    assert!(matches!(s.product(&t), Err(Error::TwoVariables { .. })));
}

#[test]
fn bad_input_is_refused() {
    let new = |ring: &NamedRing, shape, places, entries: &[&str]| {
        AnyMatrix::new(ring, shape, places, entries).unwrap_err()
    };
    let error = new(&named("Z"), (1, 2), None, &["1", "1/2"]);
    assert!(matches!(error, ReadError::Entry { index: (0, 1), .. }), "{error}");
    let error = new(&named("Z/4"), (1, 1), None, &["1/2"]);
    assert!(matches!(error, ReadError::Other(Error::NotAResidue { .. })), "{error}");
    new(&named("Z"), (1, 0), None, &["1"]);
    new(&named("Z"), (1, 1), Some(&[(0, 1)]), &["1"]);
    new(&named("Z"), (1, 1), Some(&[]), &["1"]);
    new(&Ring::Gf(6).into(), (1, 1), None, &["1"]);
    new(&named("Z/4").with_fractions(true), (1, 1), None, &["1"]);
}

#[test]
fn fractions_have_transforms_over_the_ring() {
    let ring = named("Q[s]").with_fractions(true);
    let m = AnyMatrix::new(&ring, (2, 2), None, &["1/s", "1", "0", "s/(s+1)"]).unwrap();
    let form = m.smith(Algorithm::Auto, Transforms::BOTH).unwrap();
    let (p, d, q) = (form.p.unwrap(), form.invariant_factors, form.q.unwrap());
    assert_eq!(written(&d), ["(1)/(s^2 + s)", "s"]);
    assert!(d.ring().fractions && !p.ring().fractions);
    assert_eq!(m.verify(&p, &d, &q), Ok(None));
    assert!(matches!(m.verify(&q, &d, &q), Ok(Some(Fault::Violation(_)))));
    assert_eq!(m.rank(), Err(Error::Fractions));
}

#[test]
fn files_are_read_and_written() {
    let source = Source::from_bytes("m", "2 3 M\n1 2 -1\n2 3 14\n0 0 0\n").unwrap();
    let file = MatrixFile::read(&source, edr_io::Options::default()).unwrap();
    let m = AnyMatrix::read(&named("GF(7)"), &file).unwrap();
    assert_eq!(Vec::from_iter(m.places().unwrap().zip(m.entries())), [((0, 1), Entry::Word(6))]);
    assert_eq!((m.get(1, 2), m.get(2, 0)), (Some(0.into()), None));
    let mut out = Vec::new();
    m.into_text().write(&mut out, Style::Csv).unwrap();
    assert_eq!(out, b"0,6,0\n0,0,0\n");
}

#[test]
fn similar_matrices_have_a_conjugator() {
    for ring in ["Q", "GF(11)"] {
        let [a, b] = [["1", "2", "3", "4"], ["5", "1", "2", "0"]].map(|m| matrix(ring, 2, &m));
        let s = a.conjugator(&b).unwrap().unwrap();
        assert_eq!(written(&s.product(&a).unwrap()), written(&b.product(&s).unwrap()));
        let factors = |m: &AnyMatrix| written(&m.frobenius(false).unwrap().invariant_factors);
        assert_eq!(factors(&a), factors(&b));
    }
}

#[test]
fn generators_outlive_the_call_that_made_them() {
    let facets = ["012", "023", "034", "045", "015", "124", "235", "134", "245", "135"];
    let plane = SimplicialComplex::from_facets(facets.map(|f| f.bytes().map(u32::from))).unwrap();
    let options = Options::new().generators(true);
    let rings = [("Z", "Z/2"), ("GF(2)", "GF(2)"), ("GF(2)[t]", "GF(2)[t]"), ("Z/4", "Z/2")];
    let all = rings.map(|(ring, _)| AnyComplex::Simplicial(&plane).homology(&named(ring), options));
    for (groups, (_, structure)) in all.into_iter().zip(rings) {
        let group = groups.unwrap().remove(1);
        assert_eq!(group.invariants.to_string(), structure);
        let (cells, coefficients) = group.generators.unwrap().next().unwrap().unwrap();
        assert_eq!(cells.len(), 2 * coefficients.shape().1);
    }
}
