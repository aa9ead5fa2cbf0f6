#pragma once

#include <QImage>

#include <functional>
#include <span>
#include <string>

namespace barylab {

/// A GIF that loops for ever, of frames that are all one size. `palette` has 256 colours, or none
/// to have them chosen from the frames.
std::string encodeGif(int frames, const std::function<QImage(int)>& frame,
                      std::span<const QRgb> palette, double framesPerSecond);

}  // namespace barylab
