// Instantiates every member of the library's class templates. llvm-cov does not see one that is
// never instantiated, so without this an unused member would not count against coverage.
#include <cstdint>
#include <funseqset/finger_tree.hpp>
#include <funseqset/graph.hpp>
#include <funseqset/paper_forest.hpp>
#include <funseqset/path_fold_forest.hpp>
#include <funseqset/path_forest.hpp>
#include <funseqset/screening.hpp>

namespace funseqset {

using Values = Sum<std::int64_t>;
using Shape = SmallestGeometry;
using Weighted = detail::PathPolicy<Values, Shape, std::int64_t>;

struct Measured : Sum<int> {
  static int measure(int element) { return element; }
};

template struct Sum<int>;
template struct Min<int>;
template struct Max<int>;
template struct RoseTree<int>;
template class FingerTree<int, Measured>;
template class OrderedSet<int>;
template class LazyPairingHeap<int>;
template class PaperForest<int>;
template class BasicForest<detail::PathArgument<Values, std::int64_t>, Shape>;
template class BasicGraph<Values, Shape>;
using Counted = CountedSum<int>;
template struct CountedSum<int>;
template struct Add<Counted>;
template struct Assign<Counted>;
template struct AddOrAssign<Counted>;
template class PathFoldForest<Counted, Add<Counted>, Shape>;

namespace detail {

template class InlineVector<int, 4>;
template struct FingerNodes<int, Measured>;
template class FingerIterator<int, Measured>;
template class ElementPointer<int, false>;
template class FingerSearch<int, Measured, bool (*)(const int&, const int&)>;

template class Count<Shape>;
template class Ref<Shape>;
template class Shared<RoseTree<int>>;
template class Family<Shape>;
template struct Whole<int, 8, Shape>;
template struct Overlay<int, 8, Shape>;
template class Table<int, DefaultGeometry>;
template struct Level<Ref<Shape>, 2, 1, Shape, Table<int, Shape>::Subtree>;
template struct Pool<EdgeRecord, Shape>;
template class Versioned<Store<Weighted>, Shape>;

template class Boxed<int>;
template class FixedPoint<-64, 64>;
template struct Totals<double>;
template struct Wide<std::int64_t>;
template struct Wide<double>;
template struct Arcs<Wide<std::int64_t>>;
template struct Brackets<Wide<std::int64_t>>;
template struct PathArgument<Values, std::int64_t>;
template struct WideNode<Element, 4, true>;
template struct WeightTables<std::int64_t, Shape>;
template struct Store<Weighted>;
template class EdgeIndex<Weighted>;
template class NodeEditor<Weighted>;
template class SpineEditor<Weighted>;
template class TourEditor<Weighted>;
template class TourScan<Weighted>;
template class TourCursor<Weighted, Listing::pairs>;
template class TourRange<Weighted, Listing::pairs>;
template class ForestBuilder<Weighted>;
template class PathScan<Weighted, Wide<std::int64_t>>;
template class PathQueries<WeightedForest<std::int64_t, Values, Shape>, Weighted>;

template struct Labelled<Values>;
template struct Adjacency<Shape>;
template class NeighbourCursor<Shape>;
template class NeighbourRange<Values, Shape>;
template class field::PowerSums<most_names>;
template class Ball<Shape>;
template class Sweep<Values, Shape>;
template class Crossing<Values, Shape>;
template class Pieces<Values, Shape>;
template class PieceSearch<Values, Shape, TrustZeros>;
template class Island<Values, Shape>;
template class IslandCursor<Values, Shape>;
template class IslandRange<Values, Shape>;
template class GraphEditor<Values, Shape, TrustZeros>;

using Folded = Chains<Terms<int, true>, TermChange<int, true>, Shape>;
template struct Terms<int, true>;
template struct TermChange<int, true>;
template struct Chains<Terms<int, true>, TermChange<int, true>, Shape>;
template class Climb<Folded>;
template class Route<Folded>;
template class ChainScan<Folded>;
template class ChainNodes<Folded>;
template class ChainEditor<Folded>;
template class Hooks<Folded>;
template class FoldEditor<Folded>;

}  // namespace detail
}  // namespace funseqset
