package io.cyclestream.bench;

import io.cyclestream.config.Config;
import io.cyclestream.stream.CycleTopology;
import io.cyclestream.stream.client.Topics;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Properties;
import org.apache.kafka.streams.Topology;

/** Where a contender's topology comes from. */
@FunctionalInterface
interface Build {
  /** A topology, and the settings to run it with. */
  record Application(Topology topology, Properties properties) {}

  /** The service as it is here. */
  Build THIS =
      (yaml, meters) -> {
        CycleTopology service =
            CycleTopology.of(Config.parse(yaml)).withMeters(meters).createTopics();
        return new Application(service.build(), service.properties());
      };

  /** The stateless topology, with the service's topics and settings. */
  Build BASELINE =
      (yaml, meters) ->
          new Application(
              Baseline.topology(Topics.of(Config.parse(yaml))),
              THIS.create(yaml, meters).properties());

  /** Creates a configuration's topics, and the application that works on them. */
  Application create(String yaml, MeterRegistry meters);
}
