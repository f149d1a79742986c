//===- Vocabulary.cpp - Sorts and symbols in Coq --------------------------===//

#include "Vocabulary.h"
#include "TermPrinter.h"
#include "catalia/IR/Printer.h"
#include "llvm/ADT/StringExtras.h"

using namespace catalia;
using namespace catalia::coq;

/// Coq's keywords, and the names without a prime that the file relies on.
static constexpr const char *ReservedWords =
    "Axiom CoFixpoint Definition Fixpoint Hypothesis IF Parameter Prop SProp "
    "Set Theorem Type Variable as at by cofix else end exists exists2 fix for "
    "forall fun if in is let match mod of return struct then using where with "
    "All Int bool true false True False negb implb eq eq_refl conj ex_intro "
    "if_prop div modulo store const assertions conjecture claim verdict";

static std::string toIdentifier(StringRef Hint) {
  std::string Name;
  for (char C : Hint)
    Name += llvm::isAlnum(C) ? C : '_';
  Name.erase(Name.find_last_not_of('_') + 1);
  if (Name.empty() || !llvm::isAlpha(Name[0]))
    Name.insert(0, "x");
  // Coq gives such names to the principles of induction.
  for (StringRef Suffix : {"_rect", "_ind", "_rec", "_sind"})
    if (StringRef(Name).ends_with(Suffix))
      Name += '_';
  return Name;
}

static std::string findUnused(StringRef Hint, const llvm::StringSet<> &Taken,
                              const llvm::StringSet<> &AlsoTaken) {
  std::string Base = toIdentifier(Hint);
  std::string Name = Base;
  for (unsigned N = 1; Taken.contains(Name) || AlsoTaken.contains(Name); ++N)
    Name = Base + "_" + std::to_string(N);
  return Name;
}

Vocabulary::Vocabulary(const Module &Mod) : Ctx(Mod.context()) {
  for (StringRef Word : llvm::split(ReservedWords, ' '))
    Globals.insert(Word);
  // Symbols have the first choice of names, ahead of variables.
  for (Symbol Predicate : Mod.Predicates) {
    if (Mod.IsTheorem)
      AsFunction[Predicate] = Ctx.makeFunction(
          Predicate.name(), Predicate.domain(), Ctx.boolSort());
    spell(lower(Predicate));
  }
  for (Symbol Function : Mod.UninterpretedFunctions)
    spell(Function);
  for (const Definition &Def : Mod.Functions)
    spell(Def.Name);
  for (Sort Data : Mod.Datatypes)
    name(Data);
}

Symbol Vocabulary::lower(Symbol Name) const {
  return AsFunction.contains(Name) ? AsFunction.at(Name) : Name;
}

Term Vocabulary::lower(Term Root) {
  return rewrite(
      Root, Lowered,
      [&](Term T, ArrayRef<Term> Args) {
        return T.is(Op::Predicate) ? Ctx.apply(lower(T.symbol()), Args)
                                   : Ctx.withArgs(T, Args);
      },
      [&](Term T) { return AsFunction.empty() || !T.has(Feature::Predicate); });
}

std::string Vocabulary::nameGlobal(StringRef Hint) {
  return Globals.insert(findUnused(Hint, Globals, Variables))
      .first->first()
      .str();
}

std::string Vocabulary::nameVariable(StringRef Hint,
                                     llvm::StringSet<> &Siblings) {
  std::string Name = findUnused(Hint, Globals, Siblings);
  Siblings.insert(Name);
  Variables.insert(Name);
  return Name;
}

std::string Vocabulary::spell(Symbol Name) {
  if (!SymbolNames.contains(Name)) {
    std::string Hint = Name.kind() == Op::Tester
                           ? "is_" + spell(constructorOf(Name).Make)
                           : Name.name().str();
    SymbolNames[Name] = nameGlobal(Hint);
  }
  return SymbolNames[Name];
}

std::string Vocabulary::spell(Sort S) {
  if (!SortNames.contains(S))
    SortNames[S] = nameGlobal(StringRef(describe(S)).trim("'()|"));
  return SortNames[S];
}

void Vocabulary::refuse(const Twine &Why) {
  if (Refusal.empty())
    Refusal = Why.str();
}

void Vocabulary::define(const std::string &Text) {
  (IsSealed ? Helpers : Declarations) += Text + "\n";
}

