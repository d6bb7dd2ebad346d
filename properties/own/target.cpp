// The class that PLANTED names, under libFuzzer.
#include <funseqset/fuzz/forest_target.hpp>

#include "classes.hpp"

#ifndef PLANTED
#define PLANTED Parents
#endif

FUNSEQSET_FUZZ_FOREST(planted::PLANTED)
