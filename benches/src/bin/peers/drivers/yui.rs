//! The yui-homology driver: `yui factors SMS_FILE`, or `yui homology SMS_FILE…` with the boundary
//! maps from degree 1 up. It computes in `i64`, the crate's fastest choice.

use std::time::Instant;

use yui_homology::GenericChainComplex;
use yui_homology::algo::ChainReducer;
use yui_matrix::MatTrait;
use yui_matrix::sparse::SpMat;

/// Transposed, since the crate's vectors are columns.
fn load(path: &String) -> SpMat<i64> {
    let text = std::fs::read_to_string(path).expect("the file was just written");
    let fields = |line: &str| line.split(' ').filter_map(|field| field.parse().ok()).collect::<Vec<i64>>();
    let lines: Vec<_> = text.lines().map(fields).collect();
    let [header, entries @ .., _] = &lines[..] else { panic!("{path} is not an SMS file") };
    let index = |one_based: i64| one_based as usize - 1;
    SpMat::from_entries((header[1] as usize, header[0] as usize), entries.iter().map(|e| (index(e[1]), index(e[0]), e[2])))
}

fn main() {
    let arguments: Vec<String> = std::env::args().collect();
    let boundaries: Vec<_> = arguments[2..].iter().map(load).collect();
    let (vertices, top) = (boundaries[0].n_rows(), boundaries.len() as isize);
    let ends = [SpMat::zero((0, 0)), SpMat::zero((0, vertices))];

    let start = Instant::now();
    let mut chain = ChainReducer::new(0..top + 1, -1);
    (-1..).zip(ends.into_iter().chain(boundaries)).for_each(|(degree, map)| chain.set_matrix(degree, map, false));
    for deep in [false, true] {
        chain.reduce_all(deep);
    }
    let complex: GenericChainComplex<isize, i64> = chain.into_generic_complex();
    let groups = complex.generic_homology();
    println!("seconds {}", start.elapsed().as_secs_f64());

    let torsion = |degree: isize| groups[degree].tors().iter().map(|t| t.abs().to_string()).collect::<Vec<_>>();
    if arguments[1] == "factors" {
        let units = vertices - groups[0].rank() - torsion(0).len();
        vec!["1".into(); units].into_iter().chain(torsion(0)).for_each(|factor| println!("value {factor}"));
    } else {
        (0..=top).for_each(|k| println!("value H{k}:{}:{}", groups[k].rank(), torsion(k).join(",")));
    }
}
