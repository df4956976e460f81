package io.cyclestream.ingest.poll;

/** Knows what to ask one publisher for. */
@FunctionalInterface
interface Fetcher {
  /**
   * Offers the poll whatever may be new.
   *
   * @throws io.cyclestream.ingest.SourceException if the source fails
   */
  void fetch(Poll poll) throws InterruptedException;
}
