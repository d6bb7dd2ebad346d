name: ClusterFuzzLite
on:
  workflow_call:
    inputs:
      mode: {type: string, required: true}
      sanitizers: {type: string, required: true}
      seconds: {type: number, default: 600}
permissions: read-all
jobs:
  fuzz:
    runs-on: ubuntu-24.04
    strategy:
      fail-fast: false
      matrix:
        sanitizer: ${{ fromJSON(inputs.sanitizers) }}
    steps:
      # The actions read base_os_version from the workspace, before they clone anything.
      - uses: actions/checkout@v4
      - uses: google/clusterfuzzlite/actions/build_fuzzers@v1
        with:
          language: c++
          github-token: ${{ github.token }}
          sanitizer: ${{ matrix.sanitizer }}
          upload-build: ${{ inputs.mode == 'build' }}
      # The seed archive is unpacked only into a corpus of at most five files. The stored corpus is
      # downloaded into these folders, beside what they hold.
      - name: Add the committed inputs to the corpus
        if: inputs.mode != 'build'
        run: |
          sudo mkdir -p cifuzz-corpus
          for options in fuzz/targets/*.options; do
            sudo cp -r "corpus/$(basename "$options" .options)" cifuzz-corpus/
          done
      - uses: google/clusterfuzzlite/actions/run_fuzzers@v1
        if: inputs.mode != 'build'
        with:
          github-token: ${{ github.token }}
          sanitizer: ${{ matrix.sanitizer }}
          mode: ${{ inputs.mode }}
          fuzz-seconds: ${{ inputs.seconds }}
