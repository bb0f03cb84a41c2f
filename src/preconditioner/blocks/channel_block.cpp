#include "preconditioner/blocks/channel_block.hpp"

#include "preconditioner/blocks/hierarchical_inverse.hpp"
#include "preconditioner/blocks/self_kernel.hpp"

namespace graze {
namespace {

/// By the trapezoid rule, which the nodes' plan makes good from wall to wall too.
class ChannelKernel : public BlockKernel {
 public:
  explicit ChannelKernel(std::array<const CurveEquation*, 2> walls) : walls_(walls) {
    const double wave_number = two_pi / walls[0]->curve().contour->period();
    const double radius = 1 / wave_number + walls[0]->kind().channel_span;
    for (const int side : {0, 1}) {
      const Curve& curve = walls[side]->curve();
      stencils_[side] = SelfKernel::jump_stencil(*walls[side]);
      for (int j = 0; j < curve.size(); ++j) {
        // The channel is bent into a ring, whose ends meet.
        const Vector z = (curve.origin() - walls[0]->curve().origin()) + curve.z[j];
        const Vector step = curve.step() * curve.dz[j];
        const Site site{std::polar(radius + z.imag(), wave_number * z.real()),
                        std::hypot((radius + z.imag()) * wave_number * step.real(), step.imag())};
        nodes_.push_back({side, j, (*curve.contour)(curve.t[j]), curve.step() * curve.dt[j], site});
        if (side == 0) square_speed_ += nodes_.back().weight * std::norm(nodes_.back().jet.dz);
      }
    }
  }

  Equation equation() const override { return walls_[0]->kind().equation; }
  int size() const override { return count_of(nodes_); }
  Site site(int node) const override { return nodes_[node].site; }

  Matrix block(std::span<const int> targets, std::span<const int> sources) const override {
    const int width = components(equation());
    Matrix matrix(width * count_of(targets), width * count_of(sources));
    for (int column = 0; column < count_of(sources); ++column) {
      for (int row = 0; row < count_of(targets); ++row) {
        put_entry(equation(), entry(nodes_[targets[row]], nodes_[sources[column]]), row, column,
                  matrix);
      }
    }
    return matrix;
  }

 private:
  struct Node {
    int side;
    int index;
    Jet jet;
    double weight;  // in t
    Site site;
  };

  KernelEntry entry(const Node& target, const Node& source) const {
    const CurveEquation& from = *walls_[source.side];
    const CurveEquation& to = *walls_[target.side];
    const Vector point = (to.curve().origin() - from.curve().origin()) + target.jet.z;
    const RowKernel row(from.curve().contour->period(), point - source.jet.z);
    const auto response = [&](Vector sigma) {
      return to.law().row(equation(), from.wall_kernel(row, point.imag(), source.jet.dz, sigma),
                          target.jet.dz);
    };
    KernelEntry kernel{response(1)};
    if (is_flow(equation())) {
      const Vector of_y = turned(response({0, 1}));
      kernel = {(kernel.direct - of_y) / 2.0, (kernel.direct + of_y) / 2.0};
    }
    if (target.side != source.side) return source.weight * kernel;
    if (target.index == source.index) kernel = kernel + from.smooth_kernel(target.jet, source.jet);
    if (source.side == 0) kernel = kernel + pin(target, source);
    return source.weight * kernel +
           KernelEntry{stencils_[source.side][std::abs(target.index - source.index)]};
  }

  /// Two walls of one kind leave the level or the pressure open.
  KernelEntry pin(const Node& target, const Node& source) const {
    if (walls_[0]->traits().fixes_stress != walls_[1]->traits().fixes_stress) return {};
    if (walls_[0]->traits().fixes_stress) return {1 / two_pi};
    return is_flow(equation())
               ? -1 / square_speed_ * outer_product(turned(target.jet.dz), turned(source.jet.dz))
               : KernelEntry();
  }

  std::array<const CurveEquation*, 2> walls_;
  std::array<std::vector<double>, 2> stencils_;
  std::vector<Node> nodes_;
  double square_speed_ = 0;  // its integral over t on the lower wall
};

}  // namespace

ChannelBlock::ChannelBlock(std::array<LocalCurve, 2> walls, SelfBlocks& blocks, const Team& team,
                           CurveInverse inverse)
    : walls_(walls),
      equations_{&blocks[walls[0].curve].equation(), &blocks[walls[1].curve].equation()},
      inverse_(inverse.apply ? std::move(inverse)
                             : hierarchical_inverse(ChannelKernel(equations_), team)) {
  for (const int side : {0, 1}) {
    across_[side] = std::make_unique<Response>(
        equations_[side]->kind(), equations_[side]->layer(),
        std::vector<Response::Target>{{equations_[1 - side], {0, walls[1 - side].count}}});
  }
}

void ChannelBlock::add_field_across(int wall, const Trace& trace, std::span<Vector> rows) {
  const int side = wall == walls_[0].curve ? 0 : 1;
  const CurveEquation& equation = *equations_[side];
  std::vector<Vector> residues(trace.phi.size() * equation.kind().residue_channels());
  equation.layer().write_residues(equation.kind(), trace, residues);
  const std::vector<Vector> added = across_[side]->rows(residues, trace.strength).front();
  for (int j = 0; j < count_of(added); ++j) walls_[1 - side].of(rows)[j] += added[j];
}

std::vector<Vector> ChannelBlock::solve(std::span<const Vector> rows) const {
  std::vector<Vector> values;
  for (const LocalCurve& wall : walls_)
    values.insert(values.end(), wall.of(rows).begin(), wall.of(rows).end());
  inverse_.apply(values);
  return values;
}

}  // namespace graze
