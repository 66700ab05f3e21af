package org.c1vem.experiments.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;

/** Runs several command lines in one JVM, to spare start-ups. Each ends with {@link #END}. */
final class Batch {
  static final String END = "then";

  private Batch() {}

  public static void main(String[] args) {
    PrintStream out = new PrintStream(new FileOutputStream(FileDescriptor.out), false, UTF_8);
    List<String> line = new ArrayList<>();
    int status = 0;
    for (String word : args) {
      if (word.equals(END)) {
        status = Math.max(status, Main.run(out, System.err, line.toArray(String[]::new)));
        line.clear();
      } else {
        line.add(word);
      }
    }
    System.exit(status);
  }
}
