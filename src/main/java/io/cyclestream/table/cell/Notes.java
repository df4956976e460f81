package io.cyclestream.table.cell;

import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What the reader guessed, skipped and doubts in one file or sheet, and where faults lie in it. */
public final class Notes {
  private static final int MOST_LISTED = 100;
  private static final int MOST_WARNINGS = 20;

  /** About what a value takes while its series is assembled, or is sent as a release. */
  private static final int VALUE_BYTES = 120;

  public final Limits limits;

  private final String file;
  private final String sheet;
  private final Set<Guess> guesses = new LinkedHashSet<>();
  private final List<Skipped> skipped = new ArrayList<>();
  private final Map<String, Optional<Choice>> warnings = new LinkedHashMap<>();
  private final List<String> faults = new ArrayList<>();
  private long unlisted;
  private long unwarned;
  private long mostValues;
  private String unit = "line";

  /** Where these notes go: to themselves, until a sheet's are adopted by its workbook's. */
  private Notes owner = this;

  public Notes(String file, Limits limits) {
    this(file, "", limits);
  }

  private Notes(String file, String sheet, Limits limits) {
    this.file = file;
    this.sheet = sheet;
    this.limits = limits;
  }

  /** Notes for a trial, which nobody sees. */
  public static Notes scratch() {
    return new Notes("", Limits.DEFAULT);
  }

  /** Notes for one sheet, which count only if they are given to {@link #adopt}. */
  public Notes forSheet(String name) {
    Notes notes = new Notes(file, "sheet " + Text.quote(name), limits);
    notes.countIn("row");
    return notes;
  }

  /** Takes in what a sheet's notes hold, and whatever is added to them later. */
  public void adopt(Notes other) {
    other.guesses.forEach(this::add);
    other.skipped.forEach(this::add);
    other.warnings.forEach(this::add);
    unlisted += other.unlisted;
    unwarned += other.unwarned;
    other.owner = this;
  }

  /** Series are worked on one at a time, so only the largest so far needs memory of its own. */
  public void reserveForSeries(long values) {
    Limits.reserve(Math.max(0, values - owner.mostValues) * VALUE_BYTES, this);
    owner.mostValues = Math.max(owner.mostValues, values);
  }

  /** Sets the word for a position: line, row or record. */
  public void countIn(String word) {
    unit = word;
  }

  public void guess(String topic, String choice, String reason, String flag) {
    owner.add(new Guess(topic, Text.shorten(choice, 200), reason, flag));
  }

  public void skip(int line, String text, String reason) {
    skip(place(line), text, reason);
  }

  public void skip(String what, String text, String reason) {
    owner.add(new Skipped(within(what), Text.shorten(text, 60), reason));
  }

  /** A line of 0 stands for the whole file. */
  public void warn(int line, String message) {
    owner.add(at(line, message), Optional.empty());
  }

  /** Warns of a guess that could have gone the other way. The message names the flag. */
  public void warn(int line, String message, Choice choice) {
    owner.add(at(line, message), Optional.of(choice));
  }

  /** Records why one series is left out while the others are read. */
  public void leaveOut(BadInputException fault) {
    faults.add(String.valueOf(fault.getMessage()));
  }

  public ReadException fault(int line, String message) {
    return fault(ReadException.Kind.MALFORMED, line, message);
  }

  public ReadException fault(ReadException.Kind kind, int line, String message) {
    return new ReadException(at(line, message), kind, null);
  }

  /** A refusal to guess. The message names the flag. */
  public ReadException fault(int line, String message, Choice choice) {
    return new ReadException(at(line, message), ReadException.Kind.MALFORMED, choice);
  }

  private String at(int line, String message) {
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
    List<String> shown = new ArrayList<>(warnings.keySet());
    if (unwarned > 0) {
      shown.add(at(0, unwarned + " more warnings are not shown."));
    }
    return shown;
  }

  /** The warnings that a choice would settle. */
  public Map<String, Choice> choices() {
    Map<String, Choice> choices = new LinkedHashMap<>();
    warnings.forEach((warning, choice) -> choice.ifPresent(each -> choices.put(warning, each)));
    return choices;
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

  private void add(String warning, Optional<Choice> choice) {
    if (warnings.size() < MOST_WARNINGS) {
      warnings.put(warning, choice);
    } else if (!warnings.containsKey(warning)) {
      unwarned++;
    }
  }
}
