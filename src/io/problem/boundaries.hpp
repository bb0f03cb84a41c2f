#pragma once

#include "io/problem/conditions.hpp"
#include "io/problem/shapes.hpp"

namespace graze::io {

/// Adds the curves of a problem file to its model, the bodies first. The model's equation, exact
/// solution and periods must be in place.
class BoundaryReader {
 public:
  BoundaryReader(InputFiles& files, Model& model, bool in_time)
      : files_(files), model_(model), in_time_(in_time) {}

  /// Those of one item of `bodies`.
  void read_bodies(const Entry& item);
  void read_wall(const Entry& item);
  void read_channel(const Entry& entry);

  /// Gives the curves of a moved model their laws at a time.
  std::function<void(double time, Model&)> laws_in_time() &&;

 private:
  struct ItemLaws {
    LawAt law_at;
    std::size_t rows = 0;
  };

  LawAt read_condition(const Entry& item, const Table* table);
  LawAt read_sides(const Entry& entry, const Shapes& curves, Side domain);
  std::vector<Boundary> read_item(const Entry& item,
                                  const std::vector<std::string_view>& shape_keys, Side domain,
                                  const std::function<Shapes(const Entry&)>& shapes_of);
  std::vector<Boundary> read_closed_curves(const Entry& item, int first_number);

  InputFiles& files_;
  Model& model_;
  bool in_time_;
  std::vector<ItemLaws> items_;
};

}  // namespace graze::io
