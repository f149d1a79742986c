//===- StalePlugin.cpp - A plugin for the interface of release 0.1.0 ------===//

/// Only the version has the same place in every interface.
extern "C" const unsigned CataliaPluginInfo = 1;
