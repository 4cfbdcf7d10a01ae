# Attaches the command and the Python wheels to the release of a tag. Nothing goes to a registry.
name: Release

on:
  push:
    tags: ["v[0-9]*"]

permissions:
  contents: read

jobs:
  build:
    strategy:
      matrix:
        include:
          # Linked statically, the command runs on any distribution.
          - { os: ubuntu-latest, target: x86_64-unknown-linux-gnu, flags: -C target-feature=+crt-static }
          - { os: ubuntu-24.04-arm, target: aarch64-unknown-linux-gnu, flags: -C target-feature=+crt-static }
          - { os: macos-latest, target: aarch64-apple-darwin }
          - { os: macos-15-intel, target: x86_64-apple-darwin }
          - { os: windows-latest, target: x86_64-pc-windows-msvc, flags: -C target-feature=+crt-static }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 90
    defaults:
      run:
        shell: bash
    env:
      TARGET: ${{ matrix.target }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.10"
      - run: rustup toolchain install
      - name: Build, try and pack the command
        env:
          RUSTFLAGS: ${{ matrix.flags }}
        run: |
          cargo install --locked --path crates/edr-cli --target "$TARGET" --root staged
          staged/bin/edr smith samples/small.txt | grep "2, 6, 12"
          cp README.md LICENSE-* staged/bin
          mkdir dist
          tar -czf "dist/edr-$GITHUB_REF_NAME-$TARGET.tar.gz" -C staged/bin .
      # One abi3 wheel serves every Python from 3.10 on.
      - uses: PyO3/maturin-action@v1
        with:
          target: ${{ matrix.target }}
          manylinux: auto
          args: --release --locked --manifest-path python/Cargo.toml --out dist
      - name: Try the wheel
        run: |
          pip install dist/*.whl
          python -c "import edr; assert edr.invariant_factors([[2, 4], [6, 8]]) == [2, 4]"
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.target }}
          path: dist

  release:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          path: dist
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" dist/* --verify-tag --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
