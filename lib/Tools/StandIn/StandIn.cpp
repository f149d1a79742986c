//===- StandIn.cpp - Answer a script in z3's place ------------------------===//
// At any time one of two leads the dialogue:
//   - The real z3. It gets the input byte for byte and its replies are passed
//     on unread, so there is no imitation to get wrong. On a conjecture about
//     recursion, the engines run beside it.
//   - Catalia, once the script claims to be Horn clauses or turns out to be.
//     It consults a second z3 about what it does not understand.
// When the lead changes, the new leader reads the transcript to catch up.
//===----------------------------------------------------------------------===//

#include "StandIn.h"
#include "CommandSplitter.h"
#include "Routing.h"
#include "Tools/Driver/Watchdog.h"
#include "Z3Program.h"
#include "Z3Replies.h"
#include "catalia/Support/Output.h"
#include "catalia/Support/Resources.h"
#include <cmath>
#include <deque>
#include <poll.h>

using namespace catalia;

/// How long z3 has a conjecture to itself. Most are easy for it.
static constexpr Seconds HeadStartOfZ3(0.05);
/// How long the engines may go on after z3 has said `unknown`.
static constexpr Seconds TimeAfterZ3(1);
/// What it takes to stop the engines and reply.
static constexpr Seconds TimeToReply(0.02);

namespace {
class StandIn final : Z3Replies {
public:
  StandIn(SourceFile &Input, const Registry &Known, SolverFlags Flags)
      : Z3Replies(Known, std::move(Flags), Input.name()), Input(Input) {
    Splitter.append(Input.takeText());
  }

  Expected<int> run();

private:
  // The input.
  Error readMore();
  Expected<bool> queueCommand(bool Waits);
  Error lookForClaim();
  /// The byte after the current command, if it has come.
  StringRef lookAhead() const;

  Error route(const RawCommand &Next);
  Error routeQuery(const RawCommand &Query);
  void bypassReader(const RawCommand &Next);

  // With z3 in the lead.
  Expected<std::unique_ptr<Z3Program>> startZ3(bool Leads, Layout &Placed);
  Error handOver(const RawCommand &Next);
  void forward(const RawCommand &Next);
  void sendLookAhead();
  Error race(const RawCommand &Query);
  bool solveBesideZ3(const RawCommand &Query, Deadline End);

  // With Catalia in the lead.
  Error takeOver();
  Error handle(const RawCommand &Next);
  Error handleRefused(const RawCommand &Next, Diagnostic Why);
  void accept(const RawCommand &Next);
  Expected<std::string> consult(const RawCommand &Next);
  Error passOn(StringRef Reply);

  SourceFile &Input;
  CommandSplitter Splitter;
  std::deque<RawCommand> Queue;

  /// Not null just while z3 leads.
  std::unique_ptr<Z3Program> Leader;
  /// Whether the leader already has the first byte of the next command.
  bool IsAhead = false;
  std::unique_ptr<Z3Program> Consultant;
  Layout ConsultantLayout;

  /// Whether z3 must give no verdict until the next `(reset)`.
  bool IsClaimed = false;
  /// Whether the last query was of Horn clauses that did not claim to be.
  bool SeemedHorn = false;
  /// Whether Catalia has handled any command.
  bool HasLed = false;
  /// Whether the requests about the last query go to the consultant.
  bool ConsultantHasAnswer = false;
};
} // namespace

StringRef StandIn::lookAhead() const {
  return (Queue.empty() ? Splitter.rest() : Queue.front().Text).take_front();
}

/// z3 replies to a command only once it has seen the byte after it.
void StandIn::sendLookAhead() {
  if (!IsAhead)
    Leader->send(lookAhead());
  IsAhead = !lookAhead().empty();
}

Error StandIn::readMore() {
  if (Leader) {
    sendLookAhead();
    Leader->awaitInput(Input.descriptor());
    if (Leader->hasEnded())
      return Error::success();
  }
  // A leading z3 holds itself to the limits.
  Watchdog Guard(Leader ? Deadline() : Flags.Solver.End, 0);
  CATALIA_TRY(Input.readMore().takeError());
  Splitter.append(Input.takeText());
  return Error::success();
}

