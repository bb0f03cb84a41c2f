#include "accuracy/sweep_problems.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <random>

#include "geometry/gap_profile.hpp"
#include "support/curves.hpp"
#include "support/packing.hpp"

namespace graze::test {
namespace {

using Condition = Law (*)(Prescription);
using ShapeAt = std::function<Shape(Vector center)>;

struct Units {
  double length = 1;
  double speed = 1;  // or potential
  double viscosity = 0.7;
  Vector origin = {};
};

/// The random choices that make up one problem. Lengths are in `units`.
class Draw {
 public:
  explicit Draw(int seed) : seed_(seed), engine_(seed) {
    model.equation = seed % 2 == 0 ? Equation::stokes : Equation::laplace;
  }

  double uniform(double low, double high) {
    return std::lerp(low, high, static_cast<double>(engine_()) / 0x1p32);
  }
  double decades(double low, double high) { return std::pow(10.0, uniform(low, high)); }
  bool is_stokes() const { return model.equation == Equation::stokes; }
  void tolerance(int most_digits) {
    model.tolerance = std::pow(10.0, -std::floor(uniform(3, most_digits + 1)));
  }
  Vector value() { return units.speed * Vector{uniform(-1, 1), is_stokes() ? uniform(-1, 1) : 0}; }
  Condition condition() {
    return std::array{dirichlet, neumann, rigid_body}[static_cast<int>(uniform(0, 3))];
  }

  ShapeAt shape(double size) {
    const double kind = uniform(0, 3);
    const double angle = uniform(0, two_pi);
    const double amount = uniform(0, 1);
    size *= units.length;
    return [=](Vector center) {
      if (kind < 1) return circle(center, size);
      if (kind < 2) return ellipse(center, {size, size * (0.2 + 0.7 * amount)}, angle);
      return curve([=](double t) {
        return center + std::polar(0.8 * size * (1 + 0.22 * amount * std::cos(3 * t + angle)), t);
      });
    };
  }

  /// Values move the body without changing its area, as a wall demands.
  Boundary boundary(const Shape& shape, Condition kind) {
    const bool stokes = is_stokes();
    const double viscosity = stokes ? units.viscosity : 1;
    const Vector constant = value();
    const double slope = uniform(-1, 1) * units.speed / units.length;
    if (kind == rigid_body) {
      return {
          shape,
          kind({.load = {viscosity * constant, stokes ? viscosity * slope * shape.area() : 0}})};
    }
    const double factor = kind == neumann ? viscosity / units.length : 1;
    return {shape, kind({[=](const BoundaryPoint& point) {
              const Vector arm = point.position - point.centroid;
              return factor *
                     (constant + slope * (stokes ? turned(arm) + std::conj(arm) : arm.real()));
            }})};
  }

  void add_few_bodies(double narrowest_decade) {
    const double gap = 1 / decades(1, narrowest_decade);
    const Condition first = seed_ % 3 == 0 ? dirichlet : condition();
    model.bodies.push_back(boundary(shape(1)(units.origin), first));
    const double size = uniform(0, 1) < 0.25 ? 1 / decades(0, 3) : uniform(0.4, 1);
    add_neighbour(size, gap * size, uniform(0, 1));
    if (uniform(0, 1) < 0.3) add_neighbour(uniform(0.3, 0.8), uniform(gap, 0.1), uniform(3, 4));
    details = fmt::format("gap {:.1e}, size {:.1e}", gap, size);
  }

  void add_wall() {
    model.walls = {{ellipse(units.origin + units.length * Vector(0.3, 0.2),
                            units.length * Vector{uniform(5, 7), 5}, uniform(0, pi))}};
  }

  void add_gradient() {
    auto& gradient = model.background.gradient = {value() / units.length, value() / units.length};
    if (is_stokes()) gradient[1].imag(-gradient[0].real());
  }

