package org.lfis.examples.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The internet sockets that a process holds, as Linux lists them. */
final class Sockets {
  private static final int ADDRESS_COLUMN = 1;
  private static final int INODE_COLUMN = 9;

  private Sockets() {}

  /** Each in hexadecimal words of the machine's byte order, with its port. */
  static List<String> localAddresses(ProcessHandle process) throws IOException {
    Path folder = Path.of("/proc", Long.toString(process.pid()));
    Set<String> open = new HashSet<>();
    try (Stream<Path> descriptors = Files.list(folder.resolve("fd"))) {
      for (Path descriptor : descriptors.toList()) {
        try {
          open.add(Files.readSymbolicLink(descriptor).toString());
        } catch (NoSuchFileException closedSince) {
          // It holds no address any more.
        }
      }
    }
    List<String> addresses = new ArrayList<>();
    for (String protocol : List.of("tcp", "tcp6", "udp", "udp6")) {
      Path table = folder.resolve("net").resolve(protocol);
      for (String line : Files.exists(table) ? Files.readAllLines(table) : List.<String>of()) {
        String[] columns = line.strip().split("\\s+");
        if (open.contains("socket:[" + columns[INODE_COLUMN] + "]")) {
          addresses.add(columns[ADDRESS_COLUMN]);
        }
      }
    }
    return addresses;
  }

  /** 127.0.0.1 on a little-endian machine, plain or mapped into IPv6. */
  static boolean isLoopback(String address) {
    return address.matches("(0{16}FFFF0000)?0100007F:.*");
  }
}
