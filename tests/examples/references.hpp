#pragma once

/// Known values that have no closed form, by a method that shares nothing with graze: point sources
/// outside the domain, with strengths fitted to the boundary conditions by least squares.
namespace graze::test {

/// du/dx at the centre of examples/faraday-cage.
double field_in_the_cage();

/// The drag in examples/cylinder-in-channel, in a channel with square ends.
double drag_in_the_channel();

/// The discharge of examples/wavy-channel. Here Fourier modes take the place of the sources.
double discharge_of_the_wavy_channel();

}  // namespace graze::test
