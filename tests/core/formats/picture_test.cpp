#include <QBuffer>
#include <QImageReader>
#include <QtEndian>

#include <cstdio>

// libjpeg's header needs <cstdio> before it.
#include <jpeglib.h>

#include "core/formats/read.h"
#include "tests/support/scratch.h"
#include "tests/support/suite.h"

namespace barylab::test {

using namespace std::string_literals;

class PictureTest : public QObject {
  Q_OBJECT

  static QImage ink() { return discPicture({48, 32}, {15, 12}, 9, Qt::black, Qt::white); }

  static QByteArray encoded(const char* format, int quality = 100) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    if (QByteArray(format) == "gif") return gif();
    if (!ink().save(&buffer, format, quality)) qFatal("cannot write %s", format);
    return buffer.data();
  }

  /// Qt writes no GIF. Clearing the LZW table often keeps every code one byte long.
  static QByteArray gif() {
    const std::string size = "\x30\0\x20\0"s;
    std::string bytes = "GIF89a" + size + "\x86\0\0"s;
    for (int k = 0; k < 128; ++k) bytes.append(3, static_cast<char>(k * 255 / 127));
    bytes += ",\0\0\0\0"s + size + "\0\x07"s;
    const QImage picture = ink();
    for (int row = 0; row < 32; ++row) {
      bytes += "\x31\x80";
      for (int k = 0; k < 48; ++k) bytes += static_cast<char>(qGray(picture.pixel(k, row)) / 2);
    }
    return QByteArray::fromStdString(bytes + "\x01\x81\0;"s);
  }

  static QByteArray cmykJpeg(J_COLOR_SPACE stored, bool adobe, bool progressive) {
    jpeg_compress_struct info{};
    jpeg_error_mgr errors{};
    info.err = jpeg_std_error(&errors);
    jpeg_create_compress(&info);
    unsigned char* data = nullptr;
    unsigned long size = 0;
    jpeg_mem_dest(&info, &data, &size);
    info.image_width = 48;
    info.image_height = 32;
    info.input_components = 4;
    info.in_color_space = JCS_CMYK;
    jpeg_set_defaults(&info);
    jpeg_set_colorspace(&info, stored);
    jpeg_set_quality(&info, 100, TRUE);
    if (progressive) jpeg_simple_progression(&info);
    info.write_Adobe_marker = adobe ? TRUE : FALSE;
    jpeg_start_compress(&info, TRUE);
    const QImage picture = ink();
    for (int row = 0; row < 32; ++row) {
      std::vector<JSAMPLE> inks(4 * 48, adobe ? 255 : 0);
      for (int k = 0; k < 48; ++k) inks[4 * k + 3] ^= 255 - qGray(picture.pixel(k, row));
      JSAMPROW line = inks.data();
      jpeg_write_scanlines(&info, &line, 1);
    }
    jpeg_finish_compress(&info);
    jpeg_destroy_compress(&info);
    QByteArray bytes(reinterpret_cast<const char*>(data), static_cast<qsizetype>(size));
    std::free(data);
    return bytes;
  }

  /// The file with another height in its header.
  static QByteArray claiming(const QByteArray& format, quint16 height) {
    QByteArray bytes = encoded(format);
    char* data = bytes.data();
    if (format == "jpeg") qToBigEndian(height, data + bytes.indexOf("\xff\xc0") + 5);
    if (format == "bmp") qToLittleEndian(height, data + 22);
    if (format == "gif") {
      for (const int at : {8, 13 + 3 * 128 + 7}) qToLittleEndian(height, data + at);
    }
    if (format == "webp") {
      char* size = data + bytes.indexOf("VP8L") + 9;
      qToLittleEndian<quint32>(47 | (height - 1) << 14, size);
    }
    if (format == "png") {
      qToBigEndian(height, data + 22);
      quint32 sum = ~0U;
      for (const char byte : bytes.mid(12, 17)) {
        sum ^= static_cast<quint8>(byte);
        for (int bit = 0; bit < 8; ++bit) sum = sum >> 1 ^ (sum & 1) * 0xedb88320;
      }
      qToBigEndian(~sum, data + 29);
    }
    return bytes;
  }

  Input read(std::string_view bytes, const ReadOptions& options = {},
             const char* name = "a.png") const {
    return readFile(scratch_.write(name, bytes), options).at(0);
  }

  std::vector<double> light(std::string_view bytes) const {
    return read(bytes, {.mass = MassMode::Light}).measure.image()->masses;
  }

