package org.c1vem.formula.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Names from NumPy, SymPy, FEniCS, C and Java. None is reserved: a file may define them. */
final class Dialects {
  static final List<String> PREFIXES =
      List.of(
          "np.",
          "numpy.",
          "jnp.",
          "torch.",
          "math.",
          "scipy.special.",
          "sp.",
          "sym.",
          "sympy.",
          "ufl.",
          "fenics.",
          "fe.",
          "dolfin.",
          "df.",
          "std::");

  /** UFL's comparisons. */
  static final Map<String, String> RELATIONS =
      Map.of("lt", "<", "gt", ">", "le", "<=", "ge", ">=", "eq", "==", "ne", "!=");

  private static final Map<String, String> SYNONYMS = new HashMap<>();

  static {
    same("pi", "m_pi", "dolfin_pi");
    same("e", "m_e");
    same("abs", "fabs", "absolute");
    same("pow", "power");
    same("min", "minimum", "fmin", "min_value");
    same("max", "maximum", "fmax", "max_value");
    same("if", "where", "conditional", "ifelse");
    same("atan2", "arctan2", "atan_2");
    same("asinh", "arcsinh");
    same("acosh", "arccosh");
    same("atanh", "arctanh");
  }

  private Dialects() {}

  /** Returns our name for a constant or a function. */
  static String translate(String name) {
    return SYNONYMS.getOrDefault(name, name);
  }

  private static void same(String ours, String... theirs) {
    for (String name : theirs) {
      SYNONYMS.put(name, ours);
    }
  }
}
