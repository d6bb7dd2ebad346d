name: Fuzz (code-change)
on:
  pull_request:
permissions: read-all
jobs:
  code-change:
    uses: ./.github/workflows/fuzz.yml
    with:
      mode: code-change
      sanitizers: '["address", "undefined"]'
      seconds: 600
