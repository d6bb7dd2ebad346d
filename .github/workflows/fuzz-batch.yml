name: Fuzz (batch)
on:
  schedule:
    - cron: '17 1 * * *'
    - cron: '17 9 * * *'
    - cron: '17 17 * * *'
  workflow_dispatch:
    inputs:
      sanitizer: {description: Sanitizer, type: choice, options: [address, undefined, memory]}
permissions: read-all
jobs:
  batch:
    uses: ./.github/workflows/fuzz.yml
    with:
      mode: batch
      # A corpus artifact is named after its target alone, so a run has one sanitizer.
      sanitizers: >-
        ["${{ inputs.sanitizer
        || github.event.schedule == '17 9 * * *' && 'undefined'
        || github.event.schedule == '17 17 * * *' && 'memory'
        || 'address' }}"]
      seconds: 3600
