package org.lfis.model.internal.io;

import org.lfis.model.io.Format;

/** Hands a file to the reader of its format. */
public final class Readers {
  private Readers() {}

  public static Contents read(Source source, Hints options) throws BadFile {
    try {
      return readKnown(source, options);
    } catch (BadFile unread) {
      Foreign.refuseText(source.name(), source.text());
      throw unread;
    }
  }

  private static Contents readKnown(Source source, Hints options) throws BadFile {
    Format format = options.format() != null ? options.format() : Detector.detect(source, options);
    if (options.matrix() != null && format != Format.MATRIX && format != Format.MTX) {
      source.warn("--matrix has no effect on this file, which is not a square matrix");
    }
    return switch (format) {
      case UAI -> UaiReader.read(source, options);
      case RUDY, BIQMAC -> EdgeListReader.read(source, options);
      case COO, QBSOLV -> CooReader.read(source, options);
      case DIMOD_JSON -> DimodJsonReader.read(source, options);
      case BQPJSON -> BqpjsonReader.read(source, options);
      case LIBDAI -> LibdaiReader.read(source, options);
      case BIF -> BifReader.read(source, options);
      case CNF, WCNF -> DimacsReader.read(source, format, options);
      case POLYNOMIAL -> PolynomialReader.read(source, options);
      case MTX -> MatrixMarketReader.read(source, options);
      case MATRIX -> MatrixReader.read(source, options);
    };
  }
}
