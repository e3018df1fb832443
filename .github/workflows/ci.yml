name: CI

on:
  push:
  pull_request:

permissions:
  contents: read

jobs:
  action:
    strategy:
      fail-fast: false
      matrix:
        runner: [ubuntu-24.04, ubuntu-24.04-arm]
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      - uses: ./
        with:
          files: harness/src/test/resources/dev/reftorture/harness/runners/correct-fortified-copy.c
          budget: 15m

  test:
    strategy:
      fail-fast: false
      matrix:
        runner: [ubuntu-24.04, ubuntu-24.04-arm]
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 45
    env:
      # The ARM image has no Chromium, and Ubuntu offers only a snap. The page is the same on both.
      CHROMIUM: ${{ matrix.runner == 'ubuntu-24.04-arm' && 'none' || '' }}
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      - uses: actions/setup-java@b6effb05e454b25005698d916606bdc6ffcbf961 # v5.7.0
        with:
          distribution: temurin
          java-version: "25"
          cache: maven
      - run: sudo --preserve-env=JAVA_HOME,CHROMIUM make packages
      - run: make test
      - if: ${{ !cancelled() }}
        run: make run
      - if: ${{ !cancelled() && hashFiles('out/summary.md') != '' }}
        run: cat out/summary.md >> "$GITHUB_STEP_SUMMARY"
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@bbbca2ddaa5d8feaa63e36b76fdaad77386f024f # v7.0.0
        with:
          name: smoke-${{ matrix.runner }}
          path: out
          overwrite: true
          if-no-files-found: ignore
