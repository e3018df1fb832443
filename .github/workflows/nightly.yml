name: Nightly

on:
  schedule:
    - cron: "17 2 * * *"
  workflow_dispatch:

permissions:
  contents: read

concurrency: nightly

jobs:
  shard:
    strategy:
      fail-fast: false
      matrix:
        runner: [ubuntu-24.04, ubuntu-24.04-arm]
        shard: [1, 2, 3]
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: "25"
          cache: maven
      - run: sudo --preserve-env=JAVA_HOME make packages
      - run: make nightly SHARD=${{ matrix.shard }}/3 BUDGET=1h OUT=out
      # A shard that failed or was cut short still has results.
      - if: ${{ always() }}
        uses: actions/upload-artifact@v4
        with:
          name: shard-${{ matrix.runner }}-${{ matrix.shard }}
          path: out
          if-no-files-found: warn

  report:
    needs: shard
    if: ${{ !cancelled() }}
    runs-on: ubuntu-24.04
    permissions:
      contents: read
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.publish.outputs.page_url }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: "25"
          cache: maven
      - run: sudo --preserve-env=JAVA_HOME make packages
      - uses: actions/download-artifact@v4
        with:
          pattern: shard-*
          path: shards
      # No key is ever found whole, so this restores the latest night before.
      - uses: actions/cache/restore@v4
        with:
          path: previous
          key: nightly-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: nightly-
      - run: make merge SHARDS=shards BASELINE=previous ARCHITECTURES=x86_64,aarch64 OUT=out
      - id: merged
        if: ${{ !cancelled() && hashFiles('out/index.html') != '' }}
        run: |
          cat out/summary.md >> "$GITHUB_STEP_SUMMARY"
          mkdir -p previous && cp out/results.json previous/
      - if: ${{ !cancelled() && steps.merged.outcome == 'success' }}
        uses: actions/cache/save@v4
        with:
          path: previous
          key: nightly-${{ github.run_id }}-${{ github.run_attempt }}
      - if: ${{ !cancelled() && steps.merged.outcome == 'success' }}
        uses: actions/upload-pages-artifact@v3
        with:
          path: out
      - id: publish
        if: ${{ !cancelled() && steps.merged.outcome == 'success' }}
        uses: actions/deploy-pages@v4
