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
        shard: ${{ fromJSON(vars.NIGHTLY_SHARDS || '["1/3", "2/3", "3/3"]') }}
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 150
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      - uses: actions/setup-java@b6effb05e454b25005698d916606bdc6ffcbf961 # v5.7.0
        with:
          distribution: temurin
          java-version: "25"
          cache: maven
      - run: sudo --preserve-env=JAVA_HOME make run-packages
      - run: make nightly OUT=out
        env:
          SHARD: ${{ matrix.shard }}
          BUDGET: ${{ vars.NIGHTLY_BUDGET || '1h' }}
          RUN_OPTIONS: ${{ vars.NIGHTLY_OPTIONS }}
      # A shard that failed or was cut short still has results.
      - if: ${{ always() }}
        uses: actions/upload-artifact@bbbca2ddaa5d8feaa63e36b76fdaad77386f024f # v7.0.0
        with:
          name: shard-${{ matrix.runner }}-${{ strategy.job-index }}
          path: out
          overwrite: true
          if-no-files-found: warn

  report:
    needs: shard
    if: ${{ !cancelled() }}
    runs-on: ubuntu-24.04
    timeout-minutes: 20
    outputs:
      written: ${{ steps.upload.outcome }}
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
      - uses: actions/setup-java@b6effb05e454b25005698d916606bdc6ffcbf961 # v5.7.0
        with:
          distribution: temurin
          java-version: "25"
          cache: maven
      - run: scripts/history fetch "$GITHUB_RUN_ID" history previous
      # Tonight's page does not wait for a history that cannot be fetched.
      - if: ${{ !cancelled() }}
        uses: actions/download-artifact@3e5f45b2cfb9172054b4087a40e8e0b5a5461e7c # v8.0.1
        with:
          pattern: shard-*
          path: shards
      - if: ${{ !cancelled() }}
        run: make merge SHARDS=shards HISTORY=history BASELINE=previous OUT=out
        env:
          ARCHITECTURES: ${{ vars.NIGHTLY_ARCHITECTURES || 'x86_64,aarch64' }}
      - id: upload
        if: ${{ !cancelled() && hashFiles('out/index.html') != '' }}
        uses: actions/upload-artifact@bbbca2ddaa5d8feaa63e36b76fdaad77386f024f # v7.0.0
        with:
          name: report
          path: out
          overwrite: true
      - if: ${{ !cancelled() && hashFiles('out/summary.md') != '' }}
        run: cat out/summary.md >> "$GITHUB_STEP_SUMMARY"

  # A job of its own, so that no build runs where it could push.
  history:
    needs: report
    if: ${{ !cancelled() && needs.report.outputs.written == 'success' }}
    runs-on: ubuntu-24.04
    timeout-minutes: 10
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
      - uses: actions/download-artifact@3e5f45b2cfb9172054b4087a40e8e0b5a5461e7c # v8.0.1
        with:
          name: report
          path: out
      - run: scripts/history save "$GITHUB_RUN_ID" out

  publish:
    needs: report
    if: ${{ !cancelled() && needs.report.outputs.written == 'success' }}
    runs-on: ubuntu-24.04
    timeout-minutes: 20
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - uses: actions/download-artifact@3e5f45b2cfb9172054b4087a40e8e0b5a5461e7c # v8.0.1
        with:
          name: report
          path: out
      # Earlier attempts' artifacts stay in the run, and deploy-pages refuses two of one name.
      - uses: actions/upload-pages-artifact@fc324d3547104276b827a68afc52ff2a11cc49c9 # v5.0.0
        with:
          name: page-${{ github.run_attempt }}
          path: out
      - id: deploy
        uses: actions/deploy-pages@cd2ce8fcbc39b97be8ca5fce6e763baed58fa128 # v5.0.0
        with:
          artifact_name: page-${{ github.run_attempt }}
