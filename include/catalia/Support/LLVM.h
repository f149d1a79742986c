//===- LLVM.h - The LLVM names that Catalia uses unqualified --------------===//

#ifndef CATALIA_SUPPORT_LLVM_H
#define CATALIA_SUPPORT_LLVM_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/Sequence.h"
#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/ADT/Twine.h"
#include "llvm/Support/Error.h"
#include "llvm/Support/raw_ostream.h"

namespace catalia {
using llvm::ArrayRef;
using llvm::DenseMap;
using llvm::DenseSet;
using llvm::Error;
using llvm::Expected;
using llvm::function_ref;
using llvm::raw_ostream;
using llvm::SmallVector;
using llvm::SmallVectorImpl;
using llvm::StringRef;
using llvm::Twine;
} // namespace catalia

/// Returns from the enclosing function if the `Error` is a failure.
#define CATALIA_TRY(...)                                                       \
  do {                                                                         \
    if (::llvm::Error TryError = (__VA_ARGS__))                                \
      return TryError;                                                         \
  } while (false)

/// Unwraps an `Expected` into \p Target, or returns its error.
#define CATALIA_ASSIGN(Target, ...)                                            \
  CATALIA_ASSIGN_VIA(CATALIA_JOIN(OrError, __LINE__), Target, __VA_ARGS__)
#define CATALIA_ASSIGN_VIA(Holder, Target, ...)                                \
  auto Holder = (__VA_ARGS__);                                                 \
  if (!Holder)                                                                 \
    return Holder.takeError();                                                 \
  Target = std::move(*Holder)
#define CATALIA_JOIN(A, B) CATALIA_JOIN_EXPANDED(A, B)
#define CATALIA_JOIN_EXPANDED(A, B) A##B

#endif // CATALIA_SUPPORT_LLVM_H
