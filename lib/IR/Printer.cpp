//===- Printer.cpp - Sorts and terms in SMT-LIB syntax --------------------===//

#include "catalia/IR/Printer.h"
#include "ReservedNames.h"
#include "catalia/IR/OpTraits.h"
#include "catalia/IR/Operators.h"
#include "catalia/IR/Sequences.h"
#include "catalia/IR/Walk.h"
#include "catalia/Support/Output.h"
#include "catalia/Support/SExpr.h"
#include "llvm/ADT/APInt.h"
#include "llvm/ADT/StringExtras.h"

using namespace catalia;

void catalia::printSymbol(raw_ostream &OS, StringRef Name) {
  bool LooksNumeric =
      Name.empty() || llvm::isDigit(Name[0]) ||
      (Name.size() > 1 && Name[0] == '-' && llvm::isDigit(Name[1]));
  if (LooksNumeric || !llvm::all_of(Name, isSymbolCharacter) ||
      isReservedWord(Name))
    OS << '|' << Name << '|';
  else
    OS << Name;
}

Printer::Printer(raw_ostream &OS, Naming Style, const Module *Mod)
    : OS(OS), Style(Style) {
  if (!Mod)
    return;
  auto Declare = [&](Symbol Name) {
    if (Style == Naming::Standalone) {
      nameOf(Name);
      return;
    }
    NameOfSymbol[Name] = Name.name();
    if (!SymbolNames.insert(Name.name()).second)
      Overloaded.insert(Name.name());
  };
  for (Sort Data : Mod->Datatypes) {
    nameOf(Data);
    for (const Constructor &Ctor : Data.datatype().Constructors) {
      Declare(Ctor.Make);
      llvm::for_each(Ctor.Selectors, Declare);
    }
  }
  llvm::for_each(Mod->Predicates, Declare);
  llvm::for_each(Mod->UninterpretedFunctions, Declare);
  for (const Definition &Def : Mod->Functions)
    Declare(Def.Name);
  for (const std::string &Name : Mod->ReservedNames)
    if (Style != Naming::Standalone)
      SymbolNames.insert(Name);
}

void Printer::forgetVariables() {
  VariableNames.clear();
  NextVariableSuffix.clear();
  NameOfVariable.clear();
}

std::string Printer::claim(StringRef Wanted, llvm::StringSet<> &Taken,
                           bool IsSort) {
  std::string Stem = makePortable(Wanted);
  std::string Name = Stem;
  auto &Suffixes = &Taken == &VariableNames ? NextVariableSuffix : NextSuffix;
  while (IsSort ? isBuiltInSort(Name) || Taken.contains(Name)
                : isBuiltInFunction(Name) || SymbolNames.contains(Name) ||
                      VariableNames.contains(Name))
    Name = Stem + "_" + std::to_string(++Suffixes[Stem]);
  Taken.insert(Name);
  return Name;
}

const std::string &Printer::nameOf(Symbol Name) {
  if (!NameOfSymbol.contains(Name)) {
    bool KeepsName = Style != Naming::Standalone && Name.kind() != Op::Function;
    std::string Chosen =
        KeepsName ? Name.name().str() : claim(Name.name(), SymbolNames, false);
    NameOfSymbol[Name] = std::move(Chosen);
  }
  return NameOfSymbol[Name];
}

const std::string &Printer::nameOf(Sort Data) {
  if (!NameOfSort.contains(Data)) {
    std::string Name = Data.datatype().Name;
    if (Style == Naming::Standalone) {
      for (Sort Argument : Data.datatype().Arguments)
        Name += "_" + (Argument.isDatatype() || Argument.isUninterpreted()
                           ? Argument.datatype().Name
                       : Argument.isArray()    ? std::string("Array")
                       : Argument.isSequence() ? std::string("Seq")
                       : Argument.isBitVector()
                           ? "BitVec" + std::to_string(Argument.width())
                           : render([&](raw_ostream &Out) {
                               Printer(Out, Style).print(Argument);
                             }));
      Name = claim(Name, SortNames, true);
    }
    NameOfSort[Data] = std::move(Name);
  }
  return NameOfSort[Data];
}

