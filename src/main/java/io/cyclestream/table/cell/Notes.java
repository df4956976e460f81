package io.cyclestream.table.cell;

import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What the reader guessed, skipped and doubts in one file or sheet, and where faults lie in it. */
public final class Notes {
  private static final int MOST_LISTED = 100;
  private static final int MOST_WARNINGS = 20;

  private final String file;
  private final String sheet;
  private final Set<Guess> guesses = new LinkedHashSet<>();
  private final List<Skipped> skipped = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final List<String> faults = new ArrayList<>();
  private long unlisted;
  private long unwarned;
  private String unit = "line";

  public Notes(String file) {
    this(file, "");
  }

  private Notes(String file, String sheet) {
    this.file = file;
    this.sheet = sheet;
  }

  /** Notes for one sheet, which count only if they are given to {@link #adopt}. */
  public Notes forSheet(String name) {
    Notes notes = new Notes(file, "sheet " + Text.quote(name));
    notes.countIn("row");
    return notes;
  }

  public void adopt(Notes other) {
    other.guesses.forEach(this::add);
    other.skipped.forEach(this::add);
    other.warnings.forEach(this::warnAs);
    unlisted += other.unlisted;
    unwarned += other.unwarned;
  }

  /** Sets the word for a position: line, row or record. */
  public void countIn(String word) {
    unit = word;
  }

  public void guess(String topic, String choice, String reason, String flag) {
    add(new Guess(topic, Text.shorten(choice, 200), reason, flag));
  }

  public void skip(int line, String text, String reason) {
    skip(place(line), text, reason);
  }

  public void skip(String what, String text, String reason) {
    add(new Skipped(within(what), Text.shorten(text, 60), reason));
  }

  /** A line of 0 stands for the whole file. */
  public void warn(int line, String message) {
    warnAs(at(line, message));
  }

  /** Records why one series is left out while the others are read. */
  public void leaveOut(BadInputException fault) {
    faults.add(String.valueOf(fault.getMessage()));
  }

  public BadInputException fault(int line, String message) {
    return new BadInputException(at(line, message));
  }

  public String at(int line, String message) {
    String where = line > 0 ? within(place(line)) : sheet;
    return Text.printable(file + (where.isEmpty() ? "" : ", " + where) + ": " + message);
  }

  public String place(int line) {
    return unit + " " + line;
  }

  /** The guesses, with that of the shape first. */
  public List<Guess> guesses() {
    return guesses.stream().sorted(Comparator.comparing(g -> !g.topic().equals("shape"))).toList();
  }

  public List<Skipped> skipped() {
    List<Skipped> listed = new ArrayList<>(skipped);
    if (unlisted > 0) {
      listed.add(new Skipped(unlisted + " more", "", "not listed"));
    }
    return listed;
  }

  public List<String> warnings() {
    List<String> shown = new ArrayList<>(warnings);
    if (unwarned > 0) {
      shown.add(at(0, unwarned + " more warnings are not shown."));
    }
    return shown;
  }

  public List<String> faults() {
    return List.copyOf(faults);
  }

  public String file() {
    return file;
  }

  private String within(String place) {
    return sheet.isEmpty() ? place : sheet + ", " + place;
  }

  private void add(Guess guess) {
    if (guesses.size() < MOST_LISTED) {
      guesses.add(guess);
    }
  }

  private void add(Skipped one) {
    if (skipped.size() < MOST_LISTED) {
      skipped.add(one);
    } else {
      unlisted++;
    }
  }

  /** Adds a warning that already says where it applies. */
  public void warnAs(String warning) {
    if (warnings.size() < MOST_WARNINGS) {
      warnings.add(warning);
    } else if (!warnings.contains(warning)) {
      unwarned++;
    }
  }
}
