package io.cyclestream.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code cyclestream export}. */
@Command(
    name = "export",
    header = "Writes a running service's series side by side, as CSV or xlsx.",
    sortOptions = false,
    footer = {
      "%nExamples:",
      "  cyclestream export --tags labour --from 2000 > cycles.csv",
      "  cyclestream export --series 'GDP*' --field observed --output gdp.xlsx"
    })
final class ExportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private SelectionOptions selection;

  @Option(
      names = "--field",
      paramLabel = "NAME",
      description = "cycle (the default), trend, value, observed or adjusted.")
  private @Nullable String field;

  @Option(
      names = "--filter",
      paramLabel = "LABEL",
      description = "Whose cycle or trend. Default: each series' first filter.")
  private @Nullable String filter;

  @Option(names = "--from", paramLabel = "PERIOD", description = "The first period or year.")
  private @Nullable String from;

  @Option(names = "--to", paramLabel = "PERIOD", description = "The last period or year.")
  private @Nullable String to;

  @Option(
      names = "--format",
      paramLabel = "csv|xlsx",
      description = "Default: as --output ends, or else csv.")
  private @Nullable String format;

  @Option(names = "--output", paramLabel = "FILE", description = "Default: standard output.")
  private @Nullable Path output;

  @Mixin private ServiceClient.Address address;
  @Mixin private ConfigOption configOption;

  @Override
  public Integer call() throws IOException {
    boolean named = output != null && output.toString().toLowerCase(Locale.ROOT).endsWith(".xlsx");
    String kind = format != null ? format : named ? "xlsx" : "csv";
    ServiceClient.Query query =
        selection
            .query()
            .with("field", field)
            .with("filter", filter)
            .with("from", from)
            .with("to", to)
            .with("format", kind);
    try (InputStream in = address.client(configOption.load()).download("/api/v1/export" + query)) {
      if (output != null) {
        save(in, output);
      } else if (kind.equals("csv")) {
        new InputStreamReader(in, StandardCharsets.UTF_8).transferTo(spec.commandLine().getOut());
      } else {
        in.transferTo(new StandardOutput());
      }
    }
    return ExitCode.OK;
  }

  private static void save(InputStream in, Path file) throws IOException {
    try (OutputStream out = Files.newOutputStream(file)) {
      in.transferTo(out);
    } catch (IOException e) {
      throw new IOException("The export could not be written whole to " + file + ": " + e, e);
    }
  }
}