Expected<bool> StandIn::queueCommand(bool Waits) {
  while (!Leader || !Leader->hasEnded()) {
    std::optional<RawCommand> Next = Splitter.take();
    if (!Next && Input.descriptor() < 0 && !Splitter.rest().empty())
      Next = Splitter.takeRest();
    if (Next) {
      Queue.push_back(std::move(*Next));
      return true;
    }
    pollfd Request{Input.descriptor(), POLLIN, 0};
    if (Input.descriptor() < 0 || (!Waits && poll(&Request, 1, 0) <= 0))
      break;
    CATALIA_TRY(readMore());
  }
  return false;
}

/// Looks through the commands that have come so far, up to the first request,
/// so that z3 is not started for a script that will soon be claimed.
Error StandIn::lookForClaim() {
  bool Datalog = choosesDatalog();
  for (size_t I = 0; !IsClaimed; ++I) {
    if (I == Queue.size()) {
      CATALIA_ASSIGN(bool HasMore, queueCommand(/*Waits=*/false));
      if (!HasMore)
        break;
    }
    const RawCommand &Later = Queue[I];
    Datalog |= Later.is("set-option") && Later.Words[2] == "datalog";
    IsClaimed = claimsScript(Later, Datalog);
    if (Later.isRequest() || Later.is("reset"))
      break;
  }
  return Error::success();
}

Expected<int> StandIn::run() {
  while (!IsOver) {
    if (Queue.empty())
      CATALIA_TRY(queueCommand(/*Waits=*/true).takeError());
    if (Queue.empty())
      break;
    if (!Leader && !IsClaimed && !SeemedHorn)
      CATALIA_TRY(lookForClaim());
    RawCommand Next = std::move(Queue.front());
    Queue.pop_front();
    CATALIA_TRY(route(Next));
  }
  if (!Leader && !HasLed)
    CATALIA_TRY(handOver(Splitter.takeRest()));
  if (Leader) {
    int Status = Leader->finish();
    // After a change of lead, z3 has met again the errors that were reported.
    return HasLed && Status <= 1 ? HadError || Leader->HasRelayedError : Status;
  }
  if (!IsOver && !HadError && Current && Current->Reader.owesVerdict()) {
    CATALIA_ASSIGN(Command Last, Current->Reader.execute(nullptr));
    CATALIA_TRY(respond(Last, Current->Reader.module()));
  }
  return HadError && !Flags.Solver.End.expired();
}

Error StandIn::route(const RawCommand &Next) {
  if (Next.IsBlank && !Leader && HasLed)
    return Error::success();
  IsClaimed |= claimsScript(Next, choosesDatalog());
  if (IsClaimed) {
    CATALIA_TRY(takeOver());
    return handle(Next);
  }
  if (Next.asksForVerdict())
    return routeQuery(Next);
  if (!Leader && HasLed && (SeemedHorn || Next.isRequest()))
    return handle(Next);
  CATALIA_TRY(handOver(Next));
  forward(Next);
  return Error::success();
}

Error StandIn::routeQuery(const RawCommand &Query) {
  // The text alone rules out most scripts, and saves reading them.
  bool MayBeHorn = Live.has(Transcript::Quantifies) &&
                   Live.has(Transcript::DeclaresPredicate) &&
                   !Live.has(Transcript::DeclaresUninterpreted);
  std::optional<Command> Asked;
  if (MayBeHorn || Query.is("query"))
    Asked = llvm::expectedToOptional(read(Query));
  // Only z3's Datalog engine lists all tuples of a relation.
  SeemedHorn =
      Asked && (Query.is("query")
                    ? Asked->Value != "true" && !Flags.PrintsDerivation &&
                          hasOnlyHornClauses(Current->Reader.module(), Known)
                    : looksLikeHorn(Current->Reader.module(), Known));
  if (SeemedHorn) {
    CATALIA_TRY(takeOver());
    ConsultantHasAnswer = false;
    if (Error Err = respond(*Asked, Current->Reader.module()))
      complain(std::move(Err));
    return Error::success();
  }
  CATALIA_TRY(handOver(Query));
  bool MayRecurse = Live.has(Transcript::DefinesRecursively) ||
                    Live.has(Transcript::QuantifiesEquation) ||
                    (Live.has(Transcript::Quantifies) &&
                     Live.has(Transcript::DeclaresDatatype));
  if (MayRecurse && !Query.is("query") &&
      StringRef(Query.Text).ends_with(")") && repliesOnStandardOutput())
    CATALIA_TRY(race(Query));
  else
    forward(Query);
  if (Leader)
    Coq.giveUp("Catalia itself does not answer this query", Flags);
  return Error::success();
}