void Vocabulary::quantify(const std::string &Name, const std::string &Type) {
  Declarations += "Variable " + Name + " : " + Type + ".\n";
  Quantified.emplace_back(Name, Type);
}

std::string Vocabulary::name(Sort S) {
  if (S.isBool() || S.isInt())
    return S.isBool() ? "bool" : "Int";
  if (S.isArray()) {
    std::string Index = name(S.index());
    return "(" + Index + " -> " + name(S.element()) + ")";
  }
  if (!S.isDatatype() && !S.isUninterpreted()) {
    refuse("it cannot express the sort " + describe(S));
    return "";
  }
  std::string Name = spell(S);
  if (S.isDatatype() && !Declared.contains(Name)) {
    declareDatatypes(S.datatype().Group);
  } else if (Declared.insert(Name).second) {
    quantify(Name, "Set");
    quantify(Name + "'any", Name);
  }
  return Name;
}

void Vocabulary::declareDatatypes(ArrayRef<Sort> Group) {
  for (Sort Data : Group)
    Declared.insert(spell(Data));
  std::string Text;
  for (Sort Data : Group) {
    Text +=
        (Text.empty() ? "Inductive " : "\nwith ") + spell(Data) + " : Set :=";
    for (const Constructor &Ctor : Data.datatype().Constructors) {
      Text += "\n  | " + spell(Ctor.Make);
      for (Symbol Selector : Ctor.Selectors)
        Text += " (" + spell(Selector) + " : " + name(Selector.range()) + ")";
    }
  }
  define(Text + ".");
}

std::string Vocabulary::type(Symbol Name) {
  std::string Text;
  for (Sort S : Name.domain())
    Text += name(S) + " -> ";
  return Text + (Name.kind() == Op::Predicate ? "Prop" : name(Name.range()));
}

/// `C _ y' _`, for a \p Selector of the second of three fields.
static std::string makePattern(std::string Name, const Constructor &Ctor,
                               Symbol Selector = {}) {
  for (Symbol Field : Ctor.Selectors)
    Name += Field == Selector ? " y'" : " _";
  return Name;
}

std::string Vocabulary::unspecified(const std::string &Function, Sort From,
                                    Sort To) {
  if (IsSealed)
    return TermPrinter(*this).value(Ctx.getDefault(To));
  std::string Domain = name(From);
  quantify(Function + "'unspecified", Domain + " -> " + name(To));
  return Function + "'unspecified x'";
}

void Vocabulary::defineSelector(Symbol Selector) {
  const Constructor &Ctor = constructorOf(Selector);
  Sort Data = Selector.domain()[0];
  std::string Cases = makePattern(name(Ctor.Make), Ctor, Selector) + " => y'";
  if (Data.datatype().Constructors.size() > 1)
    Cases += " | _ => " + unspecified(spell(Selector), Data, Selector.range());
  define("Definition " + spell(Selector) + " (x' : " + name(Data) + ") : " +
         name(Selector.range()) + " :=\n  match x' with " + Cases + " end.");
}

std::string Vocabulary::name(Symbol Name) {
  if (Name.attributes().contains(VerbatimAttribute))
    return Name.name().str();
  std::string Text = spell(Name);
  if (!Declared.insert(Text).second)
    return Text;
  if (Name.kind() == Op::Constructor) {
    name(Name.range());
  } else if (Name.kind() == Op::Selector) {
    defineSelector(Name);
  } else if (Name.kind() == Op::Tester) {
    const Constructor &Ctor = constructorOf(Name);
    std::string Pattern = makePattern(name(Ctor.Make), Ctor);
    bool IsAlone = Name.datatype().Constructors.size() == 1;
    define("Definition " + Text + " (x' : " + name(Name.domain()[0]) +
           ") : bool :=\n  match x' with " + Pattern + " => true" +
           (IsAlone ? "" : " | _ => false") + " end.");
  }
  return Text;
}