  void add_background() {
    add_gradient();
    if (seed_ % 7 != 0) return;
    // On a side of the first body that faces away from its neighbours.
    const double t =
        Outline(model.bodies[0].shape.contour()).nearest(std::polar(9 * units.length, 5.3)).t;
    model.background.sources.push_back(
        {beside(0, t, 1 / decades(1, 4)), (is_stokes() ? units.viscosity : 1) * value()});
  }

  /// Bodies that carry no net charge or force, as a cell or a channel may demand.
  void add_neutral_body(const Shape& shape, Condition kind) {
    const bool is_driven = kind == dirichlet && uniform(0, 1) < 0.3;
    model.bodies.push_back(is_driven ? boundary(shape, kind) : Boundary{shape, kind({})});
  }

  /// Moves a shape along a direction until it is `gap` from a wall.
  Shape brought_close(const ShapeAt& make, Vector center, Vector direction, double gap) const {
    for (int step = 0; step < 200; ++step) {
      Model trial = model;
      trial.bodies = {{make(center)}};
      const Scene scene = trial.scene();
      double least = infinity;
      for (const int wall : scene.walls()) {
        least = std::min(
            least, std::ranges::min(contacts_between(scene, 0, {wall}), {}, &Contact::gap).gap);
      }
      if (least < 1.05 * gap) break;
      center += 0.7 * (least - gap) * direction;
    }
    return make(center);
  }

  void probe_contacts() {
    const Scene scene = model.scene();
    for (int body = 0; body < scene.body_count(); ++body) {
      for (const Contact& contact : find_contacts(scene, body)) {
        probe_gap(scene, contact, std::min(1.0, contact_width(scene, contact, 0)));
      }
    }
  }

  /// With probes on and beside the first few curves.
  SweepProblem finish() {
    model.viscosity = units.viscosity;
    std::string conditions;
    for (int curve = 0; curve < std::min(model.curve_count(), 5); ++curve) {
      conditions += model.boundary(curve).traits().name[0];
      for (int k = 0; k < 40; ++k) {
        probes.push_back(beside(curve, uniform(0, two_pi), k % 2 == 0 ? 0 : 1 / decades(0, 6)));
      }
    }
    return {model,
            model,
            {},
            probes,
            fmt::format("seed {}: {}, tolerance {:.0e}, conditions {}{}", seed_, details,
                        model.tolerance, conditions, !model.walls.empty() ? " with a wall" : "")};
  }

  /// Probes across the gap between two curves, along `reach` of the first one's parameter.
  void probe_gap(const Scene& scene, const Contact& contact, double reach) {
    const Contour& contour = scene.contour(contact.curves[0]);
    for (int k = -8; k <= 8; ++k) {
      const Vector point = contour.disc.center + contour(contact.t[0] + reach * k / 8).z;
      const Foot foot = scene.nearest(contact.across(0), point);
      for (const double share : {0.0, 0.2, 0.5}) {
        probes.push_back(point - share * foot.distance * foot.normal);
      }
    }
  }

  Model model;
  Units units;
  std::vector<Vector> probes;
  std::string details;

 private:
  /// Brings a body up to the first one from afar.
  void add_neighbour(double size, double gap, double direction) {
    const ShapeAt make = shape(size);
    const Shape first = model.bodies[0].shape;
    Vector center = units.origin + std::polar(units.length * (1.1 + 1.1 * size + gap), direction);
    gap *= units.length;
    for (int step = 0;; ++step) {
      const Shape shape = make(center);
      const Scene scene = Model{.bodies = {{first}, {shape}}}.scene();
      const Contact contact = std::ranges::min(contacts_between(scene, 0, {1}), {}, &Contact::gap);
      if (contact.gap > 1.05 * gap && step < 100) {
        center -= std::polar(0.7 * (contact.gap - gap), direction);
        continue;
      }
      probe_gap(scene, contact, 2.4 * std::min(1.0, contact_width(scene, contact, 0)));
      model.bodies.push_back(boundary(shape, condition()));
      return;
    }
  }

  Vector beside(int curve, double t, double distance) const {
    const Contour& contour = model.boundary(curve).shape.contour();
    const double side = model.is_wall(curve) ? -1 : 1;
    return contour.disc.center + contour(t).z +
           side * distance * contour.disc.radius * outward_normal(contour(t).dz);
  }

