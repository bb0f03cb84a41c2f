#pragma once

namespace graze::app {

/// From now on SIGTERM, SIGUSR1 and a first SIGINT only ask the process to end.
void defer_ending_signals();
bool is_asked_to_end();

}  // namespace graze::app
