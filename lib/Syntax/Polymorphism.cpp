//===- Polymorphism.cpp - Instances of functions with sort parameters -----===//
// The IR has no sort variables. A call of `rev` on a `(list Int)` makes the
// function `rev<Int>`, and the reader then reads the template's body for it.
//===----------------------------------------------------------------------===//

#include "catalia/IR/Operators.h"
#include "catalia/Syntax/Scope.h"

using namespace catalia;

Expected<const FunctionTemplate *>
Scope::declareGeneric(FunctionTemplate Template,
                      ArrayRef<const SExpr *> Signature, unsigned NumAhead) {
  CATALIA_ASSIGN(StringRef Name, Template.Name->asSymbol("a function's name"));
  if (!lookup(Name).empty())
    return errorAt(Template.Name->Loc,
                   quoted(Name) + " is already declared, and a function with "
                                  "sort parameters cannot be overloaded");
  CATALIA_TRY(checkParameters(Template.SortParameters));
  for (const SExpr *Part : Signature) {
    CATALIA_ASSIGN(Template.Signature.emplace_back(),
                   parsePattern(*Part, Template.SortParameters));
  }
  Template.Horizon = NumDeclared + NumAhead;
  auto Kept = std::make_shared<FunctionTemplate>(std::move(Template));
  CATALIA_TRY(declare(Name, {.Loc = Kept->Name->Loc, .Generic = Kept}));
  return Kept.get();
}

static std::string mangle(StringRef Name, ArrayRef<Sort> Args);

static std::string mangle(Sort S) {
  if (S.isDatatype() || S.isUninterpreted())
    return mangle(S.datatype().Name, S.datatype().Arguments);
  if (S.isArray())
    return mangle("Array", {S.index(), S.element()});
  if (S.isBitVector())
    return "BitVec" + std::to_string(S.width());
  if (S.isSequence())
    return S.isString() ? "String" : mangle("Seq", S.element());
  return S.isBool() ? "Bool" : S.isInt() ? "Int" : "Real";
}

static std::string mangle(StringRef Name, ArrayRef<Sort> Args) {
  std::string Text = Name.str();
  for (auto [Index, Arg] : llvm::enumerate(Args))
    Text += (Index == 0 ? "<" : ".") + mangle(Arg);
  return Args.empty() ? Text : Text + ">";
}

Expected<Symbol> Scope::instantiate(const FunctionTemplate &Template,
                                    ArrayRef<Sort> Args) {
  constexpr size_t MaxFunctionInstances = 10'000;
  std::pair Key(&Template, std::vector<unsigned>());
  for (Sort Arg : Args)
    Key.second.push_back(Arg.id());
  if (auto Known = FunctionInstances.find(Key);
      Known != FunctionInstances.end())
    return Known->second;
  Location Loc = Template.Name->Loc;
  if (FunctionInstances.size() == MaxFunctionInstances)
    return errorAt(Loc, "the script needs more than " +
                            Twine(MaxFunctionInstances) +
                            " instances of functions with sort parameters");
  SmallVector<Sort> Sorts;
  for (const SortPattern &Pattern : Template.Signature) {
    CATALIA_ASSIGN(Sorts.emplace_back(), instantiate(Pattern, Args));
  }
  CATALIA_TRY(completeOpenDatatypes());
  Symbol Name = makeFunction(mangle(Template.Name->Text, Args),
                             ArrayRef(Sorts).drop_back(), Sorts.back(), Loc);
  if (Template.Body)
    Unread.push_back({&Template, SmallVector<Sort>(Args), Name});
  else
    Mod->UninterpretedFunctions.push_back(Name);
  return FunctionInstances[Key] = Name;
}

Expected<Symbol> Scope::inferInstance(const FunctionTemplate &Template,
                                      ArrayRef<Sort> ArgSorts, Sort Range) {
  SmallVector<Sort> Args(Template.SortParameters.size());
  for (auto [Pattern, Actual] :
       llvm::zip(llvm::drop_end(Template.Signature), ArgSorts))
    if (Actual)
      unify(Pattern, Actual, Args);
  if (Range)
    unify(Template.Signature.back(), Range, Args);
  if (llvm::is_contained(Args, Sort()))
    return Symbol();
  return instantiate(Template, Args);
}
