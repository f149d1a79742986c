//===- Generics.cpp - Read an SMT-LIB script: functions with par ----------===//
// Such a function is kept as text, and its body is read again for each
// instance. The body then sees just the names that it saw where it was written.
//===----------------------------------------------------------------------===//

#include "catalia/IR/Termination.h"
#include "catalia/IR/Walk.h"
#include "catalia/SMTLIB/Script.h"

using namespace catalia;

bool catalia::isPar(const SExpr &E) {
  return E.isList(3) && E.startsWith("par") && E[1].isList();
}

bool ScriptReader::isGeneric(const SExpr &E) {
  if (E.startsWith("define-funs-rec"))
    return E.size() > 1 && llvm::any_of(E[1].Items, [](const SExpr &Head) {
             return isPar(Head) || (Head.isList(2) && isPar(Head[1]));
           });
  return (E.startsWith("define-fun") || E.startsWith("define-fun-rec") ||
          E.startsWith("declare-fun") || E.startsWith("declare-const")) &&
         llvm::any_of(E.Items.take_front(3), isPar);
}

namespace {
/// One function of a command with `par`.
struct GenericSyntax {
  FunctionTemplate Template;
  SmallVector<const SExpr *> Signature = {};
};
} // namespace

/// \p Parts are the arguments and the result. The arguments are binders if
/// there is a \p Body, and otherwise sorts.
static Expected<GenericSyntax> splitGeneric(const SExpr &Name, const SExpr &Par,
                                            ArrayRef<SExpr> Parts,
                                            const SExpr *Body) {
  if (Parts.size() != 2 || !Parts[0].isList())
    return Par.expected("a list of arguments and a sort after 'par'");
  GenericSyntax Result{{&Name, isPar(Par) ? Par[1].Items : ArrayRef<SExpr>(),
                        Body ? Parts.data() : nullptr, Body}};
  for (const SExpr &Argument : Parts[0].Items) {
    if (Body && !Argument.isList(2))
      return Argument.expected("(name sort)");
    Result.Signature.push_back(Body ? &Argument[1] : &Argument);
  }
  Result.Signature.push_back(&Parts[1]);
  return Result;
}

/// TIP puts `par` after the name. Its first version put it around the name.
static Expected<std::vector<GenericSyntax>> splitGenerics(const SExpr &E) {
  std::vector<GenericSyntax> Group;
  auto Add = [&](Expected<GenericSyntax> Next) -> Error {
    CATALIA_ASSIGN(GenericSyntax Syntax, std::move(Next));
    Group.push_back(std::move(Syntax));
    return Error::success();
  };
  bool Defines = E[0].Text.starts_with("define");
  if (E.startsWith("define-funs-rec")) {
    if (E.size() != 3 || !E[2].isList(E[1].size()))
      return E.expected("a list of signatures and a list of as many terms");
    for (auto [Head, Body] : llvm::zip_equal(E[1].Items, E[2].Items)) {
      if (Head.isList(2) && isPar(Head[1])) {
        CATALIA_TRY(
            Add(splitGeneric(Head[0], Head[1], Head[1][2].Items, &Body)));
        continue;
      }
      const SExpr &Plain = isPar(Head) ? Head[2] : Head;
      if (!Plain.isList(3))
        return Plain.expected("(name ((name sort) ...) sort)");
      CATALIA_TRY(
          Add(splitGeneric(Plain[0], Head, Plain.Items.drop_front(), &Body)));
    }
  } else if (E.size() == 2 && E[1][2].size() == (Defines ? 4 : 3)) {
    const SExpr &Plain = E[1][2];
    CATALIA_TRY(Add(splitGeneric(Plain[0], E[1], Plain.Items.slice(1, 2),
                                 Defines ? &Plain[3] : nullptr)));
  } else if (E.size() != (Defines ? 4 : 3) || !isPar(E[2])) {
    return E.expected("(" + E[0].Text +
                      " name (par (parameter ...) signature)" +
                      (Defines ? " term)" : ")"));
  } else if (E.startsWith("declare-const")) {
    Group.push_back({{&E[1], E[2][1].Items}, {&E[2][2]}});
  } else {
    CATALIA_TRY(Add(
        splitGeneric(E[1], E[2], E[2][2].Items, Defines ? &E[3] : nullptr)));
  }
  return Group;
}

