#include "io/text/formula.hpp"

#include <fmt/format.h>
#include <muParser.h>

#include <cmath>
#include <numbers>
#include <utility>

#include "io/text/text.hpp"

namespace graze::io {
namespace {

constexpr const char* where_time_is_known =
    "; only conditions, drives and the background may use it, in a problem with the key 'time'";

/// Whether there is an "=" that is no part of "==", "<=", ">=" or "!=".
bool has_assignment(std::string_view text) {
  constexpr std::string_view comparisons = "=<>!";
  for (std::size_t k = 0; k < text.size(); ++k) {
    if (comparisons.find(text[k]) != std::string_view::npos && text.substr(k + 1, 1) == "=") {
      ++k;
    } else if (text[k] == '=') {
      return true;
    }
  }
  return false;
}

/// muparser builds these from log and floor, which loses digits or overflows.
void define_accurate_functions(mu::Parser& parser) {
  parser.DefineFun(
      "asinh", +[](double x) { return std::asinh(x); });
  parser.DefineFun(
      "acosh", +[](double x) { return std::acosh(x); });
  parser.DefineFun(
      "atanh", +[](double x) { return std::atanh(x); });
  parser.DefineFun(
      "log2", +[](double x) { return std::log2(x); });
  parser.DefineFun(
      "rint", +[](double x) { return std::rint(x); });
}

}  // namespace

struct Formula::Compiled {
  mu::Parser parser;
  std::vector<double> arguments;
};

Formula::Formula(std::string text, std::string origin)
    : text_(std::move(text)), origin_(std::move(origin)), compiled_(std::make_unique<Compiled>()) {
  if (has_assignment(text_)) refuse("has an '='; give only the right side, or compare with '=='");
  try {
    compile();
  } catch (const mu::ParserError& error) {
    refuse("cannot be read: " + error.GetMsg());
  }
  // muparser takes "1,5" for a list, and its value for 5.
  if (compiled_->parser.GetNumResults() != 1) {
    refuse("has a comma outside a function's arguments; write decimals with a point");
  }
}

Formula::Formula(Formula&&) noexcept = default;
Formula& Formula::operator=(Formula&&) noexcept = default;
Formula::~Formula() = default;

void Formula::compile() {
  mu::Parser& parser = compiled_->parser;
  // muparser's own _pi has 13 digits in some builds.
  parser.ClearConst();
  parser.DefineConst("pi", std::numbers::pi);
  define_accurate_functions(parser);
  // The optimiser turns (x - c) / s into x / s - c / s, which cancels digits far from the origin.
  parser.EnableOptimizer(false);
  parser.SetExpr(text_);

  for (const auto& variable : parser.GetUsedVar()) variables_.push_back(variable.first);
  compiled_->arguments.resize(variables_.size());
  arguments_ = compiled_->arguments;
  for (std::size_t k = 0; k < variables_.size(); ++k) {
    parser.DefineVar(variables_[k], &arguments_[k]);
  }
  parser.Eval();  // muparser compiles on the first evaluation
}

double Formula::run() const { return compiled_->parser.Eval(); }

double Formula::constant() const {
  if (!variables_.empty()) {
    refuse(fmt::format("has the name '{}', but a constant is needed here{}", variables_.front(),
                       variables_.front() == "time" ? where_time_is_known : ""));
  }
  const double value = run();
  if (!std::isfinite(value)) refuse("is not finite");
  return value;
}

double Formula::of(std::string_view name, double value) const {
  for (const std::string& variable : variables_) {
    if (variable != name) refuse_name(variable, {name});
  }
  const double result = evaluate([&](std::size_t /*variable*/) { return value; });
  if (!std::isfinite(result)) refuse(fmt::format("is not finite for the {} {:.9g}", name, value));
  return result;
}

void Formula::refuse(std::string_view complaint) const {
  refuse_at(origin_, fmt::format("the formula \"{}\" {}", text_, complaint));
}

void Formula::refuse_name(std::string_view name, std::vector<std::string_view> known_names) const {
  if (name == "time")
    refuse(fmt::format("has the name 'time', which means nothing here{}", where_time_is_known));
  known_names.emplace_back("pi");
  refuse(fmt::format("has the name '{}', which means nothing here; {}", name,
                     suggestion(name, known_names)));
}

}  // namespace graze::io
