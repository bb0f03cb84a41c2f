#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "preconditioner/blocks/families.hpp"

namespace graze {

/// The domain as a network, in the plane or on a torus: curves are joined by throats, which enclose
/// pores.
///
/// A throat is a place where two curves are closest and no third enters the disc that spans the
/// gap: the Gabriel graph of the curves. Every rank has all of it, and it does not depend on the
/// number of ranks.
class Network {
 public:
  struct Throat {
    Contact contact;
    // Those of the felt gap.
    std::array<double, 2> widths;  ///< contact_width on each curve
    double gap = 0;
    /// Where a curve has corners, t is far from arc length and this stands in for the widths. Else
    /// 0.
    double half_length = 0;
  };

  /// Where a throat meets a curve, and the pore between there and the curve's next mouth.
  struct Mouth {
    int throat = 0;
    int end = 0;  ///< the curve is contact.curves[end]
    int pore = 0;
    Vector center = {};  ///< of that pore's copy which this mouth opens into
  };

  /// What a curve does to the pores beside it. A pore has the first of its curves' seals in this
  /// order, and is closed unless that is `open`.
  enum class Seal {
    open,
    pressure,  ///< it holds the fluid in, so the pore keeps a pressure
    motion,    ///< it lets the fluid be, so the pore keeps a potential or moves as a solid
    bridge,    ///< it conducts, so all pores beside it are one, if others seal that
  };
  struct Pore {
    Seal seal = Seal::open;
  };

  static constexpr int drained = -1;  ///< in place of a pore that is not closed

  /// Collective. Throats join only curves that meet in one region, and no unseen ones.
  Network(MPI_Comm comm, const ContactGraph& graph, std::span<const Seal> seals,
          const Families& families);

  std::span<const Throat> throats() const { return throats_; }
  /// In the order that keeps the domain on the right: counter-clockwise, but for a wall.
  std::span<const Mouth> mouths(int curve) const {
    return std::span(mouths_).subspan(starts_[curve], starts_[curve + 1] - starts_[curve]);
  }
  double parameter(const Mouth& mouth) const { return throats_[mouth.throat].contact.t[mouth.end]; }
  int pore_count() const { return count_of(pores_); }
  std::span<const Pore> pores() const { return pores_; }
  /// The number of curves that throats join to this one, itself included.
  int cluster_size(int curve) const { return cluster_sizes_[clusters_[curve]]; }
  /// Whether it is a sliding body in a cluster with a holding curve. The forces on that curve act
  /// through it as through fluid, so it joins springs and pores as a free body does. One
  /// that dwarfs all its neighbours does not move as a whole, and is none.
  bool is_joint(int curve) const { return joints_[curve]; }
  bool has_joints() const { return std::ranges::count(joints_, true) > 0; }

 private:
  void sort_mouths(const Scene& scene);
  void find_clusters();
  void find_joints(const ContactGraph& graph);
  struct Loop;
  Loop trace_loop(const ContactGraph& graph, std::span<const Seal> seals,
                  std::span<const std::array<int, 2>> mouths_of, int first, int number);
  std::vector<int> bridged_faces(int face_count, std::span<const Seal> seals) const;
  void trace_pores(const ContactGraph& graph, std::span<const Seal> seals);

  std::vector<Throat> throats_;
  std::vector<Mouth> mouths_;
  std::vector<int> starts_;
  std::vector<int> clusters_;
  std::vector<int> cluster_sizes_;
  std::vector<bool> joints_;
  std::vector<Pore> pores_;
};

}  // namespace graze
