package io.cyclestream.table;

import static io.cyclestream.table.Reads.lines;
import static io.cyclestream.table.Reads.table;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cyclestream.series.BadInputException;
import io.cyclestream.table.cell.Skipped;
import java.io.ByteArrayInputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is open to doubt stops the reader or is warned of. In these tables, ~ ends a line. */
class DoubtsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
          d,x~01/02/2024,1                         ! 2 ! day or the month   ! date-order ! dmy     ! daily   ! x | daily | 2024-02-01 | 2024-02-01 | 1
          d,x~01/01/2024,1~01/02/2024,2~01/03/2024,3~01/04/2024,4~01/05/2024,5~01/06/2024,6 ! 3 ! day or the month ! date-order ! dmy ! ! x | monthly | 2024-01 | 2024-06 | 1 2 3 4 5 6
          d,x~2023,"1,234"~2024,"2,345"            ! 2 ! thousands          ! decimal    ! point   !         ! x | annual | 2023 | 2024 | 1234 2345
          d;x~2023;12~2024;2,345                   ! 3 ! thousands          ! decimal    ! comma   !         ! x | annual | 2023 | 2024 | 12 2.345
          d;x~2023;1.234~2024;2.345                ! 2 ! thousands          ! decimal    ! comma   !         ! x | annual | 2023 | 2024 | 1234 2345
          d,x~2022,1~2023,2~2023,3                 ! 4 ! two values for 2023 ! duplicates ! last   !         ! x | annual | 2022 | 2023 | 1 3
          d,x~2022,1~2023,2~2023,3                 ! 4 ! 2.0 on line 3      ! duplicates ! first   !         ! x | annual | 2022 | 2023 | 1 2
          d,x~2022,1~2023,none yet~2024,3          ! 3 ! is not a number    ! missing    ! none yet !        ! x | annual | 2022 | 2024 | 1 _ 3
          d,x~2024-11,1~2024-13,2~2024-12,3        ! 3 ! is not a period    ! missing    ! 2024-13 !         ! x | monthly | 2024-11 | 2024-12 | 1 3
          d,x~2024:1,1~2024:2,2                    ! 2 ! month or a quarter ! frequency  ! quarterly !       ! x | quarterly | 2024-Q1 | 2024-Q2 | 1 2
          d,x~2024-07-01,1                         ! 2 ! too few            ! frequency  ! monthly !         ! x | monthly | 2024-07 | 2024-07 | 1
          1,5~2,25~7,5                             ! 1 ! one number or two  ! delimiter  ! semicolon !       ! t | index | 1 | 3 | 1.5 2.25 7.5
          d,x~spring,1.5~summer,2.5                ! 2 ! No periods         ! frequency  ! index   !         ! x | index | 1 | 2 | 1.5 2.5
          """)
  void aDoubtNamesItsLineItsCauseAndAFlagThatSettlesIt(
      String rows,
      int line,
      String cause,
      String flag,
      String value,
      String frequency,
      String read) {
    String file = rows.replace('~', '\n');
    assertThatThrownBy(() -> table(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("t.csv, line " + line + ": ")
        .hasMessageContainingAll(cause, "--" + flag);
    assertThat(
            frequency == null
                ? lines(file, flag, value)
                : lines(file, flag, value, "frequency", frequency))
        .containsExactly(read);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
          d,x~2022,1~,2~2024,3                         ! line 3: This row has values and no period
          d,x~2O22,1~2023,2~2024,3                     ! line 2: "2O22" is not a period
          d,x~2024-01-31,1~2024-02-30,2~2024-03-31,3   ! line 3: "2024-02-30" is not a period
          d,x,y~2022,1.5,2~2023,1,500.5,2~2024,3.5,4   ! line 3: This row has 4 cells
          d,x~2022,1.5~2023,"2.5~2024,3.5~2025,4.5     ! line 3: A quote opens here
          d;x~2022;1,5~2023;2.5                        ! line 3: In column 2, for "x": "2.5" is not a number with a decimal comma
          d,x~2022,1~2023,2.5bn~2024,3                 ! "2.5bn" is not a number
          d,x~2022,1~2023,1e999~2024,3                 ! "1e999" is not a number
          d,a~2020-01,1.5~2020-02,2.5~2020-03,2.5~d,b~2021-01,3.5 ! line 5: A second table begins here
          year,month,x~2023-24,Dec,1~2023-24,Jan,2     ! does not show where "2023-24" begins
          d,x~2023,NA~2024,.                           ! It has no values
          ~~                                           ! It is empty
          <html><table>                                ! web page
          {"error_message":"No such series"}           ! No such series
          {"period":"2024","value":1}~{"period":       ! not valid JSON
          """)
  void aDamagedFileIsRefusedWithItsCause(String rows, String message) {
    assertThatThrownBy(() -> table(rows.replace('~', '\n')))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
          d,x~2023,1~2024,2~Total,3        ! line 4: This row has no period and is skipped
          d,x,y~2023,1,5~2024,2            ! line 3: This row is short of cells
          d,x~2023,1.5~2024,(2.5)          ! read as negative
          d,x~2022,-999~2023,-999~2024,2   ! --missing=-999
          d,x~2022,1~2023,c~2024,2         ! "c" is read as a flag for a missing value
          d,x,y~2023,1,2.5mil~2024,2,3.5mil ! column 3 "y", such as "2.5mil", are not read
          x~1.5~~2.5                       ! line 3: This empty row is skipped
          d,x,x~2023,1,2~2024,3,4          ! Column 3 has no name of its own
          y,quarter,x~2023-24,Q1,1~2023-24,Q2,2 ! keep their numbers
          """)
  void whatIsSkippedOrAssumedIsWarnedOf(String rows, String warning) {
    assertThat(table(rows.replace('~', '\n')).warnings())
        .singleElement()
        .asString()
        .contains(warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
          a,b,x~2020,2023,1~2021,2024,2           ! period-column=b value-column=x ! x | annual | 2023 | 2024 | 1 2
          y,p,x~2023,2,1~2023,3,2                 ! period-column=y,p frequency=quarterly ! x | quarterly | 2023-Q2 | 2023-Q3 | 1 2
          k,n,d,value~A,One,2023,1~A,One,2024,2   ! id-column=n                    ! One | annual | 2023 | 2024 | 1 2
          d,a~d,b~2023,1~2024,2                   ! header-row=1                   ! a | annual | 2023 | 2024 | 1 2
          name,2024~a,1.5                         ! shape=rows                     ! a | annual | 2024 | 2024 | 1.5
          d,G24Q1,G24Q2~2022,1,2~2023,3,4         ! shape=columns series=G24Q2     ! G24Q2 | annual | 2022 | 2023 | 2 4
          d,when,x~2022,2024-01-25,1~2022,2024-02-25,2 ! vintage-column=when       ! x@2024-02-25 | annual | 2022 | 2022 | 2
          x~1.5~2.5                               ! start=1990-Q4 id=gdp           ! gdp | quarterly | 1990-Q4 | 1991-Q1 | 1.5 2.5
          d,x~24/01/31,1~24/02/29,2               ! date-order=ymd                 ! x | monthly | 2024-01 | 2024-02 | 1 2
          d,x~2023,5~2023-Q4,1~2024-Q1,2          ! frequency=annual               ! x | annual | 2023 | 2023 | 5
          d^x~2023^1~2024^2                       ! delimiter=^                    ! x | annual | 2023 | 2024 | 1 2
          """)
  void aFlagOverridesItsGuess(String rows, String flags, String last) {
    List<String> read = lines(rows.replace('~', '\n'), flags.split("[ =]"));
    assertThat(read).last().isEqualTo(last);
    assertThat(read.stream().map(line -> line.replaceFirst("[@ ].*", "")).distinct()).hasSize(1);
  }

  @Test
  void aWrongNameGetsTheNearestRightOne() {
    String file = "date,exports\n2023,1\n2024,2\n";
    assertThatThrownBy(() -> table(file, "series", "exprts"))
        .hasMessageContaining("id is \"exports\"");
    assertThatThrownBy(() -> table(file, "value-column", "exprts"))
        .hasMessageContaining("is \"exports\"");
    assertThatThrownBy(() -> table(file, "decimals", "point"))
        .hasMessageContaining("mean decimal?");
  }

  @Test
  void oneBadSeriesStopsAllUnlessTheCallerCanGoOnWithoutIt() {
    byte[] file = "date,a,b,blank\n2022,1,4,\n2023,2,oops,\n2024,3,6,\n".getBytes(UTF_8);
    assertThatThrownBy(() -> table(file)).hasMessageContaining("oops");
    assertThat(table(file, "series", "a").faults()).isEmpty();

    Table table =
        Tables.read(
            new ByteArrayInputStream(file), "t.csv", ReadOptions.defaults().pastBadSeries());
    assertThat(lines(table)).containsExactly("a | annual | 2022 | 2024 | 1 2 3");
    assertThat(table.faults()).singleElement().asString().contains("line 3", "\"b\"", "oops");
    assertThat(table.skipped()).extracting(Skipped::text).contains("blank");
  }
}
