package org.c1vem.problems.internal.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.internal.text.Messages;
import org.jspecify.annotations.Nullable;

/** Recursive descent. From loosest to tightest: or, and, not, comparisons, + −, * /, a sign, ^. */
final class Parser {
  static final int MAX_LENGTH = 50_000;
  static final int MAX_DEPTH = 100;

  private final Cursor in;
  private final Graph graph;
  private final Map<String, Node> names;
  private int depth;

  private Parser(String text, Graph graph, Map<String, Node> names) {
    this.in = new Cursor(text);
    this.graph = graph;
    this.names = names;
  }

  static Node parse(String text, Graph graph, Map<String, Node> names) {
    if (text.length() > MAX_LENGTH) {
      throw new InvalidInputException(
          "the formula is longer than the limit of " + MAX_LENGTH + " characters");
    }
    Parser parser = new Parser(text, graph, names);
    Node result = parser.either();
    if (!parser.in.atEnd()) {
      throw parser.in.expected("an operator");
    }
    return result;
  }

  private Node either() {
    Node result = both();
    while (in.take("or") || in.take("||")) {
      result = graph.apply(Op.SELECT, result, graph.constant(1), truth(both()));
    }
    return result;
  }

  private Node both() {
    Node result = negation();
    while (in.take("and") || in.take("&&")) {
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
      Node holds =
          switch (relation) {
            case "<" -> graph.apply(Op.LESS, left, right);
            case ">" -> graph.apply(Op.LESS, right, left);
            case "<=" -> graph.not(graph.apply(Op.LESS, right, left));
            case ">=" -> graph.not(graph.apply(Op.LESS, left, right));
            case "==" -> graph.apply(Op.EQUAL, left, right);
            default -> graph.not(graph.apply(Op.EQUAL, left, right));
          };
      result = result == null ? holds : and(result, holds);
      left = right;
    }
    return result == null ? left : result;
  }

  private @Nullable String relation() {
    for (String symbol : List.of("<=", ">=", "==", "!=", "<", ">")) {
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
      } else if (takeMinus()) {
        result = graph.apply(Op.SUBTRACT, result, product());
      } else {
        return result;
      }
    }
  }

  private Node product() {
    Node result = signed();
    while (true) {
      if (in.take("*")) {
        result = graph.apply(Op.MULTIPLY, result, signed());
      } else if (in.take("/")) {
        result = graph.apply(Op.DIVIDE, result, signed());
      } else {
        return result;
      }
    }
  }

  /** Every cycle of the recursion passes through here, so the nesting is counted here. */
  private Node signed() {
    if (depth++ > MAX_DEPTH) {
      throw in.error(in.position(), "the nesting is deeper than the limit of " + MAX_DEPTH);
    }
    Node result;
    if (takeMinus()) {
      result = graph.apply(Op.NEGATE, signed());
    } else if (in.take("+")) {
      result = signed();
    } else {
      result = atom();
      if (in.take("^") || in.take("**")) {
        result = graph.apply(Op.POW, result, signed());
      }
    }
    depth--;
    return result;
  }

  /** Text copied from a paper has the typographic minus sign. */
  private boolean takeMinus() {
    return in.take("-") || in.take("−");
  }

  private Node atom() {
    if (in.atNumber()) {
      return graph.constant(in.number());
    }
    if (in.take("(")) {
      Node inner = either();
      close("an operator or ')'");
      return inner;
    }
    if (!in.atName()) {
      throw in.expected("a number, a name or '('");
    }
    int start = in.position();
    String name = in.name();
    Node variable = names.get(name);
    if (in.take("(")) {
      if (variable != null) {
        throw in.error(start, "'" + name + "' is not a function; write * for a product");
      }
      return call(name, start);
    }
    if (variable != null) {
      return variable;
    }
    if (Functions.names().contains(name)) {
      throw in.error(start, "the function '" + name + "' needs its argument in parentheses");
    }
    throw in.error(
        start,
        name.equals("z")
            ? "there is no z in two dimensions"
            : Messages.unknown("name", name, names.keySet()));
  }

  private Node call(String name, int start) {
    int arity = Functions.arity(name);
    if (arity == 0) {
      throw in.error(
          start,
          name.equals("sign")
              ? "unknown function 'sign'; did you mean 'sgn', which is 1 at 0?"
              : Messages.unknown("function", name, Functions.names()));
    }
    List<Node> arguments = new ArrayList<>();
    do {
      arguments.add(either());
    } while (in.take(","));
    close("an operator, ',' or ')'");
    if (arity == Functions.TWO_OR_MORE ? arguments.size() < 2 : arguments.size() != arity) {
      String count = arity == Functions.TWO_OR_MORE ? "2 or more" : Integer.toString(arity);
      String noun = arity == 1 ? " argument" : " arguments";
      throw in.error(start, "'" + name + "' takes " + count + noun + ", not " + arguments.size());
    }
    return Functions.call(graph, name, arguments);
  }

  private void close(String wanted) {
    if (!in.take(")")) {
      throw in.expected(wanted);
    }
  }
}
