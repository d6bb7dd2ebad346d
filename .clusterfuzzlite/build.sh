#!/bin/bash -eu
# Builds the fuzz targets for OSS-Fuzz and ClusterFuzzLite, with their compilers and sanitizers.
# FUNSEQSET_TARGETS names some to build alone.

cd "$SRC/funseqset"
build=${WORK:-$SRC}/funseqset-build
# The services' -O1 leaves many small templates as calls, and a sanitizer makes each call dear.
[[ $SANITIZER == introspector ]] || CXXFLAGS+=" -O2"
unity=ON
[[ ${FUZZING_ENGINE:-} != afl ]] || unity=OFF # its deny list names source files
cmake -S . -B "$build" -G Ninja -DCMAKE_BUILD_TYPE=None -DBUILD_TESTING=OFF -DFUNSEQSET_CLI=OFF \
  -DFUNSEQSET_CHECK=ON "-DCMAKE_CXX_COMPILER=$CXX" "-DCMAKE_CXX_FLAGS=$CXXFLAGS" \
  "-DFUNSEQSET_FUZZING_ENGINE=$LIB_FUZZING_ENGINE" "-DFUNSEQSET_UNITY=$unity"
# Configuring writes the list, and AFL++'s compiler stops if it is named before it is there.
[[ ${FUZZING_ENGINE:-} != afl ]] || export AFL_LLVM_DENYLIST=$build/fuzz/targets/afl-denylist.txt
read -ra names <<<"${FUNSEQSET_TARGETS:-$(basename -s .options fuzz/targets/*.options | xargs)}"
cmake --build "$build" --target "${names[@]}" --parallel "$(nproc)"

for name in "${names[@]}"; do
  cp "$build/bin/$name" "fuzz/targets/$name.options" "$OUT"
  [[ ! -f fuzz/targets/$name.dict ]] || cp "fuzz/targets/$name.dict" "$OUT"
  zip -q -j -r "$OUT/${name}_seed_corpus.zip" "corpus/$name"
done
