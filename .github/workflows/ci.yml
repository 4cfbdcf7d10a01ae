name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
        with:
          # The API is compared with that of the released commit.
          fetch-depth: 0
      - uses: actions/cache@v4
        with:
          path: ~/.cache/edr
          key: tools-${{ runner.os }}-${{ hashFiles('.ci/semver') }}
      # The toolchain of rust-toolchain.toml.
      - run: rustup toolchain install
      # Without these, the proofs for Coq and the rug feature would be skipped.
      - run: sudo apt-get update && sudo apt-get install -y m4 coq libcoq-coqeal libcoq-mathcomp-zify
      - run: bash .ci/run
      - run: bash .ci/semver

  test:
    strategy:
      fail-fast: false
      matrix:
        os: [macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: rustup toolchain install
      - run: cargo test --locked
      - run: pip install ./python -r python/requirements-ci.txt
      - run: pytest -q
        working-directory: python

  platforms:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    env:
      # The rust-version of Cargo.toml.
      RUSTUP_TOOLCHAIN: 1.90.0
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - run: >-
          rustup target add x86_64-pc-windows-msvc aarch64-apple-darwin i686-unknown-linux-gnu
          wasm32-unknown-unknown aarch64-unknown-linux-gnu
      - run: sudo apt-get update && sudo apt-get install -y gcc-aarch64-linux-gnu qemu-user
      - run: cargo xtask platforms
      - run: cargo check --locked --manifest-path python/Cargo.toml