  /// The share of the disc's mass that is out of place.
  double error(const QByteArray& bytes) const {
    const Image image = *read(viewOf(bytes), {.maxSide = 48}).measure.image();
    if (image.grid != Grid{32, 48}) return qInf();
    const QImage picture = ink();
    double wrong = 0;
    for (int k = 0; k < image.grid.size(); ++k) {
      wrong += std::abs(image.masses[k] - 1 + qGray(picture.pixel(k % 48, k / 48)) / 255.0);
    }
    return wrong / (M_PI * 81);
  }

  static void addFormats() {
    QTest::addColumn<QByteArray>("format");
    for (const char* format : {"png", "jpeg", "bmp", "gif", "webp"}) {
      QTest::newRow(format) << QByteArray(format);
    }
  }

  static constexpr const char* kDrawing =
      "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 4.8 3.2'>\n"
      "<circle cx='1.5' cy='1.2' r='0.9'/></svg>";

  Scratch scratch_;

 private slots:
  void everyFormatGivesTheSameMeasure_data() { addFormats(); }
  void everyFormatGivesTheSameMeasure() {
    QFETCH(QByteArray, format);
    VERIFY_AT_MOST(error(encoded(format)), 0.01);
    VERIFY_AT_MOST(error(encoded(format) + "and something after it"), 0.01);
  }

  void aFileCutShortIsRefused_data() { addFormats(); }
  void aFileCutShortIsRefused() {
    QFETCH(QByteArray, format);
    const QByteArray file = encoded(format);
    for (qsizetype size = file.size() - 17; size > 0; size -= file.size() / 40) {
      VERIFY_REFUSED(read(viewOf(file.left(size))), "a.png: ");
    }
    VERIFY_REFUSED(read(viewOf(file.chopped(30))), " data is damaged or cut short");
  }

  void aLyingSizeIsRefused_data() { addFormats(); }
  void aLyingSizeIsRefused() {
    QFETCH(QByteArray, format);
    VERIFY_AT_MOST(error(claiming(format, 32)), 0.01);
    VERIFY_REFUSED(read(viewOf(claiming(format, 3000))), "data is damaged or cut short");
  }

  void aSizePastTheLimitIsRefused() {
    QByteArray jpeg = claiming("jpeg", 60000);
    qToBigEndian<quint16>(60000, jpeg.data() + jpeg.indexOf("\xff\xc0") + 7);
    VERIFY_REFUSED(read(viewOf(jpeg)), "60000×60000 pixels it is over the limit");
    VERIFY_REFUSED(read("P5 60000 60000 255 "), "over the limit");
  }

  void aLossyWebpLosesItsRinging() {
    const Input input = read(viewOf(encoded("webp", 70)));
    const Box box = boundingBox(*input.measure.image());
    VERIFY_AT_MOST(std::max(box.width, box.height), 22);
  }

  void cmykJpegIsReadWithAndWithoutAdobesMark() {
    VERIFY_AT_MOST(error(cmykJpeg(JCS_CMYK, true, false)), 0.01);
    VERIFY_AT_MOST(error(cmykJpeg(JCS_YCCK, true, true)), 0.01);
    VERIFY_AT_MOST(error(cmykJpeg(JCS_CMYK, false, false)), 0.01);
    QCOMPARE(read(viewOf(cmykJpeg(JCS_CMYK, false, false))).mass, MassMode::Dark);
  }

  void aProgressiveJpegNeedsItsLastScan() {
    const QByteArray file = cmykJpeg(JCS_YCCK, true, true);
    VERIFY_REFUSED(read(viewOf(file.left(file.lastIndexOf("\xff\xda")))), "cut short");
  }

  void aJpegIsTurnedAsItsExifSays() {
    for (char orientation = 1; orientation <= 8; ++orientation) {
      const std::string exif = "\xff\xe1\0\x22"s + "Exif\0\0MM\0*\0\0\0\x08\0\x01"s +
                               "\x01\x12\0\x03\0\0\0\x01\0"s + orientation + std::string(6, 0);
      const std::string bytes = encoded("jpeg").toStdString().insert(2, exif);
      QImageReader reader(qstring(scratch_.write("turned.jpg", bytes)));
      reader.setAutoTransform(true);
      scratch_.save("upright.png", reader.read());
      QCOMPARE(light(bytes), light(viewOf(scratch_.read("upright.png"))));
      QCOMPARE(read(bytes).measure.image()->grid.width, orientation < 5 ? 48 : 32);
    }
  }

