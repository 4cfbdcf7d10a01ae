//! For each condition, a certificate that breaks it, and is accepted once it alone is waived.

use std::cell::Cell;

use serde_json::{Value, json};

use super::WAIVED;
use crate::Condition::{self, *};
use crate::{Certificate, Entries, check};

type Case = (crate::Input, Value);

fn entries(rows: &[&[i32]]) -> Entries {
    let row = |i: usize| rows[i].iter().enumerate().map(move |(j, &x)| (i, j, x.into()));
    (0..rows.len()).flat_map(row).collect()
}

fn certificate(claim: Value, cancellations: Value, maps: Value) -> Value {
    json!({"format_version": 3, "ring": "Z", "claim": claim, "cancellations": cancellations, "maps": maps})
}

/// The claim that the matrix with these `rows` has these `factors`, by `steps` and `blocks`.
fn smith(rows: &[&[i32]], factors: &[&str], steps: Value, blocks: Value) -> Case {
    let (m, n, rank) = (rows.len(), rows[0].len(), factors.len());
    let claim =
        json!({"smith": {"rows": m, "cols": n, "rank": rank, "invariant_factors": factors}});
    let maps = json!([{"steps": steps, "blocks": blocks}]);
    (crate::Input::matrix((m, n), entries(rows)), certificate(claim, json!([]), maps))
}

fn by_pivots(rows: &[&[i32]], factors: &[&str], pivots: Value) -> Case {
    smith(rows, factors, json!([{"pivots": pivots}]), json!([]))
}

/// The same by one block with these `fields`. By default it is the whole matrix, with no kernel and
/// no torsion, and its own minor.
fn by_block(rows: &[&[i32]], factors: &[&str], fields: Value) -> Case {
    let identity = &["1", "1:1"][..rows.len()];
    let mut block = json!({
        "rows": Vec::from_iter(0..rows.len()), "columns": Vec::from_iter(0..rows[0].len()),
        "transposed": false, "prime": 101, "kernel": [], "torsion": quotient(&[], &[], &[]),
        "minors": [minor(identity, identity)],
    });
    block.as_object_mut().unwrap().extend(fields.as_object().unwrap().clone());
    smith(rows, factors, json!([]), json!([block]))
}

fn quotient(orders: &[&str], characters: &[&str], elements: &[&str]) -> Value {
    json!({"orders": orders, "characters": characters, "elements": elements})
}

fn cyclic(order: &str) -> Value {
    quotient(&[order], &["1"], &["1"])
}

fn minor(lines: &[&str], orthogonalizer: &[&str]) -> Value {
    json!({"left": lines, "right": lines, "cokernel": null, "orthogonalizer": orthogonalizer})
}

/// Of a 1×1 matrix: this multiple of it, and the order of its cokernel.
fn multiple(left: &str, order: &str) -> Value {
    json!({"left": [left], "right": ["1"], "cokernel": cyclic(order), "orthogonalizer": ["1"]})
}

/// The claim that `Z → Z² → Z` has this torsion in degrees 0 and 1, and nothing else.
fn chains(maps: [&[&[i32]]; 2], torsion: &[&str], rounds: Value, steps: Value) -> Case {
    let group = |cells, torsion| json!({"cells": cells, "free_rank": 0, "torsion": torsion});
    let claim = json!({"chain_homology": [group(1, torsion), group(2, torsion), group(1, &[])]});
    let map = json!({"steps": steps, "blocks": []});
    let input = crate::Input::chain_complex(vec![1, 2, 1], maps.map(entries).into());
    (input, certificate(claim, rounds, json!([map, map])))
}

fn changed((input, mut certificate): Case, pointer: &str, value: Value) -> Case {
    *certificate.pointer_mut(pointer).unwrap() = value;
    (input, certificate)
}

fn verdict((input, certificate): &Case, waived: Option<Condition>) -> Option<Condition> {
    WAIVED.set(waived);
    let certificate: Certificate = serde_json::from_value(certificate.clone()).unwrap();
    check(input, &certificate, &|_| true).err().map(|fault| fault.condition())
}

/// A true certificate.
fn two() -> Case {
    by_block(&[&[2]], &["2"], json!({"torsion": cyclic("2")}))
}

const ONES: &[&[i32]] = &[&[1, 1], &[1, 1]];
const IDENTITY: &[&[i32]] = &[&[1, 0], &[0, 1]];

