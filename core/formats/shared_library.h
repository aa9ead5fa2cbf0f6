#pragma once

#include <QLibrary>

#include "core/error.h"

namespace barylab {

/// A library that is loaded when a file first needs it, because loading it with the program would
/// slow every command. It stays loaded.
class SharedLibrary {
 public:
  /// Throws an InputError with the cause alone if it is not installed.
  explicit SharedLibrary(const char* file) : library_(QString::fromUtf8(file)) {
    if (!library_.load()) throw InputError("reading it needs ", file, ", which is not installed");
  }

  /// A function of the library, or of one that it loads.
  template <class Function>
  Function* find(const char* name) {
    const QFunctionPointer function = library_.resolve(name);
    if (function == nullptr)
      throw InputError("reading it needs a newer ", library_.fileName().toStdString());
    return reinterpret_cast<Function*>(function);
  }

 private:
  QLibrary library_;
};

}  // namespace barylab

/// Declares a member with the name and the type that the library's header gives the function. It
/// follows a SharedLibrary member called `library`.
// NOLINTNEXTLINE(bugprone-macro-parentheses): the argument is a name
#define BARYLAB_IMPORT(name) decltype(&::name) name = library.find<decltype(::name)>(#name)
