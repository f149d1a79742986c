//===- Bytecode.h - Rules compiled for the machine ------------------------===//
// As in Warren's abstract machine, a rule works on registers, of which the
// first hold the arguments. An operand is a constant or names a register.
// `catalia-opt --print-bytecode` shows the rules and their registers.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_LIB_ENGINES_REFUTE_COMPILE_BYTECODE_H
#define CATALIA_LIB_ENGINES_REFUTE_COMPILE_BYTECODE_H

#include "Rules.h"
#include "Word.h"
#include <array>

namespace catalia::refute {

/// One bit for each rule of a procedure.
using RuleMask = uint64_t;

/// Says that a register holds `Value`: a constructor with these `Fields` or,
/// if there are none, an operand.
struct Shape {
  unsigned Register;
  bool IsInput;
  Word Value;
  ArrayRef<Word> Fields;
  /// Whether a field is data that may already hold the register's variable.
  bool MayCycle = false;
};

struct Procedure;

/// A literal.
struct Operation {
  LiteralKind Kind;
  /// The registers of its goal.
  unsigned FrameSize;
  ArrayRef<Word> Args;
  const Procedure *Callee;
  const Literal *Source;
  /// For a guard: whether it is about inputs alone.
  bool ReadsInput = false;
};

struct RuleCode {
  /// Parents first.
  ArrayRef<Shape> Head;
  /// The data that the body passes on, children first.
  ArrayRef<Shape> Builds;
  ArrayRef<Operation> Body;
  /// Constraints on the head alone, which can rule it out early.
  ArrayRef<Operation> Guards;
  /// The register of each variable.
  ArrayRef<std::pair<Term, unsigned>> Registers;
  const ModedRule *Source;
  /// Whether it alone takes one constructor off an input, perhaps puts one on
  /// the result, and calls its own procedure. Most steps on data are such.
  bool IsTailRecursive = false;
};

/// Narrows the rules by the constructor of one argument.
struct ArgumentIndex {
  unsigned Position;
  unsigned FirstConstructor;
  bool IsInput;
  /// The rules that name a constructor here, and one with fields.
  RuleMask Inspecting = 0, Growing = 0;
  const RuleMask *ByConstructor = nullptr;
};

/// A guard that compares integers at the top of the arguments. Most guards are
/// such, and checking them takes no matching.
struct QuickTest {
  static constexpr int WholeArgument = -1;

  struct Part {
    unsigned Position;
    int Field;
    /// Zero if there is no such part.
    int64_t Factor = 0;
  };

  RuleMask Owner;
  LiteralKind Kind;
  int64_t Constant;
  std::array<Part, 2> Parts = {};
};

struct Procedure {
  SmallVector<ArgumentIndex, 2> Indices;
  std::vector<QuickTest> Tests;
  std::vector<RuleCode> Rules;
  RuleMask All = 0;
  /// The rules with conditions that the indices do not see.
  RuleMask Guarded = 0;
  RuleMask Looping = 0;
  const Relation *Source = nullptr;
  /// A call to it from outside.
  Operation Entry = {};
};

struct CompileOptions {
  bool Factoring = true;
  bool RangeHints = true;
  bool Acceleration = true;
  bool Disequalities = true;
};

class Bytecode {
public:
  /// \p Mod must be normal, and outlive the program.
  static Expected<std::unique_ptr<Bytecode>>
  compile(const Module &Mod, CompileOptions Options = {});

  void print(raw_ostream &OS) const;
  const Module &module() const { return Mod; }
  Context &context() const { return Mod.context(); }
  const Procedure &query() const { return Procedures[RuleSet::Query]; }
  const Procedure &procedureOf(Symbol Predicate) const {
    return Procedures[Set.OfPredicate.at(Predicate)];
  }
  const Procedure &calleeOf(const Literal &Call) const {
    return Procedures[Call.Callee];
  }
  const Procedure &enumeratorOf(Sort Type) const {
    return Procedures[Set.Enumerators.at(Type)];
  }

  /// The word for a value. It lives as long as the program.
  Word encode(Term Value);
  Word encode(const Integer &Number);
  unsigned numberFor(Term Constructed) const;
  /// Null for a Boolean.
  Symbol constructorOf(Word Data) const {
    return Constructors[constructorNumber(Data)];
  }
  unsigned arityOf(Word Data) const { return Arities[constructorNumber(Data)]; }

private:
  friend class RuleCompiler;

  explicit Bytecode(const Module &Mod) : Mod(Mod) {}
  void generate();
  void addIndex(Procedure &Proc, unsigned Position);
  template <typename T> llvm::MutableArrayRef<T> keep(ArrayRef<T> Items) {
    auto *Copy = reinterpret_cast<T *>(
        Constants.allocate(Items.size() * sizeof(T) / sizeof(Word)));
    return {Copy, std::uninitialized_copy(Items.begin(), Items.end(), Copy)};
  }

  const Module &Mod;
  RuleSet Set;
  std::vector<Procedure> Procedures;
  /// The first two are `false` and `true`.
  std::vector<Symbol> Constructors{{}, {}};
  std::vector<unsigned> Arities{0, 0};
  DenseMap<Sort, unsigned> FirstConstructors;
  DenseMap<Term, Word> Encoded;
  Arena Constants;
};

} // namespace catalia::refute

#endif // CATALIA_LIB_ENGINES_REFUTE_COMPILE_BYTECODE_H