#[test]
fn each_condition_alone_stands_between_a_forgery_and_its_acceptance() {
    let combined = |rows, factors: &[&str], step: Value| {
        let pivots = &[[0, 0], [1, 1]][..factors.len()];
        smith(rows, factors, json!([step, {"pivots": pivots}]), json!([]))
    };
    let (first, cancelling) = (minor(&["1"], &["1"]), minor(&["1", "1:1"], &["1", "-1 1"]));
    let skew = minor(&["1", "1:1"], &["1 1", "1 1"]);
    let twice = |vector| quotient(&["2", "2"], &[vector; 2], &[vector; 2]);
    // Each claim is false, but that of `Disjoint`: this checker reads a line at its last listing alone.
    let forgeries = [
        (Format, changed(two(), "/ring", json!("Q"))),
        (Format, changed(two(), "/format_version", json!(4))),
        (Length, by_block(ONES, &["1", "1"], json!({"minors": [minor(&[], &[])]}))),
        (Length, by_block(&[&[3]], &["2"], json!({"torsion": quotient(&["2"], &[], &[])}))),
        (
            Complex,
            chains([&[&[1], &[0]], &[&[1, 0]]], &[], json!([]), json!([{"pivots": [[0, 0]]}])),
        ),
        (Pivot, by_pivots(ONES, &["1", "0"], json!([[0, 0], [1, 1]]))),
        (Pivot, by_pivots(&[&[1]], &["1", "0"], json!([[0, 0], [0, 0]]))),
        (PivotRow, by_pivots(&[&[2, 3]], &["2"], json!([[0, 0]]))),
        (PivotColumn, by_pivots(&[&[2], &[3]], &["2"], json!([[0, 0]]))),
        (
            Unit,
            chains([&[&[-3], &[2]], &[&[2, 3]]], &["2"], json!([[[[1, 0]], [[0, 0]]]]), json!([])),
        ),
        (
            Invertible,
            combined(IDENTITY, &["1", "2"], json!({"rows": [[[0, 1], ["2", "0", "0", "1"]]]})),
        ),
        (
            Invertible,
            combined(IDENTITY, &["1", "2"], json!({"columns": [[[0, 1], ["1", "0", "0", "2"]]]})),
        ),
        (Invertible, combined(&[&[1]], &["2"], json!({"rows": [[[0, 0], ["1", "1", "2", "3"]]]}))),
        (
            Disjoint,
            by_block(
                &[&[1]],
                &["1"],
                json!({"rows": [0, 0], "minors": [{"left": ["0 1"], "right": ["1"], "orthogonalizer": ["1"]}]}),
            ),
        ),
        (Covered, by_pivots(IDENTITY, &["1"], json!([[0, 0]]))),
        (Covered, by_block(&[&[2, 3]], &["2"], json!({"columns": [0], "torsion": cyclic("2")}))),
        (
            Prime,
            by_block(&[&[2, 2], &[2, 2]], &["1", "1"], json!({"prime": 4, "minors": [cancelling]})),
        ),
        (Kernel, by_block(IDENTITY, &["1"], json!({"kernel": ["0 1"], "minors": [first]}))),
        (
            Independent,
            by_block(
                &[&[1, 0, 1], &[0, 1, 1]],
                &["1"],
                json!({"kernel": ["1 1 -1", "2 2 -2"], "minors": [first]}),
            ),
        ),
        (Character, by_block(&[&[3]], &["2"], json!({"torsion": cyclic("2")}))),
        (
            Character,
            by_block(&[&[2]], &["1"], json!({"minors": [multiple("1", "2"), multiple("2", "3")]})),
        ),
        (
            Torsion,
            by_block(
                &[&[3, 3]],
                &["2"],
                json!({"kernel": ["1 -1"], "torsion": quotient(&["2"], &["1 1"], &["1"])}),
            ),
        ),
        (Pairing, by_block(&[&[3]], &["2"], json!({"torsion": quotient(&["2"], &["2"], &["1"])}))),
        (Pairing, by_block(&[&[6]], &["4"], json!({"torsion": quotient(&["4"], &["2"], &["1"])}))),
        (Pairing, by_block(&[&[4, 0], &[0, 1]], &["2", "2"], json!({"torsion": twice("1")}))),
        (Nonsingular, by_block(ONES, &["1", "1"], json!({"minors": [cancelling]}))),
        (Triangular, by_block(&[&[2, 3], &[-1, -3]], &["1", "1"], json!({"minors": [skew]}))),
        (Hadamard, by_block(&[&[2]], &["1"], json!({}))),
        (Gcd, by_block(&[&[2]], &["1"], json!({"minors": [multiple("1", "2")]}))),
        (Gcd, by_block(ONES, &["1", "1"], json!({"minors": []}))),
        (Claim, changed(two(), "/claim/smith/invariant_factors/0", json!("4"))),
        (Claim, changed(two(), "/claim/smith/rank", json!(0))),
        (Claim, by_pivots(&[&[2, 0], &[0, 3]], &["2", "3"], json!([[0, 0], [1, 1]]))),
    ];
    assert_eq!(verdict(&two(), None), None);
    for (condition, case) in forgeries {
        assert_eq!(verdict(&case, None), Some(condition), "{}", case.1);
        assert_eq!(verdict(&case, Some(condition)), None, "{condition:?}: {}", case.1);
    }
}

