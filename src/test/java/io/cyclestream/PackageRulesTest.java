package io.cyclestream;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import io.cyclestream.series.Internal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the layout that docs/architecture.md describes. */
class PackageRulesTest {
  private static final List<String> ROWS =
      List.of(
          "series",
          "filter",
          "prepare",
          "signal",
          "alert nowcast",
          "monitor",
          "derive",
          "engine",
          "config wire",
          "table",
          "ingest",
          "backtest report",
          "stream broker",
          "query notify",
          "http",
          "service bench",
          "cli");

  /** Sub-packages that have an order of their own: each uses only those before it. */
  private static final List<String> TABLE_STAGES =
      List.of("table.cell", "table.period", "table.format", "table.layout", "table.assembly");

  private static final JavaClasses SOURCE = SourceClasses.ALL;

  @Test
  void everyClassIsInARow() {
    classes().should().resideInAnyPackage(packages(String.join(" ", ROWS))).check(SOURCE);
  }

  @Test
  void aPackageUsesOnlyTheRowsAboveIt() {
    for (int row = 0; row < ROWS.size(); row++) {
      String[] notAbove = packages(String.join(" ", ROWS.subList(row, ROWS.size())));
      for (String own : packages(ROWS.get(row))) {
        noClasses()
            .that()
            .resideInAPackage(own)
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(
                Arrays.stream(notAbove).filter(other -> !other.equals(own)).toArray(String[]::new))
            .allowEmptyShould(true)
            .check(SOURCE);
      }
    }
  }

  @Test
  void noTwoSubPackagesUseEachOther() {
    slices().matching("io.cyclestream.(*).(*)..").should().beFreeOfCycles().check(SOURCE);
  }

  @Test
  void aStageOfTheFileReaderUsesNoLaterOne() {
    for (int stage = 1; stage < TABLE_STAGES.size(); stage++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(String.join(" ", TABLE_STAGES.subList(0, stage))))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(TABLE_STAGES.get(stage)))
          .allowEmptyShould(true)
          .check(SOURCE);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "org.ojalgo.., filter prepare alert nowcast derive backtest",
    "com.fasterxml.jackson.., derive config wire table ingest backtest report stream query notify http service bench cli",
    "de.siegmar.fastcsv.., table ingest backtest",
    "dev.failsafe.., ingest.poll notify cli",
    "org.apache.avro.., ingest.mapping",
    "org.dhatim.., table report",
    "org.apache.poi.., table.format",
    "org.apache.parquet.. blue.strategic.., table.format report",
    "org.knowm.xchart.. java.awt.., report",
    "org.apache.kafka.., stream broker notify http service bench cli",
    "kafka.. scala.., broker",
    "io.micrometer.., ingest stream broker notify http service bench cli",
    "io.micrometer.prometheusmetrics.., http service bench",
    "io.javalin.. org.eclipse.jetty.., http",
    "picocli.. me.tongfei.., cli"
  })
  void aLibraryIsKnownOnlyWhereItIsNeeded(String library, String users) {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages(users))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(library.split(" "))
        .check(SOURCE);
  }

  @Test
  void everyPackageIsCheckedForNulls() {
    assertThat(SOURCE.stream().map(JavaClass::getPackage).distinct())
        .allMatch(each -> each.isAnnotatedWith(NullMarked.class));
  }

  /** What is released is promised for ever, so a type joins this list on purpose. */
  @Test
  void theApiIsTheseTypesAndMentionsNoInternalOne() {
    List<JavaClass> api = SOURCE.stream().filter(SourceClasses::isApi).toList();
    assertThat(api.stream().filter(JavaClass::isTopLevelClass).map(JavaClass::getSimpleName))
        .containsExactlyInAnyOrder(
            ("BadInputException Frequency Internal Window Config CycleTopology Decomposition Details"
                    + " Estimator Filter FilterProvider Filters Parameters Response Tracker")
                .split(" "));
    assertThat(api.stream().flatMap(type -> type.getMembers().stream()))
        .filteredOn(
            member ->
                member.getModifiers().contains(JavaModifier.PUBLIC)
                    && !member.isAnnotatedWith(Internal.class))
        .allSatisfy(
            member ->
                assertThat(member.getAllInvolvedRawTypes())
                    .filteredOn(type -> type.getPackageName().startsWith("io.cyclestream"))
                    .allMatch(SourceClasses::isApi));
  }

  private static String[] packages(String names) {
    return Stream.of(names.split(" "))
        .map(name -> "io.cyclestream." + name + "..")
        .toArray(String[]::new);
  }
}
