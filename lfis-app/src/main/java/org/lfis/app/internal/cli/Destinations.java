package org.lfis.app.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.lfis.app.internal.text.AtomicFile;
import org.lfis.app.internal.text.UsageException;

/** The files that a command will write: each writable, and none an input or another's file. */
final class Destinations {
  private final Map<Path, String> owners = new HashMap<>();

  Destinations(List<Path> inputs) {
    inputs.forEach(input -> owners.put(identity(input), "an input"));
  }

  void claim(String flag, Path file) {
    String owner = owners.putIfAbsent(identity(file), "the file of " + flag);
    if (owner != null) {
      throw new UsageException(flag + " " + file + " would overwrite " + owner);
    }
    AtomicFile.requireWritable(file);
  }

  private static Path identity(Path file) {
    Path absolute = file.toAbsolutePath().normalize();
    try {
      return Files.exists(file) ? file.toRealPath() : absolute;
    } catch (IOException nameless) {
      // A pipe has no real path.
      return absolute;
    }
  }
}
