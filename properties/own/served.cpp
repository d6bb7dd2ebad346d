// The class that PLANTED names, as a subject for `check`.
#include <funseqset/harness/serve.hpp>

#include "classes.hpp"

#ifndef PLANTED
#define PLANTED Parents
#endif

FUNSEQSET_SERVE(planted::PLANTED)
