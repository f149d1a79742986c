//===- Codec.h - Witnesses as bytes, across a fork ------------------------===//

#ifndef CATALIA_WITNESS_CODEC_H
#define CATALIA_WITNESS_CODEC_H

#include "catalia/Witness/Witness.h"

namespace catalia {

/// What a context held before a fork, and so holds in both processes.
struct Watermark {
  explicit Watermark(const Context &Ctx)
      : NumSorts(Ctx.sorts().size()), NumSymbols(Ctx.symbols().size()),
        NumTerms(Ctx.terms().size()) {}

  size_t NumSorts, NumSymbols, NumTerms;
};

/// Spells out what is younger than \p Shared. That may include no datatype.
std::string encodeOutcome(const Outcome &Result, const Watermark &Shared);

/// Takes any bytes. The terms that it returns may be ill-sorted.
Expected<Outcome> decodeOutcome(Context &Ctx, StringRef Bytes,
                                const Watermark &Shared);

} // namespace catalia

#endif // CATALIA_WITNESS_CODEC_H
