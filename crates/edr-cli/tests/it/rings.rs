//! Every operation over the finite fields, the number fields and the quadratic integers.

use edr_dynamic::{AnyMatrix, NamedRing};
use serde_json::{Value, json};

use crate::Folder;

/// A ring, a canonical element that is no unit unless the ring is a field, an entry, and a side.
const RINGS: [(&str, &str, &str, usize); 17] = [
    ("GF(4)", "1", "a", 8),
    ("GF(2)[a]/(a^3+a^2+1)", "1", "a^2", 4),
    ("GF(2305843009213693951)[i]/(i^2+1)", "1", "i", 4),
    ("Q[a]/(a^2-2)", "1", "a/2", 6),
    ("GF(3^5)[x]", "x + a", "a*x", 5),
    ("(Q[a]/(a^3-2))[t]", "t^2 + (1/2*a + 1)*t - a", "a - t", 4),
    ("(Q[x]/(x^2+1))[t]", "t + x", "x", 4),
    ("Z[omega]", "2 + omega", "omega", 8),
    ("O(-1)", "2 + w", "w", 4),
    ("O(-2)", "1 + w", "w", 8),
    ("O(-3)", "1 + w", "w", 4),
    ("O(-7)", "w", "w", 4),
    ("O(-11)", "1 + w", "w", 4),
    ("O(-19)", "w", "w", 4),
    ("O(-43)", "w", "w", 4),
    ("O(-67)", "2 - w", "w", 4),
    ("O(-163)", "w", "w", 8),
];

fn tabulate(ring: &NamedRing, n: usize, entry: impl Fn(usize, usize) -> String) -> AnyMatrix {
    let entries = Vec::from_iter((0..n * n).map(|k| entry(k / n, k % n)));
    AnyMatrix::new(ring, (n, n), None, &Vec::from_iter(entries.iter().map(String::as_str))).unwrap()
}

fn of_json(ring: &NamedRing, rows: &Value) -> AnyMatrix {
    let rows: Vec<Vec<String>> = serde_json::from_value(rows.clone()).unwrap();
    let entries = Vec::from_iter(rows.iter().flatten().map(String::as_str));
    AnyMatrix::new(ring, (rows.len(), rows[0].len()), None, &entries).unwrap()
}

fn to_json(m: &AnyMatrix) -> Value {
    let entries = Vec::from_iter(m.entries().map(|entry| entry.to_string()));
    json!(Vec::from_iter(entries.chunks(m.shape().1)))
}

#[test]
fn planted_factors_are_found_by_every_operation() {
    for (name, d, entry, n) in RINGS {
        let ring: NamedRing = name.parse().unwrap();
        // The diagonal is 1, …, 1, d, d, 0.
        let factors = Vec::from_iter((0..n - 1).map(|i| if i + 3 < n { "1" } else { d }));
        let diagonal = tabulate(&ring, n, |i, j| {
            factors.get(i).filter(|_| i == j).unwrap_or(&"0").to_string()
        });
        let lower = tabulate(&ring, n, |i, j| match i > j {
            true => format!("({entry})^{} + {}", (i + j) % 2, i * j % 3),
            false => u8::from(i == j).to_string(),
        });
        let unimodular = lower.transpose().product(&lower).unwrap();
        let m = unimodular.product(&diagonal).unwrap().product(&lower.transpose()).unwrap();
        let [m_text, unimodular_text] = [&m, &unimodular].map(|m| to_json(m).to_string());
        let folder = Folder::with(&[&m_text, &unimodular_text, &format!("[{}]", to_json(&m)[1])]);
        let run = |command: &str| folder.json(&format!("{command} --ring {name}"), 0);

        let certificate = run("smith a --transforms");
        assert_eq!(certificate["invariant_factors"], json!(factors), "{name}");
        assert_eq!(run("smith a --algorithm kaplansky")["invariant_factors"], json!(factors));
        folder.write("d", &certificate.to_string());
        assert_eq!(
            [folder.run("verify a d").status, folder.run("verify b d").status],
            [0, 1],
            "{name}"
        );

        let times_m = |rows: &Value| to_json(&of_json(&ring, rows).product(&m).unwrap());
        assert_eq!(times_m(&run("kernel a")["basis"]), json!([vec!["0"; n]]), "{name}");
        assert_eq!(times_m(&run("solve a c")["x"])[0], to_json(&m)[1], "{name}");
        assert_eq!(run("det b")["determinant"], "1", "{name}");
        let form = run("hermite a --transforms");
        assert_eq!(times_m(&form["u"]), form["h"], "{name}");
        folder.write("d", &to_json(&unimodular.product(&m).unwrap()).to_string());
        assert_eq!(run("hermite d")["h"], form["h"], "{name}");

        let torsion = json!(if d == "1" { vec![] } else { vec![d, d] });
        let module = run("module a --elements c");
        assert_eq!([&module["free_rank"], &module["torsion"]], [&json!(1), &torsion], "{name}");
        assert_eq!(module["elements"][0]["order"], "1", "{name}");
        assert_eq!(run("homology --boundaries a")["homology"][0]["torsion"], torsion, "{name}");
    }
}

#[test]
fn each_style_reads_back() {
    for (name, d, entry, _) in RINGS {
        let folder = Folder::with(&[&format!("[{d}, 0; 1, {entry}]")]);
        let convert = |file| folder.json(&format!("convert {file} --ring {name}"), 0);
        for style in ["text", "csv", "pari", "gap", "sage", "sympy", "latex"] {
            folder.write("b", &folder.run(&format!("convert a --ring {name} --to {style}")).out);
            assert_eq!(convert("b"), convert("a"), "{name} {style}");
        }
    }
}

#[test]
fn a_matrix_from_gap_lies_in_the_least_field_that_holds_it() {
    let folder = Folder::with(&["[ [ Z(2)^0, Z(2^2) ], [ 0*Z(2), Z(2^4)^3 ] ]", "[[Z(4), Z(3)]]"]);
    let result = folder.json("det a", 0);
    assert_eq!([&result["ring"], &result["determinant"]], ["GF(16)", "a^3"]);
    assert_eq!(folder.json("rank a --ring GF(256)[x]", 0)["rank"], 2);
    // Z(4) is the fifth power of Z(16).
    assert!(folder.run("convert a --to csv").out.starts_with("1,a^2 + a\n"));
    folder.assert_refused("det a --ring GF(8)", "GF(16)");
    folder.assert_refused("rank b", "GF(3)");
}

#[test]
fn similarity_and_factoring_see_the_generator() {
    let folder = Folder::with(&["0 2\n1 0", "a 0\n0 -a", "(x^4 + x)*(x + a)^2", "x + a"]);
    let root = "--ring Q[a]/(a^2-2)";
    assert_eq!(folder.json(&format!("similar a b {root}"), 0)["similar"], true);
    assert_eq!(
        folder.json(&format!("frobenius b {root}"), 0)["invariant_factors"],
        json!(["x^2 - 2"])
    );
    assert_eq!(
        folder.json("module c --primary --ring GF(4)[x]", 0)["elementary_divisors"],
        json!(["x", "x + 1", "x + a + 1", "x^3 + a*x^2 + (a + 1)*x + 1"])
    );
    folder.assert_refused("det d --ring GF(4)", "has no variable `x`");
    folder.assert_refused("det b --ring O(-3)", "is written `w`");
}