  int seed_;
  std::mt19937 engine_;
};

/// Gives a problem's bodies an inside, and perhaps more bodies there.
class InterfaceDraw {
 public:
  InterfaceDraw(int seed, SweepProblem problem, bool has_vesicles)
      : draw_(seed + 1000), problem_(std::move(problem)), has_vesicles_(has_vesicles) {
    const auto [d_dx, d_dy] = model().background.gradient;
    const double size = model().bodies[0].shape.contour().disc.radius;
    speed_ = size * std::max(length(d_dx), length(d_dy));
  }

  SweepProblem finish(bool nests) {
    const int count = count_of(model().bodies);
    for (int body = 0; body < count; ++body) {
      const bool holds_a_cell = model().is_cell() && model().bodies[body].traits().fixes_level &&
                                (body == 0 || model().count(&LawTraits::fixes_level) == 1);
      if (holds_a_cell || (body > 0 && draw_.uniform(0, 1) < 0.3)) continue;
      const bool has_core = nests && body < 3;
      const Contour& contour = model().bodies[body].shape.contour();
      model().bodies[body].law = has_vesicles_ && !contour.is_circle()
                                     ? vesicle_law(contour.disc.radius)
                                     : two_sided_law(!has_core);
      probe_inside(model().bodies[body].shape);
      if (has_core) add_core(model().bodies[body].shape, 2);
    }
    problem_.plain = model();
    return problem_;
  }

 private:
  Model& model() { return problem_.model; }

  Law two_sided_law(bool may_be_empty) {
    const double kind = draw_.uniform(0, 1);
    const double contrast = kind < 0.1 && may_be_empty   ? 0
                            : kind < 0.5 && may_be_empty ? draw_.decades(-6, 12)
                                                         : draw_.decades(-2, 3);
    problem_.description += fmt::format(", {:.1e}", contrast);
    Prescription given;
    const double tension = model().stress_scale() * speed_ * draw_.decades(-1, 1);
    if (is_flow(model().equation) && draw_.uniform(0, 1) < 0.7) {
      given.data = [=](const BoundaryPoint& point) {
        return tension * (1 + 0.3 * std::sin(point.t));
      };
    }
    return two_sided({contrast * model().stress_scale()}, given);
  }

  Law vesicle_law(double size) {
    const double contrast = draw_.decades(-2, 3);
    problem_.description += fmt::format(", vesicle {:.1e}", contrast);
    return vesicle(
        {contrast * model().stress_scale()},
        {.bending = model().stress_scale() * speed_ * size * size * draw_.decades(-3, 0)});
  }

  void probe_inside(const Shape& shape) {
    for (int k = 0; k < 30; ++k) {
      const Vector point = shape.position(draw_.uniform(0, two_pi));
      problem_.probes.push_back(point + (shape.centroid() - point) / draw_.decades(0, 6));
    }
  }

  void add_core(Shape outer, int most_levels) {
    const double coating = 1 / draw_.decades(0.3, 2.5);
    const Vector center = outer.centroid();
    const Vector shift =
        std::polar(0.1 * coating * outer.contour().disc.radius, draw_.uniform(0, two_pi));
    const Shape core = curve(
        [&](double t) { return center + shift + (1 - coating) * (outer.position(t) - center); });
    problem_.description += fmt::format(", core at {:.0e}", coating);
    probe_inside(core);
    const bool goes_on = most_levels > 1 && draw_.uniform(0, 1) < 0.3;
    if (goes_on || draw_.uniform(0, 1) < 0.3) {
      model().bodies.push_back({core, two_sided_law(!goes_on)});
      if (goes_on) add_core(core, most_levels - 1);
      return;
    }
    const Law law = model().periodic ? rigid_body() : draw_.condition()({});
    problem_.description += law->traits().name[0];
    model().bodies.push_back({core, law});
  }

