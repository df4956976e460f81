package io.cyclestream.prepare.seasonal;

import java.time.LocalDate;

/** The date of Easter in the Gregorian calendar. */
final class Easter {
  private Easter() {}

  /** Easter Sunday in days since 1970, by Gauss's rule in Lichtenberg's form. */
  static long sunday(int year) {
    int century = Math.floorDiv(year, 100);
    int skippedLeapDays = Math.floorDiv(3 * century + 3, 4);
    int golden = Math.floorMod(year, 19);
    int moon =
        Math.floorMod(19 * golden + 15 + skippedLeapDays - Math.floorDiv(8 * century + 13, 25), 30);
    long fullMoon = LocalDate.of(year, 3, 21).toEpochDay() + moon - (moon + golden / 11) / 29;
    return fullMoon + 7 - Math.floorMod(fullMoon + 4, 7);
  }
}
