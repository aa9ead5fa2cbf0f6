#pragma once

#include <QByteArray>
#include <QImage>

namespace barylab {

/// Whether the bytes are XML whose first element is <svg>.
bool isSvg(const QByteArray& bytes);

/// As Input::warning, if the drawing uses what renderSvg leaves out.
std::string warningAboutSvg(const QByteArray& bytes);

/// The drawing on a transparent ground, with `side` pixels on its longer side whatever size it
/// declares. Throws an InputError with the cause alone.
QImage renderSvg(const QByteArray& bytes, int side);

}  // namespace barylab
