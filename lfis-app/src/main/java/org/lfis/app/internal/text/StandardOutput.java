package org.lfis.app.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;

/**
 * This process's standard output, to which a reader that leaves early, as head does, is no error.
 */
public final class StandardOutput extends PrintWriter {
  private static final int BUFFER = 1 << 16;

  private final FileOutputStream stream;

  public StandardOutput() {
    this(new FileOutputStream(FileDescriptor.out));
  }

  private StandardOutput(FileOutputStream stream) {
    super(new BufferedWriter(new OutputStreamWriter(stream, UTF_8), BUFFER));
    this.stream = stream;
  }

  /** Whether nobody reads any more, so that further work is of no use here. */
  public boolean readerLeft() {
    return super.checkError() && isPipe();
  }

  @Override
  public boolean checkError() {
    return super.checkError() && !isPipe();
  }

  /** A file on a full disk has a position, and a pipe has none. */
  private boolean isPipe() {
    try {
      return stream.getChannel().position() < 0;
    } catch (IOException cannotSeek) {
      return true;
    }
  }
}
