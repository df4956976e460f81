package io.cyclestream.config;

import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Internal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** A file that holds a token or a key, which no error repeats. */
@Internal
public final class SecretFile {
  private SecretFile() {}

  /** The start of its text, without the white space around it. */
  public static String read(String key, String file, int mostBytes) {
    try (InputStream in = Files.newInputStream(Path.of(file))) {
      return new String(in.readNBytes(mostBytes), StandardCharsets.UTF_8).strip();
    } catch (IOException | InvalidPathException e) {
      throw new BadInputException(key + " cannot be read. Check its path and permissions.");
    }
  }
}
