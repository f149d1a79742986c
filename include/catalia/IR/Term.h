//===- Term.h - Sorts, symbols and terms ----------------------------------===//
// All three are handles: cheap to copy, compared by identity, and owned by a
// Context. Two terms with the same structure are the same term.
//===----------------------------------------------------------------------===//

#ifndef CATALIA_IR_TERM_H
#define CATALIA_IR_TERM_H

#include "catalia/Support/SourceFile.h"
#include "llvm/ADT/DynamicAPInt.h"
#include <map>

namespace catalia {

using Integer = llvm::DynamicAPInt;

/// Free-form annotations, kept by the text form.
using Attributes = std::map<std::string, std::string, std::less<>>;

struct Datatype;

namespace detail {
struct SortStorage;
struct SymbolStorage;
struct TermStorage;

template <typename Derived, typename Storage> class Handle {
public:
  Handle() = default;
  explicit Handle(const Storage *Impl) : Impl(Impl) {}
  explicit operator bool() const { return Impl != nullptr; }
  friend bool operator==(Derived A, Derived B) { return A.Impl == B.Impl; }
  /// Counts up in order of creation, so it is the same in every run.
  unsigned id() const { return Impl->Id; }
  const Storage *storage() const { return Impl; }

protected:
  const Storage *Impl = nullptr;
};

template <typename H> struct HandleMapInfo {
  using Pointer = llvm::DenseMapInfo<decltype(H().storage())>;
  static H getEmptyKey() { return H(Pointer::getEmptyKey()); }
  static H getTombstoneKey() { return H(Pointer::getTombstoneKey()); }
  static unsigned getHashValue(H Key) { return Key ? Key.id() * 37 : 0; }
  static bool isEqual(H A, H B) { return A == B; }
};
} // namespace detail

enum class SortKind : uint8_t {
  Bool,
  Int,
  Real,
  BitVector,
  Array,
  Datatype,
  /// A sequence of code points. Its `element()` is Int.
  String,
  Sequence,
  /// From `declare-sort`: any set that is not empty.
  Uninterpreted,
};

class Sort : public detail::Handle<Sort, detail::SortStorage> {
public:
  using Handle::Handle;
  SortKind kind() const;
  bool isBool() const { return kind() == SortKind::Bool; }
  bool isInt() const { return kind() == SortKind::Int; }
  bool isReal() const { return kind() == SortKind::Real; }
  bool isBitVector() const { return kind() == SortKind::BitVector; }
  bool isArray() const { return kind() == SortKind::Array; }
  bool isDatatype() const { return kind() == SortKind::Datatype; }
  bool isString() const { return kind() == SortKind::String; }
  /// Whether this is a sequence or a string.
  bool isSequence() const { return isString() || kind() == SortKind::Sequence; }
  bool isUninterpreted() const { return kind() == SortKind::Uninterpreted; }
  unsigned width() const;
  Sort index() const;
  Sort element() const;
  /// For an uninterpreted sort, this has the name and no constructor.
  const Datatype &datatype() const;
};

enum class Op : uint8_t {
  // Leaves.
  True,
  False,
  Numeral,
  BitVectorLiteral,
  Variable,
  // Applications of a symbol.
  Predicate,
  Function,
  Constructor,
  Selector,
  Tester,
  // The arguments are the bound variables, then the body.
  Forall,
  Exists,
#define CATALIA_OP(Name, ...) Name,
#include "catalia/IR/Ops.def"
};

constexpr bool appliesSymbol(Op Kind) {
  return Kind == Op::Predicate || Kind == Op::Function ||
         Kind == Op::Constructor || Kind == Op::Selector || Kind == Op::Tester;
}

/// A predicate, a function, or a part of a datatype.
class Symbol : public detail::Handle<Symbol, detail::SymbolStorage> {
public:
  using Handle::Handle;
  /// The operator of this symbol's applications.
  Op kind() const;
  StringRef name() const;
  ArrayRef<Sort> domain() const;
  Sort range() const;
  Location location() const;
  const Attributes &attributes() const;
  /// For a constructor, selector or tester: its datatype, and the position of
  /// its constructor there.
  const Datatype &datatype() const;
  unsigned constructorIndex() const;
  /// For a selector: the position of its field.
  unsigned fieldIndex() const;
};

/// What a term holds at any depth. Lets a walk skip whole subterms.
enum class Feature : uint16_t {
  Variable = 1,
  Predicate = 2,
  Function = 4,
  Quantifier = 8,
  SelectorOrTester = 16,
  /// Division by zero or by something that is not a constant; also `seq.nth`,
  /// which is as unspecified out of range.
  PartialDivision = 32,
  /// A subterm of a datatype sort.
  Data = 64,
};

class Term : public detail::Handle<Term, detail::TermStorage> {
public:
  using Handle::Handle;
  Op op() const;
  bool is(Op Kind) const { return op() == Kind; }
  bool isTrue() const { return is(Op::True); }
  bool isFalse() const { return is(Op::False); }
  bool isVariable() const { return is(Op::Variable); }
  bool isQuantifier() const { return is(Op::Forall) || is(Op::Exists); }
  /// Whether this is a literal, or data, an array or a sequence built of such.
  bool isValue() const;
  bool has(Feature F) const;
  Sort sort() const;
  ArrayRef<Term> args() const;
  Term operator[](size_t Index) const { return args()[Index]; }

