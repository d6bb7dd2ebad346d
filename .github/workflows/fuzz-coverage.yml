name: Fuzz (coverage)
on:
  schedule:
    - cron: '17 5 * * *'
  workflow_dispatch:
permissions: read-all
jobs:
  coverage:
    uses: ./.github/workflows/fuzz.yml
    with:
      mode: coverage
      sanitizers: '["coverage"]'
      seconds: 600
