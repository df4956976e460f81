package io.cyclestream.nowcast;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a basket adds to the nowcast of its index. Every number in it is finite.
 *
 * @param target its target's unpublished quarters, in order
 * @param omitted the members that are not in the index's newest month, and a target that cannot be
 *     nowcast
 */
public record BasketOutlook(List<Quarter> target, List<Omission> omitted) {
  /**
   * The nowcast of one quarter.
   *
   * @param growth in percent a year: 400 times the change in the logarithm
   * @param low with {@code high}, a 90% interval for the growth
   * @param value the target's value at that growth, after its transform
   * @param filters by label, the estimate that the target would then have
   * @param previous the growth in the nowcast before, if it had this quarter
   * @param news the change from {@code previous}, in parts that add up to it; the largest first
   */
  public record Quarter(
      String series,
      String period,
      double growth,
      double low,
      double high,
      double value,
      Map<String, Gap> filters,
      @Nullable Double previous,
      List<News> news) {
    public Quarter withNewsOf(Quarter other) {
      return new Quarter(
          series, period, growth, low, high, value, filters, other.previous, other.news);
    }
  }

  /** A filter's split of the target's value. For GDP the cycle is the output gap. */
  public record Gap(double trend, double cycle) {}

  /** What one member's new and revised values did to a quarter's growth. */
  public record News(String series, double growth) {
    /** Stands for all that no member's recent values did, such as the target's own release. */
    public static final String RE_ESTIMATION = "(re-estimation)";

    /** Stands for the members with the smallest parts, where there are too many to list. */
    public static final String OTHERS = "(other members)";
  }

  /** A series that is left out, and why, in words that can follow its id. */
  public record Omission(String series, String reason) {}
}
