name: Fuzzing campaign
on:
  schedule:
    - cron: '17 1 * * *'
  workflow_dispatch:
permissions:
  contents: read
concurrency: campaign
jobs:
  campaign:
    runs-on: ubuntu-24.04
    container: debian:12
    timeout-minutes: 90
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends ca-certificates git
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory '*'
      # A cache is never overwritten, so each run saves its own, and starts from the newest.
      - uses: actions/cache/restore@v4
        with:
          path: build/fuzzing
          key: campaign-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: campaign-
      - run: scripts/fuzz --for 3600 --keep-going
      - uses: actions/cache/save@v4
        if: always()
        with:
          path: build/fuzzing
          key: campaign-${{ github.run_id }}-${{ github.run_attempt }}
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: fuzzing-report
          path: |
            build/fuzzing/report.*
            build/fuzzing/findings
          if-no-files-found: error
