package io.cyclestream.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.cyclestream.report.DryRunReport;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;

/** {@code send --dry-run}: the service reads the file, and says what it would do with it. */
final class SendPreview {
  /** The most that {@code http.max-body-mb} can allow. */
  private static final int LARGEST = 1 << 30;

  private SendPreview() {}

  /** Prints the service's answer, and gives the exit code. */
  static int run(
      String file, ServiceClient.Query flags, ServiceClient service, CommandLine command) {
    byte[] body = read(file);
    flags.with("dry-run", true).with("name", Path.of(file).getFileName());
    JsonNode answer = service.post("/api/v1/observations" + flags, body);
    PrintWriter err = command.getErr();
    answer
        .path("warnings")
        .forEach(line -> err.println("cyclestream: warning: " + Text.printable(line.asText())));
    DryRunReport.print(answer.path("changes"), command.getOut());
    command.getOut().flush();
    err.println("Nothing was sent. The file was compared with what " + service.base + " holds.");
    return answer.path("changes").valueStream().anyMatch(each -> each.path("rejected").asInt() > 0)
        ? ExitCode.SOFTWARE
        : ExitCode.OK;
  }

  private static byte[] read(String file) {
    try {
      if (file.equals("-")) {
        return System.in.readNBytes(LARGEST + 1);
      } else if (Files.size(Path.of(file)) > LARGEST) {
        throw new BadInputException(file + " is over 1 GiB, too large for a dry run.");
      }
      try (InputStream in = Files.newInputStream(Path.of(file))) {
        return in.readNBytes(LARGEST + 1);
      }
    } catch (NoSuchFileException e) {
      throw new BadInputException(file + ": There is no such file.");
    } catch (IOException | InvalidPathException e) {
      throw new BadInputException(file + " cannot be read: " + e.getMessage());
    }
  }
}