/// Without these conditions the others have no meaning. Each case is a true certificate but for one value.
#[test]
fn what_is_ill_formed_is_refused() {
    let in_block = |key: &str, value| changed(two(), &format!("/maps/0/blocks/0/{key}"), value);
    let mut cases = vec![
        (Subject, changed(two(), "/claim/smith/rows", json!(2))),
        (Subject, changed(two(), "/claim", json!({"chain_homology": []}))),
        (Input, (crate::Input::matrix((1, 1), entries(&[&[2, 1]])), two().1)),
        (Length, changed(two(), "/maps", json!([]))),
        (Length, changed(two(), "/cancellations", json!([[]]))),
        (Line, in_block("rows/0", json!(1))),
        (Line, by_pivots(&[&[2]], &["2"], json!([[0, 1]]))),
        (
            Pivot,
            changed(
                by_pivots(ONES, &["1"], json!([])),
                "/cancellations",
                json!([[[[0, 0], [1, 0]]]]),
            ),
        ),
        (Triangular, in_block("minors/0/orthogonalizer/0", json!("0"))),
    ];
    for order in ["1", "0", "-2"] {
        cases.push((Order, in_block("torsion/orders/0", json!(order))));
    }
    for prime in [0, 1, 67_108_879, u32::MAX] {
        cases.push((Prime, in_block("prime", json!(prime))));
    }
    for text in
        ["+1", "1_", "1.0", " 1", "1 ", "1 0", "1:0", "0:1 0:1", ":1", "-", "--1", "١", "+0:1"]
    {
        cases.push((Spelling, in_block("torsion/characters/0", json!(text))));
    }
    for (condition, case) in cases {
        assert_eq!(verdict(&case, None), Some(condition), "{}", case.1);
    }
}

#[test]
fn a_cell_is_cancelled_only_once() {
    let case = |round| chains([&[&[1], &[-1]], &[&[1, 1]]], &[], json!([round]), json!([]));
    assert_eq!(verdict(&case(json!([[[0, 0]], [[0, 1]]])), None), None);
    assert_eq!(verdict(&case(json!([[[0, 0]], [[0, 0]]])), None), Some(Pivot));
}

#[test]
fn huge_numbers_in_a_certificate_take_no_memory() {
    let huge = usize::MAX;
    for (pointer, value) in [
        ("/claim/smith/rows", json!(huge)),
        ("/claim/smith/rank", json!(huge)),
        ("/maps/0/blocks/0/columns/0", json!(huge)),
        ("/maps/0/blocks/0/kernel", json!([format!("{huge}:1")])),
        ("/maps/0/blocks/0/minors/0/left/0", json!(format!("{huge}0:1"))),
    ] {
        let ((input, certificate), asked) = (changed(two(), pointer, value), Cell::new(0));
        let watch = |bytes: usize| asked.replace(asked.get() + bytes) + bytes < 10_000;
        let fault = check(&input, &serde_json::from_value(certificate).unwrap(), &watch);
        assert_ne!(fault.unwrap_err().condition(), Stopped, "{pointer}");
    }
}

#[test]
fn a_watch_stops_the_work() {
    let certificate = serde_json::from_value(two().1).unwrap();
    assert_eq!(check(&two().0, &certificate, &|_| false).unwrap_err().condition(), Stopped);
    let simplex = crate::Input::simplicial(vec![(0..70).collect()], &|bytes| bytes < 1 << 30);
    assert_eq!(simplex.unwrap_err().condition(), Stopped);
    let repeated = crate::Input::simplicial(vec![vec![1, 2, 1]], &|_| true);
    assert_eq!(repeated.unwrap_err().condition(), Input);
}