  void aPngOrWebpIsTurnedAsItsExifSays() {
    const QByteArray little =
        QByteArray::fromHex("49492a00 08000000 0100 1201 0300 01000000 06000000 00000000");
    const QByteArray big =
        QByteArray::fromHex("4d4d002a 00000008 0001 0112 0003 00000001 00060000 00000000");
    scratch_.save("upright.png", ink().transformed(QTransform().rotate(90)));
    for (const QByteArray& exif : {little, big}) {
      // PNG's checksum is left wrong, which is allowed in a chunk that the pixels do not need.
      const QByteArray png =
          encoded("png").insert(33, QByteArray::fromHex("0000001a") + "eXIf" + exif + "crc!");
      const QByteArray webp = encoded("webp") + "EXIF" + QByteArray::fromHex("1a000000") + exif;
      QCOMPARE(light(viewOf(png)), light(viewOf(scratch_.read("upright.png"))));
      QCOMPARE(light(viewOf(webp)), light(viewOf(png)));
    }
  }

  void pnmIsReadAtItsFullDepth() {
    const std::vector wanted = {0.0, 0.001, 0.5, 1.0};
    QCOMPARE(light("P2\n2 2\n1000\n0 1\n500 1000"), wanted);
    QCOMPARE(light("P2# by hand\r\n2#wide\r\n\t2 1000\r\n0 1 # top\r\n0500 1000\r\n"), wanted);
    QCOMPARE(light("P5 2 2 1000\n\0\0\0\x01\x01\xf4\x03\xe8"s), wanted);
    QCOMPARE(light("P5\r\n2 2\r\n1000\r\n\0\0\0\x01\x01\xf4\x03\xe8"s), wanted);
    QCOMPARE(light("P5 3 1 40\n\n #"), (std::vector{0.25, 0.8, 0.875}));
    QCOMPARE(light("P3 2 1 4 1 1 1 4 4 4"), (std::vector{0.25, 1.0}));
    QCOMPARE(light("P6 2 1 4 \1\1\1\4\4\4"), (std::vector{0.25, 1.0}));
    QCOMPARE(light("P1 2 2 01\n1 1"), (std::vector{1.0, 0.0, 0.0, 0.0}));
    QCOMPARE(light("P4 2 2 \x40\xc0"), (std::vector{1.0, 0.0, 0.0, 0.0}));
  }

  void badPnmNamesTheCause() {
    VERIFY_REFUSED(light("P5 2"), "a.png: it is cut short: the height is missing");
    VERIFY_REFUSED(light("P5 9000 9000 255\nabc"), "9000×9000 pixels, but only 3 bytes follow");
    VERIFY_REFUSED(light("P2 2 2 9 1 2 3"), "a pixel is missing");
    VERIFY_REFUSED(light("P2 2 1 9 1 10"), "row 0 holds 10, but the header allows at most 9");
    VERIFY_REFUSED(light("P2 2 1 9 1 0.5"), "a pixel is not a whole number");
    VERIFY_REFUSED(light("P2 -2 1 9 1 1"), "the width is not a whole number");
    VERIFY_REFUSED(light("P2 0 1 9 1"), "no pixels");
    VERIFY_REFUSED(light("P2 1 1 0 0"), "from 1 to 65535, not 0");
  }

  void svgIsDrawnAtTheSizeAskedFor() {
    const QByteArray drawing(kDrawing);
    VERIFY_AT_MOST(error(drawing), 0.01);
    VERIFY_AT_MOST(error("\xef\xbb\xbf<?xml version='1.0'?>\n<!-- disc -->\n" + drawing), 0.01);
    VERIFY_AT_MOST(error(QByteArray(drawing).replace(
                       "<circle", "<rect width='4.8' height='3.2' fill='white'/><circle")),
                   0.01);
    const Input huge =
        read(viewOf(QByteArray(drawing).replace("viewBox", "width='3e6' height='2e6' viewBox")), {},
             "drawing");
    QVERIFY(huge.measure.image()->grid == (Grid{171, 256}));
    QVERIFY(!huge.reducedFrom);
  }

  void badSvgNamesTheCause() {
    VERIFY_REFUSED(read({kDrawing, 80}), "the SVG data is damaged or cut short at line 2");
    VERIFY_REFUSED(read("<svg xmlns='http://www.w3.org/2000/svg'/>"), "the drawing is empty");
  }

  void aHeadingIsNotTakenForAPicture() {
    for (const char* table : {"BMI,age\n21.5,30\n24,41\n", "P1,P2\n1,2\n", "P1\tP2\n1\t2\n"}) {
      QVERIFY(read(table, {}, "a.csv").measure.cloud() != nullptr);
    }
  }
};

BARYLAB_SUITE(PictureTest)

}  // namespace barylab::test

#include "picture_test.moc"
