//===- Word.h - Values as the machine holds them --------------------------===//

#ifndef CATALIA_LIB_ENGINES_REFUTE_COMPILE_WORD_H
#define CATALIA_LIB_ENGINES_REFUTE_COMPILE_WORD_H

#include "Engines/Shared/Interval.h"
#include "catalia/IR/Term.h"

namespace catalia::refute {

/// A tag in the low three bits, and a number or an address above it. Data has
/// the number of its constructor in the top 16 bits.
using Word = uint64_t;

enum class Tag : uint8_t {
  Variable,
  Int,
  /// Booleans too. The address is that of the fields, or null.
  Data,
  /// A value that stays a term: a large integer, or one of another theory.
  Opaque,
  /// Only in code: the contents of a register, and its first mention.
  Register,
  Fresh,
};

constexpr unsigned MaxConstructors = 1 << 16;

inline Tag tagOf(Word W) { return Tag(W & 7); }
inline bool isVariable(Word W) { return tagOf(W) == Tag::Variable; }
inline bool isInt(Word W) { return tagOf(W) == Tag::Int; }
inline bool isData(Word W) { return tagOf(W) == Tag::Data; }

inline bool fitsWord(Wide Number) {
  return Number > -Infinity && Number < Infinity;
}
inline Word makeWord(Tag Kind, int64_t Number) {
  return Word(Number) << 3 | Word(Kind);
}
inline int64_t numberOf(Word W) { return int64_t(W) >> 3; }

inline Word makeData(unsigned Constructor, const Word *Fields = nullptr) {
  return Word(Constructor) << 48 | reinterpret_cast<Word>(Fields) |
         Word(Tag::Data);
}
inline unsigned constructorNumber(Word W) { return W >> 48; }
inline const Word *fieldsOf(Word W) {
  return reinterpret_cast<const Word *>(W & 0xFFFF'FFFF'FFF8);
}

inline Word makeOpaque(Term Value) {
  return reinterpret_cast<Word>(Value.storage()) | Word(Tag::Opaque);
}
inline Term opaqueOf(Word W) {
  return Term(reinterpret_cast<const detail::TermStorage *>(W & ~Word(7)));
}

/// Memory that is given back in the reverse order of allocation, and reused.
class Arena {
public:
  struct Mark {
    size_t NumUsed = 0;
    Word *Next = nullptr, *End = nullptr;
  };

  Word *allocate(size_t Count) {
    if (LLVM_UNLIKELY(Count > size_t(Top.End - Top.Next)))
      startChunk(Count);
    return std::exchange(Top.Next, Top.Next + Count);
  }
  template <typename T> T *make(const T &Value) {
    return new (allocate(sizeof(T) / sizeof(Word))) T(Value);
  }

  Mark mark() const { return Top; }
  void release(Mark To) { Top = To; }
  /// An upper bound on the bytes in use, unless an allocation was huge.
  size_t size() const { return Top.NumUsed * ChunkWords * sizeof(Word); }

private:
  static constexpr size_t ChunkWords = 1 << 13;

  LLVM_ATTRIBUTE_NOINLINE void startChunk(size_t Count) {
    if (Top.NumUsed == Chunks.size())
      Chunks.emplace_back();
    auto &[Words, Size] = Chunks[Top.NumUsed++];
    if (Size < Count) {
      Size = std::max(Count, ChunkWords);
      Words = std::make_unique_for_overwrite<Word[]>(Size);
    }
    Top.Next = Words.get();
    Top.End = Top.Next + Size;
  }

  Mark Top;
  std::vector<std::pair<std::unique_ptr<Word[]>, size_t>> Chunks;
};

} // namespace catalia::refute

#endif // CATALIA_LIB_ENGINES_REFUTE_COMPILE_WORD_H
