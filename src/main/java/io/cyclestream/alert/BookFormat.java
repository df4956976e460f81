package io.cyclestream.alert;

import io.cyclestream.alert.Alert.Kind;
import io.cyclestream.alert.Alert.Status;
import io.cyclestream.series.Cause;
import io.cyclestream.series.Checksum;
import io.cyclestream.series.Frequency;
import io.cyclestream.series.Stamp;
import io.cyclestream.series.Text;
import io.cyclestream.series.Timeline;
import io.cyclestream.series.Vintage;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The stored form of an alert book. Format 2 adds the two lives, the cause and the suspect; a book
 * in which all of those are 0 is written as format 1.
 *
 * <pre>
 * book    = version:byte frequency:text anchor life count state* crc32c:int
 * state   = rule filter:text settings:text life judged newestRaised~ repeats origin~ firstSign count call*
 * call    = kind raised~ repeat extreme~ status period~ detected~ flags vintage cycle amount suspect:text?
 * flags = 1 if historical, plus 2 times the cause, plus 16 if a suspect follows
 * vintage = 0 | 1 day | 2 millisecond offset
 * </pre>
 *
 * <p>{@code cycle} and {@code amount} are doubles, and a text is a length and UTF-8. All else is a
 * zig-zag varint. A period marked ~ is stored as its distance from {@code judged}, plus 1 if that
 * is not negative; 0 stands for none.
 */
final class BookFormat {
  private static final byte WITH_LIVES = 2;
  private static final byte NEWEST = WITH_LIVES;

  // Stored by position, so new ones go last.
  private static final List<String> RULES =
      List.of(TurnRule.NAME, DownturnRule.NAME, ThresholdRule.NAME, OverdueRule.NAME);
  private static final List<Kind> KINDS =
      List.of(Kind.PEAK, Kind.TROUGH, Kind.FALL, Kind.RISE, Kind.ABOVE, Kind.BELOW, Kind.LATE);
  private static final List<Status> STATUSES =
      List.of(
          Status.PROVISIONAL, Status.CONFIRMED, Status.RETRACTED, Status.FIRING, Status.RESOLVED);

  private static final List<Cause> CAUSES = List.of(Cause.NEW, Cause.REVISION, Cause.RULE);

  private static final int SUSPECT = 16;

  /** What a book holds. */
  record Contents(Timeline timeline, int life, List<RuleState> states) {}

  private BookFormat() {}

  static byte[] write(Contents book) {
    Timeline timeline = book.timeline();
    List<RuleState> states = book.states();
    byte version = version(book);
    int most = 64;
    for (RuleState state : states) {
      most += 56 + 3 * (state.filter.length() + state.settings.length()) + 80 * state.calls.size();
      for (StandingAlert call : state.calls) {
        String suspect = call.step().suspect();
        most += suspect == null ? 0 : 4 + 3 * suspect.length();
      }
    }
    ByteBuffer out = ByteBuffer.allocate(most).put(version);
    put(out, timeline.frequency().toString());
    put(out, timeline.anchor());
    if (version >= WITH_LIVES) {
      put(out, book.life());
    }
    put(out, states.size());
    for (RuleState state : states) {
      put(out, RULES.indexOf(state.rule));
      put(out, state.filter);
      put(out, state.settings);
      if (version >= WITH_LIVES) {
        put(out, state.life);
      }
      put(out, state.judged);
      putPeriod(out, state, state.newestRaised);
      put(out, state.repeats);
      putPeriod(out, state, state.origin);
      put(out, state.firstSign);
      put(out, state.calls.size());
      for (StandingAlert call : state.calls) {
        putCall(out, state, call);
      }
    }
    return Checksum.seal(out);
  }

  static Contents read(String series, byte[] bytes) {
    String subject = "The stored alerts of " + Text.quote(series);
    if (bytes[0] > NEWEST) {
      throw new IllegalStateException(
          subject + " have format " + bytes[0] + ", which only a newer cyclestream can read.");
    }
    if (!Checksum.holds(bytes)) {
      throw new IllegalStateException(subject + " are damaged.");
    }
    try {
      ByteBuffer in = ByteBuffer.wrap(bytes, 1, bytes.length - 1 - Integer.BYTES);
      Timeline timeline = new Timeline(Frequency.parse(text(in)), number(in));
      int life = life(in);
      List<RuleState> states = new ArrayList<>();
      for (long left = number(in); left > 0; left--) {
        states.add(state(in));
      }
      return new Contents(timeline, life, states);
    } catch (BufferUnderflowException | IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new IllegalStateException(subject + " are damaged.", e);
    }
  }

