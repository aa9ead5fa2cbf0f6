#pragma once

#include <QByteArray>
#include <QImage>

namespace barylab::io {

/// Whether the bytes are XML whose first element is <svg>.
bool isSvg(const QByteArray& bytes);

/// As Input::doubt, if the drawing uses what renderSvg leaves out.
std::string doubtAboutSvg(const QByteArray& bytes);

/// The drawing on a transparent ground, with `side` pixels on its longer side whatever size it
/// declares. Throws an InputError with the cause alone.
QImage renderSvg(const QByteArray& bytes, int side);

}  // namespace barylab::io
