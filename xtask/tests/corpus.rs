//! `verify` must fail when a recorded answer is not met, or a passing run means nothing.

use std::process::Command;

#[test]
fn a_wrong_recorded_answer_fails_the_run() {
    let corpus = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("corpus");
    std::fs::create_dir_all(&corpus).unwrap();
    let case = r#"{"name":"planted","ring":"Z","matrix":[["2","0"],["0","3"]],"invariant_factors":["2","3"]}"#;
    std::fs::write(corpus.join("integer.jsonl"), case).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_xtask"));
    let output = command.args(["verify", "corpus", "--corpus"]).arg(corpus).output().unwrap();
    assert!(!output.status.success());
    assert!(String::from_utf8(output.stdout).unwrap().contains("planted"));
}
