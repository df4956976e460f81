package io.cyclestream.table.layout;

import io.cyclestream.series.Frequency;
import io.cyclestream.series.Labels;
import io.cyclestream.table.cell.Grid;
import io.cyclestream.table.cell.Ids;
import io.cyclestream.table.cell.LabelBuilder;
import io.cyclestream.table.cell.Words;
import io.cyclestream.table.layout.Layout.Slot;
import io.cyclestream.table.period.PeriodSpacing;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds what a table says of its series besides their ids and values: in the columns that describe
 * each row, in the rows above each column, and in lines such as {@code Source: ...} around it.
 */
final class TableLabels {
  private static final int MOST_ROWS = 40;
  private static final int MOST_COLUMNS = 100;

  private final Grid grid;
  private final String[] titles;
  private final List<Integer> known = new ArrayList<>();
  private final List<Integer> naming = new ArrayList<>();
  private final List<Integer> above = new ArrayList<>();
  private final List<Map.Entry<String, String>> remarks = new ArrayList<>();
  private final @Nullable Header header;
  private int frequencyColumn = -1;
  private int frequencyRow = -1;
  private String frequencyRemark = "";

  /**
   * @param descriptors the columns that describe rows
   * @param edge the column after which a description is an attribute, and no name
   * @param rows those of data
   * @param header null where the columns are periods
   */
  TableLabels(
      Grid grid,
      String[] titles,
      List<ColumnProfile> descriptors,
      int edge,
      int[] rows,
      @Nullable Header header) {
    this.grid = grid;
    this.titles = titles;
    this.header = header;
    descriptors.stream().limit(MOST_COLUMNS).forEach(column -> classify(column, edge, rows));
    int first = rows[0];
    for (int row = Math.max(0, first - MOST_ROWS); row < first; row++) {
      boolean perColumn = header != null && !grid.cell(row, 1).isEmpty() && grid.delimiter != ' ';
      if (perColumn || (header != null && header.block().contains(row))) {
        above.add(row);
      }
      frequencyRow = Words.FREQUENCY.has(grid.cell(row, 0)) && perColumn ? row : frequencyRow;
      remark(row);
    }
    int last = rows[rows.length - 1];
    IntStream.range(last + 1, grid.height()).limit(MOST_ROWS).forEach(this::remark);
  }

  /**
   * @param lone whether it is the table's only series, so that the table's title is its own
   */
  Labels of(String id, List<Slot> rows, Slot column, boolean lone) {
    LabelBuilder labels = new LabelBuilder();
    known.forEach(index -> labels.add(titles[index], shared(rows, index)));
    for (int index : naming) {
      String label = LabelBuilder.label(shared(rows, index));
      // After a column of codes such as MEASURE, even GDP is a label.
      boolean worded =
          !Ids.isCode(label)
              || (index > 0 && titles[index - 1].equalsIgnoreCase(titles[index]))
              || Words.LABEL.ends(titles[index]);
      if (worded && !label.equalsIgnoreCase("not applicable")) {
        labels.part(label);
      }
    }
    if (header != null) {
      describeColumn(labels, column, header);
    }
    for (Map.Entry<String, String> remark : remarks) {
      if (lone || !Words.TITLE.has(remark.getKey())) {
        labels.add(remark.getKey(), remark.getValue());
      }
    }
    // The slots have the id with any footnote marks, as the labels do.
    String marked = Ids.join(rows.get(0).id(), column.id());
    Labels found = labels.build(marked.isEmpty() ? id : marked);
    return lone && found.title() == null ? found.over(new Labels(caption(), null, null)) : found;
  }

  /** The frequency that the file states for a series. */
  @Nullable Frequency frequency(Slot row, Slot column) {
    return PeriodSpacing.stated(
        frequencyColumn >= 0
            ? grid.cell(row.index(), frequencyColumn)
            : frequencyRow >= 0 ? grid.cell(frequencyRow, column.index()) : frequencyRemark);
  }

  private void classify(ColumnProfile column, int edge, int[] rows) {
    int index = column.index();
    String title = titles[index];
    if (LabelBuilder.knows(title)) {
      known.add(index);
    } else if (Words.FREQUENCY.in(title)) {
      frequencyColumn = frequencyColumn < 0 ? index : frequencyColumn;
    } else if (column.isText()
        && (!Words.isAttribute(title) || title.equalsIgnoreCase("estimates"))
        && !Words.isPeriod(title)
        && !Words.CODE.ends(title)
        && !Words.KEY.has(title)
        && (index < edge || Words.LABEL.ends(title))
        && !PassingFacts.areIn(grid, index, title, rows)) {
      naming.add(index);
    }
  }

  private void describeColumn(LabelBuilder labels, Slot column, Header header) {
    boolean coded = Ids.isCode(column.id());
    boolean titled = false;
    for (int row : above) {
      String heading = grid.cell(row, 0);
      String cell = grid.cell(row, column.index());
      if (row == header.idRow()) {
        String label = LabelBuilder.label(cell);
        labels.part(label.equals(Ids.code(cell)) ? "" : label);
      } else if (LabelBuilder.knows(heading)) {
        labels.add(heading, cell);
      } else if (heading.isEmpty() && header.block().contains(row) && !column.id().contains(cell)) {
        // Rows with no heading give a name for a code, and then the units.
        if (coded && !titled) {
          labels.part(cell);
        } else if (titled || row == header.idRow() + 1) {
          labels.units(cell.replaceFirst("^\\((.*)\\)$", "$1"));
        }
        titled = true;
      }
    }
  }

  /** Keeps a line that holds a heading and one text, in one cell or two. */
  private void remark(int row) {
    List<String> cells =
        grid.cells(row).filter(cell -> !cell.isEmpty()).limit(MOST_COLUMNS).toList();
    String line = String.join(grid.delimiter == ' ' ? " " : ", ", cells);
    int colon = line.indexOf(':');
    if (colon > 0 && Words.FREQUENCY.has(line)) {
      frequencyRemark = line.substring(colon + 1);
    }
    if (cells.size() == 2 && LabelBuilder.knows(cells.get(0)) && !cells.get(0).contains(": ")) {
      if (!above.contains(row) || Words.SOURCE.has(cells.get(0))) {
        remarks.add(Map.entry(cells.get(0), cells.get(1)));
      }
    } else if (colon > 0
        && !line.startsWith(":,", colon)
        && LabelBuilder.knows(line.substring(0, colon))) {
      remarks.add(Map.entry(line.substring(0, colon), line.substring(colon + 1)));
    }
  }

  /** The table's first line, if it is one text that stands above the header. */
  private @Nullable String caption() {
    String text = grid.cell(0, 0);
    boolean alone =
        header != null && header.row() > 0 && grid.cells(0).skip(1).allMatch(String::isEmpty);
    return alone && grid.delimiter != ' ' && !text.contains(":") && !text.startsWith("#")
        ? text
        : null;
  }

  /** What a column holds for these rows; empty if it differs between them. */
  private String shared(List<Slot> rows, int column) {
    String cell = grid.cell(rows.get(0).index(), column);
    boolean same =
        IntStream.of(rows.size() / 3, rows.size() / 2, rows.size() - 1)
            .allMatch(i -> grid.cell(rows.get(i).index(), column).equals(cell));
    return same ? cell : "";
  }
}
