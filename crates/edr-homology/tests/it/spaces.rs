//! `Complex`, against the definitions, the engine on listed cells, and the theorems.

use std::collections::{BTreeMap, BTreeSet};

use edr_homology::edr_fpmod::Morphism;
use edr_homology::edr_smith::zn::Zn;
use edr_homology::prelude::*;
use edr_homology::{Chain, Complex, Homology, Kind};
use fastrand::Rng;

use crate::summary;

type Facets = Vec<Vec<u32>>;

const PLANE: [&str; 10] = ["012", "023", "034", "045", "015", "124", "235", "134", "245", "135"];

fn digits(facets: &[&str]) -> Facets {
    facets.iter().map(|facet| facet.chars().map(|c| c.to_digit(10).unwrap()).collect()).collect()
}

fn complex(facets: &Facets) -> Complex {
    Complex::from_facets(facets.clone()).unwrap()
}

fn structure(complex: &Complex) -> String {
    summary(complex.groups::<BigInt>(None, Options::new()))
}

fn random_facets(rng: &mut Rng) -> Facets {
    let mut facet = |_| {
        let mut all: Vec<u32> = (0..9).collect();
        rng.shuffle(&mut all);
        all[..rng.usize(2..5)].to_vec()
    };
    (0..14).map(&mut facet).collect()
}

/// The squares of a torus, or of a Klein bottle.
fn grid(m: u32, n: u32, is_twisted: bool) -> Facets {
    let at =
        |i: u32, j: u32| i % m * n + if is_twisted && i == m { (n - j % n) % n } else { j % n };
    (0..m * n)
        .map(|k| (k / n, k % n))
        .map(|(i, j)| vec![at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)])
        .collect()
}

fn triangulated(squares: Facets) -> Facets {
    squares.iter().flat_map(|s| [vec![s[0], s[1], s[2]], vec![s[0], s[2], s[3]]]).collect()
}

/// The boundary, from the way in which cells are written.
fn boundary(kind: Kind, degree: usize, chain: &Chain<BigInt>) -> Chain<BigInt> {
    let mut sum = BTreeMap::<Vec<u32>, BigInt>::new();
    for (cell, x) in chain {
        let mut add =
            |side, is_plus| *sum.entry(side).or_default() += if is_plus { x.clone() } else { -x };
        let odd = (0..cell.len()).filter(|&i| kind != Kind::Cubes || cell[i] % 2 == 1);
        for (k, i) in odd.enumerate().filter(|_| degree > 0) {
            let (with, next) =
                (|y: &[u32]| [&cell[..i], y, &cell[i + 1..]].concat(), cell[(i + 1) % cell.len()]);
            if kind == Kind::Cubes {
                add(with(&[cell[i] + 1]), k % 2 == 0);
                add(with(&[cell[i] - 1]), k % 2 == 1);
            } else if cell.len() > degree + 1 {
                add(vec![cell[i].min(next), cell[i].max(next)], cell[i] < next);
            } else {
                add(with(&[]), k % 2 == 0);
            }
        }
    }
    sum.into_iter().filter(|(_, x)| !x.is_zero()).collect()
}

/// Each generator has its own class, and its order kills it, with a chain to show for that.
fn check_group(complex: &Complex, group: &Homology<BigInt>, is_plain: bool) {
    for (k, (order, element)) in group.orders().iter().zip(group.module().generators()).enumerate()
    {
        let cycle = group.generator(k).unwrap();
        assert_eq!(group.class_of(&cycle).unwrap(), element);
        assert_eq!(group.bounding_chain(&cycle).unwrap(), None);
        let multiple = Vec::from_iter(
            cycle.iter().filter(|_| !order.is_zero()).map(|(cell, x)| (cell.clone(), x * order)),
        );
        let filling = group.bounding_chain(&multiple).unwrap().unwrap();
        if is_plain {
            assert_eq!(boundary(complex.kind(), group.degree(), &cycle), []);
            assert_eq!(boundary(complex.kind(), group.degree() + 1, &filling), multiple);
        }
    }
}

