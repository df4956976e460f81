package io.cyclestream.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;

/** Runs scripts in a folder, in the plain C locale and with no variables but those given. */
record Shell(Path folder, Map<String, String> variables) {
  Run run(String script) throws IOException, InterruptedException {
    // Through a file, since this JVM's own locale may garble other letters in an argument.
    Path file = Files.writeString(Files.createTempFile(folder, "script", ".sh"), script);
    Path err = Files.createTempFile(folder, "err", ".txt");
    ProcessBuilder builder = new ProcessBuilder("sh", file.toString()).directory(folder.toFile());
    builder.environment().keySet().retainAll(Set.of("PATH"));
    builder.environment().putAll(variables);
    Process process = builder.redirectError(err.toFile()).start();
    process.getOutputStream().close();
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Run(process.waitFor(), out, Files.readString(err));
  }
}
