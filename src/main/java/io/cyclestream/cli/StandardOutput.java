package io.cyclestream.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import picocli.CommandLine.ExitCode;

/**
 * Standard output that ends the program when it cannot be written: quietly if the reader has gone,
 * as {@code head} does, and otherwise with an error. A PrintWriter alone would hide a full disk.
 */
final class StandardOutput extends OutputStream {
  private final OutputStream out = new FileOutputStream(FileDescriptor.out);

  @Override
  public void write(int b) {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    try {
      out.write(bytes, offset, length);
    } catch (IOException e) {
      boolean readerGone = String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT).contains("pipe");
      if (!readerGone) {
        System.err.println("cyclestream: The output cannot be written: " + e.getMessage());
      }
      // Shutdown hooks are skipped: one that printed would wait for the writer that called us.
      Runtime.getRuntime().halt(readerGone ? ExitCode.OK : ExitCode.SOFTWARE);
    }
  }
}
