//===- CataSyntax.h - The syntax tree of a catamorphism's specification ---===//

#ifndef CATALIA_LIB_SYNTAX_CATASYNTAX_H
#define CATALIA_LIB_SYNTAX_CATASYNTAX_H

#include "catalia/Support/Diagnostic.h"

namespace catalia {

struct SpecNode {
  enum Kind : uint8_t { Number, Name, Tuple, Operator };
  Kind Is;
  Location Loc;
  /// Digits, a name, or an operator: "+", "if", "min", "." and so on.
  StringRef Text = {};
  std::vector<SpecNode> Parts = {};
};

struct SpecCase {
  SpecNode Constructor;
  std::vector<SpecNode> Patterns;
  SpecNode Value;
};

struct SpecSyntax {
  std::vector<SpecNode> FoldNames;
  std::vector<SpecCase> Cases;
};

/// The result points into the text of \p Spec.
Expected<SpecSyntax> parseSpecSyntax(SourceFile &Spec);

} // namespace catalia

#endif // CATALIA_LIB_SYNTAX_CATASYNTAX_H