/// Every way to the groups agrees with the engine on all the cells.
fn check(complex: &Complex, is_pair: bool) {
    let (chains, four) = (complex.boundaries().unwrap(), Zn::new(4).unwrap());
    let chains =
        ChainComplex::new(chains.iter().map(|map| map.map(|&x| BigInt::from(x))).collect())
            .unwrap();
    for (cohomology, reduced) in [(false, false), (true, false), (false, true), (true, true)] {
        let options = Options::new().cohomology(cohomology).reduced(reduced);
        let expected = chains.homology_with(options.reduced(reduced && !is_pair)).unwrap();
        let modular = complex.groups_modulo(&four, None, options).unwrap();
        for (k, h) in complex.groups::<BigInt>(None, options).unwrap().into_iter().enumerate() {
            let orders = |h: &Group<BigInt>, free: u8| {
                [h.torsion.clone(), vec![free.into(); h.free_rank]].concat()
            };
            assert_eq!(h, expected[k]);
            assert_eq!(complex.groups::<BigInt>(Some(k), options).unwrap()[0], h);
            for short in
                (0..=usize::from(k == 1 && !cohomology)).map(|short| options.short(short == 1))
            {
                let group = complex.group::<BigInt>(k, short).unwrap();
                assert_eq!(group.orders(), orders(&h, 0));
                check_group(complex, &group, !cohomology && !is_pair);
                let group = complex.group_modulo(&four, k, short).unwrap();
                assert_eq!(group.orders(), orders(&modular[k], 4));
                check_group(complex, &group, false);
            }
            if !is_pair {
                assert_eq!(chains.homology_in(k, options).unwrap(), h);
                check_group(complex, &chains.group(k, options).unwrap(), false);
            }
        }
    }
}

fn assert_exact(f: &Morphism<BigInt>, g: &Morphism<BigInt>) {
    assert!(f.homology(g).unwrap().module().is_zero().unwrap());
}

fn check_pair(whole: &Complex, sub: &Complex) {
    let pair = whole.relative_to(sub, None).unwrap();
    check(&pair, true);
    let groups =
        |k| [sub, whole, &pair].map(|complex| complex.group::<BigInt>(k, Options::new()).unwrap());
    for k in 1..=whole.degrees().unwrap() {
        let ([a, x, relative], [lower_a, lower_x, _]) = (groups(k), groups(k - 1));
        let (onto, connecting) =
            (x.induced(&relative, None).unwrap(), relative.connecting(&lower_a, None).unwrap());
        assert_exact(&a.induced(&x, None).unwrap(), &onto);
        assert_exact(&onto, &connecting);
        assert_exact(&connecting, &lower_a.induced(&lower_x, None).unwrap());
    }
}

#[test]
fn simplicial_pairs_have_a_long_exact_sequence() {
    let mut rng = Rng::with_seed(1);
    for round in 0..8 {
        let facets = if round < 2 { digits(&PLANE) } else { random_facets(&mut rng) };
        let sub =
            Vec::from_iter(facets.iter().map(|facet| facet[..rng.usize(1..=facet.len())].to_vec()));
        let released = SimplicialComplex::from_facets(facets.clone()).unwrap();
        assert_eq!(structure(&complex(&facets)), summary(released.homology::<BigInt>()));
        check(&complex(&facets), false);
        check_pair(&complex(&facets), &complex(&sub));
    }
}

#[test]
fn a_boundary_is_filled() {
    let facets = triangulated(grid(9, 8, true));
    let mut rng = Rng::with_seed(2);
    let mut chain =
        Vec::from_iter(facets.into_iter().map(|facet| (facet, BigInt::from(rng.i8(-2..3)))));
    let h1 = Complex::from_facets(chain.iter().map(|term| term.0.clone()))
        .unwrap()
        .group::<BigInt>(1, Options::new())
        .unwrap();
    chain.iter_mut().for_each(|term| term.0.sort_unstable());
    let cycle = boundary(Kind::Vertices, 2, &chain);
    assert!(h1.class_of(&cycle).unwrap().is_zero().unwrap());
    assert_eq!(boundary(Kind::Vertices, 2, &h1.bounding_chain(&cycle).unwrap().unwrap()), cycle);
}

