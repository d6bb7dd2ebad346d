// Gives the header its installed name in a checkout too.
#pragma once

#include "../../oracle/truth.hpp"
