#include "app/signals.hpp"

#include <csignal>
#include <initializer_list>

namespace graze::app {
namespace {

volatile std::sig_atomic_t asked_to_end = 0;

}  // namespace

void defer_ending_signals() {
  for (const int signal : {SIGTERM, SIGUSR1, SIGINT}) {
    struct sigaction action {};
    action.sa_handler = [](int /*signal*/) { asked_to_end = 1; };
    action.sa_flags = SA_RESTART | (signal == SIGINT ? SA_RESETHAND : 0);
    sigaction(signal, &action, nullptr);
  }
}

bool is_asked_to_end() { return asked_to_end != 0; }

}  // namespace graze::app
