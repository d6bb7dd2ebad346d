#!/bin/bash -eu
# CMake takes the service's compiler and sanitizer from $CXX and $CXXFLAGS.
cmake -S "$SRC/funseqset" -B "$WORK/suite" -DBUILD_TESTING=OFF -DFUNSEQSET_CLI=OFF -DCMAKE_INSTALL_LIBDIR=lib
cmake --build "$WORK/suite" --parallel "$(nproc)"
cmake --install "$WORK/suite" --prefix "$WORK"
# shellcheck disable=SC2086
$CXX $CXXFLAGS -std=c++20 -I"$WORK/include" my_forest_fuzz.cpp -o "$OUT/my_forest_fuzz" \
  -L"$WORK/lib" -lfunseqset_fuzz -lfunseqset_harness -lfunseqset_oracle $LIB_FUZZING_ENGINE
