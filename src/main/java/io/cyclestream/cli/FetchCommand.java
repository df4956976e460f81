package io.cyclestream.cli;

import io.cyclestream.ingest.poll.PolledSource;
import io.cyclestream.ingest.poll.PolledSources;
import io.cyclestream.ingest.poll.SinglePoll;
import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Release;
import io.cyclestream.wire.ReleaseJson;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code cyclestream fetch}. */
@Command(
    name = "fetch",
    header = "Polls each source of a configuration once, and prints its releases.",
    description =
        "It needs no broker, remembers nothing, and leaves out topics. Each line is a release in JSON, which filter, replay and send read. It exits with 1 if a source failed.",
    footer = {
      "%nExamples:",
      "  cyclestream fetch --config config/euro-area.yaml > euro-area.jsonl",
      "  cyclestream fetch --config sources.yaml | cyclestream filter -"
    })
final class FetchCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private ConfigOption config;

  @Override
  public Integer call() throws InterruptedException, ExecutionException {
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    List<PolledSource> sources = new PolledSources(System.getenv()).of(config.load());
    if (sources.isEmpty()) {
      throw new BadInputException(
          "There is no source to poll. Give --config with a file that has some, such as config/euro-area.yaml.");
    }
    int failed = 0;
    Set<String> notices = new LinkedHashSet<>();
    for (SinglePoll poll : sources.stream().map(SinglePoll::start).toList()) {
      PolledSource source = poll.source();
      List<String> errors = poll.await().errors();
      errors.forEach(error -> err.println("cyclestream: " + source.name() + ": " + error));
      failed += errors.isEmpty() ? 0 : 1;
      for (Release release : poll.releases()) {
        out.println(new String(ReleaseJson.write(release), StandardCharsets.UTF_8));
      }
      if (!poll.releases().isEmpty()) {
        source.credit().ifPresent(notices::add);
        source.notice(poll.notes(source.key())).ifPresent(notices::add);
      }
    }
    out.flush();
    notices.forEach(err::println);
    return failed == 0 ? ExitCode.OK : ExitCode.SOFTWARE;
  }
}
