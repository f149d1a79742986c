//===- FuturePlugin.cpp - A plugin for an interface that does not exist ---===//

/// Only the version has the same place in every interface.
extern "C" const unsigned CataliaPluginInfo = 1000;
