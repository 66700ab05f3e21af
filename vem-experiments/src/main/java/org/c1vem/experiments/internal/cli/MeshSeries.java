package org.c1vem.experiments.internal.cli;

import java.io.File;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.c1vem.api.InvalidInputException;
import org.c1vem.generators.internal.Generators;
import org.c1vem.generators.internal.Size;

/** Meshes between which rates make sense, each named as {@code vem solve} takes it. */
record MeshSeries(String label, List<String> meshes) {
  /**
   * Each list with commas is a series. Meshes named one by one form a series for each generator,
   * and one for all files. Slips of the pen are refused here, before any long work.
   */
  static List<MeshSeries> parse(List<String> arguments, ClassLoader plugins) {
    Generators generators = new Generators(plugins);
    List<MeshSeries> all = new ArrayList<>();
    Map<String, MeshSeries> singles = new LinkedHashMap<>();
    for (String argument : arguments) {
      boolean single = !argument.contains(",") || new File(argument).exists();
      Map<String, MeshSeries> open = single ? singles : new LinkedHashMap<>();
      String generator = "";
      for (String item : single ? new String[] {argument} : argument.split(",", -1)) {
        String mesh = !generator.isEmpty() && isSize(item) ? generator + ":" + item.strip() : item;
        generator = generatorOf(mesh, argument, generators);
        String label = generator.isEmpty() ? "files" : generator;
        MeshSeries series = open.get(label);
        if (series == null) {
          series = new MeshSeries(label, new ArrayList<>());
          open.put(label, series);
          all.add(series);
        }
        series.meshes.add(mesh);
      }
    }
    return all.stream()
        .map(
            series ->
                all.stream().filter(other -> other.label.equals(series.label)).count() == 1
                    ? series
                    : new MeshSeries("from " + series.meshes.get(0), series.meshes))
        .toList();
  }

  private static boolean isSize(String text) {
    return Size.parse(text).length > 0;
  }

  /** Returns the generator's name, or nothing for a file. */
  private static String generatorOf(String mesh, String argument, Generators generators) {
    if (!InputOptions.isGenerator(mesh)) {
      if (!new File(mesh).exists()) {
        throw new InvalidInputException(
            "--mesh %s: %sno such file; a series of generated meshes is written as grid:4,8,16"
                .formatted(argument, mesh.equals(argument) ? "" : "'" + mesh + "': "));
      }
      return "";
    }
    String[] parts = mesh.split(":", 2);
    String name = parts[0].toLowerCase(Locale.ROOT);
    if (generators.names().contains(name) && !isSize(parts[1])) {
      throw new InvalidInputException(
          "--mesh %s: '%s' is not a size, as in grid:4,8,16 or grid:8x2,16x4"
              .formatted(argument, parts[1]));
    }
    generators.of(mesh);
    return name;
  }
}
