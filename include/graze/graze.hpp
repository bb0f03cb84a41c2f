#pragma once

/// All of graze::graze. Users of graze::core alone include <graze/quadrature.hpp> instead.

#include <graze/problem.hpp>
#include <graze/quadrature.hpp>
#include <graze/solution.hpp>
#include <graze/solve.hpp>
#include <graze/stepper.hpp>
