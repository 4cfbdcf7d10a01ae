//! `--explain`.

#[path = "../../src/explain.rs"]
mod recorder;

use tracing::Span;
use tracing::field::Empty;

use crate::Folder;

/// The lines, with `T` for each time.
fn timeless(text: &str) -> Vec<String> {
    let is_time = |part: &str| part.starts_with(char::is_numeric) && part.ends_with('s');
    let word = |word| if is_time(str::trim_end_matches(word, ',')) { "T" } else { word };
    text.lines().map(|line| Vec::from_iter(line.split(' ').map(word)).join(" ")).collect()
}

#[test]
fn the_route_goes_to_standard_error_alone() {
    let folder = Folder::with(&["2 4 4\n-6 6 12"]);
    for command in ["smith a --transforms", "smith a --json --ring Z/12", "kernel a --to csv"] {
        let (plain, told) = (folder.run(command), folder.run(&format!("{command} --explain")));
        assert_eq!((told.status, &told.out, &*plain.err), (0, &plain.out, ""));
        let lines = timeless(&told.err);
        assert_eq!(lines[1..3], ["  reading a: 2×3, T", "  converting entries: 2×3, T"]);
        assert!(lines.last().unwrap().starts_with("  writing: "), "{told:?}");
    }
    let failed = folder.run("det a --explain");
    assert!(failed.status == 2 && failed.err.contains("reading a"), "{failed:?}");
}

#[test]
fn steps_nest_across_threads_and_repeats_are_folded() {
    let attempt = |rows: u64| {
        let span = tracing::debug_span!(
            target: "edr", "step", route = "attempt", rows, columns = 2_u64, outcome = Empty
        );
        let _entered = span.enter();
        if rows.is_multiple_of(2) {
            Span::current().record("outcome", "gave up");
        }
    };
    let ((), text) = recorder::steps_of(|| {
        let outer = recorder::step("outer", (9, 9)).entered();
        let parent = Span::current();
        std::thread::scope(|scope| {
            drop(scope.spawn(|| parent.in_scope(|| (1..=5000).for_each(attempt))))
        });
        drop((parent, outer));
        let nested = Vec::from_iter((0..1000).map(|k| recorder::step("deeper", (k, k)).entered()));
        drop(nested);
    });
    let lines = timeless(&text);
    let expected = [
        "  outer: 9×9, T",
        "    attempt: 1×2, T",
        "    attempt: 2×2, T gave up",
        "    attempt: 3×2, T",
        "    attempt: 4997 times, up to 5000×2, T 2499 gave up",
    ];
    assert_eq!(lines[1..6], expected);
    assert!(lines.len() < 250, "{}", lines.len());
}
