package io.cyclestream.table;

import static io.cyclestream.table.Reads.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cyclestream.TestData;
import io.cyclestream.series.Labels;
import io.cyclestream.series.Vintages;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Titles, units and sources, as the fixtures and the publishers' files have them. */
class LabelsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
      sdmx-with-labels.csv ! France - GDP ! !
      sdmx-code-and-label-cells.csv ! New South Wales - Persons ! Percent !
      outlook-utf16.xls ! Aland - Gross domestic product ! National currency, billions !
      vector-months-label-quarters.csv ! Canada - Output ! Dollars, millions !
      titles-and-month-ends.csv ! Consumer price index ! Index, 2011/12=100 ! An office
      metadata-and-series-id.csv ! Output ; Chain volume ; ! $ Millions !
      code-row.csv ! Taux OAT 10 ans ! Pourcentage (PC) ! Banque de France (FR2)
      shift-jis.csv ! マネーストック ! 億円 !
      unlabelled-code-row.csv ! Crude oil, average ! $/bbl !
      year-printed-once.csv ! ! 2020=100 !
      time-and-time-code.csv ! Aland - Output (constant) ! !
      two-digit-years.csv ! Official rate ! !
      spaces.txt ! Real Output ! !
      worded-periods.csv ! ! ! een bureau
      paged-reply.json ! Total output - Aland ! !
      prices.csv ! ! !
      trimesters.csv ! ! !
      """)
  void theFirstSeriesHasWhatItsFileSaysOfIt(
      String file, String title, String units, String source) {
    assertThat(
            Tables.read(LayoutsTest.FIXTURES.resolve(file), ReadOptions.defaults())
                .series()
                .get(0)
                .labels())
        .isEqualTo(new Labels(title, units, source));
  }

  @ParameterizedTest
  @CsvSource({
    "niger, NER.OUT",
    "Nig*, NER.OUT NGA.OUT",
    "Côte d'Ivoire, CIV.OUT",
    "NGA.OUT, NGA.OUT"
  })
  void aSeriesIsFoundByItsTitle(String wanted, String ids) {
    String file =
        """
        Country Name,Country Code,Indicator Name,Indicator Code,2022,2023
        Niger,NER,Output,OUT,1,2
        Nigeria,NGA,Output,OUT,3,4
        Cote d'Ivoire,CIV,Output,OUT,5,6
        """;
    assertThat(table(file, "series", wanted).series())
        .extracting(Vintages::id)
        .containsExactly(ids.split(" "));
    assertThatThrownBy(() -> table(file, "series", "Nigera"))
        .hasMessageContaining("nearest title is \"Niger");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
      replies/eurostat_jsonstat.json ! Q.CLV20_MEUR.SCA.B1GQ.DE ! 20 ! Germany
      replies/bis_data_sdmx.json ! M.N.B.US ! 24 ! United States
      replies/bis_data.csv ! M.CN ! 94 ! China
      replies/ecb_data_generic.xml ! M.USD.EUR.SP00.A ! 252 ! US dollar
      replies/imf_data_structure_specific.xml ! SVK.NGDP_R.A ! 1 ! Constant prices
      replies/dbnomics_series.json ! BCB/bop/S1-A ! 24 ! Current account
      publishers/worldbank_wdi.csv ! DEU.NY.GDP.PCAP.PP.CD ! 29 ! Germany
      """)
  void aPublishersSeriesHasItsKeyAndItsTitle(String file, String id, int periods, String title) {
    Vintages series =
        Tables.read(TestData.published(file), ReadOptions.defaults().withSeries(List.of(id)))
            .series()
            .get(0);
    assertThat(series.id()).isEqualTo(id);
    assertThat(series.newest().values()).hasSize(periods);
    assertThat(series.labels().title()).contains(title);
  }
}
