//===- Scope.cpp - What the names in a text stand for ---------------------===//

#include "catalia/Syntax/Scope.h"
#include "catalia/IR/Operators.h"

using namespace catalia;

static Diagnostic sortTooLarge(Location Loc) {
  return errorAt(Loc, "this sort is larger than the limit of " +
                          Twine(Scope::MaxSortSize) + " names");
}

static Diagnostic redeclared(StringRef Name, Location Loc, Location Earlier) {
  return errorAt(Loc, quoted(Name) + " is already declared")
      .note(Earlier, "the earlier declaration is here");
}

static Sort findSimpleSort(Context &Ctx, StringRef Name) {
  if (Name == "Int")
    return Ctx.intSort();
  if (Name == "Bool")
    return Ctx.boolSort();
  return Name == "Real" ? Ctx.realSort() : Sort();
}

const SortTemplate *Scope::lookupSort(StringRef Name) const {
  const SortTemplate *Found = SortNames.lookup(Name);
  while (Found && Found->Serial >= Horizon)
    Found = Found->Hidden;
  return Found;
}

Expected<SortPattern> Scope::parsePattern(const SExpr &E,
                                          ArrayRef<SExpr> Parameters,
                                          unsigned Depth) {
  if (Depth == MaxSortSize)
    return sortTooLarge(E.Loc);
  SortPattern Result{SortPattern::Fixed, E.Loc};
  if (E.startsWith("_")) {
    if (!E.isList(3) || !E[1].is("BitVec"))
      return errorAt(E.Loc, "this indexed sort is not supported");
    CATALIA_ASSIGN(unsigned Width, E[2].asUnsigned("a width"));
    if (Width == 0 || Width > MaxBitVectorWidth)
      return E[2].expected("a width from 1 to " + Twine(MaxBitVectorWidth));
    Result.Type = context().bitVectorSort(Width);
    return Result;
  }
  const SExpr &Head = E.size() > 1 ? E[0] : E;
  CATALIA_ASSIGN(StringRef Name, Head.asSymbol("a sort"));
  for (const SExpr &Arg : E.size() > 1 ? E.Items.drop_front() : std::nullopt) {
    CATALIA_ASSIGN(SortPattern Parsed,
                   parsePattern(Arg, Parameters, Depth + 1));
    Result.Args.push_back(std::move(Parsed));
  }
  size_t Arity = 0;
  const SExpr *Parameter =
      llvm::find_if(Parameters, [&](const SExpr &P) { return P.Text == Name; });
  if (Parameter != Parameters.end()) {
    Result.Is = SortPattern::Parameter;
    Result.ParameterIndex = Parameter - Parameters.begin();
  } else if (Sort Bound = SortVariables.lookup(Name)) {
    Result.Type = Bound;
  } else if (Head.is("=>") && Result.Args.size() > 1) {
    // A function is an array, and takes its arguments one by one.
    SortPattern Curried = std::move(Result.Args.back());
    for (SortPattern &Index : llvm::reverse(llvm::drop_end(Result.Args)))
      Curried = {.Is = SortPattern::Array,
                 .Loc = E.Loc,
                 .Args = {std::move(Index), std::move(Curried)}};
    return Curried;
  } else if (const SortTemplate *Template = lookupSort(Name)) {
    Result.Is = SortPattern::Named;
    Result.Template = Template;
    // In Z3's older syntax, the parameters of a group go without saying.
    if (Result.Args.empty() && Template->Arity == Parameters.size() &&
        Template->Variants.empty() && !Template->Alias &&
        !Template->IsUninterpreted)
      for (unsigned I = 0; I < Template->Arity; ++I)
        Result.Args.push_back({SortPattern::Parameter, E.Loc, {}, I});
    Arity = Template->Arity;
  } else if (Name == "Array") {
    Result.Is = SortPattern::Array;
    Arity = 2;
  } else if (Name == "Seq") { // Unlike the others, these two may be declared.
    Result.Is = SortPattern::Sequence;
    Arity = 1;
  } else if (Name == "String") {
    Result.Type = context().stringSort();
  } else if (Result.Type = findSimpleSort(context(), Name); !Result.Type) {
    return errorAt(Head.Loc, "unknown sort " + quoted(Name))
        .hint("the sorts are Bool, Int, Real, String, (_ BitVec n), "
              "(Array s t), (Seq s) and the declared ones");
  }
  if (Result.Args.size() != Arity)
    return errorAt(E.Loc, "sort " + quoted(Name) + " takes " +
                              counted(Arity, "argument") + ", not " +
                              Twine(Result.Args.size()));
  return Result;
}

