package io.cyclestream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** When bin/cyclestream builds a clone, with stand-ins for Maven and Java. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  private static final String MAVEN =
      """
      #!/bin/sh
      for arg; do case $arg in -Dlauncher=*) out=${arg#*=};; esac; done
      if grep broken src/main/code; then exit 1; fi
      cp src/main/code "$out/cyclestream.jar"
      echo "$JAVA_HOME/library.jar" >"$out/classpath"
      touch "$JAVA_HOME/library.jar"
      """;
  private static final String JAVA =
      """
      #!/bin/sh
      while [ "$1" != -cp ]; do shift; done
      cat "${2%%:*}"
      shift 3
      printf '[%s]' "$@"
      """;

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void makeClone() throws Exception {
    Path tools = Files.createDirectories(folder.resolve("jdk/bin"));
    Files.writeString(tools.resolve("mvn"), MAVEN);
    Files.writeString(tools.resolve("java"), JAVA);
    Files.copy(
        Path.of("bin/cyclestream"),
        Files.createDirectories(folder.resolve("a clone/bin")).resolve("cyclestream"));
    shell =
        new Shell(
            folder,
            Map.of(
                "JAVA_HOME",
                tools.getParent().toString(),
                "PATH",
                tools + ":" + System.getenv("PATH")));
    shell.run(
        """
        chmod +x jdk/bin/* "a clone/bin/cyclestream"
        ln -s "a clone/bin/cyclestream" link
        echo 'JAVA_VERSION="17.0.2"' >jdk/release
        cd "a clone" && mkdir -p src/main && touch pom.xml && printf first >src/main/code
        """);
  }

  @Test
  void buildsOnlyWhenTheSourcesHaveChangedAndKeepsTheOldJar() throws Exception {
    assertThat(shell.run("./link").err()).startsWith("Building");
    assertThat(shell.run("./link 'a b' '*'")).isEqualTo(new Run(0, "first[a b][*]", ""));
    assertThat(shell.run("printf second >'a clone/src/main/code'; ./link").out())
        .isEqualTo("second[]");
    assertThat(shell.run("cat 'a clone'/target/launcher/*.jar").out()).contains("first", "second");
  }

  @Test
  void buildsAgainWhenALibraryHasGone() throws Exception {
    shell.run("./link; rm jdk/library.jar");
    assertThat(shell.run("./link").err()).startsWith("Building");
  }

  @Test
  void twoAtOnceBothRun() throws Exception {
    assertThat(shell.run("./link 1 >one & ./link 2 >two; wait; cat one two").out())
        .isEqualTo("first[1]first[2]");
  }

  @Test
  void aFailedBuildShowsMavensWordsAndRunsNothing() throws Exception {
    shell.run("./link; echo broken >'a clone/src/main/code'");
    Run run = shell.run("./link");
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("broken", "The build failed");
  }

  @Test
  void anOldJavaIsRefusedInOneLine() throws Exception {
    Run run = shell.run("echo 'JAVA_VERSION=\"1.8.0_402\"' >jdk/release; ./link");
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.err()).hasLineCount(1).contains("Java 17 or later", "version 8");
  }
}
