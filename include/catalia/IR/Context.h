//===- Context.h - The owner and builder of sorts and terms ---------------===//

#ifndef CATALIA_IR_CONTEXT_H
#define CATALIA_IR_CONTEXT_H

#include "catalia/IR/Term.h"

namespace catalia {

struct ConstructorSpec {
  struct Field {
    std::string Name;
    Sort Type;
    Location Loc = {};
  };
  std::string Name;
  std::vector<Field> Fields = {};
  Location Loc = {};
  bool NeedsSortAnnotation = false;
};

/// Owns every sort, symbol, term and source file, until it is destroyed. One
/// thread may use a context at a time. The builders trust their caller; the
/// verifier checks the result.
class Context {
public:
  Context();
  Context(const Context &) = delete;
  Context &operator=(const Context &) = delete;
  ~Context();

  /// Keeps \p File alive for the locations that point into it.
  SourceFile &adopt(std::unique_ptr<SourceFile> File);

  Sort boolSort() const { return BoolSort; }
  Sort intSort() const { return IntSort; }
  Sort realSort() const { return RealSort; }
  Sort bitVectorSort(unsigned Width);
  Sort arraySort(Sort Index, Sort Element);
  Sort stringSort();
  Sort sequenceSort(Sort Element);
  /// Each call makes a new sort, whatever its name.
  Sort declareUninterpretedSort(StringRef Name, Location Loc = {},
                                ArrayRef<Sort> Arguments = {});

  /// A datatype is made in three steps, so that fields can name sorts that are
  /// still open: declare each, add its constructors, and complete them all.
  Sort declareDatatype(StringRef Name, Location Loc = {},
                       ArrayRef<Sort> Arguments = {}, Attributes Attrs = {});
  Symbol addConstructor(Sort Data, const ConstructorSpec &Spec);
  /// Fails if one of them has no finite value, or recurs through the index of
  /// an array or through a sequence.
  Error completeDatatypes(ArrayRef<Sort> Declared);

  /// Each call makes a new symbol or variable, whatever its name.
  Symbol makePredicate(const Twine &Name, ArrayRef<Sort> Domain,
                       Location Loc = {}, Attributes Attrs = {});
  Symbol makeFunction(const Twine &Name, ArrayRef<Sort> Domain, Sort Range,
                      Location Loc = {}, Attributes Attrs = {});
  Term makeVariable(const Twine &Name, Sort Type);
  Term cloneVariable(Term Var) { return makeVariable(Var.name(), Var.sort()); }
  SmallVector<Term> cloneVariables(ArrayRef<Term> Vars);
  /// Variables named \p Prefix and a number.
  SmallVector<Term> makeVariables(StringRef Prefix, ArrayRef<Sort> Types);

  Term getTrue() const { return TrueTerm; }
  Term getFalse() const { return FalseTerm; }
  Term getBool(bool Value) const { return Value ? TrueTerm : FalseTerm; }
  Term getInt(int64_t Value) { return getInt(Integer(Value)); }
  Term getInt(const Integer &Value) { return getNumber(Value, IntSort); }
  /// A whole number as an Int, a Real or, modulo its width, a bit-vector.
  Term getNumber(const Integer &Value, Sort Type);
  /// A Real in lowest terms. \p Denominator must not be zero.
  Term getRational(Integer Numerator, Integer Denominator);
  /// Some value of \p Type, always the same.
  Term getDefault(Sort Type);
  /// One of the distinct values of an uninterpreted sort, of which the default
  /// is number 0. Only a counterexample to a theorem may use the others.
  Term getElement(Sort Type, unsigned Number);

  /// These build exactly the term that is asked for.
  Term apply(Symbol Callee, ArrayRef<Term> Args = {});
  Term make(Op Kind, ArrayRef<Term> Args, ArrayRef<unsigned> Indices = {});
  Term makeConstArray(Sort ArraySort, Term Element);
  /// The elements of a string are numerals: its code points.
  Term makeSequence(Sort Type, ArrayRef<Term> Elements);
  Term withArgs(Term Original, ArrayRef<Term> Args);

  /// These drop what is trivial, such as `true` in a conjunction.
  Term makeNot(Term A);
  Term makeAnd(ArrayRef<Term> Args);
  Term makeOr(ArrayRef<Term> Args);
  Term makeImplies(Term Premise, Term Conclusion);
  Term makeEq(Term A, Term B);
  /// The conjunction of pairwise equations.
  Term makeAllEq(ArrayRef<Term> As, ArrayRef<Term> Bs);
  Term makeIte(Term Condition, Term Then, Term Else);
  /// The sum of integers.
  Term makeSum(ArrayRef<Term> Args);
  Term makeQuantifier(Op Kind, ArrayRef<Term> Vars, Term Body);

  /// Everything made so far, indexed by `id()`.
  ArrayRef<Sort> sorts() const;
  ArrayRef<Symbol> symbols() const;
  ArrayRef<Term> terms() const;

private:
  struct Tables;

  Sort makeSort(detail::SortStorage Storage);
  Symbol makeSymbol(detail::SymbolStorage Storage);
  Term intern(Op Kind, Sort Type, ArrayRef<Term> Args,
              const void *Payload = nullptr, unsigned Index = 0);
  Term makeJunction(Op Kind, ArrayRef<Term> Args);

  std::unique_ptr<Tables> Owned;
  Sort BoolSort, IntSort, RealSort;
  Term TrueTerm, FalseTerm;
};

} // namespace catalia

#endif // CATALIA_IR_CONTEXT_H
