#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace graze::io {

/// An arithmetic expression, compiled once. Every name in it but `pi` and the functions is a
/// variable, which the owner must supply or refuse. One thread at a time may evaluate it.
class Formula {
 public:
  /// Throws InputError, which names `origin`, if the text is not one well-formed expression.
  Formula(std::string text, std::string origin);
  Formula(Formula&&) noexcept;
  Formula& operator=(Formula&&) noexcept;
  Formula(const Formula&) = delete;
  Formula& operator=(const Formula&) = delete;
  ~Formula();

  const std::string& text() const { return text_; }
  const std::vector<std::string>& variables() const { return variables_; }

  /// The value, finite or not, when variable k is `value_of(k)`.
  template <class ValueOf>
  double evaluate(const ValueOf& value_of) const {
    for (std::size_t k = 0; k < arguments_.size(); ++k) arguments_[k] = value_of(k);
    return run();
  }

  /// The value of a formula that must be finite and have no variables.
  double constant() const;
  /// The same for one that may have this variable.
  double of(std::string_view name, double value) const;

  /// Throws InputError("origin: the formula "text" complaint").
  [[noreturn]] void refuse(std::string_view complaint) const;
  [[noreturn]] void refuse_name(std::string_view name,
                                std::vector<std::string_view> known_names) const;

 private:
  struct Compiled;
  void compile();
  double run() const;

  std::string text_;
  std::string origin_;
  std::vector<std::string> variables_;
  std::unique_ptr<Compiled> compiled_;
  std::span<double> arguments_;  ///< where the compiled code reads its variables
};

}  // namespace graze::io
