package org.c1vem.experiments.internal.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.c1vem.api.Plugin;
import org.c1vem.api.element.Element;
import org.c1vem.api.element.Interpolation;
import org.c1vem.api.element.Quadrature;
import org.c1vem.api.element.Stabilization;
import org.c1vem.api.form.Form;
import org.c1vem.api.mesh.Marking;
import org.c1vem.api.mesh.MeshFormat;
import org.c1vem.api.mesh.MeshGenerator;
import org.c1vem.api.solver.LinearSolver;
import org.c1vem.core.Plugins;
import org.c1vem.experiments.internal.results.Summary;
import picocli.CommandLine.Command;

/** {@code vem plugins}. */
@Command(
    description =
        "List the forms, elements, rules, solvers, mesh formats, generators and markings that are installed.")
final class PluginsCommand extends VemCommand {
  @Override
  int run(Console console, Plugins plugins) {
    Map<String, List<? extends Plugin>> kinds = new LinkedHashMap<>();
    kinds.put("form", plugins.all(Form.class));
    kinds.put("element", plugins.all(Element.class));
    kinds.put("stabilization", plugins.all(Stabilization.class));
    kinds.put("quadrature", plugins.all(Quadrature.class));
    kinds.put("interpolation", plugins.all(Interpolation.class));
    kinds.put("solver", plugins.all(LinearSolver.class));
    kinds.put("mesh-format", plugins.all(MeshFormat.class));
    kinds.put("mesh-generator", plugins.all(MeshGenerator.class));
    kinds.put("marking", plugins.all(Marking.class));
    if (json) {
      List<Object> all = new ArrayList<>();
      kinds.forEach((kind, list) -> list.forEach(plugin -> all.add(toJson(kind, plugin))));
      console.printJson(Map.of("plugins", all));
      return 0;
    }
    kinds.forEach(
        (kind, list) -> {
          Map<String, String> lines = new LinkedHashMap<>();
          list.forEach(plugin -> lines.put("  " + plugin.name(), describe(plugin)));
          console.print(kind + "\n" + Summary.aligned(lines) + "\n");
        });
    return 0;
  }

  private static String describe(Plugin plugin) {
    return plugin instanceof MeshFormat format
        ? plugin.description() + " (." + String.join(", .", format.extensions()) + ")"
        : plugin.description();
  }

  private static Map<String, Object> toJson(String kind, Plugin plugin) {
    Map<String, Object> object = new LinkedHashMap<>();
    object.put("kind", kind);
    object.put("name", plugin.name());
    object.put("description", plugin.description());
    object.put("priority", plugin.priority());
    return object;
  }
}