#[test]
fn one_degree_lists_few_faces() {
    let sphere = complex(&(0..40).map(|v| (0..40).filter(|&w| w != v).collect()).collect());
    assert!(sphere.groups::<i64>(None, Options::new()).is_err());
    assert_eq!(summary(sphere.groups::<i64>(Some(0), Options::new())), "1");
    assert_eq!(sphere.group::<i64>(1, Options::new()).unwrap().orders(), [0_i64; 0]);
}

#[test]
fn polygons_are_cells() {
    let klein = Complex::from_polygons(grid(4, 5, true)).unwrap();
    assert_eq!(structure(&klein), "1, 1+2, 0");
    check(&klein, false);
    check_pair(&klein, &Complex::from_polygons(grid(4, 5, true)[..7].to_vec()).unwrap());
    // Once round a triangle three times, and one square given in two ways.
    let odd = Complex::from_polygons(digits(&["012012012", "3456", "5436", "77", "0113"])).unwrap();
    assert_eq!(structure(&odd), "2, 0+3, 0");
    check(&odd, false);
}

#[test]
fn images_agree_with_their_listed_cells() {
    let mut rng = Rng::with_seed(3);
    for shape in [&[70][..], &[9, 8], &[1, 9, 7], &[5, 4, 6], &[3, 4, 3, 3]] {
        let count = shape.iter().product();
        let voxels = Vec::from_iter((0..count).map(|_| rng.u8(..8) < 7 - shape.len() as u8));
        let fewer = Vec::from_iter(voxels.iter().map(|&is_set| is_set && rng.bool()));
        let [whole, sub] = [voxels, fewer].map(|voxels| Complex::cubical(shape, &voxels).unwrap());
        check(&whole, false);
        check_pair(&whole, &sub);
    }
}

#[test]
fn counting_components_agrees_with_the_gradient_of_a_slab() {
    let mut rng = Rng::with_seed(4);
    let shapes =
        [&[0][..], &[130], &[0, 3], &[6, 70], &[4, 0, 4], &[7, 1, 7], &[6, 7, 5], &[4, 5, 64]];
    for (shape, share) in shapes.into_iter().flat_map(|shape| (0..=8).map(move |k| (shape, k))) {
        let voxels = Vec::from_iter((0..shape.iter().product()).map(|_| rng.u8(..8) < share));
        let [image, slab] = [shape, &[&[1, 1, 1], shape].concat()]
            .map(|shape| Complex::cubical(shape, &voxels).unwrap());
        let options = Options::new().reduced(rng.bool()).cohomology(rng.bool());
        for degree in 0..4 {
            let group = |space: &Complex| space.groups::<i64>(Some(degree), options).unwrap();
            assert_eq!(group(&image), group(&slab), "{shape:?} {share}");
        }
    }
}

/// The faces of the unit cube at 1 in some coordinates, and at 0 outside a face of the complex.
fn as_image(facets: &Facets, vertices: u32) -> Complex {
    let is_set = |k: u32| {
        let digit = |v| k / 3_u32.pow(v) % 3;
        (0..vertices).any(|v| digit(v) == 2)
            && facets.iter().any(|facet| (0..vertices).all(|v| digit(v) == 0 || facet.contains(&v)))
    };
    Complex::cubical(
        &vec![3; vertices as usize],
        &Vec::from_iter((0..3_u32.pow(vertices)).map(is_set)),
    )
    .unwrap()
}

#[test]
fn the_plane_has_torsion_and_a_square_in_every_guise() {
    let (plane, two) = (digits(&PLANE), Zn::new(2).unwrap());
    for space in [
        complex(&plane),
        as_image(&plane, 6),
        Complex::from_polygons([[0, 1, 2, 0, 1, 2]]).unwrap(),
    ] {
        assert!(structure(&space).starts_with("1, 0+2, 0"));
        let [h1, h2] =
            [1, 2].map(|k| space.group_modulo(&two, k, Options::new().cohomology(true)).unwrap());
        assert_eq!(h2.products(&h1, &h1).unwrap().to_dense(), Matrix::from([[1.into()]]));
    }
}

