# Copy this to .github/workflows/. It has been checked against the schema, but not run on GitHub.
name: nightly

on:
  schedule:
    - cron: "17 1 * * *"
  workflow_dispatch:
    inputs:
      accept:
        description: Take a passing run as good even if it covers less than the last
        type: boolean
        default: false

permissions:
  contents: read
  checks: write # for the JUnit report

# Two jobs at once would each save a history without the other's run.
concurrency: nightly

jobs:
  regression:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # git describe needs the tags
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - name: Install the rig
        run: pip install . # in a firmware's repository: the rig's wheel or git address

      - uses: actions/cache/restore@v4
        with:
          path: reports/history
          key: rig-history-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: rig-history-

      - name: Build, run, compare and plot
        run: sh examples/nightly/nightly.sh
        env:
          ACCEPT: ${{ inputs.accept }}

      - uses: actions/cache/save@v4
        if: ${{ !cancelled() }}
        with:
          path: reports/history
          key: rig-history-${{ github.run_id }}-${{ github.run_attempt }}
      - name: Show the comparison
        if: ${{ !cancelled() && hashFiles('reports/nightly/compare.txt') != '' }}
        run: sed 's/^/    /' reports/nightly/compare.txt >> "$GITHUB_STEP_SUMMARY"
      - uses: mikepenz/action-junit-report@v5
        if: ${{ !cancelled() }}
        with:
          report_paths: reports/nightly/run/junit.xml
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: nightly-${{ github.run_attempt }}
          path: reports/nightly
