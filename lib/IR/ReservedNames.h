//===- ReservedNames.h - Names that SMT-LIB readers treat specially -------===//

#ifndef CATALIA_LIB_IR_RESERVEDNAMES_H
#define CATALIA_LIB_IR_RESERVEDNAMES_H

#include "catalia/Support/LLVM.h"

namespace catalia {

/// Whether \p Name is an ordinary symbol only between bars.
bool isReservedWord(StringRef Name);

/// Whether Z3 or cvc5 refuses, or misreads, a declaration of \p Name.
bool isBuiltInFunction(StringRef Name);
bool isBuiltInSort(StringRef Name);

/// \p Name without the characters and prefixes that some reader refuses.
std::string makePortable(StringRef Name);

} // namespace catalia

#endif // CATALIA_LIB_IR_RESERVEDNAMES_H