Expected<std::unique_ptr<Z3Program>> StandIn::startZ3(bool Leads,
                                                      Layout &Placed) {
  std::vector<std::string> Arguments{"-smt2", "-in"};
  llvm::append_range(Arguments, Flags.Z3Arguments);
  if (Leads && !Flags.Solver.End.isNever())
    Arguments.push_back(
        "-T:" + std::to_string(std::lround(std::max(
                    std::ceil(Flags.Solver.End.remaining().count()), 1.0))));
  CATALIA_ASSIGN(std::unique_ptr<Z3Program> Z3,
                 Z3Program::start(Arguments, /*IsQuiet=*/!Leads));
  // The channels come last, or the replies to the others would go there.
  std::string Channels;
  for (const Transcript::Entry &Earlier : Live.entries())
    if (Earlier.Command.setsChannel())
      Channels += Earlier.Command.Text;
    else
      Z3->send(Placed.place(Earlier.Command));
  if (Leads)
    Z3->send(StringRef(Channels).trim());
  if (!Live.entries().empty()) {
    Z3->catchUp();
    Z3->Replies.clear();
  }
  return Z3;
}

Error StandIn::handOver(const RawCommand &Next) {
  if (Leader)
    return Error::success();
  forgetSession();
  Consultant.reset();
  SeemedHorn = false;
  CATALIA_TRY(useChannels(/*AsOptionsSay=*/false));
  Layout Placed;
  CATALIA_ASSIGN(Leader, startZ3(/*Leads=*/true, Placed));
  Leader->send(Placed.moveTo(Next.Begin));
  Leader->relayReplies();
  return Error::success();
}

void StandIn::forward(const RawCommand &Next) {
  Leader->send(StringRef(Next.Text).substr(std::exchange(IsAhead, false)));
  bypassReader(Next);
  noteOption(Next);
}

/// Records a command that Catalia's reader has not carried out.
void StandIn::bypassReader(const RawCommand &Next) {
  forgetSession();
  Live.add(Next);
  if (Next.is("pop") || Next.is("reset"))
    Unreadable.reset();
}

Error StandIn::race(const RawCommand &Query) {
  // From here on, what z3 prints is its reply to the query.
  StringRef Text = StringRef(Query.Text).substr(std::exchange(IsAhead, false));
  Leader->send(Text.drop_back(3));
  Leader->catchUp(Text.end()[-3], Text.end()[-2]);
  Leader->holdReplies();
  Leader->send(")");
  while (lookAhead().empty() && Input.descriptor() >= 0 && !Leader->hasEnded())
    CATALIA_TRY(readMore());
  sendLookAhead();
  if (!IsAhead)
    Leader->send("\n");

  Deadline End = Flags.Solver.End.within(Flags.QueryTimeout - TimeToReply);
  bool HasReplied = Leader->awaitLine(HeadStartOfZ3);
  if ((HasReplied && !StringRef(Leader->Replies).starts_with("unknown\n")) ||
      !solveBesideZ3(Query, End)) {
    forgetSession();
    Leader->relayReplies();
    return Error::success();
  }
  HadError |= Leader->HasRelayedError;
  Leader.reset();
  HasLed = true;
  IsAhead = ConsultantHasAnswer = false;
  return reportAnswer({Command::CheckSat});
}

/// Returns whether the engines have settled the query before z3 did.
bool StandIn::solveBesideZ3(const RawCommand &Query, Deadline End) {
  if (llvm::errorToBool(read(Query).takeError()) ||
      !isAboutRecursion(Current->Reader.module()))
    return false;
  std::optional<Deadline> Overtime;
  SolverOptions Options = Flags.Solver;
  Options.End = End;
  Options.Warn = nullptr; // Some clients take any such text for a failure.
  Options.Progress = [&](ArrayRef<Activity>) {
    if (!Leader->awaitLine(Seconds::zero()))
      return true;
    if (!Overtime)
      Overtime = Deadline::after(TimeAfterZ3 - Seconds(0.2));
    return StringRef(Leader->Replies).starts_with("unknown\n") &&
           !Overtime->expired();
  };
  // A busy z3 keeps a core.
  if (Options.Jobs == 0 && !Leader->awaitLine(Seconds::zero()))
    Options.Jobs = std::max(countUsableCores(), 2U) - 1;
  std::optional<Answer> Found =
      llvm::expectedToOptional(solve(Current->Reader.module(), Known, Options));
  if (!Found || Found->verdict() == Verdict::Unknown)
    return false;
  QueryEnd = End;
  if (Error Err = keepAnswer(Current->Reader.module(), std::move(*Found)))
    complain(std::move(Err));
  return true;
}

