# Builds and tries a release on each desktop, and keeps its files with the run.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  release:
    name: ${{ matrix.target }}
    runs-on: ${{ matrix.runner }}
    # An old system, so that the programs start wherever glibc is as new as the manual says.
    container: ${{ matrix.container }}
    timeout-minutes: 120
    strategy:
      fail-fast: false
      matrix:
        include:
          - { target: x86_64-unknown-linux-gnu, runner: ubuntu-latest, container: "rust:1.95-bookworm" }
          - { target: aarch64-unknown-linux-gnu, runner: ubuntu-24.04-arm, container: "rust:1.95-bookworm" }
          - { target: x86_64-pc-windows-gnu, runner: windows-latest }
          - { target: aarch64-apple-darwin, runner: macos-latest }
    defaults:
      run:
        shell: bash
    env:
      RUSTUP_TOOLCHAIN: 1.95-${{ matrix.target }}
    steps:
      - uses: actions/checkout@v5
        with:
          # cargo cannot install from a shallow repository.
          fetch-depth: 0
      - if: runner.os == 'macOS'
        run: brew install bash coreutils
      - uses: actions/setup-node@v5
        with:
          node-version: 22
      # In a container, the checkout belongs to another user.
      - run: git config --global --add safe.directory '*'
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - run: .ci/release --native
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.target }}
          path: dist
