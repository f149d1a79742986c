//===- Z3Library.cpp - Which Z3 is linked, and where it is ----------------===//

#include "catalia/Backend/Z3Library.h"
#include "catalia/Backend/Backend.h"
#include <dlfcn.h>
#include <z3.h>

using namespace catalia;

std::string catalia::getZ3Version() {
  unsigned Parts[4] = {};
  Z3_get_version(&Parts[0], &Parts[1], &Parts[2], &Parts[3]);
  return (Twine(Parts[0]) + "." + Twine(Parts[1]) + "." + Twine(Parts[2]))
      .str();
}

std::string catalia::getZ3LibraryPath() {
  Dl_info Found{};
  dladdr(dlsym(RTLD_NEXT, "Z3_get_version"), &Found);
  return Found.dli_fname ? Found.dli_fname : "";
}
