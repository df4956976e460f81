package io.cyclestream.ingest;

import io.cyclestream.monitor.Monitor;
import io.cyclestream.monitor.Rules;
import io.cyclestream.monitor.SeriesRule;
import io.cyclestream.monitor.VintageCheck;
import io.cyclestream.prepare.Preparation;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Observation;
import io.cyclestream.series.Rejection;
import io.cyclestream.series.Release;
import io.cyclestream.series.Series;
import io.cyclestream.series.Stamp.Unit;
import io.cyclestream.series.Text;
import io.cyclestream.series.Transform;
import io.cyclestream.wire.ReleaseJson;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Refuses, for one request, the releases that the stream is sure to reject. What depends on stored
 * values, such as a stale vintage, is left to the stream: earlier records may be on their way to
 * it.
 */
public final class ReleaseValidator {
  private final Rules rules;
  private final @Nullable Frequency frequency;
  private final @Nullable Transform transform;
  private final Function<String, Optional<Transform>> stored;
  private final Map<String, Transform> inEffect = new HashMap<>();

  /**
   * The frequency and the transform are the request's, for releases that name none.
   *
   * @param stored looks up the transform that a known series has
   */
  public ReleaseValidator(
      Rules rules,
      @Nullable Frequency frequency,
      @Nullable Transform transform,
      Function<String, Optional<Transform>> stored) {
    this.rules = rules;
    this.frequency = frequency;
    this.transform = transform;
    this.stored = stored;
  }

  /**
   * A validator for a sender that knows neither the service's rules nor what it stores. It finds
   * only the faults that no rule could excuse.
   */
  public static ReleaseValidator forAnyService() {
    SeriesRule lenient = SeriesRule.defaults().toBuilder().maxGap(Series.LONGEST).build();
    return new ReleaseValidator(id -> lenient, null, null, id -> Optional.empty());
  }

  /** The release with what the request adds to it. */
  public Release complete(Release release) {
    return release.toBuilder()
        .frequency(release.frequency() != null ? release.frequency() : frequency)
        .transform(release.transform() != null ? release.transform() : transform)
        .build();
  }

  /**
   * Returns the release if nothing can be seen to be wrong with it.
   *
   * @throws Rejection otherwise
   */
  public Release check(Release release) {
    rules.checkTakesRecords(release.series());
    SeriesRule rule = rules.ruleFor(release.series());
    ReleaseJson.checkSize(release.series(), release.observations().size());
    try {
      VintageCheck.checkDate(release.vintage());
      checkPeriods(release, rule);
      checkValues(release, rule);
      return release;
    } catch (Rejection e) {
      throw new Rejection(
          e.code(), "Series " + Text.quote(release.series()) + ": " + e.getMessage());
    }
  }

  /** What to tell the sender of a release that overrides the configuration's transform. */
  public Optional<String> warning(Release release) {
    Transform chosen = release.transform();
    SeriesRule rule = rules.ruleFor(release.series());
    return chosen != null && rule.isOverriddenBy(chosen)
        ? Optional.of(
            "The transform %s takes the place of the configuration's %s, until a release of the series has \"transform\": \"rule\"."
                .formatted(chosen, rule.transform()))
        : Optional.empty();
  }

  /** The engine itself judges the periods, as if the series were new, with no filters to run. */
  private static void checkPeriods(Release release, SeriesRule rule) {
    boolean settled =
        release.frequency() != null
            || rule.frequency() != null
            || release.observations().stream()
                .map(each -> each.period().unit())
                .anyMatch(unit -> unit != Unit.DATE && unit != Unit.INSTANT);
    if (!settled) {
      return;
    }
    try {
      new Monitor(
              release.series(),
              rule.withFilters(Map.of(), List.of()).toBuilder()
                  .preparation(Preparation.NONE)
                  .build())
          .apply(
              new Release(
                  release.series(),
                  release.frequency(),
                  null,
                  false,
                  release.observations(),
                  Transform.NONE));
    } catch (Rejection e) {
      // Stored values may fill what looks like a gap.
      if (e.code() != Rejection.Code.TOO_FAR || release.replace()) {
        throw e;
      }
    }
  }

  private void checkValues(Release release, SeriesRule rule) {
    Transform chosen =
        release.transform() == null && release.ruleTransform()
            ? rule.transform()
            : release.transform();
    if (chosen != null) {
      inEffect.put(release.series(), chosen);
    }
    Transform expected = inEffect.getOrDefault(release.series(), rule.transform());
    for (Observation observation : release.observations()) {
      if (!expected.accepts(observation.value())) {
        expected =
            inEffect.computeIfAbsent(
                release.series(), id -> stored.apply(id).orElse(rule.transform()));
      }
      if (!expected.accepts(observation.value())) {
        throw new Rejection(
            Rejection.Code.BAD_VALUE,
            "%s has the value %s, and the transform %s needs values above 0. Choose the transform none."
                .formatted(observation.period(), observation.value(), expected));
      }
    }
  }
}
