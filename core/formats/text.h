#pragma once

#include <QString>

#include <string_view>

namespace barylab {

/// Whether the bytes could be text at all.
bool looksLikeText(std::string_view bytes);

/// From UTF-8, UTF-16 or UTF-32, or else from Latin-1. Numbers are ASCII in every legacy code page,
/// so a wrong guess can spoil only a name.
QString decodeText(std::string_view bytes);

}  // namespace barylab