  private static byte version(Contents book) {
    boolean needsMore = book.life() > 0;
    for (RuleState state : book.states()) {
      needsMore |= state.rule.equals(OverdueRule.NAME);
      for (StandingAlert call : state.calls) {
        needsMore |= call.step().cause() != Cause.NEW || call.step().suspect() != null;
      }
    }
    return needsMore ? WITH_LIVES : 1;
  }

  private static int life(ByteBuffer in) {
    return in.get(0) >= WITH_LIVES ? (int) number(in) : 0;
  }

  private static RuleState state(ByteBuffer in) {
    RuleState state = new RuleState(RULES.get((int) number(in)), text(in), text(in));
    state.life = life(in);
    state.judged = number(in);
    state.newestRaised = period(in, state);
    state.repeats = (int) number(in);
    state.origin = period(in, state);
    state.firstSign = (int) number(in);
    for (long left = number(in); left > 0; left--) {
      state.calls.add(
          new StandingAlert(
              KINDS.get((int) number(in)),
              period(in, state),
              (int) number(in),
              period(in, state),
              step(in, state)));
    }
    return state;
  }

  private static void putCall(ByteBuffer out, RuleState state, StandingAlert call) {
    StandingAlert.Step step = call.step();
    put(out, KINDS.indexOf(call.kind()));
    putPeriod(out, state, call.raised());
    put(out, call.repeat());
    putPeriod(out, state, call.extreme());
    put(out, STATUSES.indexOf(step.status()));
    putPeriod(out, state, step.period());
    putPeriod(out, state, step.detected());
    String suspect = step.suspect();
    put(
        out,
        (step.historical() ? 1 : 0)
            + 2L * CAUSES.indexOf(step.cause())
            + (suspect == null ? 0 : SUSPECT));
    putVintage(out, step.vintage());
    out.putDouble(step.cycle()).putDouble(step.amount());
    if (suspect != null) {
      put(out, suspect);
    }
  }

  private static StandingAlert.Step step(ByteBuffer in, RuleState state) {
    Status status = STATUSES.get((int) number(in));
    long period = period(in, state);
    long detected = period(in, state);
    int flags = (int) number(in);
    return new StandingAlert.Step(
        status,
        period,
        detected,
        vintage(in),
        flags % 2 == 1,
        CAUSES.get(flags % SUSPECT / 2),
        in.getDouble(),
        in.getDouble(),
        flags < SUSPECT ? null : text(in));
  }

  private static void putVintage(ByteBuffer out, @Nullable Vintage vintage) {
    if (vintage == null) {
      put(out, 0);
      return;
    }
    boolean date = vintage.stamp().unit() == Stamp.Unit.DATE;
    put(out, date ? 1 : 2);
    put(out, vintage.stamp().count());
    if (!date) {
      put(out, vintage.stamp().offsetSeconds());
    }
  }

  private static @Nullable Vintage vintage(ByteBuffer in) {
    return switch ((int) number(in)) {
      case 0 -> null;
      case 1 -> new Vintage(new Stamp(Stamp.Unit.DATE, number(in)));
      default -> new Vintage(new Stamp(Stamp.Unit.INSTANT, number(in), (int) number(in)));
    };
  }

  private static void putPeriod(ByteBuffer out, RuleState state, long period) {
    long back = state.judged - period;
    put(out, period == RuleState.NEVER ? 0 : back < 0 ? back : back + 1);
  }

  private static long period(ByteBuffer in, RuleState state) {
    long back = number(in);
    return back == 0 ? RuleState.NEVER : state.judged - (back < 0 ? back : back - 1);
  }

  private static void put(ByteBuffer out, String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    put(out, bytes.length);
    out.put(bytes);
  }

  private static String text(ByteBuffer in) {
    int length = (int) number(in);
    ByteBuffer bytes = in.slice(in.position(), length);
    in.position(in.position() + length);
    return StandardCharsets.UTF_8.decode(bytes).toString();
  }

  private static void put(ByteBuffer out, long number) {
    long bits = (number << 1) ^ (number >> 63);
    for (; (bits & ~0x7FL) != 0; bits >>>= 7) {
      out.put((byte) (bits | 0x80));
    }
    out.put((byte) bits);
  }

  private static long number(ByteBuffer in) {
    long bits = 0;
    byte next = -1;
    for (int shift = 0; next < 0; shift += 7) {
      next = in.get();
      bits |= (next & 0x7FL) << shift;
    }
    return (bits >>> 1) ^ -(bits & 1);
  }
}