const std::string &Printer::nameOf(Term Var) {
  std::string &Name = NameOfVariable[Var];
  // Some clients cannot read a name in bars.
  if (Name.empty() && Style == Naming::LikeZ3)
    Name = claim("x!" + std::to_string(NameOfVariable.size() - 1),
                 VariableNames, false);
  if (Name.empty())
    Name = claim(Var.isVariable() ? Var.name() : "t", VariableNames, false);
  return Name;
}

bool Printer::needsSortAnnotation(Symbol Ctor) const {
  return Style != Naming::Standalone &&
         (constructorOf(Ctor).NeedsSortAnnotation ||
          (Ctor.datatype().Arguments.empty() &&
           Overloaded.contains(Ctor.name())));
}

void Printer::print(Sort S) {
  ArrayRef<Sort> Arguments;
  switch (S.kind()) {
  case SortKind::Bool:
    OS << "Bool";
    return;
  case SortKind::Int:
    OS << "Int";
    return;
  case SortKind::Real:
    OS << "Real";
    return;
  case SortKind::BitVector:
    OS << "(_ BitVec " << S.width() << ')';
    return;
  case SortKind::Array:
    OS << "(Array ";
    print(S.index());
    OS << ' ';
    print(S.element());
    OS << ')';
    return;
  case SortKind::String:
    OS << "String";
    return;
  case SortKind::Sequence:
    OS << "(Seq ";
    print(S.element());
    OS << ')';
    return;
  case SortKind::Datatype:
  case SortKind::Uninterpreted:
    if (Style != Naming::Standalone)
      Arguments = S.datatype().Arguments;
    OS << (Arguments.empty() ? "" : "(");
    printSymbol(OS, nameOf(S));
    for (Sort Argument : Arguments) {
      OS << ' ';
      print(Argument);
    }
    OS << (Arguments.empty() ? "" : ")");
  }
}

void Printer::print(Symbol Name) {
  if (Name.kind() != Op::Tester) {
    printSymbol(OS, nameOf(Name));
    return;
  }
  // Z3 cannot pick the instance of a parametric type for `(_ is C)`.
  bool IsInstance =
      Style != Naming::Standalone && !Name.datatype().Arguments.empty();
  OS << (IsInstance ? "" : "(_ is ");
  printSymbol(OS, (IsInstance ? "is-" : "") + nameOf(constructorOf(Name).Make));
  OS << (IsInstance ? "" : ")");
}

void Printer::printAbstractValue(Sort Type) {
  if (Style != Naming::Standalone) {
    OS << "(as @any ";
    print(Type);
    OS << ')';
    return;
  }
  std::string &Name = NameOfAbstractValue[Type];
  if (Name.empty())
    Name = claim("any_" + nameOf(Type), SymbolNames, false);
  printSymbol(OS, Name);
}

void Printer::printSorts(ArrayRef<Sort> Sorts) {
  OS << '(';
  llvm::interleave(Sorts, OS, [&](Sort S) { print(S); }, " ");
  OS << ')';
}

void Printer::printBinders(ArrayRef<Term> Vars) {
  OS << '(';
  llvm::ListSeparator Space(" ");
  for (Term Var : Vars) {
    OS << Space << '(';
    printSymbol(OS, nameOf(Var));
    OS << ' ';
    print(Var.sort());
    OS << ')';
  }
  OS << ')';
}

void Printer::printConstructor(const Constructor &Ctor) {
  OS << '(';
  print(Ctor.Make);
  for (Symbol Selector : Ctor.Selectors) {
    OS << " (";
    print(Selector);
    OS << ' ';
    print(Selector.range());
    OS << ')';
  }
  OS << ')';
}

/// Prints one term from an explicit stack of things to do.
class Printer::TermWriter {
public:
  explicit TermWriter(Printer &P) : P(P), OS(P.OS) {}

