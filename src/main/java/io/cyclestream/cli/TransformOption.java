package io.cyclestream.cli;

import io.cyclestream.series.Transform;
import io.cyclestream.series.Vintages;
import io.cyclestream.table.Table;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag {@code --transform}. It beats a record's own transform, which beats the rule's. */
final class TransformOption {
  @Option(
      names = "--transform",
      paramLabel = "none|log|log100",
      description =
          "What to filter, in place of the rule's choice (by default none). With log100 a cycle reads as percent of trend.")
  private @Nullable Transform transform;

  /** The file's series, each under the flag if it is given. */
  List<Vintages> series(Table table) {
    Transform given = transform;
    return given == null
        ? table.series()
        : table.series().stream().map(each -> each.withTransform(given)).toList();
  }

  @Nullable Transform or(@Nullable Transform other) {
    return transform != null ? transform : other;
  }
}