  /// The symbol that is applied; null for other terms.
  Symbol symbol() const;
  /// A variable's name: a hint for printing, and no part of its identity.
  StringRef name() const;
  /// The value of a numeral or a bit-vector literal.
  const Integer &value() const;
  /// The first index of an indexed bit-vector operator.
  unsigned index() const;
  ArrayRef<Term> boundVariables() const { return args().drop_back(); }
  Term body() const { return args().back(); }

  friend bool operator<(Term A, Term B) { return A.id() < B.id(); }
};

struct Constructor {
  Symbol Make;
  Symbol Test;
  SmallVector<Symbol, 2> Selectors;
  /// One variable for each field. Folds are written over them.
  SmallVector<Term, 2> Fields;
  /// Whether the arguments leave the instance of a parametric type open.
  bool NeedsSortAnnotation = false;
};

/// A datatype without parameters. Each instance of a parametric one is a
/// datatype of its own.
struct Datatype {
  std::string Name;
  /// The sorts that the parameters stand for, in an instance.
  SmallVector<Sort, 0> Arguments;
  Location Loc;
  Attributes Attrs;
  Sort Self;
  std::vector<Constructor> Constructors;
  /// This datatype and those that are mutually recursive with it.
  SmallVector<Sort, 1> Group;
  bool IsRecursive = false;
  /// A value of least depth.
  Term Default;
};

namespace detail {
struct SortStorage {
  unsigned Id;
  SortKind Kind;
  unsigned Width = 0;
  Sort Index = {};
  Sort Element = {};
  Datatype *Data = nullptr;
};

struct SymbolStorage {
  unsigned Id;
  Op Kind;
  std::string Name;
  SmallVector<Sort, 4> Domain;
  Sort Range;
  Location Loc;
  Attributes Attrs;
  unsigned ConstructorIndex = 0;
  unsigned FieldIndex = 0;
};

/// The arguments follow it in memory.
struct TermStorage {
  unsigned Id;
  Op Kind;
  bool IsValue;
  uint16_t Features;
  unsigned NumArgs;
  /// An operator's index, or the length of a variable's name.
  unsigned Index;
  Sort Type;
  /// A symbol, a number or a name.
  const void *Payload;
};
} // namespace detail

inline SortKind Sort::kind() const { return Impl->Kind; }
inline unsigned Sort::width() const { return Impl->Width; }
inline Sort Sort::index() const { return Impl->Index; }
inline Sort Sort::element() const { return Impl->Element; }
inline const Datatype &Sort::datatype() const { return *Impl->Data; }

inline Op Symbol::kind() const { return Impl->Kind; }
inline StringRef Symbol::name() const { return Impl->Name; }
inline ArrayRef<Sort> Symbol::domain() const { return Impl->Domain; }
inline Sort Symbol::range() const { return Impl->Range; }
inline Location Symbol::location() const { return Impl->Loc; }
inline const Attributes &Symbol::attributes() const { return Impl->Attrs; }
inline const Datatype &Symbol::datatype() const {
  return (kind() == Op::Constructor ? range() : domain()[0]).datatype();
}
inline unsigned Symbol::constructorIndex() const {
  return Impl->ConstructorIndex;
}
inline unsigned Symbol::fieldIndex() const { return Impl->FieldIndex; }

inline Op Term::op() const { return Impl->Kind; }
inline bool Term::isValue() const { return Impl->IsValue; }
inline bool Term::has(Feature F) const {
  return Impl->Features & static_cast<uint16_t>(F);
}
inline Sort Term::sort() const { return Impl->Type; }
inline ArrayRef<Term> Term::args() const {
  return {reinterpret_cast<const Term *>(Impl + 1), Impl->NumArgs};
}
inline Symbol Term::symbol() const {
  if (!appliesSymbol(op()))
    return {};
  return Symbol(static_cast<const detail::SymbolStorage *>(Impl->Payload));
}
inline StringRef Term::name() const {
  return {static_cast<const char *>(Impl->Payload), Impl->Index};
}
inline const Integer &Term::value() const {
  return *static_cast<const Integer *>(Impl->Payload);
}
inline unsigned Term::index() const { return Impl->Index; }

/// The constructor that a constructor, selector or tester belongs to.
inline const Constructor &constructorOf(Symbol Part) {
  return Part.datatype().Constructors[Part.constructorIndex()];
}

} // namespace catalia

template <>
struct llvm::DenseMapInfo<catalia::Sort>
    : catalia::detail::HandleMapInfo<catalia::Sort> {};
template <>
struct llvm::DenseMapInfo<catalia::Symbol>
    : catalia::detail::HandleMapInfo<catalia::Symbol> {};
template <>
struct llvm::DenseMapInfo<catalia::Term>
    : catalia::detail::HandleMapInfo<catalia::Term> {};

#endif // CATALIA_IR_TERM_H
