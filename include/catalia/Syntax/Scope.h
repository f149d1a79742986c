//===- Scope.h - What the names in a text stand for -----------------------===//

#ifndef CATALIA_SYNTAX_SCOPE_H
#define CATALIA_SYNTAX_SCOPE_H

#include "catalia/IR/Module.h"
#include "catalia/Support/SExpr.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/ADT/StringSet.h"

namespace catalia {

struct SortTemplate;

/// A sort that may mention the parameters of a declaration.
struct SortPattern {
  enum Kind : uint8_t { Fixed, Parameter, Array, Sequence, Named };
  Kind Is = Fixed;
  Location Loc = {};
  Sort Type = {};
  unsigned ParameterIndex = 0;
  const SortTemplate *Template = nullptr;
  std::vector<SortPattern> Args = {};
};

/// A datatype, an alias or an uninterpreted sort, with any number of
/// parameters.
struct SortTemplate {
  struct Variant {
    /// The fields' sorts are left null; `FieldSorts` has them.
    ConstructorSpec Spec;
    std::vector<SortPattern> FieldSorts;
  };
  std::string Name;
  unsigned Arity = 0;
  Location Loc;
  Attributes Attrs;
  std::optional<SortPattern> Alias;
  std::vector<Variant> Variants;
  bool IsUninterpreted = false;
  /// A user's declaration may take the name of a predefined sort.
  bool IsPredefined = false;
  /// The predefined sort whose name this one has taken.
  const SortTemplate *Hidden = nullptr;
  /// The number of declarations before it.
  unsigned Serial = 0;
};

/// A function with sort parameters, from `par`. Each instance is a function of
/// its own.
struct FunctionTemplate {
  const SExpr *Name;
  ArrayRef<SExpr> SortParameters;
  /// `((name sort) ...)` and a term. Both are null if it is only declared.
  const SExpr *Binders = nullptr, *Body = nullptr;
  /// The sorts of the arguments, and then that of the result.
  std::vector<SortPattern> Signature = {};
  /// The number of declarations that its body may use.
  unsigned Horizon = 0;
};

/// An instance whose body is yet to be read.
struct FunctionInstance {
  const FunctionTemplate *Template;
  SmallVector<Sort> Args;
  Symbol Name;
};

/// One meaning of a name in a term. Names can be overloaded.
struct Meaning {
  Location Loc = {};
  /// A symbol. With a `Body`, it only gives the signature of a macro.
  Symbol Name = {};
  SmallVector<Term, 0> Params = {};
  Term Body = {};
  /// Or a constructor or selector of a parametric datatype.
  const SortTemplate *Template = nullptr;
  unsigned VariantIndex = 0;
  std::optional<unsigned> FieldIndex = {};
  /// Or a function with sort parameters.
  std::shared_ptr<const FunctionTemplate> Generic = {};
  /// The number of declarations before it.
  unsigned Serial = 0;
};

/// One datatype of a declaration, in any of the syntaxes.
struct DatatypeSyntax {
  const SExpr *Name;
  ArrayRef<SExpr> Parameters;
  ArrayRef<SExpr> Constructors;
  Location Loc;
  Attributes Attrs = {};
};

/// The declared sorts and symbols. Adds each datatype that comes into use to
/// the module. A copy is a snapshot, for `push`.
class Scope {
public:
  /// The most names that a sort may have when it is written out.
  static constexpr unsigned MaxSortSize = 1000;

  explicit Scope(Module &Mod) : Mod(&Mod) {}
  Context &context() const { return Mod->context(); }

  /// How many sorts and symbols have been declared or instantiated.
  size_t size() const {
    return NumDeclared + Templates.size() + Instances.size() +
           FunctionInstances.size() + Mod->UninterpretedSorts.size() +
           Mod->UninterpretedFunctions.size();
  }

  Expected<Sort> parseSort(const SExpr &E);
  Expected<SmallVector<Sort>> parseSorts(const SExpr &List);
  Error declareDatatypes(ArrayRef<DatatypeSyntax> Group,
                         bool IsPredefined = false);
  Error declareAlias(const SExpr &Name, ArrayRef<SExpr> Parameters,
                     const SExpr &Body);
  Error declareUninterpretedSort(const SExpr &Name, unsigned Arity);

