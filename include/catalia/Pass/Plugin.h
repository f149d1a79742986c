//===- Plugin.h - Passes, folds and engines from a shared library ---------===//

#ifndef CATALIA_PASS_PLUGIN_H
#define CATALIA_PASS_PLUGIN_H

#include "catalia/Pass/PluginVersion.h"
#include "catalia/Pass/Registry.h"
#include "llvm/Config/llvm-config.h"

namespace catalia {

/// What a plugin exports as `CataliaPluginInfo`.
struct PluginInfo {
  /// Stays the first member in every version.
  uint32_t APIVersion;
  /// LLVM's containers cross the interface, so its release must match too.
  uint32_t LLVMVersion;
  void (*Register)(Registry &);
};

/// Adds to \p Known what the plugin at \p Path offers. It is never unloaded.
Error loadPlugin(StringRef Path, Registry &Known);

} // namespace catalia

/// Starts a plugin's entry point: `CATALIA_PLUGIN(Known) { Known.add...; }`.
#define CATALIA_PLUGIN(Known)                                                  \
  static void registerCataliaPlugin(::catalia::Registry &);                    \
  extern "C" __attribute__((visibility("default")))                            \
  const ::catalia::PluginInfo CataliaPluginInfo{                               \
      ::catalia::PluginAPIVersion, LLVM_VERSION_MAJOR, registerCataliaPlugin}; \
  static void registerCataliaPlugin(::catalia::Registry &Known)

#endif // CATALIA_PASS_PLUGIN_H
