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
      # They are divided among the targets, and a merge that overruns its part fails the job.
      seconds: 18000
