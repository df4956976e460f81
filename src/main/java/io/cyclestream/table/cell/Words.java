package io.cyclestream.table.cell;

import io.cyclestream.series.Text;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * What the titles of columns and rows tend to say, in the languages of statistical offices. Case,
 * accents and punctuation do not count. Titles only break ties: cells are judged by what they hold.
 */
public enum Words {
  PERIOD(
      "date dates time period periods timeperiod datetime timestamp obstime ds dt d t day week"
          + " month quarter qtr year years yr yyyymm yearmonth monthyear yq ym datum zeit zeitraum"
          + " jahr monat quartal periode perioden periodo periodos fecha data annee mois trimestre"
          + " anno ano anyo mes tid ar aar vuosi jaar rok manad maned kvartal kuukausi miesiac kwartal mesic ctvrtleti tarih"
          + " fiscalyear financialyear fiscalquarter geschaftsjahr haushaltsjahr 年度 yearweek yearquarter kalenderwoche yearad yearce"
          + " weekending referenceperiod дата период год 年 年月 日付 時点 时间 日期 시점"),
  MONTH(
      "month months mon mo mm m monat mois mes mese maand manad maned kuukausi miesiac mesic месяц 月"),
  QUARTER(
      "quarter quarters qtr q yearquarter yyyyqq yyyyq quartal trimestre trim kwartaal kvartal kwartal ctvrtleti квартал"),
  HALF("half halfyear semester semestre halbjahr"),
  WEEK(
      "week weeks wk isoweek yearweek yyyyww woche kw kalenderwoche semaine semana settimana vecka uge uke viikko"),
  DAY("day dd tag jour dia giorno dag 日"),
  VALUE(
      "value values val v obsvalue observation observationvalue datavalue wert valeur valor valore"
          + " waarde varde verdi indhold arvo hodnota wartosc значение 値"),
  /** A column or row that gives a series' whole id. */
  KEY(
      "seriesid serieskey key vector vecteur idbank cdid seriesreference mnemonic timeseries sourcekey uniqueid"
          + " データコード"),
  /** One that may give the whole id, or only a part. */
  WEAK_KEY(
      "series seriescode codeserie codigoserie codigodelaserie identifier datasetidentifiercode serie code id ticker"),
  COUNTER("index unnamed unnamed0 x x1 1 id no n nr obs row rownames line t i step"),
  VINTAGE(
      "vintage vintagedate realtimestart realtimestartdate validfrom asof asofdate edition"
          + " releasedate publicationdate published pubdate"),
  UNTIL("realtimeend realtimeenddate validto validuntil"),
  /** The first word of a row that is about the series, and is no part of it. */
  METADATA(
      "transform transformation tcode factors unit units einheit unite decimals dezimalstellen"
          + " frequency source type no multiplier scale idbank series currency notes base"),
  TOTAL("total totals sum average mean avg gesamt summe insgesamt durchschnitt moyenne totale"),
  /** Any word of a title that marks what can change from one value of a series to the next. */
  ATTRIBUTE(
      "flag flags note notes footnote footnotes comment comments remark remarks annotation annotations conf"
          + " confidentiality decimal decimals mult multiplier scalar update updated mise"
          + " estimates weekday dataflow rank"),
  WHOLE_ATTRIBUTE(
      "status obsstatus observationstatus statut structure structureid structurename action scale"
          + " source terminated coordinate dguid uomid timeformat timecode timelabel zeitcode"
          + " zeitlabel obsmeasure obsprebreak obscom quality valueq latest periodname title"
          + " baseper baseperiod dataset titlets titlecompl powercode powercodecode referenceperiodcode"),
  /** How settled a value is. */
  STATUS(
      "final provisional preliminary prelim revised flash advance definitive definitif definitives provisoire provisoires revise revisee vorlaufig endgultig revidiert"
          + " berichtigt definitivo definitivos provisionales provisorio provvisorio preliminar revisado rivisto voorlopig definitief nader"
          + " slutlig forelopig endelig 速報 確報 確定 改定"),
  STATUS_FILLER(
      "data value values figure figures estimate estimates first second third dato datos donnees ergebnis wert cijfers"),
  REFRESHED(
      "refresh refreshed retrieved extracted extraction downloaded download exported export modified generated created loaded fetched indexed"
          + " snapshot revised stand abgerufen aktualisiert aktualisierung actualizado actualizacion aggiornato aggiornamento atualizado atualizacao maj extrait bijgewerkt 更新日"),
  FREQUENCY("freq frequency frequence frequenz frecuencia periodicity"),
  BOUND("start end first last base"),
  CODE(
      "code codes id iso iso2 iso3 iso2c iso3c countryiso3code fips geofips cod codigo kod countrycode"),
  TITLE(
      "title titlets titlecompl titre titel titulo titolo libelle seriestitle seriesdescription 系列名称"),
  UNITS(
      "unit units unitmeasure unitofmeasure unitsofmeasure uom valueunit einheit masseinheit unite unitedemesure unidad unidades unidade unita eenheid enhet 単位"),
  MULTIPLIER("unitmult unitmultiplier multiplier scale scalarfactor facteurscalaire"),
  SOURCE(
      "source sources datasource sourceref providername publisher quelle fuente fonte bron kilde kalla"),
  NUMBER("number no nr num numero nummer kennziffer schlussel code id"),
  ZERO("zero zeros zeroes nil null nul nulo nulla cero noll nolla neant nichts nihil 0 ноль 皆無 ゼロ"),
  UNKNOWN(
      "available applicable missing unknown confidential suppressed disponible disponibile verfugbar unbekannt geheim onbekend beschikbaar"),
  PROJECTION(
      "projection projections projected forecast forecasts outlook scenario prognose prognosen prognos vorausberechnung projektion prevision previsions previsiones previsioni proyeccion proyecciones projecao projecoes"),
  FISCAL(
      "fiscal fy financial geschaftsjahr haushaltsjahr wirtschaftsjahr exercice ejercicio boekjaar 年度"),
  YEAR("year yearad yearce years yr jahr annee ano anno anyo jaar ar aar vuosi rok год 年 西暦"),
  PUBLICATION("release released publication published revision vintage"),
  /** These are a status only beside others: alone, each may name what is measured. */
  WEAK_STATUS("p r f e d actual estimate estimated avance"),
  /** A date that is part of what a series is. */
  TERM(
      "maturity expiry expiration due delivery settlement contract issue start end base falligkeit echeance vencimiento"),
  LABEL("name label labels description descriptor libelle");

