package io.cyclestream;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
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
          "alert nowcast",
          "monitor",
          "config wire table",
          "backtest report",
          "stream broker",
          "http",
          "cli");
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("io.cyclestream");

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

  @ParameterizedTest
  @CsvSource({
    "org.ojalgo.., filter alert nowcast backtest",
    "com.fasterxml.jackson.., config wire table backtest report stream http cli",
    "de.siegmar.fastcsv.., table backtest",
    "org.dhatim.., table",
    "org.knowm.xchart.. java.awt.., report",
    "org.apache.kafka.., stream broker http cli",
    "kafka.. scala.., broker",
    "io.micrometer.., stream broker http cli",
    "io.micrometer.prometheusmetrics.., http cli",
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
    List<JavaClass> api = SOURCE.stream().filter(PackageRulesTest::isApi).toList();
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
                    .allMatch(PackageRulesTest::isApi));
  }

  private static boolean isApi(JavaClass type) {
    return type.getModifiers().contains(JavaModifier.PUBLIC)
        && !type.isAnnotatedWith(Internal.class)
        && !type.getPackage().isAnnotatedWith(Internal.class)
        && type.getEnclosingClass().map(PackageRulesTest::isApi).orElse(true);
  }

  private static String[] packages(String names) {
    return Stream.of(names.split(" "))
        .map(name -> "io.cyclestream." + name + "..")
        .toArray(String[]::new);
  }
}
