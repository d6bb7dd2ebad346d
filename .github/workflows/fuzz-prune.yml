name: Fuzz (prune)
on:
  schedule:
    - cron: '17 4 * * *'
  workflow_dispatch:
permissions: read-all
jobs:
  prune:
    uses: ./.github/workflows/fuzz.yml
    with:
      mode: prune
      sanitizers: '["address"]'
      seconds: 600
