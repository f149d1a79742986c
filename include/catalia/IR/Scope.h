//===- Scope.h - What the names in a text stand for -----------------------===//

#ifndef CATALIA_IR_SCOPE_H
#define CATALIA_IR_SCOPE_H

#include "catalia/IR/Module.h"
#include "catalia/Support/SExpr.h"
#include "llvm/ADT/StringMap.h"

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

private:
  using Instance = std::pair<const SortTemplate *, std::vector<unsigned>>;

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
  std::map<Instance, Sort> Instances;
  DenseMap<Sort, const SortTemplate *> TemplateOf;
  DenseMap<Sort, unsigned> ExtraSize;
  /// Declared, and still without constructors.
  std::vector<Sort> Open;
};

} // namespace catalia

#endif // CATALIA_IR_SCOPE_H
