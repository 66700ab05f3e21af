package org.c1vem.petsc.internal;

import java.io.File;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.c1vem.api.InvalidInputException;
import org.c1vem.support.internal.text.Messages;

/**
 * The options of a solve. The user's override those that PETSc read as it started, which override
 * the preset.
 *
 * @param values PETSc's options by name, without the dash; a flag has an empty value
 * @param given the names among them that the user passed to this solver
 * @param statistics whether to print sizes and iteration counts
 * @param multilevel whether the preconditioner of the options serves the auxiliary space, if there
 *     is one
 */
record Settings(
    Map<String, String> values, Set<String> given, boolean statistics, boolean multilevel) {
  private static final Pattern NAME = Pattern.compile("-{0,2}[A-Za-z]\\w*(=.*)?");

  private static final Set<String> FILE_OPTIONS = Set.of("options_file", "options_file_yaml");
  private static final String GAMG =
      "-pc_type gamg -mg_levels_ksp_type richardson -mg_levels_pc_type sor";

  private static final Map<String, String> PRESETS =
      Map.of(
          "mumps",
          "-pc_type lu -pc_factor_mat_solver_type mumps",
          "gamg",
          GAMG,
          "multilevel",
          GAMG + " -pc_gamg_aggressive_coarsening 0 ");

  /** The host corrects the solution with a second solve, which squares the tolerance. */
  private static final String KRYLOV =
      "-ksp_type gmres -ksp_gmres_restart 100 -ksp_rtol 1e-7 -ksp_max_it 1000";

  /** The reader returns the options in a file, given the option that names the file. */
  static Settings of(
      List<String> options,
      Map<String, String> atStart,
      Function<String, Map<String, String>> reader) {
    Map<String, String> given = new LinkedHashMap<>();
    for (Map.Entry<String, String> option : parse(String.join(" ", options))) {
      if (FILE_OPTIONS.contains(option.getKey())) {
        requireFile(option.getValue());
        given.putAll(reader.apply("-" + option.getKey() + " " + option.getValue()));
      } else {
        given.put(option.getKey(), option.getValue());
      }
    }
    String preset = given.getOrDefault("preset", "mumps");
    String presetOptions = PRESETS.get(preset);
    if (presetOptions == null) {
      throw new InvalidInputException(Messages.unknown("PETSc preset", preset, PRESETS.keySet()));
    }
    boolean statistics =
        !Set.of("false", "no", "0").contains(given.getOrDefault("statistics", "false"));
    given.keySet().removeAll(Set.of("preset", "statistics"));
    Map<String, String> values = new LinkedHashMap<>(atStart);
    values.putAll(given);
    addDefaults(values, presetOptions);
    boolean multilevel = preset.equals("multilevel");
    boolean direct = !multilevel && "lu".equals(values.get("pc_type"));
    addDefaults(values, direct ? "-ksp_type preonly" : KRYLOV);
    return new Settings(values, given.keySet(), statistics, multilevel);
  }

  private static void addDefaults(Map<String, String> values, String defaults) {
    parse(defaults).forEach(option -> values.putIfAbsent(option.getKey(), option.getValue()));
  }

  /** PETSc would fail on rank 0 alone, while the others wait for the file's contents. */
  private static void requireFile(String name) {
    File file = new File(name.replaceFirst(":yaml$", ""));
    if (!file.canRead() || file.isDirectory()) {
      throw new InvalidInputException("PETSc's options file '" + name + "' cannot be read");
    }
  }

  /** Reads PETSc's "-name value" and "-flag", and also "name=value" and "flag". */
  private static List<Map.Entry<String, String>> parse(String text) {
    List<Map.Entry<String, String>> options = new ArrayList<>();
    String awaitingValue = null;
    for (String word : text.strip().split("\\s+", -1)) {
      boolean isName = NAME.matcher(word).matches();
      if (awaitingValue != null && !(isName && (word.startsWith("-") || word.contains("=")))) {
        options.set(options.size() - 1, Map.entry(awaitingValue, word));
        awaitingValue = null;
      } else if (isName) {
        String[] parts = word.replaceFirst("^-+", "").split("=", 2);
        String name = parts[0].toLowerCase(Locale.ROOT);
        options.add(Map.entry(name, parts.length == 2 ? parts[1] : ""));
        awaitingValue = parts.length == 1 && word.startsWith("-") ? name : null;
      } else if (!word.isEmpty()) {
        throw new InvalidInputException(
            "'"
                + word
                + "' is not an option of the solver 'petsc'; write ksp_type=gmres or '-ksp_type gmres'");
      }
    }
    return options;
  }
}
