//===- LiveLine.cpp - One changing line on a terminal ---------------------===//

#include "LiveLine.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"
#include <sys/ioctl.h>
#include <unistd.h>

using namespace catalia;

LiveLine::LiveLine() {
  const char *Terminal = std::getenv("TERM");
  winsize Size{};
  if (ioctl(STDERR_FILENO, TIOCGWINSZ, &Size) == 0 &&
      StringRef(Terminal) != "dumb")
    Width = Size.ws_col != 0 ? Size.ws_col : 80;
}

void LiveLine::show(const Twine &Text) {
  if (Width == 0)
    return;
  // A line that wraps could not be erased, and a name could hold an escape
  // code.
  std::string Line = Text.str().substr(0, Width - 1);
  std::replace_if(Line.begin(), Line.end(), std::not_fn(llvm::isPrint), '?');
  llvm::errs() << "\r" + Line + "\x1b[K";
  IsShown = true;
}

void LiveLine::clear() {
  if (std::exchange(IsShown, false))
    llvm::errs() << "\r\x1b[K";
}

void LiveLine::follow(SolverOptions &Options) {
  if (Width == 0 || Options.Search.Verbose)
    return;
  Options.Warn = [this, Warn = Options.Warn](StringRef Text) {
    clear();
    Warn(Text);
  };
  Options.Progress = [this, End = Options.End](ArrayRef<Activity> All) {
    // At the timeout the watchdog may print the verdict, and it erases nothing.
    bool IsEnding = End.remaining() < Seconds(0.3);
    if (IsEnding)
      clear();
    if (IsEnding || !NextUpdate.expired())
      return true;
    NextUpdate = Deadline::after(Seconds(0.25));
    std::string Text = llvm::formatv("{0:f1} s", Timer.elapsed().count());
    for (const Activity &A : All)
      if (A.IsRunning)
        Text += " | " + A.Strategy + ": " + A.Status;
    show(Text);
    return true;
  };
}
