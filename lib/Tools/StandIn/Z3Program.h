//===- Z3Program.h - The real program z3, on a pair of pipes --------------===//

#ifndef CATALIA_LIB_TOOLS_STANDIN_Z3PROGRAM_H
#define CATALIA_LIB_TOOLS_STANDIN_Z3PROGRAM_H

#include "catalia/Support/Deadline.h"
#include "catalia/Support/LLVM.h"
#include <sys/types.h>

namespace catalia {

/// Replaces this process by z3. Returns only if it cannot.
Error becomeZ3(ArrayRef<std::string> Arguments);

/// Whether a stand-in started this process, taking it for the real z3.
bool wasMistakenForZ3();

/// A running `z3 -in`. It dies with this object.
class Z3Program {
public:
  /// With \p IsQuiet, what z3 writes to standard error is dropped.
  static Expected<std::unique_ptr<Z3Program>>
  start(ArrayRef<std::string> Arguments, bool IsQuiet);
  Z3Program(const Z3Program &) = delete;
  Z3Program &operator=(const Z3Program &) = delete;
  ~Z3Program();

  /// Queues \p Text. The calls that wait deliver it.
  void send(StringRef Text);
  /// Waits until z3 has replied to all commands that were sent. It needs two
  /// more bytes for that, which must not end a command: z3 asks for the second
  /// only when it has dealt with all before it. An `echo` would do as well, but
  /// would shift the columns in z3's errors.
  void catchUp(char First = ' ', char Second = ' ');
  /// Waits until \p Descriptor can be read, or z3 has ended.
  void awaitInput(int Descriptor);
  /// Waits at most \p Longest for a whole line in `Replies`, or z3's end.
  bool awaitLine(Seconds Longest);
  /// Ends z3's input, and returns its exit status. If a signal has killed it,
  /// the same signal ends this process.
  int finish();

  bool hasEnded() const { return Output < 0; }
  /// From now on, replies go to standard output. Those in `Replies` go first.
  void relayReplies();
  /// From now on, replies gather in `Replies`.
  void holdReplies() { Relays = false; }

  std::string Replies;
  bool HasRelayedError = false;

private:
  Z3Program(pid_t Pid, int Input, int Output)
      : Pid(Pid), Input(Input), Output(Output) {}

  struct Readiness {
    bool PipeIsEmpty, OtherHasText;
  };
  /// Sleeps until something happens, and moves what bytes can be moved.
  Readiness exchange(bool WatchesPipe, int Other, Seconds Longest);
  void receive();
  /// Waits until z3 has read all that was sent.
  void drain();

  pid_t Pid;
  int Input, Output;
  std::string Outbox;
  size_t NumWritten = 0;
  bool Relays = false;
};

} // namespace catalia

#endif // CATALIA_LIB_TOOLS_STANDIN_Z3PROGRAM_H
