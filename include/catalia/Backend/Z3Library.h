//===- Z3Library.h - Where the linked Z3 is -------------------------------===//

#ifndef CATALIA_BACKEND_Z3LIBRARY_H
#define CATALIA_BACKEND_Z3LIBRARY_H

#include <string>

namespace catalia {

/// The file from which the Z3 library was loaded.
std::string getZ3LibraryPath();

} // namespace catalia

#endif // CATALIA_BACKEND_Z3LIBRARY_H
