package org.c1vem.formula.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.c1vem.api.InvalidInputException;
import org.c1vem.support.internal.text.Messages;
import org.jspecify.annotations.Nullable;

/**
 * Recursive descent. From loosest to tightest: ?:, or, and, not, comparisons, + −, * /, a sign, ^.
 */
final class Parser {
  /** Free limits against runaway input. The depth bounds the recursion, and so the stack. */
  static final int MAX_LENGTH = 50_000;

  static final int MAX_DEPTH = 100;

  private final Cursor in;
  private final Graph graph;
  private final Map<String, Node> names;
  private final Set<String> used;
  private int depth;

  private Parser(String text, Graph graph, Map<String, Node> names, Set<String> used) {
    this.used = used;
    this.in = new Cursor(text);
    this.graph = graph;
    this.names = names;
  }

  /** Adds to {@code used} the names that the text mentions. */
  static Node parse(String text, Graph graph, Map<String, Node> names, Set<String> used) {
    if (text.length() > MAX_LENGTH) {
      throw new InvalidInputException(
          "the formula is longer than the limit of " + MAX_LENGTH + " characters");
    }
    Parser parser = new Parser(text, graph, names, used);
    Node result = parser.choice();
    parser.in.take(";");
    if (!parser.in.atEnd()) {
      throw parser.in.expected("an operator");
    }
    return result;
  }

  private Node choice() {
    Node condition = disjunction();
    if (!in.take("?")) {
      return condition;
    }
    descend();
    Node then = choice();
    expect(":", "an operator or ':'");
    Node otherwise = choice();
    depth--;
    return graph.apply(Op.SELECT, condition, then, otherwise);
  }

  private Node disjunction() {
    Node result = conjunction();
    while (true) {
      int start = in.position();
      boolean spelled = in.takeAny("or", "||");
      if (!spelled && !in.take("|")) {
        return result;
      }
      Node other = conjunction();
      // Otherwise 2|x| + 1 would be read as 2 or x or 1.
      if (!spelled
          && !(result.isStepwise()
              && other.isStepwise()
              && !(result.isConstant() && other.isConstant()))) {
        throw in.error(start, "here | must join two conditions; a product needs its *");
      }
      result = graph.apply(Op.SELECT, result, graph.constant(1), truth(other));
    }
  }

  private Node conjunction() {
    Node result = negation();
    while (in.takeAny("and", "&&", "&")) {
      result = and(result, negation());
    }
    return result;
  }

  private Node and(Node first, Node second) {
    return graph.apply(Op.SELECT, first, truth(second), graph.constant(0));
  }

  private Node truth(Node value) {
    return graph.not(graph.not(value));
  }

  private Node negation() {
    int count = 0;
    while (in.take("not")) {
      count++;
    }
    Node result = comparisons();
    return count == 0 ? result : count % 2 == 1 ? graph.not(result) : truth(result);
  }

  /** As in mathematics, 0 &lt; x &lt; 1 means both comparisons. */
  private Node comparisons() {
    Node left = sum();
    Node result = null;
    for (String relation = relation(); relation != null; relation = relation()) {
      Node right = sum();
      Node holds = compare(relation, left, right);
      result = result == null ? holds : and(result, holds);
      left = right;
    }
    return result == null ? left : result;
  }

  private Node compare(String relation, Node left, Node right) {
    return switch (relation) {
      case "<" -> graph.apply(Op.LESS, left, right);
      case ">" -> graph.apply(Op.LESS, right, left);
      case "<=", "≤", "⩽" -> graph.not(graph.apply(Op.LESS, right, left));
      case ">=", "≥", "⩾" -> graph.not(graph.apply(Op.LESS, left, right));
      case "==" -> graph.apply(Op.EQUAL, left, right);
      default -> graph.not(graph.apply(Op.EQUAL, left, right));
    };
  }

  private @Nullable String relation() {
    for (String symbol : List.of("<=", ">=", "==", "!=", "<", ">", "≤", "⩽", "≥", "⩾", "≠", "~=")) {
      if (in.take(symbol)) {
        return symbol;
      }
    }
    return null;
  }

  private Node sum() {
    Node result = product();
    while (true) {
      if (in.take("+")) {
        result = graph.apply(Op.ADD, result, product());
      } else if (in.take("-")) {
        result = graph.apply(Op.SUBTRACT, result, product());
      } else {
        return result;
      }
    }
  }

  private Node product() {
    Node result = signed("");
    while (true) {
      if (in.takeAny("*", ".*")) {
        result = graph.apply(Op.MULTIPLY, result, signed(""));
      } else if (in.takeAny("/", "./")) {
        result = graph.apply(Op.DIVIDE, result, signed(""));
      } else {
        return result;
      }
    }
  }

  private void descend() {
    if (depth++ > MAX_DEPTH) {
      throw in.error(in.position(), "the nesting is deeper than the limit of " + MAX_DEPTH);
    }
  }

