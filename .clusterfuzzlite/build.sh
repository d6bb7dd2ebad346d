#!/bin/bash -eu
# Builds the fuzz targets for OSS-Fuzz and ClusterFuzzLite, with their compilers and flags as given.

cd "$SRC/funseqset"
build=${WORK:-$SRC}/funseqset-build
cmake -S . -B "$build" -G Ninja -DCMAKE_BUILD_TYPE=None -DBUILD_TESTING=OFF -DFUNSEQSET_CLI=OFF \
  "-DCMAKE_CXX_COMPILER=$CXX" "-DCMAKE_CXX_FLAGS=$CXXFLAGS" \
  "-DFUNSEQSET_FUZZING_ENGINE=$LIB_FUZZING_ENGINE"
cmake --build "$build" --target fuzzers --parallel "$(nproc)"

for options in fuzz/*.options; do
  name=$(basename "$options" .options)
  cp "$build/bin/$name" "$options" "$OUT"
  [[ ! -f fuzz/$name.dict ]] || cp "fuzz/$name.dict" "$OUT"
  zip -q -j -r "$OUT/${name}_seed_corpus.zip" "corpus/$name"
done