Expected<Sort> Scope::instantiate(const SortPattern &Pattern,
                                  ArrayRef<Sort> Args, unsigned Depth) {
  if (Pattern.Is == SortPattern::Fixed)
    return Pattern.Type;
  if (Pattern.Is == SortPattern::Parameter)
    return Args[Pattern.ParameterIndex];
  SmallVector<Sort, 2> Parts;
  unsigned Size = 0;
  for (const SortPattern &Arg : Pattern.Args) {
    CATALIA_ASSIGN(Sort Part, instantiate(Arg, Args, Depth + 1));
    Parts.push_back(Part);
    Size += 1 + ExtraSize.lookup(Part);
  }
  if (Size >= MaxSortSize || Depth >= MaxSortSize)
    return sortTooLarge(Pattern.Loc);
  if (Pattern.Is != SortPattern::Named) {
    Sort Container = Pattern.Is == SortPattern::Array
                         ? context().arraySort(Parts[0], Parts[1])
                         : context().sequenceSort(Parts[0]);
    ExtraSize[Container] = Size;
    return Container;
  }
  CATALIA_ASSIGN(Sort Result, instantiate(*Pattern.Template, Parts, Depth + 1));
  ExtraSize.try_emplace(Result, Pattern.Template->Alias ? 0 : Size);
  return Result;
}

Expected<Sort> Scope::instantiate(const SortTemplate &Template,
                                  ArrayRef<Sort> Args, unsigned Depth) {
  constexpr size_t MaxOpenInstances = 10'000;
  Instance Key{&Template, {}};
  for (Sort Arg : Args)
    Key.second.push_back(Arg.id());
  if (auto Known = Instances.find(Key); Known != Instances.end())
    return Known->second;
  if (Template.Alias) {
    CATALIA_ASSIGN(Sort Result, instantiate(*Template.Alias, Args, Depth));
    return Instances[Key] = Result;
  }
  if (Template.IsUninterpreted) {
    Sort Opaque =
        context().declareUninterpretedSort(Template.Name, Template.Loc, Args);
    Mod->UninterpretedSorts.push_back(Opaque);
    TemplateOf[Opaque] = &Template;
    return Instances[Key] = Opaque;
  }
  if (Open.size() == MaxOpenInstances)
    return errorAt(Template.Loc, "this declaration needs more than " +
                                     Twine(MaxOpenInstances) + " datatypes");
  Sort Data = context().declareDatatype(Template.Name, Template.Loc, Args,
                                        Template.Attrs);
  Open.push_back(Data);
  TemplateOf[Data] = &Template;
  return Instances[Key] = Data;
}

Error Scope::completeOpenDatatypes() {
  if (Open.empty())
    return Error::success();
  // NOLINTNEXTLINE(modernize-loop-convert): fields open further instances.
  for (size_t I = 0; I < Open.size(); ++I) {
    Sort Data = Open[I];
    for (const SortTemplate::Variant &Variant : templateOf(Data)->Variants) {
      ConstructorSpec Spec = Variant.Spec;
      for (auto [Field, Pattern] : llvm::zip(Spec.Fields, Variant.FieldSorts)) {
        CATALIA_ASSIGN(Field.Type,
                       instantiate(Pattern, Data.datatype().Arguments));
      }
      context().addConstructor(Data, Spec);
    }
  }
  std::vector<Sort> Completed = std::exchange(Open, {});
  llvm::append_range(Mod->Datatypes, Completed);
  return context().completeDatatypes(Completed);
}

