package io.cyclestream.table.cell;

import io.cyclestream.series.Text;
import java.text.Normalizer;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a file says about its own cells, in the titles and notes around its tables.
 *
 * @param zeros the dashes that a legend says are zero
 * @param footnotes the marks that notes begin with, without brackets
 * @param projected whether a title speaks of a projection
 * @param fiscal whether it says that its quarters are fiscal ones
 * @param from1904 whether a number that stands for a date counts days from 1904
 */
public record Remarks(
    Set<String> zeros, Set<String> footnotes, boolean projected, boolean fiscal, boolean from1904) {
  public static final Remarks NONE = new Remarks(Set.of(), Set.of(), false, false, false);

  private static final int ROWS_AT_EACH_END = 120;
  private static final int MOST_CELLS = 12;
  private static final int LONGEST = 600;
  private static final Set<String> DASHES = Set.of("-", "–", "—", "−");

  /** A dash where a legend would have it, and what it means up to the next symbol. */
  private static final Pattern LEGEND =
      Pattern.compile(
          "(?iu)(?:(?:^|[:;,|.] ?)[-–—−](?= |[=:])|[\"'“„«(] ?[-–—−] ?[\"'”“»)]|[-–—−] ?=|\\b(?:dash|dashes|strich|tiret|guion)\\b(?: [(\"][-–—−][)\"])?)"
              + "[ =:,]*((?:[\\p{L}()'’ ]|\\b0\\b){1,70})");

  private static final Pattern NOTE =
      Pattern.compile(
          "(?i)(?:(?:note|nota|fu(?:ss|ß)note) )?(?:[(\\[]?(\\d\\d?|[a-z](?=[)\\]/]))[)\\]/.:]?|(\\*{1,3}|[†‡]))[ ,]*+[\\p{L}\"].*");

  /** A note that follows another on one line. */
  private static final Pattern FURTHER_NOTE =
      Pattern.compile("[.:;] [(\\[]?(\\d\\d?|[a-z])[)\\]] \\p{L}");

  /** A mark at the end of a label, or of one of the labels that an id joins. */
  private static final Pattern MARK =
      Pattern.compile(
          "(?i)(?<=[^ .]) ?(?:[(（\\[](?:note )?(?<listed>(?:\\d\\d?|[a-z])(?:, ?(?:\\d\\d?|[a-z])){0,5})[)）\\]]"
              + "|(?<=[ )])(?<open>\\d\\d?|[a-z])[)/]|(?<raised>[¹²³⁰-⁹]{1,2})[)⁾]?|(?<sign>\\*{1,3}|[†‡]))(?=$|\\.| ?[(\\[]| \\d\\)|\\d\\))");

  private static final Pattern UPDATED =
      Pattern.compile(
          "(?iu) ?[(\\[](?:last )?(?:updated?|as of|as at|retrieved|refreshed|stand|mis à jour|actualizado)\\b[^()\\[\\]]{0,40}\\d\\d[^()\\[\\]]{0,20}[)\\]]");

  public static Remarks of(List<Grid> grids, boolean from1904) {
    boolean zero = false;
    boolean projected = false;
    boolean fiscal = false;
    Set<String> footnotes = new HashSet<>();
    for (String line : grids.stream().flatMap(Remarks::lines).toList()) {
      zero |= LEGEND.matcher(line).results().anyMatch(legend -> meansZero(legend.group(1)));
      projected |= Words.PROJECTION.in(line);
      fiscal |= Words.fold(line).matches(".*(fiscal|financial year) quarter.*");
      Matcher note = NOTE.matcher(plain(line));
      if (note.matches()) {
        footnotes.add(Words.fold(note.group(1) != null ? note.group(1) : note.group(2)));
      }
      if (note.matches() || Words.isAttribute(line.split("[ :]", 2)[0])) {
        FURTHER_NOTE.matcher(line).results().forEach(further -> footnotes.add(further.group(1)));
      }
    }
    return new Remarks(zero ? DASHES : Set.of(), footnotes, projected, fiscal, from1904);
  }

  /** An id without the marks that point to footnotes, and without a date of update in brackets. */
  public String unmarked(String id) {
    if (id.chars().noneMatch(c -> ")]/*".indexOf(c) >= 0 || c > '~')) {
      return id;
    }
    String dateless = UPDATED.matcher(id).replaceAll("");
    return MARK.matcher(dateless)
        .replaceAll(
            mark -> isFootnote(mark, dateless) ? "" : Matcher.quoteReplacement(mark.group()));
  }

  private boolean isFootnote(MatchResult mark, String id) {
    String text =
        IntStream.rangeClosed(1, mark.groupCount())
            .mapToObj(mark::group)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse("");
    // The 1) in "Exports (class 1)" closes a bracket.
    boolean closes =
        mark.group(2) != null
            && id.lastIndexOf('(', mark.start()) > id.lastIndexOf(')', mark.start());
    return Words.fold(mark.group()).contains("[note ")
        || (!closes
            && Stream.of(Words.fold(plain(text)).split(", ?")).allMatch(footnotes::contains));
  }

  /** A dash that may also mean "not available" is left a gap. */
  private static boolean meansZero(String meaning) {
    List<String> words = Words.of(meaning);
    return words.stream().limit(6).anyMatch(Words.ZERO::has) && !Words.UNKNOWN.in(meaning);
  }

  /** The rows near a grid's ends that are text, and no data. */
  private static Stream<String> lines(Grid grid) {
    return IntStream.range(0, grid.height())
        .filter(row -> row < ROWS_AT_EACH_END || row >= grid.height() - ROWS_AT_EACH_END)
        .mapToObj(row -> grid.cells(row).filter(cell -> !cell.isEmpty()).limit(MOST_CELLS).toList())
        .filter(
            cells ->
                grid.delimiter == ' '
                    || cells.stream()
                        .skip(1)
                        .noneMatch(cell -> Numbers.isNumber(cell) && !cell.equals("0")))
        .map(
            cells ->
                Text.shorten(
                    Ids.clean(String.join(grid.delimiter == ' ' ? " " : ", ", cells)), LONGEST))
        .map(line -> line.replaceFirst("^(.), ", "$1 "));
  }

  /** With raised digits as plain ones. */
  private static String plain(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC);
  }
}