std::string Vocabulary::name(Op Kind) {
  std::string Name = Kind == Op::Ite     ? "if_prop"
                     : Kind == Op::Div   ? "div"
                     : Kind == Op::Mod   ? "modulo"
                     : Kind == Op::Store ? "store"
                                         : "const";
  if (!Declared.insert(Name).second)
    return Name;
  if (Kind == Op::Ite) {
    define("Definition if_prop (c' a' b' : Prop) : Prop :=\n"
           "  (c' -> a') /\\ (~ c' -> b').");
  } else if (Kind == Op::Store) {
    define("Definition store (I' E' : Set)\n"
           "  (equal' : forall i' j' : I', {i' = j'} + {i' <> j'})\n"
           "  (a' : I' -> E') (i' : I') (v' : E') : I' -> E' :=\n"
           "  fun j' => if equal' j' i' then v' else a' j'.");
  } else if (Kind == Op::ConstArray) {
    define("Definition const (I' E' : Set) (v' : E') : I' -> E' := "
           "fun _ => v'.");
  } else {
    // In SMT-LIB a remainder is never negative.
    std::string ByZero = unspecified(Name, Ctx.intSort(), Ctx.intSort());
    define("Definition " + Name +
           " (x' y' : Int) : Int :=\n  if 0 <? y' then " +
           (Kind == Op::Div ? "x' / y' else if y' <? 0 then - (x' / - y')"
                            : "x' mod y' else if y' <? 0 then x' mod - y'") +
           "\n  else " + ByZero + ".");
  }
  return Name;
}

/// A name for \p S without parentheses or spaces.
static std::string toPrefix(StringRef SortText) {
  std::string Prefix;
  for (char C : SortText)
    if (!StringRef(" -)").contains(C))
      Prefix += C == '(' ? "Array'" : C == '>' ? "'" : std::string(1, C);
  return Prefix;
}

bool Vocabulary::computesEquality(Sort S) {
  auto IsOpen = [](Sort Part) {
    return Part.isArray() || Part.isUninterpreted();
  };
  return !IsOpen(S) && llvm::none_of(findDatatypes(S), [&](Sort Data) {
    return llvm::any_of(Data.datatype().Constructors, [&](const auto &Ctor) {
      return llvm::any_of(Ctor.Make.domain(), IsOpen);
    });
  });
}

std::string Vocabulary::decider(Sort S) {
  if (S.isBool() || S.isInt())
    return S.isBool() ? "Bool.bool_dec" : "Z.eq_dec";
  std::string Type = name(S);
  std::string Name = toPrefix(Type) + "'equal";
  if (Declared.contains(Name))
    return Name;
  auto RecursThroughArray = [](Sort Data) {
    return llvm::any_of(Data.datatype().Constructors, [&](const auto &Ctor) {
      return llvm::any_of(Ctor.Make.domain(), [&](Sort Field) {
        return Field.isArray() &&
               llvm::is_contained(findDatatypes(Field), Data);
      });
    });
  };
  if (S.isDatatype() && llvm::none_of(S.datatype().Group, RecursThroughArray)) {
    defineDeciders(S.datatype().Group);
  } else {
    Declared.insert(Name);
    quantify(Name, "forall x' y' : " + Type + ", {x' = y'} + {x' <> y'}");
  }
  return Name;
}

void Vocabulary::defineDeciders(ArrayRef<Sort> Group) {
  for (Sort Data : Group)
    Declared.insert(name(Data) + "'equal");
  std::string Text;
  std::vector<std::string> Uses;
  for (Sort Data : Group) {
    for (const Constructor &Ctor : Data.datatype().Constructors)
      for (Sort Field : Ctor.Make.domain())
        if (std::string Use = "apply " + decider(Field);
            !llvm::is_contained(Group, Field) && !llvm::is_contained(Uses, Use))
          Uses.push_back(Use);
    Text += (!Text.empty()      ? "\nwith "
             : Group.size() > 1 ? "Fixpoint "
                                : "Definition ") +
            name(Data) + "'equal (x' y' : " + name(Data) + ")" +
            (Group.size() > 1 ? " {struct x'}" : "") +
            " : {x' = y'} + {x' <> y'}";
  }
  Text += ".\nProof. all: decide equality";
  if (!Uses.empty())
    Text += "; first [" + llvm::join(Uses, " | ") + "]";
  define(Text + ". Defined.");
}

std::string Vocabulary::extensionality(Sort S) {
  std::string Name = toPrefix(name(S)) + "'extensional";
  if (Declared.insert(Name).second)
    quantify(Name, "forall a' b' : " + name(S) +
                       ", (forall i', a' i' = b' i') -> a' = b'");
  return Name;
}