Expected<Sort> Scope::parseSort(const SExpr &E) {
  CATALIA_ASSIGN(SortPattern Pattern, parsePattern(E, {}));
  CATALIA_ASSIGN(Sort Result, instantiate(Pattern, {}));
  CATALIA_TRY(completeOpenDatatypes());
  return Result;
}

Expected<SmallVector<Sort>> Scope::parseSorts(const SExpr &List) {
  if (!List.isList())
    return List.expected("a list of sorts");
  SmallVector<Sort> Sorts;
  for (const SExpr &Item : List.Items) {
    CATALIA_ASSIGN(Sort Parsed, parseSort(Item));
    Sorts.push_back(Parsed);
  }
  return Sorts;
}

Error Scope::checkSortName(const SExpr &Name) const {
  CATALIA_ASSIGN(StringRef Text, Name.asSymbol("the name of a sort"));
  if (findSimpleSort(context(), Text) || Text == "Array")
    return errorAt(Name.Loc, quoted(Text) + " is a built-in sort");
  return Error::success();
}

Expected<SortTemplate *> Scope::addTemplate(const SExpr &Name, unsigned Arity) {
  CATALIA_TRY(checkSortName(Name));
  StringRef Text = Name.Text;
  const SortTemplate *Earlier = SortNames.lookup(Text);
  if (Earlier && !Earlier->IsPredefined)
    return redeclared(Text, Name.Loc, Earlier->Loc);
  SortTemplate &Added =
      *Templates.emplace_back(std::make_shared<SortTemplate>());
  Added.Name = Text;
  Added.Arity = Arity;
  Added.Loc = Name.Loc;
  Added.Hidden = Earlier;
  Added.Serial = NumDeclared++;
  SortNames[Text] = &Added;
  return &Added;
}

Error Scope::checkParameters(ArrayRef<SExpr> Parameters) {
  llvm::SmallDenseSet<StringRef> Seen;
  for (const SExpr &Parameter : Parameters) {
    CATALIA_ASSIGN(StringRef Name, Parameter.asSymbol("a sort parameter"));
    if (!Seen.insert(Name).second)
      return errorAt(Parameter.Loc, quoted(Name) + " is bound twice");
  }
  return Error::success();
}

Error Scope::declareAlias(const SExpr &Name, ArrayRef<SExpr> Parameters,
                          const SExpr &Body) {
  CATALIA_TRY(checkParameters(Parameters));
  CATALIA_ASSIGN(SortPattern Pattern, parsePattern(Body, Parameters));
  CATALIA_ASSIGN(SortTemplate * Alias, addTemplate(Name, Parameters.size()));
  Alias->Alias = std::move(Pattern);
  return Error::success();
}

Error Scope::declareUninterpretedSort(const SExpr &Name, unsigned Arity) {
  CATALIA_ASSIGN(SortTemplate * Added, addTemplate(Name, Arity));
  Added->IsUninterpreted = true;
  return Error::success();
}

static void markParameters(const SortPattern &Pattern,
                           SmallVectorImpl<bool> &Seen) {
  if (Pattern.Is == SortPattern::Parameter)
    Seen[Pattern.ParameterIndex] = true;
  if (!Pattern.Template || !Pattern.Template->Alias)
    for (const SortPattern &Arg : Pattern.Args)
      markParameters(Arg, Seen);
}

