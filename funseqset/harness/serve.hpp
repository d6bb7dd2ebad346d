// Gives the header its installed name in a checkout too.
#pragma once

#include "../../harness/serve.hpp"
