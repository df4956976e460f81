package io.cyclestream.ingest.poll;

import java.time.Duration;

/** Where each publisher is, how much it lets one ask, and what it wants said. */
enum Publisher {
  // Requests are counted in fixed windows. These sizes keep every minute under FRED's 120, and
  // every hour within OECD's 60, wherever it begins.
  FRED("FRED, Federal Reserve Bank of St. Louis", "https://api.stlouisfed.org", "PT15M", 9, "PT5S"),
  OECD("OECD", "https://sdmx.oecd.org", "PT6H", 30, "PT1H"),
  // The others publish no limit.
  ECB("European Central Bank", "https://data-api.ecb.europa.eu", "PT1H", 10, "PT1S"),
  EUROSTAT("Eurostat", "https://ec.europa.eu", "PT1H", 10, "PT1S"),
  BIS("Bank for International Settlements", "https://stats.bis.org", "PT1H", 10, "PT1S"),
  IMF("International Monetary Fund", "https://api.imf.org", "PT6H", 5, "PT1S"),
  DBNOMICS("DBnomics", "https://api.db.nomics.world", "PT6H", 10, "PT1S"),
  WORLDBANK("World Bank", "https://api.worldbank.org", "PT6H", 10, "PT1S");

  final String title;
  final String host;
  final Duration every;
  final int requests;
  final Duration window;

  Publisher(String title, String host, String every, int requests, String window) {
    this.title = title;
    this.host = host;
    this.every = Duration.parse(every);
    this.requests = requests;
    this.window = Duration.parse(window);
  }

  String credit() {
    return "Source: "
        + title
        + (this == WORLDBANK ? " (CC BY 4.0, unless it says otherwise)." : ".");
  }

  /** What its terms ask to be shown besides the credit. */
  String notice() {
    return switch (this) {
      case FRED ->
          "This product uses the FRED® API but is not endorsed or certified by the Federal Reserve Bank of St. Louis.";
      case DBNOMICS -> "Series from DBnomics are under the terms of their original publishers.";
      default ->
          "Trends, cycles, adjusted values and forecasts are computed by cyclestream, not by the publishers of the data.";
    };
  }
}