Error Scope::parseVariant(SortTemplate &Template, const SExpr &E,
                          ArrayRef<SExpr> Parameters) {
  const SExpr &Name = E.size() ? E[0] : E;
  SortTemplate::Variant Variant;
  CATALIA_ASSIGN(Variant.Spec.Name, Name.asSymbol("a constructor"));
  Variant.Spec.Loc = Name.Loc;
  SmallVector<bool> Determined(Template.Arity);
  for (const SExpr &Field : E.size() ? E.Items.drop_front() : std::nullopt) {
    if (!Field.isList(2) || !Field[0].isSymbol())
      return Field.expected("a field: (name sort)");
    CATALIA_ASSIGN(SortPattern Pattern, parsePattern(Field[1], Parameters));
    markParameters(Pattern, Determined);
    Variant.Spec.Fields.push_back({Field[0].Text.str(), {}, Field[0].Loc});
    Variant.FieldSorts.push_back(std::move(Pattern));
  }
  Variant.Spec.NeedsSortAnnotation = llvm::is_contained(Determined, false);
  Template.Variants.push_back(std::move(Variant));
  return Error::success();
}

Error Scope::declareParts(const SortTemplate &Template) {
  llvm::StringMap<Location> Seen[2];
  for (const SortTemplate::Variant &Variant : Template.Variants) {
    const ConstructorSpec &Spec = Variant.Spec;
    if (!Seen[0].try_emplace(Spec.Name, Spec.Loc).second)
      return redeclared(Spec.Name, Spec.Loc, Seen[0][Spec.Name]);
    for (const ConstructorSpec::Field &Field : Spec.Fields)
      if (!Seen[1].try_emplace(Field.Name, Field.Loc).second)
        return redeclared(Field.Name, Field.Loc, Seen[1][Field.Name]);
  }
  if (Template.Arity == 0) {
    CATALIA_ASSIGN(Sort Data, instantiate(Template, {}, 0));
    for (const Constructor &Ctor : Data.datatype().Constructors) {
      CATALIA_TRY(declare(Ctor.Make));
      for (Symbol Selector : Ctor.Selectors)
        CATALIA_TRY(declare(Selector));
    }
    return Error::success();
  }
  for (auto [Index, Variant] : llvm::enumerate(Template.Variants)) {
    Meaning Part{.Loc = Variant.Spec.Loc,
                 .Template = &Template,
                 .VariantIndex = static_cast<unsigned>(Index),
                 .Serial = NumDeclared++};
    Names[Variant.Spec.Name].push_back(Part);
    for (auto [FieldIndex, Field] : llvm::enumerate(Variant.Spec.Fields)) {
      Part.FieldIndex = FieldIndex;
      Names[Field.Name].push_back(Part);
    }
  }
  return Error::success();
}

Error Scope::declareDatatypes(ArrayRef<DatatypeSyntax> Group,
                              bool IsPredefined) {
  SmallVector<SortTemplate *> Added;
  for (const DatatypeSyntax &Syntax : Group) {
    CATALIA_TRY(checkParameters(Syntax.Parameters));
    CATALIA_ASSIGN(SortTemplate * Template,
                   addTemplate(*Syntax.Name, Syntax.Parameters.size()));
    Template->Loc = Syntax.Loc;
    Template->Attrs = Syntax.Attrs;
    Template->IsPredefined = IsPredefined;
    Added.push_back(Template);
  }
  // The templates stay without variants until the whole group has been read.
  std::vector<SortTemplate> Drafts;
  for (auto [Template, Syntax] : llvm::zip_equal(Added, Group)) {
    if (Syntax.Constructors.empty())
      return errorAt(Syntax.Name->Loc, "datatype " + quoted(Template->Name) +
                                           " has no constructor");
    SortTemplate &Draft = Drafts.emplace_back(*Template);
    for (const SExpr &Ctor : Syntax.Constructors)
      CATALIA_TRY(parseVariant(Draft, Ctor, Syntax.Parameters));
  }
  for (auto [Template, Draft] : llvm::zip_equal(Added, Drafts)) {
    *Template = std::move(Draft);
    if (Template->Arity == 0)
      CATALIA_TRY(instantiate(*Template, {}, 0).takeError());
  }
  CATALIA_TRY(completeOpenDatatypes());
  for (const SortTemplate *Template : Added)
    CATALIA_TRY(declareParts(*Template));
  return Error::success();
}

