package io.cyclestream.filter;

import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * Times two-sided {@code hp} and {@code cf} against statsmodels on the same values. The two take
 * turns, warm, and must agree. Run it from the project's root; its argument is the Python to use.
 */
public final class StatsmodelsBenchmark {
  private static final int ROUNDS = 5;
  private static final long WARM_UP_NANOS = 2_000_000_000L;

  private StatsmodelsBenchmark() {}

  public static void main(String[] args) throws IOException {
    String python = args.length > 0 ? args[0] : "python3";
    Process peer =
        new ProcessBuilder(python, "src/test/python/statsmodels_timer.py")
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    Path file = Files.createTempFile("cyclestream", ".f64");
    try {
      compare("hp", 1_000_000, peer, file);
      compare("cf", 10_000, peer, file);
    } finally {
      peer.destroy();
      Files.delete(file);
    }
  }

  private static void compare(String spec, int length, Process peer, Path file) throws IOException {
    double[] values = Samples.walk(length, 1);
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * length);
    bytes.asDoubleBuffer().put(values);
    Files.write(file, bytes.array());
    Filter filter = Samples.quarterly(spec);
    for (long end = System.nanoTime() + WARM_UP_NANOS; System.nanoTime() < end; ) {
      filter.twoSided(values);
    }
    double[] ours = new double[ROUNDS];
    double[] theirs = new double[ROUNDS];
    double[] cycle = {};
    ask(peer, spec + " " + length + " " + file);
    for (int round = 0; round < ROUNDS; round++) {
      long start = System.nanoTime();
      cycle = filter.twoSided(values).cycle();
      ours[round] = (System.nanoTime() - start) / 1e6;
      theirs[round] = ask(peer, spec + " " + length + " " + file);
    }
    ByteBuffer answer = ByteBuffer.wrap(Files.readAllBytes(file));
    double difference = 0;
    for (int t = 0; t < length; t++) {
      double expected = answer.getDouble(Double.BYTES * (length + t));
      difference = Math.max(difference, Math.abs(cycle[t] - expected));
    }
    if (!(difference < 1e-4)) {
      throw new IllegalStateException(spec + " differs from statsmodels by " + difference);
    }
    Arrays.sort(ours);
    Arrays.sort(theirs);
    System.out.printf(
        "%s on %,d values, median of %d: %.2f ms, statsmodels %.1f ms, ratio %.0f, within %.1e%n",
        spec,
        length,
        ROUNDS,
        ours[ROUNDS / 2],
        theirs[ROUNDS / 2],
        theirs[ROUNDS / 2] / ours[ROUNDS / 2],
        difference);
  }

  private static double ask(Process peer, String request) throws IOException {
    Writer out = peer.outputWriter(StandardCharsets.UTF_8);
    out.write(request + "\n");
    out.flush();
    String millis = peer.inputReader(StandardCharsets.UTF_8).readLine();
    if (millis == null) {
      throw new IOException("Python ended. Is statsmodels installed for it?");
    }
    return Double.parseDouble(millis);
  }
}