Error StandIn::takeOver() {
  HasLed = true;
  if (!Leader)
    return Error::success();
  Leader->catchUp();
  HadError |= Leader->HasRelayedError;
  Leader.reset();
  IsAhead = false;
  return useChannels(/*AsOptionsSay=*/true);
}

void StandIn::accept(const RawCommand &Next) {
  Live.add(Next);
  if (Consultant && !Next.isRequest() && !Next.setsChannel())
    Consultant->send(ConsultantLayout.place(Next));
}

Expected<std::string> StandIn::consult(const RawCommand &Next) {
  if (!Consultant || Consultant->hasEnded()) {
    ConsultantLayout = {};
    CATALIA_ASSIGN(Consultant, startZ3(/*Leads=*/false, ConsultantLayout));
  }
  Consultant->catchUp();
  Consultant->Replies.clear();
  Consultant->send(ConsultantLayout.place(Next));
  Consultant->catchUp();
  return std::exchange(Consultant->Replies, "");
}

static bool isError(StringRef Reply) { return Reply.starts_with("(error"); }

Error StandIn::passOn(StringRef Reply) {
  HadError |= isError(Reply);
  return writeOutput("-", Reply.empty() && PrintsSuccess ? "success\n" : Reply);
}

Error StandIn::handle(const RawCommand &Next) {
  std::optional<Watchdog> Guard(std::in_place, Flags.Solver.End,
                                Flags.Solver.MemoryLimitBytes);
  if (Next.is("reset", ")")) {
    IsClaimed = SeemedHorn = ConsultantHasAnswer = false;
    Consultant.reset();
    bypassReader(Next);
    return passOn("");
  }
  if (Next.asksForVerdict())
    ConsultantHasAnswer = false;
  if (Next.is("simplify") || Next.is("display") ||
      (ConsultantHasAnswer && Next.isRequest() && !Next.is("exit"))) {
    CATALIA_ASSIGN(std::string Reply, consult(Next));
    return passOn(Reply);
  }
  Expected<Command> Done = read(Next);
  if (!Done)
    return handleRefused(Next, toDiagnostic(Done.takeError()));
  accept(Next);
  IsOver = Next.is("exit");
  // Rules with negation are Datalog, which z3 solves and Catalia does not.
  if (Done->Is == Command::Query && !namesHornLogic() &&
      !hasOnlyHornClauses(Current->Reader.module(), Known)) {
    Answered.reset();
    ConsultantHasAnswer = true;
    Coq.giveUp("Catalia itself does not answer this query", Flags);
    CATALIA_ASSIGN(std::string Reply, consult(Next));
    return passOn(Reply);
  }
  Guard.reset();
  if (Error Err = reply(Next, *Done))
    complain(std::move(Err));
  return Error::success();
}

Error StandIn::handleRefused(const RawCommand &Next, Diagnostic Why) {
  if (!IsClaimed) {
    CATALIA_TRY(handOver(Next));
    forward(Next);
    return Error::success();
  }
  if (Next.is("exit")) {
    IsOver = true;
    return passOn("");
  }
  // Z3's verdict on Horn clauses would be unchecked.
  if (Next.asksForVerdict()) {
    Answered.reset();
    Coq.giveUp("Catalia itself does not answer this query", Flags);
    if (!Unreadable || !HadError)
      complain(std::move(Why));
    return Unreadable ? say("unknown") : Error::success();
  }
  if (Unreadable && Next.setsChannel()) {
    Live.add(Next);
    noteOption(Next);
    CATALIA_TRY(useChannels(/*AsOptionsSay=*/true));
    return passOn("");
  }
  // z3 skips a command that is wrong, and so may we. To skip any other would
  // change the problem, so it stays in the transcript and blocks all verdicts.
  bool StatesConjecture =
      claimsScript(Next, /*ChoosesDatalog=*/true) || Next.is("assert-not");
  CATALIA_ASSIGN(std::string Reply, consult(Next));
  if (Next.isRequest() ||
      (!StatesConjecture && (isError(Reply) || Reply == "unsupported\n")))
    return passOn(Reply);
  bool WasReadable = !Unreadable;
  bypassReader(Next);
  if (WasReadable)
    complain(std::move(Why));
  return WasReadable ? Error::success() : passOn("");
}

Expected<int> catalia::standInForZ3(SourceFile &Input, const Registry &Known,
                                    SolverFlags Flags) {
  return StandIn(Input, Known, std::move(Flags)).run();
}