  /// Fails if \p Name already has this signature.
  Error declare(StringRef Name, Meaning M);
  Error declare(Symbol Name) {
    return declare(Name.name(), {Name.location(), Name});
  }
  /// Oldest first.
  ArrayRef<Meaning> lookup(StringRef Name) const;
  /// The names of macros, and of the parts of parametric datatypes.
  std::vector<std::string> namesOutsideModule() const;

  /// The instance of \p Template in which a constructor takes these sorts, of
  /// which some may be null. Null if they leave it open.
  Expected<Sort> inferInstance(const Meaning &Ctor, ArrayRef<Sort> ArgSorts,
                               Location Loc);
  /// The template of which \p Data is an instance.
  const SortTemplate *templateOf(Sort Data) const {
    return TemplateOf.lookup(Data);
  }

  // Polymorphism.cpp
  /// \p Signature lists the sorts of the arguments and of the result. The body
  /// sees all that is declared so far, and \p NumAhead names from this one on.
  Expected<const FunctionTemplate *>
  declareGeneric(FunctionTemplate Template, ArrayRef<const SExpr *> Signature,
                 unsigned NumAhead);
  Expected<Symbol> instantiate(const FunctionTemplate &Template,
                               ArrayRef<Sort> Args);
  /// The instance that takes these sorts and gives \p Range, any of which may
  /// be null. Null if they leave it open.
  Expected<Symbol> inferInstance(const FunctionTemplate &Template,
                                 ArrayRef<Sort> ArgSorts, Sort Range);
  Expected<Sort> instantiate(const SortTemplate &Template, ArrayRef<Sort> Args,
                             Location Loc);

  // MadeNames.cpp: the sorts and functions that the reader makes for itself. A
  // script cannot mention them, and may declare their names. A witness can.
  /// An uninterpreted sort of the module for each of \p Parameters.
  Expected<SmallVector<Sort>> makeSorts(ArrayRef<SExpr> Parameters);
  Symbol makeFunction(const Twine &Name, ArrayRef<Sort> Domain, Sort Range,
                      Location Loc);
  /// Renames those whose names the script has declared since they were made.
  void yieldMadeNames();
  /// Declares them all, for a witness.
  Error revealMadeNames();

  std::vector<FunctionInstance> Unread;
  /// While the body of an instance is read: what its sort parameters stand for,
  /// and how many declarations it sees.
  llvm::StringMap<Sort> SortVariables;
  unsigned Horizon = UINT_MAX;

private:
  using Instance = std::pair<const SortTemplate *, std::vector<unsigned>>;

  static Error checkParameters(ArrayRef<SExpr> Parameters);
  Error checkSortName(const SExpr &Name) const;
  const SortTemplate *lookupSort(StringRef Name) const;
  /// \p Wanted, with a number if some sort or function has that name.
  std::string claimName(const Twine &Wanted);
  Expected<SortTemplate *> addTemplate(const SExpr &Name, unsigned Arity);
  Expected<SortPattern> parsePattern(const SExpr &E, ArrayRef<SExpr> Parameters,
                                     unsigned Depth = 0);
  Error parseVariant(SortTemplate &Template, const SExpr &E,
                     ArrayRef<SExpr> Parameters);
  Error declareParts(const SortTemplate &Template);
  Expected<Sort> instantiate(const SortPattern &Pattern, ArrayRef<Sort> Args,
                             unsigned Depth = 0);
  Expected<Sort> instantiate(const SortTemplate &Template, ArrayRef<Sort> Args,
                             unsigned Depth);
  Error completeOpenDatatypes();
  void unify(const SortPattern &Pattern, Sort Actual,
             SmallVectorImpl<Sort> &Args) const;

  Module *Mod;
  std::vector<std::shared_ptr<SortTemplate>> Templates;
  llvm::StringMap<const SortTemplate *> SortNames;
  llvm::StringMap<SmallVector<Meaning, 1>> Names;
  unsigned NumDeclared = 0;
  std::vector<Sort> MadeSorts;
  std::vector<Symbol> MadeFunctions;
  llvm::StringSet<> MadeNames;
  std::map<Instance, Sort> Instances;
  std::map<std::pair<const FunctionTemplate *, std::vector<unsigned>>, Symbol>
      FunctionInstances;
  DenseMap<Sort, const SortTemplate *> TemplateOf;
  DenseMap<Sort, unsigned> ExtraSize;
  /// Declared, and still without constructors.
  std::vector<Sort> Open;
};

} // namespace catalia

#endif // CATALIA_SYNTAX_SCOPE_H
