//===- TruthTable.cpp - Which atoms hold of which samples -----------------===//

#include "TruthTable.h"
#include "Limits.h"

using namespace catalia;
using namespace catalia::learn;

TruthTable::TruthTable(Context &Ctx, const TrainingData &Given)
    : Ctx(&Ctx), Given(&Given),
      AllAtoms(Ctx, Given.Params,
               llvm::to_vector(
                   llvm::map_range(Given.Atoms, std::mem_fn(&Atom::Formula)))),
      Columns(Given.Atoms.size()) {
  size_t Stride = Given.Samples.size() / limits::FirstRows + 1;
  for (size_t Next = 0; Next < Given.Samples.size(); Next += Stride)
    addSample(Given.Samples[Next]);
}

Row TruthTable::rowOf(const State &Values) {
  const State &Truths = AllAtoms(Values);
  Row Result(Truths.size());
  for (auto [Index, Truth] : llvm::enumerate(Truths))
    if (Truth == 1)
      Result.set(Index);
  return Result;
}

const Row &TruthTable::addSample(const State &Values) {
  return Rows.emplace_back(rowOf(Values));
}

const Row &TruthTable::columnOf(unsigned AtomIndex) {
  Row &Column = Columns[AtomIndex];
  if (!Column.empty())
    return Column;
  const Atom &Own = Given->Atoms[AtomIndex];
  SmallVector<Term> Inputs;
  for (unsigned Position : Own.Reads)
    Inputs.push_back(Given->Params[Position]);
  Evaluation Test(*Ctx, Inputs, Own.Formula);
  State Values(Inputs.size());
  State Last;
  bool Holds = false;
  for (const State &Sample : Given->Samples) {
    for (auto [Value, Position] : llvm::zip_equal(Values, Own.Reads))
      Value = Sample[Position];
    // The samples of one state differ only in their cells.
    if (Column.empty() || Values != Last)
      Holds = Test(Last = Values)[0] == 1;
    Column.push_back(Holds);
  }
  return Column;
}

bool TruthTable::admits(ArrayRef<Literal> Literals) {
  if (!llvm::all_of(Rows, [&](const Row &R) { return satisfies(R, Literals); }))
    return false;
  Row Against(Given->Samples.size(), true);
  for (Literal L : Literals)
    if (L % 2 != 0)
      Against.reset(columnOf(L / 2));
    else
      Against &= columnOf(L / 2);
  if (Against.none())
    return true;
  addSample(Given->Samples[Against.find_first()]);
  return false;
}

std::optional<Disjunction>
TruthTable::exclude(const Row &Bad, ArrayRef<Literal> Start, unsigned MaxSize,
                    ArrayRef<unsigned> Costs, unsigned &MaxCost) {
  std::vector<Row> Rest;
  for (size_t Seen = 0; MaxCost > Start.size();) {
    for (; Seen < Rows.size() && !Start.empty(); ++Seen)
      if (!satisfies(Rows[Seen], Start))
        Rest.push_back(Rows[Seen]);
    std::optional<Separator> Found =
        separate(Start.empty() ? Rows : Rest, Bad, Costs, MaxSize,
                 MaxCost - Start.size());
    if (!Found)
      break;
    Disjunction Literals(Start);
    for (unsigned Index : Found->Atoms)
      Literals.push_back(2 * Index + !Bad[Index]);
    llvm::sort(Literals);
    if (admits(Literals)) {
      MaxCost = Found->Cost + Start.size();
      return Literals;
    }
  }
  return std::nullopt;
}
