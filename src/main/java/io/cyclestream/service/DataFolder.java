package io.cyclestream.service;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.UUID;

/** The data folder, locked for this process. Its lock file holds the instance's lasting name. */
final class DataFolder implements AutoCloseable {
  private static final int NAME_LENGTH = 36;

  private final FileChannel lock;
  private final String instance;

  private DataFolder(FileChannel lock, String instance) {
    this.lock = lock;
    this.instance = instance;
  }

  static DataFolder open(Path folder) {
    try {
      Files.createDirectories(folder);
      FileChannel lock =
          FileChannel.open(
              folder.resolve("instance"),
              StandardOpenOption.CREATE,
              StandardOpenOption.READ,
              StandardOpenOption.WRITE);
      if (!acquire(lock)) {
        lock.close();
        throw new IllegalStateException(
            "The data folder "
                + folder
                + " is locked: another cyclestream is using it. Stop that one, or choose another --data-dir.");
      }
      return new DataFolder(lock, name(lock));
    } catch (IOException e) {
      throw new UncheckedIOException(
          "The data folder %s cannot be used (%s). Choose another --data-dir."
              .formatted(
                  folder,
                  e.getClass().getSimpleName().replace("Exception", "") + ": " + e.getMessage()),
          e);
    }
  }

  String instance() {
    return instance;
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }

  private static boolean acquire(FileChannel lock) throws IOException {
    try {
      return lock.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    }
  }

  private static String name(FileChannel file) throws IOException {
    ByteBuffer stored = ByteBuffer.allocate(NAME_LENGTH);
    file.read(stored, 0);
    String name = new String(stored.array(), StandardCharsets.US_ASCII);
    if (!name.matches("[0-9a-f-]+")) {
      name = UUID.randomUUID().toString();
      file.write(ByteBuffer.wrap(name.getBytes(StandardCharsets.US_ASCII)), 0);
    }
    return name;
  }
}
