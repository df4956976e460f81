package io.cyclestream.filter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Compiles each page's Java blocks. A block of statements is run, and must print the text block
 * that follows it, if there is one. A class that implements FilterProvider is plugged in.
 */
class DocExamplesTest {
  private static final Pattern BLOCK =
      Pattern.compile("(?ms)^```java\\R(.*?)^```\\s*(?:^```text\\R(.*?)^```)?");
  private static final Pattern IMPORT = Pattern.compile("(?m)^import .*;$");
  private static final Pattern CLASS = Pattern.compile("(?m)^(?:public )?(?:final )?class (\\w+)");
  private static final Pattern PACKAGE = Pattern.compile("(?m)^package (.*);");

  static List<Path> pages() throws IOException {
    List<Path> pages = new ArrayList<>();
    try (Stream<Path> top = Files.list(Path.of("."));
        Stream<Path> docs = Files.list(Path.of("docs"))) {
      for (Path page : Stream.concat(top, docs).sorted().toList()) {
        if (page.toString().endsWith(".md") && Files.readString(page).contains("```java\n")) {
          pages.add(page);
        }
      }
    }
    return pages;
  }

  @ParameterizedTest
  @MethodSource("pages")
  void examplesCompileAndPrintWhatThePageSays(Path page, @TempDir Path folder) throws Throwable {
    List<MatchResult> blocks = BLOCK.matcher(Files.readString(page)).results().toList();
    assertThat(blocks).isNotEmpty();
    List<String> arguments = new ArrayList<>(List.of("-proc:none", "-d", folder.toString()));
    List<String> providers = new ArrayList<>();
    for (int i = 0; i < blocks.size(); i++) {
      String code = blocks.get(i).group(1);
      Matcher type = CLASS.matcher(code);
      boolean whole = type.find();
      String name = whole ? type.group(1) : "Example" + i;
      Path file = folder.resolve(name + ".java");
      arguments.add(Files.writeString(file, whole ? code : inClass(name, code)).toString());
      if (code.contains("implements FilterProvider")) {
        Matcher where = PACKAGE.matcher(code);
        providers.add(where.find() ? where.group(1) + "." + name : name);
      }
    }
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, errors, arguments.toArray(String[]::new));
    assertEquals(0, status, errors.toString(UTF_8));

    PlugIns.with(
        folder,
        providers,
        () -> {
          for (int i = 0; i < blocks.size(); i++) {
            if (!CLASS.matcher(blocks.get(i).group(1)).find()) {
              String printed = run("Example" + i);
              if (blocks.get(i).group(2) != null) {
                assertThat(printed).isEqualToNormalizingWhitespace(blocks.get(i).group(2));
              }
            }
          }
        });
  }

  private static String inClass(String name, String code) {
    List<String> imports = IMPORT.matcher(code).results().map(MatchResult::group).toList();
    return "%s public class %s { public static void run() throws Exception {%n%s}}"
        .formatted(String.join("\n", imports), name, IMPORT.matcher(code).replaceAll(""));
  }

  private static String run(String name) throws ReflectiveOperationException {
    PrintStream out = System.out;
    Locale locale = Locale.getDefault(Locale.Category.FORMAT);
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, UTF_8));
    Locale.setDefault(Locale.Category.FORMAT, Locale.ROOT);
    try {
      Thread.currentThread().getContextClassLoader().loadClass(name).getMethod("run").invoke(null);
    } finally {
      System.setOut(out);
      Locale.setDefault(Locale.Category.FORMAT, locale);
    }
    return printed.toString(UTF_8);
  }
}
