package io.cyclestream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.util.List;

/** One row of what {@code filter} prints. An empty cell is NaN. */
record FilterRow(
    String series, String period, String filter, double value, double trend, double cycle) {
  static List<FilterRow> of(Run run) {
    assertThat(run.out()).as(run.err()).startsWith("series,period,filter,value,trend,cycle\n");
    return records(run.out()).stream()
        .map(
            row ->
                new FilterRow(
                    row.getField("series"),
                    row.getField("period"),
                    row.getField("filter"),
                    number(row, "value"),
                    number(row, "trend"),
                    number(row, "cycle")))
        .toList();
  }

  static List<NamedCsvRecord> records(String csv) {
    return CsvReader.builder().ofNamedCsvRecord(csv).stream().toList();
  }

  static double number(NamedCsvRecord row, String column) {
    String cell = row.getField(column);
    assertThat(cell).matches("|-?[0-9.]+([eE]-?[0-9]+)?");
    return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
  }
}
