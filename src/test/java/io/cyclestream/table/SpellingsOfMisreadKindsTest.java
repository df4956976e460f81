package io.cyclestream.table;

import static io.cyclestream.table.Reads.lines;
import static io.cyclestream.table.Reads.table;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cyclestream.series.Release;
import io.cyclestream.series.Series;
import io.cyclestream.series.Vintages;
import io.cyclestream.table.cell.Choice;
import io.cyclestream.table.cell.ReadException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The kinds of file in {@code misread/}, in other spellings and languages, and their neighbours
 * that must read as before. In these tables ~ ends a line, and the expected series are parted by &.
 */
class SpellingsOfMisreadKindsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
      Kreis;Kennziffer;Jahr;Quote~A;1001;2022;1,5~A;1001;2023;2,5 ! ! A.Quote annual 2022 1.5 2.5
      year,state,fips_x,r~2021,A,6,1.5~2022,A,6,2.5~2023,A,6,3.5~2021,B,8,4.5~2022,B,8,5.5~2023,B,8,6.5 ! ! A.r annual 2021 1.5 2.5 3.5 & B.r annual 2021 4.5 5.5 6.5
      year,state,cases,r~2022,A,6,1.5~2023,A,7,2.5 ! ! A.cases annual 2022 6 7 & A.r annual 2022 1.5 2.5
      year,x~2022,–~2023,2~Symbols: – nil; .. not available ! ! x annual 2022 0 2
      an;x~2022;-~2023;2~-;néant ! ! x annual 2022 0 2
      A dash means zero.~year,x~2022,-~2023,2 ! ! x annual 2022 0 2
      year,x~2022,-~2023,2~- = zero ! missing=- ! x annual 2023 2
      year,x~2022,-~2023,2~- = nil or not available ! ! x annual 2023 2
      Emissions - zero by 2050~year,x~2022,-~2023,2 ! ! x annual 2023 2
      FREQ,TIME_PERIOD,OBS_VALUE~B,2024-07-02,1~B,2024-07-03,2 ! ! B business-daily 2024-07-02 1 2
      Frequency,Monthly~date,x~2024-07-01,1 ! ! x monthly 2024-07 1
      Jahr;x~622;1~623;2~624;3 ! ! x annual 622 1 2 3
      year,x~1,1~2,2~3,3 ! ! x index 1 1 2 3
      year,x~1,1~2,2~3,3 ! frequency=annual ! x annual 1 1 2 3
      年月,x~S63/11,1~S63/12,2~H1/1,3 ! ! x monthly 1988-11 1 2 3
      年月,x~H31年4月,1~R元年5月,2 ! ! x monthly 2019-04 1 2
      年月,x~民國113年1月,1~民國113年2月,2 ! ! x monthly 2024-01 1 2
      d,x~FY2022 Q1,1~FY2022 Q2,2 ! fiscal-year=ends-september ! x quarterly 2021-Q4 1 2
      d,x~4QFY22,1~1QFY23,2 ! fiscal-year=ends-march ! x quarterly 2022-Q1 1 2
      d,x~Q4 2022/23,1~Q1 2023/24,2 ! fiscal-year=ends-june ! x quarterly 2023-Q2 1 2
      fiscal year,quarter,x~2022,Q4,1~2023,Q1,2 ! fiscal-year=starts-april ! x quarterly 2023-Q1 1 2
      year,month,x~FY2023,Dec,1~FY2023,Jan,2 ! fiscal-year=ends-june ! x monthly 2022-12 1 2
      Fiscal quarter,x~2022Q1,1~2022Q2,2 ! fiscal-year=starts-july ! x quarterly 2022-Q3 1 2
      d,x~FY2022-23,1~FY2023-24,2 ! ! x annual 2022 1 2
      Jahr;BIP 1);Lohn²;Preis*~2022;1;2;3~2023;4;5;6~1) Real.~² Brutto.~* Vorläufig. ! ! BIP annual 2022 1 4 & Lohn annual 2022 2 5 & Preis annual 2022 3 6
      name,2022,2023~Exports [a],1,2~Imports [note 2],3,4~[a] Goods only. ! ! Exports annual 2022 1 2 & Imports annual 2022 3 4
      year,Area m²,Goods (1)~2022,1,2~2023,3,4 ! ! Area m² annual 2022 1 3 & Goods (1) annual 2022 2 4
      year,GDP (1),GDP (2)~2022,1,2~2023,3,4~(1) Real.~(2) Nominal. ! ! GDP (1) annual 2022 1 3 & GDP (2) annual 2022 2 4
      year,GDP (updated 14 August 2024)~2022,1~2023,2 ! ! GDP annual 2022 1 2
      t,x~2023-12-31T15:00:00Z,1~2024-01-31T15:00:00Z,2 ! time-zone=Asia/Tokyo ! x monthly 2024-01 1 2
      t,x~2024-07-04T20:00:00Z,1~2024-07-05T20:00:00Z,2~2024-07-08T20:00:00Z,3 ! ! x business-daily 2024-07-04 1 2 3
      t,x~2024-01-31T23:00:00Z,1~2024-02-29T23:00:00Z,2 ! time-zone=UTC ! x monthly 2024-01 1 2
      d;x~2021;1,5~2022;-99,90~2023;9 ! missing=-99,9 ! x annual 2021 1.5 _ 9
      d,x~2021,1~2022,-9.99e2~2023,3 ! missing=-999 ! x annual 2021 1 _ 3
      Trimestre;x~200604;1~200701;2~200702;3 ! ! x quarterly 2006-Q4 1 2 3
      Quarter,x~200603,1~200606,2~200609,3~200612,4 ! ! x quarterly 2006-Q1 1 2 3 4
      Kalenderwoche;x~202401;1~202402;2 ! ! x weekly 2024-01-01 1 2
      name,202051,202052,202053,202101~a,1,2,3,4 ! ! a weekly 2020-12-14 1 2 3 4
      "Prices of 2020, 2021~d,x~2022,1~2023,2 ! ! x annual 2022 1 2
      d;x~2022;1~2023;2~Quelle:;"Amt, seit~Reihe von 2010; 2015; 2020; neu ! ! x annual 2022 1 2
      d;x~2022;950 Tsd.~2023;1,2 Mio.~2024;1,5 Mrd. ! ! x annual 2022 950000 1200000 1500000000
      d,x~2022,$990.5M~2023,$1.2B~2024,(2.5bn) ! ! x annual 2022 990500000 1200000000 -2500000000
      d,x~2022,950~2023,1.2k~2024,3万 ! ! x annual 2022 950 1200 30000
      d,x~2022,1.5 b~2023,2.5 ! ! x annual 2022 1.5 2.5
      d,term,value~2022,3M,1.5~2022,18M,2.5~2023,3M,3.5~2023,18M,4.5 ! ! 3M annual 2022 1.5 3.5 & 18M annual 2022 2.5 4.5
      Monat;Ware;Art;Wert~2024-01;Korn;endgültig;1~2024-02;Korn;endgültig;2~2024-03;Korn;vorläufig;3 ! ! Korn monthly 2024-01 1 2 3
      d,item,stage,value~2023,Corn,Final,1~2024,Corn,Final,2 ! ! Corn annual 2023 1 2
      d,item,stage,value~2023,Corn,Flash,1~2023,Corn,Final,2 ! ! Corn.Flash annual 2023 1 & Corn.Final annual 2023 2
      Reihe;Stand;Jahr;Wert~A;14.08.2024;2022;1~A;14.08.2024;2023;2 ! ! A annual 2022 1 2
      item,at,d,value~A,14/08/2024 09:30,2022,1~A,14/08/2024 09:30,2023,2 ! ! A annual 2022 1 2
      Jahr;Monat;x~2018;Jan;1~a);Feb;2~;Mär;3 ! ! x monthly 2018-01 1 2 3
      Fecha A;A;Fecha B;B~01/2024;1;03/2024;4~02/2024;2;04/2024;5~03/2024;3;; ! ! A monthly 2024-01 1 2 3 & B monthly 2024-03 4 5
      a year,a,b year,b~2020,1,2010,4~2021,2,2011,5~2022,3,2012,6 ! ! a annual 2020 1 2 3 & b annual 2010 4 5 6
      date,x,release date,y~2024-01,1,2024-02-15,3~2024-02,2,2024-03-15,4 ! shape=columns ! x monthly 2024-01 1 2 & y monthly 2024-01 3 4
      ;Nord;;Süd~Datum;Kurs;Datum;Kurs~2024-01;1;2024-01;3~2024-02;2;2024-02;4 ! ! Nord.Kurs monthly 2024-01 1 2 & Süd.Kurs monthly 2024-01 3 4
      Date,x,Date,x~2024-01,1,2024-03,3~2024-02,2,2024-04,4 ! ! x monthly 2024-01 1 2 3 4
      year,x~2022,-~2023,2~Note: A dash (-) indicates a value of zero. ! ! x annual 2022 0 2
      Frequency: Daily~date,x~2024-07-02,1~2024-07-03,2 ! ! x daily 2024-07-02 1 2
      Year AD,x~999,1~1000,2~1001,3 ! ! x annual 999 1 2 3
      year,A (1),B (2)~2022,1,2~2023,3,4~Notes: (1) Real. (2) Gross. ! ! A annual 2022 1 3 & B annual 2022 2 4
      Quarter,x~2006.03,1~2006.04,2~2007.01,3 ! ! x quarterly 2006-Q3 1 2 3
      Week,x~2024.12,1~2024.13,2 ! ! x weekly 2024-03-18 1 2
      d,x~2022,3M~2023,6M~2024,900K ! ! x annual 2022 3000000 6000000 900000
      item,2020,2021,2022~a,870K,1.04M,2M ! ! a annual 2020 870000 1040000 2000000
      d,item,type,value~2021,A,F,1~2022,A,F,2~2023,A,F,3~2024,A,P,4 ! ! A annual 2021 1 2 3 4
      item,Datenstand,2022,2023~A,14.08.2024,1,2~B,14.08.2024,3,4 ! ! A annual 2022 1 2 & B annual 2022 3 4
      item,maturity,2022,2023~A,2030-05-15,1,2~B,2030-05-15,3,4 ! ! A.2030-05-15 annual 2022 1 2 & B.2030-05-15 annual 2022 3 4
      Year,Quarter,x~2018,Q1,1~(1),Q2,2~see note 2,Q3,3~1),Q4,4~2019,Q1,5 ! ! x quarterly 2018-Q1 1 2 3 4 5
      Security,N,,Security,S~Currency,USD,,Currency,EUR~Date,Last,,Date,Last~2024-01,1,,2024-01,3~2024-02,2,,2024-02,4 ! ! N.Last monthly 2024-01 1 2 & S.Last monthly 2024-01 3 4
      Zinc date,Tin date,Tin,Zinc~2024-01,2023-01,1,3~2024-02,2023-02,2,4 ! ! Zinc monthly 2024-01 3 4 & Tin monthly 2023-01 1 2
      a,when,b,then~1.5,2023-01,3.5,2024-01~2.5,2023-02,4.5,2024-02 ! ! a monthly 2023-01 1.5 2.5 & b monthly 2024-01 3.5 4.5
      date,period,a,b~2023-03-31,2023Q1,1,3~2023-06-30,2023Q2,2,4 ! ! a quarterly 2023-Q1 1 2 & b quarterly 2023-Q1 3 4
      year,GDP（1）~2022,1~2023,3~（1） Real. ! ! GDP annual 2022 1 3
      Week,x~202412.0,1~202413.0,2 ! ! x weekly 2024-03-18 1 2
      d,x~Jun-29,1~Jul-29,2 ! century=1900 ! x monthly 1929-06 1 2
      """)
  void readsRightWithNoDoubt(String rows, String flags, String expected) {
    Table table = read(rows, flags);
    assertThat(brief(table)).isEqualTo(expected);
    assertThat(table.warnings()).allMatch(warning -> warning.contains("brackets"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
      d,x~Q1 FY23,1~Q2 FY23,2 ! x quarterly 2023-Q1 1 2 ! fiscal year ! fiscal-year
      Geschäftsjahr;Quartal;x~2023;1;1~2023;2;2 ! x quarterly 2023-Q1 1 2 ! fiscal year ! fiscal-year
      t,x~2024-07-04T22:00:00Z,1~2024-07-07T22:00:00Z,2~2024-07-08T22:00:00Z,3 ! x business-daily 2024-07-05 1 2 3 ! ahead of UTC ! time-zone
      t,x~2024-03-01 00:00:00+00,1~2024-03-31 23:00:00+00,2~2024-04-30 23:00:00+00,3 ! x monthly 2024-03 1 2 3 ! ahead of UTC ! time-zone
      t,x~2023-12-31T15:00:00Z,1~2024-01-31T15:00:00Z,2 ! x monthly 2023-12 1 2 ! --time-zone +09:00 ! time-zone
      d,x~200603,1~200604,2~200701,3~200702,4~200703,5 ! x quarterly 2006-Q3 1 2 3 4 5 ! no year goes past 04 ! frequency
      d,x~Dec-35,1~Jan-36,2~Jan-37,3~Jan-38,4~Jan-39,5~Jan-40,6~Feb-40,7 ! ! read as 1935 to 1940 ! century
      Prognose~d;x~30.06.36;1~30.06.37;2~30.06.38;3 ! x annual 2036 1 2 3 ! read as 2036 to 2038 ! century
      d,x~2024-01-05,1~2024-01-19,2~2024-02-02,3~2024-02-16,4~2024-03-01,5 ! x weekly 2024-01-05 1 _ 2 _ 3 _ 4 _ 5 ! 2 weeks apart !
      d,x~2024-01,1~2024-03,2~2024-05,3~2024-07,4~2024-09,5 ! x monthly 2024-01 1 _ 2 _ 3 _ 4 _ 5 ! 2 months apart !
      year,week,x~2020,51,1~2020,52,2~2021,1,3 ! x weekly 2020-12-14 1 2 _ 3 ! week 53 of 2020 !
      An;Trimestre;x~;T1;1~2020;T2;2~;T3;3~;T4;4~;T1;5~2021;T2;6 ! x quarterly 2020-Q1 1 2 3 4 5 6 ! has no year !
      year,month,x~,11,1~,12,2~2021,1,3~,2,4~,3,5 ! x monthly 2020-11 1 2 3 4 5 ! has no year !
      year,month,x~,Feb,5~2021,Jan,4~,Dec,3~,Nov,2~2020,Oct,1 ! x monthly 2020-10 1 2 3 4 5 ! has no year !
      d,x~2021-01,1~2021-02,2~2021-03,3~2020-04,4~2021-05,5~2021-06,6 ! ! line 5: 2020-04 follows 2021-03 !
      ,,2020,,,,2021~item,Q1,Q2,Q3,Q4,Q1,Q2~a,1,2,3,4,5,6 ! a quarterly 2020-Q1 1 2 3 4 5 6 ! has no year !
      Receipts by fiscal quarter~d,x~2023 Q1,1~2023 Q2,2 ! x quarterly 2023-Q1 1 2 ! fiscal year ! fiscal-year
      t,x~2024-01-31 23:00,1~2024-02-29 23:00,2~2024-03-31 22:00,3 ! x monthly 2024-02 1 2 3 ! ahead of UTC ! time-zone
      site,999,1000,1001,1002~a,1.5,2,3,4 ! a annual 1000 2 3 4 ! "999", such as "1.5", are not read !
      d,x~2022,1.5B~2023,2.5 ! x annual 2022 1.5 2.5 ! billions !
      {"data":[{"d":2022,"x":1},{"d":2023,"x":2}],"links":{"next":"/2"}} ! x annual 2022 1 2 ! page !
      {"meta":{"total_pages":3},"rows":[{"d":2022,"x":1},{"d":2023,"x":2}]} ! x annual 2022 1 2 ! one page of 3 !
      """)
  void aGuessThatCouldGoTheOtherWayIsWarnedOf(
      String rows, String expected, String warning, String flag) {
    Table table = read(rows, null);
    if (expected != null) {
      assertThat(brief(table)).isEqualTo(expected);
    }
    assertThat(table.warnings())
        .singleElement()
        .asString()
        .contains(warning, flag == null ? "" : "--" + flag);
    assertThat(table.choices().values().stream().map(Choice::parameter))
        .isEqualTo(Stream.ofNullable(flag).toList());
    for (Choice choice : table.choices().values()) {
      String other = choice.values().get(choice.values().size() - 1);
      assertThat(read(rows, flag + "=" + other).choices()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({"MMM-yy, 1", "MMM-yy, -1", "M/d/yy, 1", "dd.MM.yy, -1"})
  void theOrderOfMoreThanACenturyOfShortYearsTellsTheirCentury(String pattern, int way) {
    int count = 105 * 12;
    DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH);
    String rows =
        IntStream.range(0, count)
            .map(i -> way > 0 ? i : count - 1 - i)
            .mapToObj(i -> format.format(LocalDate.of(1919, 1, 1).plusMonths(i)) + "," + i)
            .collect(Collectors.joining("\n"));
    Series series = table("date,x\n" + rows).series().get(0).newest();
    assertThat(series.timeline().format(series.first())).isEqualTo("1919-01");
    assertThat(series.values())
        .containsExactly(IntStream.range(0, count).asDoubleStream().toArray());
  }

  @Test
  void aRefusalToGuessOffersItsChoices() {
    assertThatThrownBy(() -> table("d,x\n01/02/2024,1\n"))
        .isInstanceOfSatisfying(
            ReadException.class,
            e -> assertThat(e.choice()).contains(Choice.of("date-order", "dmy", "mdy")));
  }

  @ParameterizedTest
  @CsvSource({"downloads/sales.csv, sales", "costs_2024-08-14 (2).csv, costs", "-, value"})
  void aHeadingThatNamesNothingGivesWayToTheFilesName(String name, String id) {
    byte[] file = "date,value\n2023,1\n2024,2\n".getBytes(UTF_8);
    Table table = Tables.read(file, name, ReadOptions.defaults().withSeries(List.of("value")));
    assertThat(table.series()).extracting(Vintages::id).containsExactly(id);
    assertThat(table.renamings(stored -> false)).isEmpty();
    assertThat(table.renamings("value"::equals))
        .hasSize(id.equals("value") ? 0 : 1)
        .allMatch(line -> line.contains("--id \"value\""));
  }

  @Test
  void oneDateOfPublicationIsKeptAndReplacesNothing() {
    List<Release> sent = new ArrayList<>();
    Publications.whole(table("date,vintage,x\n2022,2024-01-25,1\n2023,2024-01-25,2\n"), sent::add);
    assertThat(sent)
        .extracting(release -> release.vintage() + " " + release.replace())
        .containsExactly("2024-01-25 false");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
      ~ ! NO_DATA ! Check that the download
      date,gdp~ ! NO_DATA ! has no rows of values below it. Download
      Dear Ann,~~please find the table attached. ! NO_TABLE ! begins "Dear Ann". Name a file with periods and values
      """)
  void aFileWithNoTableGetsANextStep(String rows, ReadException.Kind kind, String message) {
    assertThatThrownBy(() -> read(rows, null))
        .hasMessageContaining(message)
        .isInstanceOfSatisfying(ReadException.class, e -> assertThat(e.kind()).isEqualTo(kind));
  }

  private static Table read(String rows, String flags) {
    return table(rows.replace('~', '\n'), flags == null ? new String[0] : flags.split("[ =]"));
  }

  /** Each series' id, frequency, first period and values. */
  private static String brief(Table table) {
    return lines(table).stream()
        .map(line -> line.split(" \\| "))
        .map(cells -> String.join(" ", cells[0], cells[1], cells[2], cells[4]))
        .collect(Collectors.joining(" & "));
  }
}
