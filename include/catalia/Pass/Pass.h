//===- Pass.h - A transformation and its way back -------------------------===//

#ifndef CATALIA_PASS_PASS_H
#define CATALIA_PASS_PASS_H

#include "catalia/Witness/Oracle.h"
#include <any>
#include <typeindex>

namespace catalia {

class Pass;
class Registry;

/// Turns a witness for a pass's output into one for its input.
class BackTranslator {
public:
  virtual ~BackTranslator() = default;
  virtual Expected<Model> translateModel(Model M) const = 0;
  virtual Expected<Derivation> translateDerivation(Derivation D) const = 0;

  /// A failure becomes the reason why there is no witness.
  Outcome translate(Outcome Result) const;
};

/// Null says that the module is unchanged.
using PassResult = Expected<std::unique_ptr<BackTranslator>>;

/// Keeps analyses until a pass changes the module. An analysis is a copyable
/// class that is constructed from a module.
class AnalysisCache {
public:
  template <typename Analysis> const Analysis &get(const Module &Mod) {
    std::any &Slot = Cached[typeid(Analysis)];
    if (!Slot.has_value())
      Slot.emplace<Analysis>(Mod);
    return *std::any_cast<Analysis>(&Slot);
  }
  void invalidate() { Cached.clear(); }

private:
  std::map<std::type_index, std::any> Cached;
};

/// What a pass may use besides its module.
struct PassEnvironment {
  const Registry &Known;
  OracleFactory MakeOracle;
  /// A pass that searches gives up here.
  Deadline End = {};
  AnalysisCache Analyses = {};
};

struct PassInfo {
  StringRef Name;
  StringRef Summary;
  /// If so, the manager first runs `normalize` where that is needed.
  bool NeedsNormalClauses = true;
};

/// A member of a pass that counts something.
class Statistic {
public:
  Statistic(Pass &Owner, StringRef Name, StringRef Summary);
  void operator+=(uint64_t Amount) { Value += Amount; }
  void operator++() { ++Value; }

  StringRef Name, Summary;
  uint64_t Value = 0;
};

/// A member of a pass that a pipeline can set: `name{option=value}`.
class PassOption {
public:
  using Value = std::variant<bool, unsigned, std::string>;

  PassOption(Pass &Owner, StringRef Name, StringRef Summary, Value Default);
  Error parse(StringRef Text);
  std::string text() const;

  StringRef Name, Summary;

protected:
  Value Current;
};

/// \p T is `bool`, `unsigned` or `std::string`.
template <typename T> class Option : public PassOption {
public:
  Option(Pass &Owner, StringRef Name, StringRef Summary, T Default = {})
      : PassOption(Owner, Name, Summary, std::move(Default)) {}
  const T &operator*() const { return std::get<T>(Current); }
};

class Pass {
public:
  Pass() = default;
  Pass(const Pass &) = delete;
  Pass &operator=(const Pass &) = delete;
  virtual ~Pass() = default;

  virtual const PassInfo &info() const = 0;
  /// After a failure, the module is in no particular state.
  virtual PassResult run(Module &Mod, PassEnvironment &Env) = 0;

  ArrayRef<PassOption *> options() const { return Options; }
  ArrayRef<Statistic *> statistics() const { return Statistics; }

protected:
  /// The error for a module with \p Obstacle, which \p Provider would remove.
  Error needsPass(Location Loc, const Twine &Obstacle,
                  StringRef Provider) const;

private:
  friend class PassOption;
  friend class Statistic;
  SmallVector<PassOption *> Options;
  SmallVector<Statistic *> Statistics;
};

/// \p Derived declares `static constexpr PassInfo Info`.
template <typename Derived> class PassBase : public Pass {
public:
  const PassInfo &info() const final { return Derived::Info; }
};

} // namespace catalia

#endif // CATALIA_PASS_PASS_H
