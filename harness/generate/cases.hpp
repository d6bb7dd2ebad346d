// Traces that are valid cases in a judge's format.
#pragma once

#include "../language/formats.hpp"
#include "generator.hpp"

namespace funseqset::harness {

Demands demands_of(const Format& format);

/// The nearest trace that `Format::write` takes, or an empty one. It gives every vertex its first
/// value, completes the tree, pairs cuts with links, and drops what the format cannot say.
Trace as_case(const Format& format, const Trace& trace, const Demands& demands,
              const Veto& veto = {});

/// With about `recipe.operations` queries. The demands are those of the format, or narrower.
Trace generate_case(const Format& format, Recipe recipe);

}  // namespace funseqset::harness
