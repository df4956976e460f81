package io.cyclestream.cli;

import io.cyclestream.config.Config;
import io.cyclestream.service.Lifetime;
import io.cyclestream.service.Service;
import io.cyclestream.stream.client.Topics;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code cyclestream serve}. */
@Command(
    name = "serve",
    header = "Runs the service: the topology, the dashboard and the HTTP API.",
    description =
        "Without --bootstrap-servers it starts a Kafka broker of its own. Ctrl-C stops it, and the next start goes on from the stored state.",
    footer = {
      "%nExamples:",
      "  cyclestream serve",
      "  cyclestream serve --bootstrap-servers broker:9092 --config cyclestream.yaml"
    })
final class ServeCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private ServiceOptions options;

  @Override
  public Integer call() {
    PrintWriter err = spec.commandLine().getErr();
    Config config = DemoRules.orElse(options.config(Config::defaults), options);
    Lifetime.run(
        lifetime -> {
          Service service = new Service(config, lifetime);
          service.reloadOnHangUp();
          if (service.awaitReady()) {
            err.println("cyclestream is ready. Ctrl-C stops it.");
            err.println("  Dashboard  " + service.address());
            err.println(
                "  Kafka      "
                    + service.config().kafka().servers()
                    + ", reading "
                    + Topics.of(config).observations());
            err.println("  Data       " + config.dataDir().toAbsolutePath());
            DemoRules.inUse(config, options)
                .ifPresent(file -> err.println("  Rules      the demo's, in " + file));
            service.await(() -> false);
          }
        });
    return 0;
  }
}