#[test]
fn flag_complexes_are_their_cliques() {
    let mut rng = Rng::with_seed(4);
    for density in [3, 5, 6, 7, 8] {
        let edges = BTreeSet::from_iter(
            (0..10)
                .flat_map(|u| (u..10).map(move |v| [u, v]))
                .filter(|[u, v]| u == v || rng.u8(..10) < density),
        );
        let sets =
            (1..1 << 10).map(|bits: u32| Vec::from_iter((0..10).filter(|v| bits >> v & 1 == 1)));
        let cliques = sets.filter(|set| {
            set.iter().all(|&u| set.iter().all(|&v| u > v || edges.contains(&[u, v])))
        });
        let (flag, expected) =
            (Complex::flag(edges.clone(), None).unwrap(), structure(&complex(&cliques.collect())));
        assert_eq!(structure(&flag), expected);
        assert!(expected.starts_with(&structure(&Complex::flag(edges.clone(), Some(1)).unwrap())));
        check(&flag, false);
        check_pair(&flag, &Complex::flag(edges.into_iter().step_by(2), None).unwrap());
    }
}

fn short_lengths(complex: &Complex) -> (Vec<usize>, bool) {
    let group = complex.group::<i64>(1, Options::new().short(true)).unwrap();
    (
        (0..group.orders().len()).map(|k| group.generator(k).unwrap().len()).collect(),
        group.is_shortest(),
    )
}

#[test]
fn short_cycles_go_straight_round_a_surface() {
    assert_eq!(short_lengths(&complex(&triangulated(grid(20, 41, false)))), (vec![20, 41], true));
    assert_eq!(
        short_lengths(&Complex::from_polygons(grid(13, 7, true)).unwrap()),
        (vec![7, 13], false)
    );
}

#[test]
fn short_cycles_of_a_graph_are_a_least_basis() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..20 {
        let mut edges = Vec::from_iter((0..9).flat_map(|u| (0..u).map(move |v| vec![u, v])));
        rng.shuffle(&mut edges);
        edges.truncate(13);
        // The greedy basis among all the cycles modulo 2.
        let is_cycle = |set: &u32| {
            (0..13)
                .filter(|k| set >> k & 1 == 1)
                .fold(0, |ends, k| ends ^ 1 << edges[k][0] ^ 1 << edges[k][1])
                == 0
        };
        let mut cycles = Vec::from_iter((1..1 << 13).filter(is_cycle));
        cycles.sort_by_key(|set| set.count_ones());
        let (mut span, mut lengths) = (vec![0], Vec::new());
        for cycle in cycles {
            if !span.contains(&cycle) {
                span.extend(span.clone().iter().map(|other| other ^ cycle));
                lengths.push(cycle.count_ones() as usize);
            }
        }
        assert_eq!(short_lengths(&complex(&edges)), (lengths, true));
    }
}

/// The staircase triangulation, for facets of increasing vertices under 100.
fn product(left: &Facets, right: &Facets) -> Facets {
    let mut all = Vec::new();
    for (a, b) in left.iter().flat_map(|a| right.iter().map(move |b| (a, b))) {
        let n = a.len() + b.len() - 2;
        for steps in (0..1_u32 << n).filter(|steps| steps.count_ones() as usize == a.len() - 1) {
            let corner = |k: usize| (steps & ((1 << k) - 1)).count_ones() as usize;
            all.push((0..=n).map(|k| 100 * a[corner(k)] + b[k - corner(k)]).collect());
        }
    }
    all
}

/// Kühnel's complex projective plane, as the orbits of two facets.
fn complex_plane() -> Facets {
    let moves = digits(&["345678012", "120453786", "012453867"]);
    let mut facets = BTreeSet::from_iter(digits(&["01345", "01348"]));
    for images in moves.iter().cycle().take(9) {
        let moved = |facet: &Vec<u32>| {
            Vec::from_iter(BTreeSet::from_iter(facet.iter().map(|&v| images[v as usize])))
        };
        facets.extend(Vec::from_iter(facets.iter().map(moved)));
    }
    facets.into_iter().collect()
}

