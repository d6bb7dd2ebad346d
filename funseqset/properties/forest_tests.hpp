// Gives the header its installed name in a checkout too.
#pragma once

#include "../../properties/forest_tests.hpp"
