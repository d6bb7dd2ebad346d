on: pull_request
permissions: read-all
jobs:
  fuzz:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - uses: google/clusterfuzzlite/actions/build_fuzzers@v1
        with: {language: c++, sanitizer: address}
      - uses: google/clusterfuzzlite/actions/run_fuzzers@v1
        with: {github-token: "${{ github.token }}", fuzz-seconds: 300, sanitizer: address}