  void run(Term Root) {
    openScope(Root);
    while (!Stack.empty()) {
      auto [What, T, Text] = Stack.pop_back_val();
      OS << Text;
      if (What == Action::Bind || (What == Action::Use && Named.contains(T))) {
        printSymbol(OS, P.nameOf(T));
      } else if (What == Action::Use || What == Action::Expand) {
        expand(T);
      } else if (What == Action::Bound) {
        Named.insert(T);
      } else if (What == Action::Unbind) {
        Named.erase(T);
      }
    }
  }

private:
  enum class Action : uint8_t { None, Use, Expand, Bind, Bound, Unbind };
  /// Prints `Text`, then acts on `T`.
  struct Task {
    Action What;
    Term T;
    const char *Text;
  };

  /// The subterms worth a `let`, by the depth of their nest of `let`s. What is
  /// inside a quantifier is left to that quantifier's scope.
  std::vector<SmallVector<Term>> findShared(Term Root) const {
    constexpr unsigned SmallestShared = 24;
    struct Info {
      unsigned Uses = 0, Size = 1, Level = 0;
    };
    llvm::SmallDenseMap<Term, Info, 32> Infos;
    SmallVector<Term, 32> Order;
    walk(Root, [&](Term T) {
      bool Enter = !T.isQuantifier() && !Named.contains(T);
      for (Term Arg : Enter ? T.args() : ArrayRef<Term>())
        ++Infos[Arg].Uses;
      if (!T.args().empty() && !Named.contains(T))
        Order.push_back(T);
      return Enter;
    });
    llvm::sort(Order); // Parts are older than wholes.
    std::vector<SmallVector<Term>> Levels;
    for (Term T : Order) {
      Info Own = Infos[T];
      if (T.isQuantifier())
        Own.Size = SmallestShared;
      for (Term Arg : T.isQuantifier() ? ArrayRef<Term>() : T.args()) {
        Own.Size = std::min(Own.Size + Infos[Arg].Size, SmallestShared);
        Own.Level = std::max(Own.Level, Infos[Arg].Level);
      }
      if (Own.Uses > 1 && Own.Size == SmallestShared) {
        Levels.resize(std::max<size_t>(Levels.size(), ++Own.Level));
        Own.Size = 1;
        Levels[Own.Level - 1].push_back(T);
      }
      Infos[T] = Own;
    }
    // Bind in order of appearance, which a round trip through text preserves.
    DenseMap<Term, unsigned> Rank;
    if (!Levels.empty())
      walk(Root,
           [&](Term T) { return Rank.try_emplace(T, Rank.size()).second; });
    for (SmallVector<Term> &Level : Levels)
      llvm::sort(Level, [&](Term A, Term B) { return Rank[A] < Rank[B]; });
    return Levels;
  }

  void openScope(Term Root) {
    std::vector<SmallVector<Term>> Levels = findShared(Root);
    for (const SmallVector<Term> &Level : Levels) {
      Stack.push_back({Action::None, {}, ")"});
      for (Term T : Level)
        Stack.push_back({Action::Unbind, T, ""});
    }
    Stack.push_back({Action::Use, Root, ""});
    for (const SmallVector<Term> &Level : llvm::reverse(Levels)) {
      for (Term T : Level)
        Stack.push_back({Action::Bound, T, ""});
      Stack.push_back({Action::None, {}, ")) "});
      for (Term T : llvm::reverse(Level)) {
        Stack.push_back({Action::Expand, T, " "});
        Stack.push_back({Action::Bind, T, T == Level[0] ? "(let ((" : ") ("});
      }
    }
  }

  void printBits(Term T) {
    unsigned Width = T.sort().width();
    bool IsHex = Width % 4 == 0;
    std::string Digits = llvm::toString(
        llvm::APInt(Width, toDecimal(T.value()), 10), IsHex ? 16 : 2, false);
    OS << (IsHex ? "#x" : "#b")
       << std::string((IsHex ? Width / 4 : Width) - Digits.size(), '0')
       << StringRef(Digits).lower();
  }

