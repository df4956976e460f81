package io.cyclestream.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class ColumnsTest {
  @Test
  void wideLettersKeepTheColumnsStraight() {
    StringWriter text = new StringWriter();
    new Columns(1).add("国内", "1").add("GDP", "22").print(new PrintWriter(text));
    assertThat(text.toString().lines()).containsExactly("国内   1", "GDP   22");
  }
}
