package org.lfis.model.internal.io;

import org.lfis.model.internal.io.clause.DimacsReader;
import org.lfis.model.internal.io.contents.Contents;
import org.lfis.model.internal.io.contents.Hints;
import org.lfis.model.internal.io.contents.Layout;
import org.lfis.model.internal.io.factor.BifReader;
import org.lfis.model.internal.io.factor.DcaReader;
import org.lfis.model.internal.io.factor.LibdaiReader;
import org.lfis.model.internal.io.factor.UaiReader;
import org.lfis.model.internal.io.factor.XmlBifReader;
import org.lfis.model.internal.io.quadratic.BqpjsonReader;
import org.lfis.model.internal.io.quadratic.CooReader;
import org.lfis.model.internal.io.quadratic.DimodJsonReader;
import org.lfis.model.internal.io.quadratic.EdgeListReader;
import org.lfis.model.internal.io.quadratic.MatrixMarketReader;
import org.lfis.model.internal.io.quadratic.MatrixReader;
import org.lfis.model.internal.io.quadratic.PolynomialReader;
import org.lfis.model.internal.io.text.BadFile;
import org.lfis.model.internal.io.text.Foreign;
import org.lfis.model.internal.io.text.Source;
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
    Layout layout = Detector.detect(source, options);
    Format format = layout.format();
    if (options.matrix() != null && format != Format.MATRIX && format != Format.MTX) {
      source.warn("--matrix has no effect on this file, which is not a square matrix");
    }
    return switch (format) {
      case UAI, LG -> UaiReader.read(source, format, options);
      case XMLBIF -> XmlBifReader.read(source, options);
      case DCA -> DcaReader.read(source, options);
      case RUDY, BIQMAC, QPBO -> EdgeListReader.read(source, layout, options);
      case COO, QBSOLV -> CooReader.read(source, options);
      case DIMOD_JSON -> DimodJsonReader.read(source, options);
      case BQPJSON -> BqpjsonReader.read(source, options);
      case LIBDAI -> LibdaiReader.read(source, options);
      case BIF -> BifReader.read(source, options);
      case CNF, WCNF -> DimacsReader.read(source, layout, options);
      case POLYNOMIAL -> PolynomialReader.read(source, options);
      case MTX -> MatrixMarketReader.read(source, options);
      case MATRIX -> MatrixReader.read(source, options);
    };
  }
}
