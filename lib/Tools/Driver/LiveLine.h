//===- LiveLine.h - One changing line on a terminal -----------------------===//

#ifndef CATALIA_LIB_TOOLS_DRIVER_LIVELINE_H
#define CATALIA_LIB_TOOLS_DRIVER_LIVELINE_H

#include "catalia/Solver/Solver.h"

namespace catalia {

/// Draws on standard error if that is a terminal, and else does nothing.
class LiveLine {
public:
  LiveLine();
  LiveLine(const LiveLine &) = delete;
  LiveLine &operator=(const LiveLine &) = delete;
  ~LiveLine() { clear(); }

  void show(const Twine &Text);
  /// Makes room for other output.
  void clear();

  /// Shows the time and what each worker is trying, once a run has become long.
  /// \p Options must not outlive this.
  void follow(SolverOptions &Options);

private:
  /// Zero if there is no terminal.
  size_t Width = 0;
  bool IsShown = false;
  Stopwatch Timer;
  Deadline NextUpdate = Deadline::after(Seconds(1));
};

} // namespace catalia

#endif // CATALIA_LIB_TOOLS_DRIVER_LIVELINE_H
