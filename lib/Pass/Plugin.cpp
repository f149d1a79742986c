//===- Plugin.cpp - Passes, folds and engines from a shared library -------===//

#include "catalia/Pass/Plugin.h"
#include "catalia/Support/Diagnostic.h"
#include <dlfcn.h>

using namespace catalia;

Error catalia::loadPlugin(StringRef Path, Registry &Known) {
  auto Refuse = [&](const Twine &Cause) {
    return failure("cannot load the plugin " + quoted(Path) + ": " + Cause);
  };
  // Without a slash, the loader would search the system's directories.
  std::string File = ((Path.contains('/') ? "" : "./") + Path).str();
  // llvm::DynamicLibrary binds lazily, which makes a missing symbol a crash.
  void *Library = dlopen(File.c_str(), RTLD_NOW | RTLD_LOCAL);
  if (!Library)
    return Refuse(dlerror()).hint(
        "a plugin for another release must be built again");
  const auto *Info =
      static_cast<const PluginInfo *>(dlsym(Library, "CataliaPluginInfo"));
  if (!Info)
    return Refuse("it has no entry point")
        .hint("define one with CATALIA_PLUGIN");
  auto Mismatch = [&](StringRef What, uint32_t Theirs, uint32_t Ours) {
    return Refuse("it was built for " + What + " " + Twine(Theirs) + ", not " +
                  Twine(Ours))
        .hint("build it against this installation of Catalia");
  };
  if (Info->APIVersion != PluginAPIVersion)
    return Mismatch("interface version", Info->APIVersion, PluginAPIVersion);
  if (Info->LLVMVersion != LLVM_VERSION_MAJOR)
    return Mismatch("LLVM", Info->LLVMVersion, LLVM_VERSION_MAJOR);
  Info->Register(Known);
  return Error::success();
}
