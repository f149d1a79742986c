//===- Certificate.h - A witness as queries for another solver ------------===//

#ifndef CATALIA_TARGET_CERTIFICATE_H
#define CATALIA_TARGET_CERTIFICATE_H

#include "catalia/Witness/Checker.h"

namespace catalia {

/// Print an SMT-LIB script in which every `check-sat` gives `unsat`.
void printCertificate(raw_ostream &OS, const Module &Mod, const Model &M,
                      ArrayRef<Obligation> Obligations);
void printCertificate(raw_ostream &OS, const Module &Mod, const Derivation &D);
/// For any witness, with what its check has returned.
void printCertificate(raw_ostream &OS, const Module &Mod,
                      const Outcome &Witness, const CheckResult &Checked);

} // namespace catalia

#endif // CATALIA_TARGET_CERTIFICATE_H