#[test]
fn cup_products_obey_poincare_duality() {
    let (circle, sphere) = (digits(&["01", "12", "02"]), digits(&["012", "013", "023", "123"]));
    let mut torus = triangulated(grid(3, 3, false));
    torus.iter_mut().for_each(|facet| facet.sort_unstable());
    let cases = [
        (Complex::from_polygons(grid(3, 4, false)).unwrap(), Some((2, None, None))),
        (complex(&product(&torus, &circle)), None),
        (complex(&product(&sphere, &sphere)), Some((2, Some(0), Some(true)))),
        (complex(&product(&torus, &torus)), Some((6, Some(0), Some(true)))),
        (complex(&complex_plane()), Some((1, Some(1), Some(false)))),
    ];
    for (manifold, expected) in cases {
        let n = manifold.dimension().unwrap().unwrap();
        let class = Vec::from_iter(
            manifold.fundamental_class().unwrap().into_iter().map(|(cell, x)| (cell, x.into())),
        );
        assert_eq!(boundary(Kind::Vertices, n, &class), []);
        let groups = Vec::from_iter(
            (0..=n).map(|k| manifold.group::<BigInt>(k, Options::new().cohomology(true)).unwrap()),
        );
        let pairing = |p: usize| {
            let values = groups[n].products(&groups[p], &groups[n - p]).unwrap().to_dense();
            Matrix::from_vec(
                groups[p].orders().len(),
                groups[n - p].orders().len(),
                values.into_entries(),
            )
            .unwrap()
        };
        for p in 0..=n {
            assert!(pairing(p).determinant().unwrap().is_unit());
            assert_eq!(
                pairing(p).transpose(),
                pairing(n - p).map(|x| if p * (n - p) % 2 == 1 { -x } else { x.clone() })
            );
        }
        let form = manifold.intersection_form().ok();
        assert!(
            form.iter()
                .all(|form| form.matrix == pairing(n / 2)
                    || form.matrix.map(|x| -x) == pairing(n / 2))
        );
        assert_eq!(
            form.map(|form| (form.matrix.nrows(), form.signature.map(i64::abs), form.is_even)),
            expected
        );
    }
}

#[test]
fn errors_name_the_place() {
    fn says<T: std::fmt::Debug>(result: edr_homology::Result<T>, words: &str) {
        let message = result.unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
    let suspended = |facets: Facets| {
        complex(
            &facets
                .iter()
                .flat_map(|facet| [900, 901].map(|apex| [&facet[..], &[apex]].concat()))
                .collect(),
        )
    };
    let circle = digits(&["01", "12", "02"]);
    says(complex(&digits(&PLANE)).fundamental_class(), "not orientable");
    says(complex(&digits(&["012"])).fundamental_class(), "[0, 1] lies on the boundary");
    says(complex(&digits(&["01", "12", "02", "5"])).fundamental_class(), "[5] lies in no cell");
    says(
        complex(&digits(&["01", "12", "02", "03", "34", "04"])).fundamental_class(),
        "[0] lies in 4",
    );
    says(
        complex(&digits(&["012", "013", "023", "123", "456", "453", "463", "563"]))
            .intersection_form(),
        "[3] is singular",
    );
    says(
        suspended(product(&circle, &digits(&["012", "013", "023", "123"]))).intersection_form(),
        "[900] is singular",
    );

    let (disc, rim) = (complex(&digits(&["012"])), complex(&circle));
    says(rim.relative_to(&disc, None), "not a subcomplex: [0, 1, 2]");
    let [h1, dual] = [false, true]
        .map(|is_dual| disc.group::<i64>(1, Options::new().cohomology(is_dual)).unwrap());
    says(h1.class_of(&[(vec![1, 2], 1)]), "not zero on [1]");
    says(h1.class_of(&[(vec![1, 3], 1)]), "[1, 3] is not among the 1-cells");
    says(dual.class_of(&[(vec![1, 2], 1)]), "coboundary is not zero on [0, 1, 2]");
    says(
        h1.induced(&rim.group(1, Options::new()).unwrap(), Some(&[1, 2, 0])),
        "[0, 1, 2] is sent to [1, 2, 0]",
    );
    let [left, right] =
        [[true, false], [false, true]].map(|voxels| Complex::cubical(&[2], &voxels).unwrap());
    says(left.relative_to(&right, None), "the cube (3)");
}
