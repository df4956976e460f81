package io.cyclestream.table.cell;

import java.util.HashMap;
import java.util.Map;

/** The names of the months, in the languages of statistical offices. */
public final class MonthNames {
  private static final Map<String, Integer> MONTHS = new HashMap<>();

  static {
    months(
        "january janvier januari enero gennaio janeiro janner tammikuu styczen leden ocak январь января",
        "february februari fevrier febrero febbraio fevereiro helmikuu luty unor subat февраль февраля",
        "march marz maerz mrz mars marts marzo marco maart mrt maaliskuu marzec brezen mart марта",
        "april avril abril aprile huhtikuu kwiecien duben nisan апрель апреля",
        "may mai maj mei mayo maggio maio toukokuu kveten mayıs маи мая",
        "june juni juin junio giugno junho kesakuu czerwiec cerven haziran июнь июня",
        "july juli juillet julio luglio julho heinakuu lipiec cervenec temmuz июль июля",
        "august augusti augustus aout agosto elokuu sierpien srpen agustos августа",
        "september septembre septiembre settembre setembro syyskuu wrzesien zari eylul сентябрь сентября",
        "october oktober octobre octubre ottobre outubro lokakuu pazdziernik rijen ekim октябрь октября",
        "november novembre noviembre novembro marraskuu listopad kasım ноябрь ноября",
        "december dezember desember decembre diciembre dicembre dezembro joulukuu grudzien prosinec aralık декабрь декабря");
    MONTHS.put("mar", 3);
    MONTHS.put("cerven", 6);
  }

  private MonthNames() {}

  /** The month that a word names or begins to name, from 1; 0 if none. */
  public static int number(String word) {
    return MONTHS.getOrDefault(word, 0);
  }

  /** The first three or more letters name a month too, unless two months share them. */
  private static void months(String... names) {
    for (int month = 1; month <= 12; month++) {
      for (String name : names[month - 1].split(" ", -1)) {
        for (int length = 3; length <= name.length(); length++) {
          MONTHS.merge(name.substring(0, length), month, (a, b) -> a.equals(b) ? a : 0);
        }
      }
    }
  }
}
