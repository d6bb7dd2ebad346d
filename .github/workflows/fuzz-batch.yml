name: Fuzz (batch)
on:
  schedule:
    - cron: '17 1 * * *'
  workflow_dispatch:
permissions: read-all
jobs:
  batch:
    uses: ./.github/workflows/fuzz.yml
    with:
      mode: batch
      sanitizers: '["address", "undefined", "memory"]'
      seconds: 3600