Expected<SmallVector<Symbol>>
ScriptReader::readTypicalInstances(const GenericGroup &Group) {
  SmallVector<Symbol> Instances;
  for (const FunctionTemplate *Template : Group.Templates) {
    SmallVector<Sort> Args(Template->SortParameters.size(), Ctx.intSort());
    if (!Group.NeedsNumbers) {
      CATALIA_ASSIGN(Args, Names.makeSorts(Template->SortParameters));
    }
    CATALIA_ASSIGN(Instances.emplace_back(),
                   Names.instantiate(*Template, Args));
  }
  CATALIA_TRY(readInstances());
  return Instances;
}

bool ScriptReader::haveAxiom(ArrayRef<Symbol> Functions,
                             const Level &Earlier) const {
  std::vector<Clause> Axioms;
  addAxioms(Axioms, Earlier.NumUnproved, Earlier.NumLambdas);
  bool Found = false;
  for (const Clause &C : Axioms)
    walk(C.terms(), [&](Term T) {
      Found |= llvm::is_contained(Functions, T.symbol());
      return !Found && T.has(Feature::Function);
    });
  return Found;
}

Error ScriptReader::declareGeneric(const SExpr &E) {
  KeepsText = true;
  CATALIA_ASSIGN(std::vector<GenericSyntax> Parts, splitGenerics(E));
  bool IsRecursive = E[0].Text.ends_with("-rec");
  GenericGroup Group;
  for (auto [Index, Syntax] : llvm::enumerate(Parts)) {
    CATALIA_ASSIGN(
        Group.Templates.emplace_back(),
        Names.declareGeneric(Syntax.Template, Syntax.Signature,
                             IsRecursive ? Parts.size() - Index : 0));
  }
  // One instance is read and dropped, so that no error waits for a use.
  Level Before = snapshot();
  Expected<SmallVector<Symbol>> Instances = readTypicalInstances(Group);
  // TIP compares values of a sort parameter, which only numbers can then be.
  if (!Instances) {
    Diagnostic Why = toDiagnostic(Instances.takeError());
    restoreDeclarations(Before);
    Group.NeedsNumbers = true;
    Instances = readTypicalInstances(Group);
    if (llvm::errorToBool(Instances.takeError()))
      return std::move(Why);
  }
  bool IsEndless = IsRecursive && haveAxiom(*Instances, Before);
  restoreDeclarations(Before);
  if (IsEndless)
    Endless.push_back(std::move(Group));
  return Error::success();
}

Error ScriptReader::readInstances() {
  if (Names.Unread.empty())
    return Error::success();
  std::vector<Definition> Defs;
  SmallVector<Location> Bodies;
  TermParser Parser(Names);
  connect(Parser);
  while (!Names.Unread.empty()) {
    auto [Template, Args, Name] = std::move(Names.Unread.back());
    Names.Unread.pop_back();
    for (auto [Parameter, Arg] :
         llvm::zip_equal(Template->SortParameters, Args))
      Names.SortVariables[Parameter.Text] = Arg;
    Names.Horizon = Template->Horizon;
    Definition &Def = Defs.emplace_back(Definition{Name, {}, {}});
    for (auto [Binder, Type] :
         llvm::zip_equal(Template->Binders->Items, Name.domain()))
      Def.Params.push_back(Ctx.makeVariable(Binder[0].Text, Type));
    CATALIA_TRY(Parser.parseBody(Def, *Template->Body));
    Bodies.push_back(Template->Body->Loc);
    Names.SortVariables.clear();
    Names.Horizon = UINT_MAX;
  }
  for (const Component &Group : groupDefinitions(Defs)) {
    std::vector<Definition> Members;
    SmallVector<Location> Places;
    for (unsigned Index : Group.Nodes) {
      Members.push_back(Defs[Index]);
      Places.push_back(Bodies[Index]);
    }
    addDefinitions(Members, Places);
  }
  return Error::success();
}