  Draw draw_;
  SweepProblem problem_;
  bool has_vesicles_;
  double speed_ = 0;
};

/// Both equations come of each family.
SweepProblem with_interfaces(int seed, bool nests, bool has_vesicles = false) {
  constexpr std::array families{few_bodies, odd_units,         periodic_cells,
                                few_bodies, periodic_channels, crowds};
  const auto family = families[seed / 2 % (families.size() - (nests ? 1 : 0))];
  SweepProblem problem = family(seed);
  for (int other = seed + 2; problem.model.bodies.empty(); other += 2) problem = family(other);
  return InterfaceDraw(seed, std::move(problem), has_vesicles).finish(nests);
}

void add_offset(const Ambient& offset, Model& model) {
  const auto shift = [&](Boundary& boundary) {
    if (boundary.traits().floats) return;
    const bool is_value = boundary.traits().fixes_level;
    boundary.law =
        (is_value ? dirichlet : neumann)({[offset, is_value, data = boundary.given().data,
                                           viscosity = model.viscosity](const BoundaryPoint& at) {
          return (data ? data(at) : 0) + (is_value ? offset.field(at.position, 0).value
                                                   : -viscosity * offset.pressure * at.normal);
        }});
  };
  std::ranges::for_each(model.bodies, shift);
  if (!model.walls.empty()) {
    shift(model.walls[0]);
  } else if (!model.net_is_given()) {
    model.constant = offset.motion.linear;
  }
}

}  // namespace

SweepProblem few_bodies(int seed) {
  Draw draw(seed);
  draw.tolerance(12);
  draw.add_few_bodies(6);
  if (seed % 5 == 0) draw.add_wall();
  draw.add_background();
  return draw.finish();
}

SweepProblem odd_units(int seed) {
  Draw draw(seed);
  draw.units = {draw.decades(-9, 4), draw.decades(-9, 5), draw.decades(-5, 6)};
  draw.units.origin = std::polar(draw.units.length * draw.decades(0, 2), draw.uniform(0, two_pi));
  draw.tolerance(9);
  draw.add_few_bodies(4);
  if (seed % 5 < 2) draw.add_wall();
  draw.add_background();
  return draw.finish();
}

SweepProblem offsets(int seed) {
  Draw draw(seed);
  draw.tolerance(7);
  draw.add_few_bodies(3);
  const double size = draw.decades(2, 6);
  Ambient offset{.motion = {size * draw.value()}};
  if (seed % 3 != 1) {
    draw.add_wall();
    if (seed % 3 == 0) draw.model.walls[0].law = neumann();
    const bool has_traction = draw.model.count(&LawTraits::fixes_stress) > 0;
    if (draw.is_stokes()) {
      offset.motion.angular = size * draw.uniform(-0.2, 0.2);
      offset.pressure = has_traction ? size : 0;
    }
  }
  SweepProblem problem = draw.finish();
  problem.offset = offset;
  problem.description += fmt::format(", offset {:.0e}", size);
  add_offset(offset, problem.model);
  return problem;
}

SweepProblem long_walls(int seed) {
  Draw draw(seed);
  draw.tolerance(8);
  const double half = draw.uniform(8, 60);
  draw.model.walls = {
      {curve([=](double t) { return Vector(half * std::cos(t), std::tanh(half * std::sin(t))); }),
       dirichlet({[half, stokes = draw.is_stokes()](const BoundaryPoint& at) {
         return Vector(stokes ? 1 - std::pow(at.position.imag(), 2)
                              : std::tanh(at.position.real() - half / 2));
       }})}};
  if (seed % 3 == 0) {
    const Vector center{draw.uniform(-5, 5), draw.uniform(-0.3, 0.3)};
    draw.model.bodies.push_back({circle(center, draw.uniform(0.2, 0.65)), draw.condition()({})});
  }
  for (int k = -40; k <= 40; ++k) draw.probes.emplace_back(half * k / 41, 0.3 * (k % 2));
  draw.details = fmt::format("length {:.0f}", half);
  return draw.finish();
}

SweepProblem long_gaps(int seed) {
  Draw draw(seed);
  draw.tolerance(8);
  const bool flat = seed % 4 < 2;
  const double gap = 1 / draw.decades(1, flat ? 3 : 2.3);
  const double power = 2 * std::floor(draw.uniform(2, 5));
  const Vector axes(1, seed % 3 == 0 ? 1 : draw.uniform(0.6, 1));
  const Shape first = flat ? rounded_square(0, power) : ellipse(0, axes);
  const Shape second = flat ? rounded_square({2 + gap, draw.uniform(0, 0.2)}, power)
                            : ellipse(gap * draw.uniform(0, 0.7), axes + Vector(gap, gap));
  const Condition condition = seed % 5 < 3 ? dirichlet : rigid_body;
  draw.model.bodies.push_back(draw.boundary(first, condition));
  if (flat) {
    draw.model.bodies.push_back({second});
  } else {
    draw.model.walls = {{second}};
  }
  draw.probe_gap(draw.model.scene(), {{0, 1}, {0, 0}}, flat ? 0.6 : 3);
  draw.details = fmt::format("{} gap {:.1e}", flat ? "flat" : "conformal", gap);
  return draw.finish();
}

SweepProblem vanishing_results(int seed) {
  Draw draw(seed);
  draw.tolerance(9);
  const double gap = 1 / draw.decades(0, 4);
  const double tilt = seed % 3 == 0 ? 1e-3 : 0;
  const Vector axes(1, draw.uniform(0.4, 1));
  const Condition condition = draw.condition();
  for (const double side : {-1.0, 1.0}) {
    draw.model.bodies.push_back({ellipse(side * (1 + gap / 2), axes, tilt), condition({})});
  }
  draw.model.background.gradient =
      draw.is_stokes() ? std::array{Vector(1, 0), Vector(0, -1)} : std::array{Vector(0), Vector(1)};
  draw.details = fmt::format("gap {:.1e}, tilt {:g}", gap, tilt);
  return draw.finish();
}

SweepProblem crowds(int seed) {
  Draw draw(seed);
  const PackingPlan plan{.count = static_cast<int>(draw.uniform(3, 31)),
                         .grains = seed % 4 < 2 ? Grains::discs : Grains::ellipses,
                         .least_gap = 1 / draw.decades(2, 6),
                         .seed = static_cast<unsigned>(seed)};
  draw.model = sheared_model(pack(plan), draw.model.equation, draw.condition()({}), seed % 5 == 0);
  if (seed % 3 == 0) {
    for (Boundary& body : draw.model.bodies) body.law = draw.condition()({});
  }
  const Scene scene = draw.model.scene();
  for (int body = 0; body < plan.count; ++body) {  // the fastest flow may be a jet in any gap
    for (const Contact& contact : find_contacts(scene, body)) {
      if (contact.gap < 0.1) draw.probe_gap(scene, contact, contact_width(scene, contact, 0));
    }
  }
  draw.tolerance(6);
  draw.details = fmt::format("{} bodies, gap {:.1e}", plan.count, plan.least_gap);
  return draw.finish();
}

SweepProblem periodic_cells(int seed) {
  Draw draw(seed);
  draw.units = {draw.decades(-7, 2), draw.decades(-6, 3), draw.decades(-3, 3)};
  const double unit = draw.units.length;
  draw.tolerance(9);
  const double gap = 1 / draw.decades(0.5, 3);
  const Vector along = std::polar(unit, draw.uniform(0, pi));
  const Vector a = (2 + gap) * along;
  const Vector b = Vector(draw.uniform(-1, 1), seed % 3 == 0 ? 2 + 2 * gap : 4.7) * along;
  Periodic periodic{{a + b, b}};
  draw.add_neutral_body(circle(7.0 * b, unit), seed % 5 < 3 ? dirichlet : draw.condition());
  for (int k = 0; k < seed % 3; ++k) {
    const Vector center = Vector(1.05 * k, 2.35) * along + (1.0 * k) * a;
    draw.add_neutral_body(draw.shape(0.45)(center), draw.condition());
  }
  const bool is_held = draw.is_stokes() && draw.model.count(&LawTraits::fixes_level) > 0;
  if (is_held && seed % 8 < 4) {
    periodic.pressure_gradient = draw.value() * draw.units.viscosity / (unit * unit);
  } else if (is_held && seed % 8 < 6) {
    periodic.mean_velocity = draw.value();
  } else {
    draw.add_gradient();
  }
  draw.model.periodic = periodic;
  draw.probe_contacts();
  for (int k = 0; k < 60; ++k)
    draw.probes.push_back(draw.uniform(-3, 3) * a + draw.uniform(0, 1) * b);
  draw.details = fmt::format("cell, gap {:.1e}", gap);
  return draw.finish();
}

SweepProblem periodic_channels(int seed) {
  Draw draw(seed);
  draw.units = {draw.decades(-7, 2), draw.decades(-6, 3), draw.decades(-3, 3)};
  const double unit = draw.units.length;
  draw.tolerance(9);
  const double period = unit * draw.decades(0.1, 2);
  const auto wall = [&](double height, Condition kind) {
    const double amplitude = unit * draw.uniform(0, 0.6);
    const double phase = draw.uniform(0, two_pi);
    const Shape shape = periodic_curve(period, [=](double t) {
      return Vector(period * t / two_pi, unit * height + amplitude * std::cos(t + phase));
    });
    return Boundary{shape, kind({})};
  };
  const bool has_potential = !draw.is_stokes() && seed % 4 == 1;
  Boundary lower = wall(-2, draw.is_stokes() || has_potential ? dirichlet : neumann);
  Boundary upper =
      wall(2, seed % 3 == 0 || !(draw.is_stokes() || has_potential) ? neumann : dirichlet);
  if (has_potential)
    lower.law = dirichlet({[speed = draw.units.speed](const BoundaryPoint& point) {
      return speed * (1 + std::sin(point.t));
    }});
  draw.model.add_channel(std::move(lower), std::move(upper));
  Periodic periodic{{period}};
  if (!draw.is_stokes()) {
    draw.model.background.gradient[0] = has_potential ? 0 : draw.value() / unit;
  } else if (seed % 4 == 0) {
    periodic.discharge = draw.value().real() * unit;
  } else {
    periodic.pressure_gradient = draw.value().real() * draw.units.viscosity / (unit * unit);
  }
  draw.model.periodic = periodic;
  const double gap = 1 / draw.decades(1, 3);
  for (int k = 0; k < seed % 5 % 3; ++k) {
    const Vector side(0, 2 * k - 1);
    const Shape shape = draw.brought_close(
        draw.shape(0.45), draw.uniform(-1, 1) * period + 0.6 * unit * side, side, gap * unit);
    draw.add_neutral_body(shape, draw.condition());
  }
  draw.probe_contacts();
  for (int k = 0; k < 100; ++k)
    draw.probes.emplace_back(draw.uniform(-3, 3) * period, draw.uniform(-2, 2) * unit);
  draw.details = fmt::format("channel of length {:.2g}, gap {:.1e}", period / unit, gap);
  return draw.finish();
}

SweepProblem interfaces(int seed) { return with_interfaces(seed, false); }

SweepProblem nests(int seed) { return with_interfaces(seed, true); }

SweepProblem vesicles(int seed) {
  return with_interfaces(2 * seed, seed % 7 == 6, /*has_vesicles=*/true);
}

SweepProblem large_packings(int seed) {
  Draw draw(seed);
  const PackingPlan plan{.count = draw.is_stokes() ? 220 : 560,
                         .grains = seed % 4 < 2 ? Grains::discs : Grains::ellipses,
                         .least_gap = 1 / draw.decades(1.5, 2.5),
                         .seed = static_cast<unsigned>(seed)};
  draw.model =
      sheared_model(pack(plan), draw.model.equation, seed % 3 == 0 ? dirichlet() : rigid_body());
  draw.tolerance(5);
  draw.details = fmt::format("{} bodies, gap {:.1e}", plan.count, plan.least_gap);
  return draw.finish();
}

}  // namespace graze::test