  void printSequence(Term T) {
    if (T.sort().isString()) {
      printStringLiteral(OS, spellString(T));
    } else if (T.args().empty()) {
      OS << "(as seq.empty ";
      P.print(T.sort());
      OS << ')';
    } else {
      bool IsUnit = T.args().size() == 1;
      OS << (IsUnit ? "" : "(seq.++");
      Stack.push_back({Action::None, {}, IsUnit ? "" : ")"});
      for (Term Element : llvm::reverse(T.args())) {
        Stack.push_back({Action::None, {}, ")"});
        Stack.push_back(
            {Action::Use, Element, IsUnit ? "(seq.unit " : " (seq.unit "});
      }
    }
  }

  void printNumeral(Term T) {
    const Integer &Value = T.value();
    if (T.sort().isBitVector() && P.Style == Naming::LikeZ3)
      printBits(T);
    else if (T.sort().isBitVector())
      OS << "(_ bv" << Value << ' ' << T.sort().width() << ')';
    else if (Value < 0)
      OS << "(- " << -Value << (T.sort().isReal() ? ".0)" : ")");
    else
      OS << Value << (T.sort().isReal() ? ".0" : "");
  }

  void printOperator(Term T) {
    bool Annotated =
        T.is(Op::ConstArray) ||
        (T.is(Op::Constructor) && P.needsSortAnnotation(T.symbol()));
    SmallVector<unsigned, 2> Indices = getIndices(T);
    OS << (Annotated ? "(as " : Indices.empty() ? "" : "(_ ");
    if (T.symbol())
      P.print(T.symbol());
    else if (hasTrait(T.op(), OnSequences))
      OS << spellSequenceOperator(T);
    else
      OS << getOpInfo(T.op()).Spelling;
    for (unsigned Index : Indices)
      OS << ' ' << Index;
    if (Annotated) {
      OS << ' ';
      P.print(T.sort());
    }
    OS << (Annotated || !Indices.empty() ? ")" : "");
  }

  void expand(Term T) {
    if (T.isTrue() || T.isFalse()) {
      OS << (T.isTrue() ? "true" : "false");
    } else if (T.is(Op::Numeral) || T.is(Op::BitVectorLiteral)) {
      printNumeral(T);
    } else if (T.isVariable()) {
      printSymbol(OS, P.nameOf(T));
    } else if (T.is(Op::SeqOf)) {
      printSequence(T);
    } else if (T.is(Op::AbstractValue) && T.index() > 0 &&
               P.Style != Naming::Standalone) {
      OS << "(as @" << T.index() << ' ';
      P.print(T.sort());
      OS << ')';
    } else if (T.is(Op::AbstractValue)) {
      P.printAbstractValue(T.sort());
    } else if (T.isQuantifier()) {
      OS << (T.is(Op::Forall) ? "(forall " : "(exists ");
      P.printBinders(T.boundVariables());
      OS << ' ';
      Stack.push_back({Action::None, {}, ")"});
      openScope(T.body());
    } else if (T.args().empty()) {
      printOperator(T);
    } else {
      OS << '(';
      printOperator(T);
      Stack.push_back({Action::None, {}, ")"});
      for (Term Arg : llvm::reverse(T.args()))
        Stack.push_back({Action::Use, Arg, " "});
    }
  }

  Printer &P;
  raw_ostream &OS;
  SmallVector<Task, 32> Stack;
  DenseSet<Term> Named;
};

void Printer::print(Term T) { TermWriter(*this).run(T); }

static std::string renderAsDeclared(function_ref<void(Printer &)> Print) {
  return render([&](raw_ostream &OS) {
    Printer P(OS, Printer::Naming::AsDeclared);
    Print(P);
  });
}

std::string catalia::toString(Term T) {
  return renderAsDeclared([&](Printer &P) { P.print(T); });
}

std::string catalia::describe(Term T) { return quoted(toString(T)); }

std::string catalia::describe(Sort S) {
  return quoted(renderAsDeclared([&](Printer &P) { P.print(S); }));
}

std::string catalia::describe(ArrayRef<Sort> Sorts) {
  std::string Text =
      quoted(renderAsDeclared([&](Printer &P) { P.printSorts(Sorts); }));
  return Text.substr(1, Text.size() - 2);
}