  /** Takes the operator whose exponent this is, if any. */
  private Node signed(String below) {
    descend();
    Node result;
    if (in.take("-")) {
      result = graph.apply(Op.NEGATE, signed(below));
    } else if (in.take("+")) {
      result = signed(below);
    } else if (in.takeAny("~", "!")) {
      result = graph.not(signed(below));
    } else if (in.take("√")) {
      result = power(graph.apply(Op.SQRT, raised(atom(), in.superscript())), below);
    } else {
      result = power(raised(atom(), in.superscript()), below);
    }
    depth--;
    return result;
  }

  private Node power(Node base, String below) {
    int start = in.position();
    String operator = in.take(".^") ? ".^" : in.takeAny("^", "**") ? "^" : "";
    if (operator.isEmpty()) {
      return base;
    }
    if (!below.isEmpty() && (below.equals(".^") || operator.equals(".^"))) {
      throw in.error(
          start,
          "MATLAB takes a power of a power from the left, and we from the right; add parentheses");
    }
    return graph.apply(Op.POW, base, signed(operator));
  }

  private Node raised(Node base, OptionalDouble exponent) {
    return exponent.isEmpty()
        ? base
        : graph.apply(Op.POW, base, graph.constant(exponent.getAsDouble()));
  }

  private Node atom() {
    if (in.atNumber()) {
      return graph.constant(in.number());
    }
    for (String pair : List.of("()", "[]", "{}")) {
      if (in.take(pair.substring(0, 1))) {
        Node inner = choice();
        expect(pair.substring(1), "an operator or '" + pair.charAt(1) + "'");
        return inner;
      }
    }
    if (in.take("|")) {
      Node inner = sum();
      expect("|", "an operator or '|'");
      return graph.apply(Op.ABS, inner);
    }
    boolean qualified = Dialects.PREFIXES.stream().anyMatch(in::take);
    if (!in.atName()) {
      throw in.expected(qualified ? "a name" : "a number, a name or '('");
    }
    int start = in.position();
    String written = in.name();
    String name = !qualified && names.containsKey(written) ? written : Dialects.translate(written);
    Node variable = names.get(name);
    if (variable == null) {
      return call(name, start);
    }
    if (in.take("(")) {
      String more = name.equals("x") ? ", and x, y or z for a coordinate" : "";
      throw in.error(start, "'" + name + "' is not a function; write * for a product" + more);
    }
    used.add(name);
    return name.equals("x") ? coordinate(variable, start) : variable;
  }

  /** Programs count the coordinates from 0, as x[0], and papers from 1, as x₁. */
  private Node coordinate(Node x, int start) {
    double axis = in.take("₁") ? 0 : in.take("₂") ? 1 : in.take("₃") ? 2 : -1;
    if (axis < 0 && !in.take("[")) {
      return x;
    }
    if (axis < 0) {
      if (in.takeAny(":", "...")) {
        expect(",", "','");
      }
      if (!in.atNumber()) {
        throw in.expected("the index 0, 1 or 2");
      }
      axis = in.number();
      expect("]", "']'");
    }
    Node found = axis == 0 ? x : axis == 1 ? names.get("y") : axis == 2 ? names.get("z") : null;
    if (found == null) {
      throw in.error(
          start,
          "there is no such coordinate: x[0] is x, x[1] is y, and in three dimensions x[2] is z");
    }
    return found;
  }

  private Node call(String name, int start) {
    int arity = Dialects.RELATIONS.containsKey(name) ? 2 : Functions.arity(name);
    OptionalDouble exponent = arity == 0 ? OptionalDouble.empty() : in.superscript();
    if (exponent.orElse(0) < 0) {
      throw in.error(
          start,
          "this may mean an inverse or a reciprocal; write asin(x) or 1/sin(x), for example");
    }
    boolean opened = in.take("(");
    if (!opened || arity == 0) {
      throw in.error(start, whyNoCall(name, opened));
    }
    List<Node> arguments = new ArrayList<>();
    do {
      arguments.add(choice());
    } while (in.take(","));
    expect(")", "an operator, ',' or ')'");
    if (arity == Functions.TWO_OR_MORE ? arguments.size() < 2 : arguments.size() != arity) {
      String count = arity == Functions.TWO_OR_MORE ? "2 or more" : Integer.toString(arity);
      String noun = arity == 1 ? " argument" : " arguments";
      throw in.error(start, "'" + name + "' takes " + count + noun + ", not " + arguments.size());
    }
    String relation = Dialects.RELATIONS.get(name);
    return raised(
        relation == null
            ? Functions.call(graph, name, arguments)
            : compare(relation, arguments.get(0), arguments.get(1)),
        exponent);
  }

  private String whyNoCall(String name, boolean opened) {
    if (opened) {
      return name.equals("sign")
          ? "unknown function 'sign'; did you mean 'sgn', which is 1 at 0?"
          : Messages.unknown("function", name, Functions.names());
    }
    if (Functions.names().contains(name)) {
      return "the function '" + name + "' needs its argument in parentheses";
    }
    return name.equals("z")
        ? "there is no z in two dimensions"
        : Messages.unknown("name", name, names.keySet());
  }

  private void expect(String token, String wanted) {
    if (!in.take(token)) {
      throw in.expected(wanted);
    }
  }
}
