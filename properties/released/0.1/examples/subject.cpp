#include <iostream>
#include <string>

#include "my_forest.hpp"

int main() {
  MyForest forest(0);
  std::size_t u = 0;
  std::size_t v = 0;
  for (std::string word; std::cin >> word >> u;) {
    if (word == "vertices") {
      forest = MyForest(u);
      continue;
    }
    std::cin >> v;
    if (word == "link") forest.link(u, v);
    if (word == "cut") forest.cut(u, v);
    if (word == "connected") std::cout << forest.connected(u, v) << '\n';
  }
}
