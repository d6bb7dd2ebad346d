#pragma once

#include "matrix_link_cut.hpp"
#include "parents.hpp"
#include "treap_tours.hpp"