  @SuppressWarnings("ImmutableEnumChecker") // Set.of gives a set that cannot change.
  private final Set<String> words;

  Words(String words) {
    this.words = Set.of(words.split(" "));
  }

  /** Whether the whole title is one of these. Of {@code CODE: label}, the code counts. */
  public boolean has(String title) {
    int colon = title.indexOf(':');
    return words.contains(String.join("", of(colon > 0 ? title.substring(0, colon) : title)));
  }

  public boolean begins(String title) {
    List<String> all = of(title);
    return !all.isEmpty() && words.contains(all.get(0));
  }

  /** Whether any word of the title is one of these. A single letter is too weak a sign. */
  public boolean in(String title) {
    return of(title).stream().anyMatch(word -> word.length() > 1 && words.contains(word));
  }

  public boolean ends(String title) {
    List<String> all = of(title);
    return !all.isEmpty() && words.contains(all.get(all.size() - 1));
  }

  public static boolean isPeriod(String title) {
    String joined = String.join("", of(title));
    return PERIOD.has(title)
        || joined.startsWith("時間軸")
        || (joined.endsWith("date")
            && joined.length() < 20
            && !isAttribute(title)
            && !BOUND.begins(title));
  }

  public static boolean isAttribute(String title) {
    List<String> all = of(title);
    for (String word : all) {
      if (ATTRIBUTE.words.contains(word)) {
        return true;
      }
    }
    // "1_variable_code" names a dimension; "1_variable_attribute_code" holds its members.
    boolean namesDimension = all.size() == 3 && Numbers.isInteger(all.get(0));
    return WHOLE_ATTRIBUTE.has(title)
        || VINTAGE.has(title)
        || UNTIL.has(title)
        || (namesDimension && List.of("variable", "merkmal").contains(all.get(1)));
  }

  /** The words of a title, in lower case and without accents. */
  public static List<String> of(String title) {
    String text = fold(apart(Text.shorten(title, 120)));
    List<String> words = new ArrayList<>();
    for (int from = 0, i = 0; i <= text.length(); i++) {
      if (i == text.length() || !Character.isLetterOrDigit(text.charAt(i))) {
        if (i > from) {
          words.add(text.substring(from, i));
        }
        from = i + 1;
      }
    }
    return words;
  }

  /** A title such as RegionID with a space before each word. */
  private static String apart(String title) {
    StringBuilder apart = new StringBuilder(title);
    for (int i = title.length() - 1; i > 0; i--) {
      if (Character.isUpperCase(title.charAt(i)) && Character.isLowerCase(title.charAt(i - 1))) {
        apart.insert(i, ' ');
      }
    }
    return apart.toString();
  }

  /** Lower case, without Latin and Cyrillic accents, and with full-width forms made plain. */
  public static String fold(String text) {
    String lower = text.toLowerCase(Locale.ROOT);
    for (int i = 0; i < lower.length(); i++) {
      if (lower.charAt(i) > '~') {
        String apart = Normalizer.normalize(lower.replaceAll("[¹²³⁰-⁹]", ""), Normalizer.Form.NFKD);
        return Normalizer.normalize(
            apart.replaceAll("\\p{InCombiningDiacriticalMarks}", ""), Normalizer.Form.NFC);
      }
    }
    return lower;
  }
}
