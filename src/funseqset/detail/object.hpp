#pragma once

#include <type_traits>

namespace funseqset::detail {

/// All that can be asked of a type that may still be incomplete, or of a generic lambda.
template <class T>
concept Object = std::is_object_v<T>;

}  // namespace funseqset::detail
