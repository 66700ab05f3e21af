package org.c1vem.petsc.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.internal.text.Messages;

/**
 * The options of a solve. The user's override PETSC_OPTIONS, which overrides the preset.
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

  static Settings of(List<String> options, String environment) {
    Map<String, String> given = parse(String.join(" ", options), true);
    String preset = given.getOrDefault("preset", "mumps");
    String presetOptions = PRESETS.get(preset);
    if (presetOptions == null) {
      throw new InvalidInputException(Messages.unknown("PETSc preset", preset, PRESETS.keySet()));
    }
    boolean statistics =
        !Set.of("false", "no", "0").contains(given.getOrDefault("statistics", "false"));
    given.keySet().removeAll(Set.of("preset", "statistics"));
    Map<String, String> values = parse(presetOptions, true);
    values.putAll(parse(environment, false));
    values.putAll(given);
    boolean multilevel = preset.equals("multilevel");
    boolean direct = !multilevel && "lu".equals(values.get("pc_type"));
    parse(direct ? "-ksp_type preonly" : KRYLOV, true).forEach(values::putIfAbsent);
    return new Settings(values, given.keySet(), statistics, multilevel);
  }

  /** Reads PETSc's "-name value" and "-flag", and also "name=value" and "flag". */
  private static Map<String, String> parse(String text, boolean strict) {
    Map<String, String> options = new LinkedHashMap<>();
    String awaitingValue = null;
    for (String word : text.strip().split("\\s+", -1)) {
      boolean isName = NAME.matcher(word).matches();
      if (awaitingValue != null && !(isName && (word.startsWith("-") || word.contains("=")))) {
        options.put(awaitingValue, word);
        awaitingValue = null;
      } else if (isName) {
        String[] parts = word.replaceFirst("^-+", "").split("=", 2);
        String name = parts[0].toLowerCase(Locale.ROOT);
        options.put(name, parts.length == 2 ? parts[1] : "");
        awaitingValue = parts.length == 1 && word.startsWith("-") ? name : null;
      } else if (strict && !word.isEmpty()) {
        throw new InvalidInputException(
            "'"
                + word
                + "' is not an option of the solver 'petsc'; write ksp_type=gmres or '-ksp_type gmres'");
      }
    }
    return options;
  }
}
