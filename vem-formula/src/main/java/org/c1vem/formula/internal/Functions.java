package org.c1vem.formula.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The functions that a formula may call, in terms of the graph's operations. */
final class Functions {
  /** The count of arguments of min and max. */
  static final int TWO_OR_MORE = -1;

  private static final Map<String, Op> UNARY = new HashMap<>();
  private static final Map<String, Integer> ARITY = new HashMap<>();

  static {
    String direct =
        "sgn floor abs sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh exp log sqrt"
            + " cbrt erf";
    for (String name : direct.split(" ", -1)) {
      UNARY.put(name, Op.valueOf(name.toUpperCase(Locale.ROOT)));
    }
    UNARY.putAll(Map.of("ln", Op.LOG, "arcsin", Op.ASIN, "arccos", Op.ACOS, "arctan", Op.ATAN));
    UNARY.keySet().forEach(name -> ARITY.put(name, 1));
    ARITY.putAll(Map.of("ceil", 1, "log10", 1, "log2", 1, "atan2", 2, "pow", 2, "hypot", 2));
    ARITY.putAll(Map.of("mod", 2, "if", 3, "min", TWO_OR_MORE, "max", TWO_OR_MORE));
  }

  private Functions() {}

  static Set<String> names() {
    return ARITY.keySet();
  }

  static int arity(String name) {
    return ARITY.getOrDefault(name, 0);
  }

  static Node call(Graph g, String name, List<Node> arguments) {
    Node a = arguments.get(0);
    Node b = arguments.get(arguments.size() - 1);

    return switch (name) {
      case "ceil" -> g.apply(Op.NEGATE, g.apply(Op.FLOOR, g.apply(Op.NEGATE, a)));
      case "log10" -> g.apply(Op.DIVIDE, g.apply(Op.LOG, a), g.constant(Math.log(10)));
      case "log2" -> g.apply(Op.DIVIDE, g.apply(Op.LOG, a), g.constant(Math.log(2)));
      case "atan2" -> g.apply(Op.ATAN2, a, b);
      case "pow" -> g.apply(Op.POW, a, b);
      case "hypot" -> g.apply(Op.SQRT, g.plus(g.times(a, a), g.times(b, b)));
      case "mod" ->
          g.minus(a, g.apply(Op.MULTIPLY, b, g.apply(Op.FLOOR, g.apply(Op.DIVIDE, a, b))));
      case "if" -> g.apply(Op.SELECT, a, arguments.get(1), b);
      case "min" -> arguments.stream().reduce((x, y) -> g.apply(Op.MIN, x, y)).orElseThrow();
      case "max" -> arguments.stream().reduce((x, y) -> g.apply(Op.MAX, x, y)).orElseThrow();
      default -> g.apply(Objects.requireNonNull(UNARY.get(name), name), a);
    };
  }
}
