#include "geometry/contacts.hpp"

#include "geometry/gap_profile.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "support/curves.hpp"

#include "support/scenes.hpp"

namespace graze {
namespace {

constexpr bool walled = true;

using test::scene_of;

/// All contacts, the closest first.
std::vector<Contact> contacts_of(const std::vector<Shape>& shapes, bool has_wall = false) {
  const Scene scene = scene_of(shapes, has_wall);
  std::vector<Contact> contacts;
  for (int body = 0; body < scene.body_count(); ++body) {
    std::ranges::copy(find_contacts(scene, body), std::back_inserter(contacts));
  }
  std::ranges::sort(contacts, {}, &Contact::gap);
  return contacts;
}

/// The least distance between samples of two curves, which no gap can exceed.
double sampled_gap(const Shape& first, const Shape& second) {
  const auto others = test::sampled([&](double t) { return second.position(t); }, 600);
  double square = infinity;
  for (const Vector point : test::sampled([&](double t) { return first.position(t); }, 600)) {
    for (const Vector other : others) square = std::min(square, std::norm(point - other));
  }
  return std::sqrt(square);
}

/// An ellipse whose point at `t` lies `gap` along the unit vector `normal` from `point`, facing it.
Shape ellipse_facing(Vector point, Vector normal, double gap, Vector axes, double t) {
  const Jet jet = ellipse(0, axes).contour()(t);
  const Vector turn = -normal / outward_normal(jet.dz);
  return ellipse(point + gap * normal - turn * jet.z, axes, std::arg(turn));
}

TEST(Contacts, CirclesHoweverTheyAreGiven) {
  const auto by_samples = [](Vector center, double radius) {
    const Vector up(0, radius);
    return curve(std::vector{center + radius, center + up, center - radius, center - up});
  };
  for (const auto& make : {std::function(circle), std::function(by_samples)}) {
    const Vector direction = std::polar(1.0, 0.7);
    for (const double gap : {0.1, 1e-4, 1e-12}) {
      const auto contacts = contacts_of({make(0, 0.5), make((2.5 + gap) * direction, 2)});
      ASSERT_EQ(contacts.size(), 1);
      EXPECT_EQ(contacts[0].curves, (std::array{0, 1}));
      EXPECT_NEAR(contacts[0].gap, gap, 2e-15);
      EXPECT_NEAR(wrapped(contacts[0].t[0]), 0.7, 1e-7);
      EXPECT_NEAR(wrapped(contacts[0].t[1]), 0.7 - pi, 1e-7);
    }
    EXPECT_NEAR(contacts_of({make(0, 1), make(2.0625, 1)}).at(0).gap, 0.0625, 2e-15);
  }
}

TEST(Contacts, EachPairOfALatticeIsFoundOnce) {
  std::vector<Shape> discs;
  for (int row = 0; row < 5; ++row) {
    for (int column = 0; column < 6; ++column)
      discs.push_back(circle(2.01 * Vector(column, row), 1));
  }
  EXPECT_EQ(contacts_of(discs).size(), 5 * 5 + 4 * 6);
}

TEST(Contacts, EllipsesAtAKnownGapOrOverlap) {
  std::mt19937 random(6);
  std::uniform_real_distribution<double> unit;
  const auto random_axes = [&] {
    return std::pow(10, -2 * unit(random)) * Vector(1, std::pow(30, -unit(random)));
  };
  for (int trial = 0; trial < 1000; ++trial) {
    const Shape first = ellipse(0, random_axes());
    const Jet jet = first.contour()(two_pi * unit(random));
    const Vector axes = random_axes();
    const double t = two_pi * unit(random);
    for (const double gap : {1e-3, 1e-10, -1e-10}) {
      const auto contacts =
          contacts_of({first, ellipse_facing(jet.z, outward_normal(jet.dz), gap, axes, t)});
      SCOPED_TRACE(testing::Message() << "trial " << trial << ", gap " << gap);
      ASSERT_NEAR(contacts.at(0).gap, gap, 1e-14);
      ASSERT_FALSE(contacts[0].misplaced);
      // Any other contact is through the thickness of a body, and no repeat of this one.
      if (contacts.size() > 1) {
        ASSERT_GT(contacts[1].gap, gap + 1e-6);
      }
    }
  }
}

TEST(Contacts, GeneralCurvesAgainstBruteForce) {
  std::mt19937 random(7);
  std::uniform_real_distribution<double> angle(0, two_pi);
  const Shape star = curve(test::star);
  for (int trial = 0; trial < 60; ++trial) {
    const Vector center = std::polar(2.2, angle(random));
    const Vector turn = std::polar(0.7, angle(random));
    const std::vector shapes{star, curve([&](double t) {
                               return center +
                                      turn * (trial % 2 == 0 ? test::star(-t) : test::horseshoe(t));
                             })};
    const double bound = sampled_gap(shapes[0], shapes[1]);
    if (bound < 0.05 || bound > 0.6) continue;
    const Contact contact = contacts_of(shapes).at(0);
    const auto point = [&](int which) {
      const Contour& contour = shapes[contact.curves[which]].contour();
      return contour.disc.center + contour(contact.t[which]).z;
    };
    EXPECT_LE(contact.gap, bound) << "trial " << trial;
    EXPECT_NEAR(contact.gap, length(point(0) - point(1)), 1e-13) << "trial " << trial;
  }
}

TEST(Contacts, OnePairMayHaveSeveral) {
  const Shape star = curve(test::star);
  const auto contacts = contacts_of({star, circle(0, 1.301)}, walled);
  ASSERT_EQ(contacts.size(), 5);
  for (const Contact& contact : contacts) EXPECT_NEAR(contact.gap, 1e-3, 1e-14);
}

TEST(Contacts, RipplesFinerThanTheOtherCurveAreSeen) {
  const Shape rippled = curve([](double t) { return std::polar(2 + 1e-3 * std::cos(200 * t), t); });
  const Vector crest = std::polar(1.0, two_pi * 7 / 200);
  for (const double gap : {1e-9, -1e-9}) {
    const Shape body = ellipse_facing(2.001 * crest, crest, gap, {1, 0.5}, 1.4);
    EXPECT_NEAR(contacts_of({rippled, body}).at(0).gap, gap, 1e-14);
  }
}

TEST(Contacts, BodiesAtAKnownGapFromAWallOfNearlyTheirCurvature) {
  std::mt19937 random(8);
  std::uniform_real_distribution<double> unit;
  const Shape wall = ellipse(0, {1.2, 1});  // its least radius of curvature is 0.83
  for (int trial = 0; trial < 200; ++trial) {
    const Jet jet = wall.contour()(two_pi * unit(random));
    const double t = two_pi * unit(random);
    for (const double gap : {1e-10, -1e-10}) {
      const Shape body = ellipse_facing(jet.z, -outward_normal(jet.dz), gap, {0.75, 0.7}, t);
      ASSERT_NEAR(contacts_of({body, wall}, walled).at(0).gap, gap, 1e-14) << "trial " << trial;
    }
  }
}

TEST(Contacts, ConcentricCirclesHaveTheirGap) {
  EXPECT_NEAR(contacts_of({circle(1, 0.9), circle(1, 1)}, walled).at(0).gap, 0.1, 1e-15);
}

TEST(Contacts, TouchingToRoundingIsNoGap) {
  EXPECT_LE(contacts_of({circle(0.1, 0.1), circle(0.1 + 0.2, 0.1)}).at(0).gap, 0);
  EXPECT_LE(contacts_of({ellipse(0, {2, 1}), ellipse({0, 2}, {3, 1})}).at(0).gap, 0);
}

TEST(Contacts, MisplacedCurvesAreToldFromCrossingOnes) {
  for (const double aspect : {1.0, 0.8}) {
    SCOPED_TRACE(aspect);
    const auto oval = [&](Vector center, double size) {
      return ellipse(center, {size, aspect * size});
    };
    const auto misplaced = [](const std::vector<Shape>& shapes, bool has_wall) {
      const Contact contact = contacts_of(shapes, has_wall).at(0);
      EXPECT_LT(contact.gap, 0);
      return contact.misplaced;
    };
    EXPECT_TRUE(misplaced({oval(0, 3), oval(0, 1)}, !walled));
    EXPECT_TRUE(misplaced({oval(1, 0.01), oval(0, 3)}, !walled));
    EXPECT_FALSE(misplaced({oval(2.5, 1), oval(0, 3)}, !walled));
    EXPECT_FALSE(misplaced({oval(2.5, 1), oval(0, 3)}, walled));
    EXPECT_TRUE(misplaced({oval(9, 1), oval(0, 3)}, walled));
    EXPECT_TRUE(misplaced({oval(0.5, 5), oval(0, 3)}, walled));
  }
}

TEST(Contacts, ABodyInACavityIsNotNested) {
  const auto contacts = contacts_of({curve(test::horseshoe), circle(0.2, 0.5)});
  EXPECT_NEAR(contacts.at(0).gap, 0.05, 1e-14);
  EXPECT_FALSE(contacts[0].misplaced);
}

TEST(Contacts, OnlyNearBodiesHaveOne) {
  EXPECT_TRUE(contacts_of({ellipse(0, {2, 1}), circle({0, 2.2}, 0.1)}).empty());
  EXPECT_NEAR(contacts_of({ellipse(0, {2, 1}), circle({0, 2}, 0.1)}).at(0).gap, 0.9, 1e-14);
}

TEST(ContactWidth, IsTheBipolarCoordinateOfEachCircle) {
  // The circle of coordinate xi about the foci +-1 has centre coth(xi) and radius 1 / |sinh(xi)|.
  const auto bipolar = [](double xi) {
    return circle(1 / std::tanh(xi), 1 / std::abs(std::sinh(xi)));
  };
  for (const double other : {-0.01, 0.01}) {
    const std::vector shapes{bipolar(0.03), bipolar(other)};
    const bool has_wall = other > 0;
    const Scene scene = scene_of(shapes, has_wall);
    const Contact contact = contacts_of(shapes, has_wall).at(0);
    EXPECT_NEAR(contact_width(scene, contact, 0), 0.03, 1e-12);
    EXPECT_NEAR(contact_width(scene, contact, 1), 0.01, 1e-12);
  }
}

}  // namespace
}  // namespace graze
