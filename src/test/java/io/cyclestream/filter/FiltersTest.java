package io.cyclestream.filter;

import static io.cyclestream.filter.Samples.quarterly;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.cyclestream.series.BadInputException;
import io.cyclestream.series.Frequency;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiltersTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          hp | annual | hp:lambda=6.25
          hp | monthly | hp:lambda=129600
          hp | PT1H | hp:lambda=1600
          HP : Lambda = 4e5 , extend=2 | index | hp:lambda=400000,extend=2
          hamilton | annual | hamilton:h=2,p=1
          hamilton | weekly | hamilton:h=104,p=12
          hamilton:h=4..12 | quarterly | hamilton:h=4..12,p=4
          diff | monthly | diff:h=24
          cf | annual | cf:pl=2,pu=8,root=true,drift=true,type=asymmetric,k=3,theta=[1]
          bk:pl=6.5 | quarterly | bk:pl=6.5,pu=32,k=12,type=fixed
          bw | annual | bw:cutoff=3,order=2,drift=false
          bw | daily | bw:cutoff=912,order=2,drift=false
          tr | monthly | tr:pl=18,pu=96,drift=true
          bhp | quarterly | bhp:lambda=1600,stop=bic,max=100,sig=0.05
          bn | quarterly | bn:max-order=3
          bn:q=0,p=2 | quarterly | bn:p=2,q=0
          kmw | monthly | kmw:p=12
          """)
  void defaultsFollowTheFrequency(String spec, String frequency, String resolved) {
    assertEquals(resolved, Filters.parse(spec, Frequency.parse(frequency)).spec());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          hamiltom | Did you mean hamilton?
          '' | there is no filter ""
          hp:lamda=5 | "lamda" is not a parameter. Did you mean lambda?
          hp:1600 | "1600" is not key=value
          hp:lambda=1,600 | "600" is not key=value
          hp:lambda=1,lambda=2 | "lambda" is given twice
          hp:lambda=1,cutoff=8 | lambda or cutoff
          hp:lambda=-1 | lambda must be
          hp:lambda=NaN | lambda must be
          hp:lambda=1e999 | lambda must be
          hp:lambda=5d | lambda must be
          hp:lambda= | lambda must be
          hp:cutoff=1 | cutoff must be
          hp:extend=1e9 | extend must be
          hamilton:h=0 | h must be
          hamilton:h=2.5 | h must be a whole number
          hamilton:h=12..4 | h must be a rising range
          hamilton:h=1..99999 | h may span at most
          hamilton:p=99999 | p must be
          diff:h=4..12 | h must be
          cf:pl=32,pu=6 | pl, the shortest period, must be less than pu
          cf:pl=1 | pl must be
          cf:root=yes | root must be one of true, false
          cf:type=trigonometric | type must be one of asymmetric, symmetric, fixed
          cf:theta=[1,x] | theta must be
          cf:theta=[1,0.5 | theta must be
          cf:theta=[] | theta must be
          cf:theta=[0,0] | theta must have
          bk:k=99999999999 | k must be
          bw:cutoff=2 | cutoff must be more than 2
          bw:cutoff=32,order=12 | order 12 cannot be solved accurately at this cutoff. Use 6 or less
          bhp:max=0 | max must be
          bhp:sig=2 | sig must be
          bn:max-order=7 | max-order must be
          kmw:delta=0 | delta must be
          """)
  void badSpecIsRefusedByNameBeforeAnyData(String spec, String reason) {
    assertThatThrownBy(() -> Filters.check(spec))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void specThatSuitsSomeFrequencyIsRefusedOnlyAtTheOthers() {
    Filters.check("cf:pl=40");
    assertThatThrownBy(() -> quarterly("cf:pl=40")).hasMessageContaining("less than pu");
  }

  @Test
  void refusalIsOneShortLine() {
    assertThatThrownBy(() -> quarterly("hp:\n" + "x".repeat(100_000)))
        .message()
        .contains("at most 2000 characters")
        .hasLineCount(1)
        .hasSizeLessThan(200);
  }

  @Test
  void valueThatIsNotFiniteIsRefusedAndChangesNothing() {
    assertThatThrownBy(() -> quarterly("hp").twoSided(new double[] {1, Double.NaN, 3}))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("index 1");
    Tracker tracker = quarterly("hp").tracker();
    tracker.add(1);
    tracker.add(2);
    assertThatThrownBy(() -> tracker.add(1 / 0.0)).isInstanceOf(BadInputException.class);
    assertEquals(1600.0 / 9601, tracker.add(4).orElseThrow().cycle(), 1e-15);
  }

  @Test
  void centredFilterWithTooFewForecastsSaysThatItNeverEstimates() {
    Decomposition result = quarterly("bk:extend=4").oneSided(Samples.walk(60, 1));
    assertEquals(-1, result.firstDefined());
    assertThat(result.warnings()).singleElement().asString().contains("extend=12");
  }

  @Test
  void windowShorterThanTheWarmUpSaysSo() {
    Decomposition result = quarterly("hamilton").oneSided(Samples.walk(60, 1), 20);
    assertEquals(-1, result.firstDefined());
    assertThat(result.warnings()).singleElement().asString().contains("at least 21");
  }
}