Error Scope::declare(StringRef Name, Meaning M) {
  if (Name == "true" || Name == "false")
    return errorAt(M.Loc, quoted(Name) + " is a built-in constant");
  SmallVector<Meaning, 1> &Known = Names[Name];
  for (const Meaning &Other : Known) {
    if (Other.Generic)
      return redeclared(Name, M.Loc, Other.Loc);
    if (!M.Name || !Other.Name || M.Name.domain() != Other.Name.domain())
      continue;
    // Only constructors can be told apart by `as`.
    if (M.Name.range() == Other.Name.range() ||
        M.Name.kind() != Op::Constructor ||
        Other.Name.kind() != Op::Constructor)
      return redeclared(Name, M.Loc, Other.Loc);
  }
  M.Serial = NumDeclared++;
  Known.push_back(std::move(M));
  return Error::success();
}

ArrayRef<Meaning> Scope::lookup(StringRef Name) const {
  auto Found = Names.find(Name);
  if (Found == Names.end())
    return {};
  return ArrayRef(Found->second).take_while([&](const Meaning &M) {
    return M.Serial < Horizon;
  });
}

std::vector<std::string> Scope::namesOutsideModule() const {
  std::vector<std::string> Result;
  for (const auto &Entry : Names)
    if (llvm::any_of(Entry.second,
                     [](const Meaning &M) { return M.Body || !M.Name; }))
      Result.push_back(Entry.first().str());
  return Result;
}

void Scope::unify(const SortPattern &Pattern, Sort Actual,
                  SmallVectorImpl<Sort> &Args) const {
  if (Pattern.Is == SortPattern::Parameter && !Args[Pattern.ParameterIndex])
    Args[Pattern.ParameterIndex] = Actual;
  if (Pattern.Is == SortPattern::Array && Actual.isArray()) {
    unify(Pattern.Args[0], Actual.index(), Args);
    unify(Pattern.Args[1], Actual.element(), Args);
  }
  if (Pattern.Is == SortPattern::Sequence &&
      Actual.kind() == SortKind::Sequence)
    unify(Pattern.Args[0], Actual.element(), Args);
  if (Pattern.Is == SortPattern::Named &&
      templateOf(Actual) == Pattern.Template)
    for (auto [Part, Arg] :
         llvm::zip_equal(Pattern.Args, Actual.datatype().Arguments))
      unify(Part, Arg, Args);
}

Expected<Sort> Scope::inferInstance(const Meaning &Ctor,
                                    ArrayRef<Sort> ArgSorts, Location Loc) {
  const SortTemplate &Template = *Ctor.Template;
  SmallVector<Sort> Args(Template.Arity);
  for (auto [Pattern, Actual] :
       llvm::zip(Template.Variants[Ctor.VariantIndex].FieldSorts, ArgSorts))
    if (Actual)
      unify(Pattern, Actual, Args);
  if (llvm::is_contained(Args, Sort())) {
    // As in Z3, an instance that is the only one needs no annotation.
    auto IsInstance = [&](Sort S) { return templateOf(S) == &Template; };
    if (llvm::count_if(Mod->Datatypes, IsInstance) != 1)
      return Sort();
    return *llvm::find_if(Mod->Datatypes, IsInstance);
  }
  return instantiate(Template, Args, Loc);
}

Expected<Sort> Scope::instantiate(const SortTemplate &Template,
                                  ArrayRef<Sort> Args, Location Loc) {
  SortPattern Pattern{SortPattern::Named, Loc, {}, 0, &Template};
  for (Sort Arg : Args)
    Pattern.Args.push_back({SortPattern::Fixed, Loc, Arg});
  CATALIA_ASSIGN(Sort Result, instantiate(Pattern, {}));
  CATALIA_TRY(completeOpenDatatypes());
  return Result;
}
