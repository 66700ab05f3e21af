package org.c1vem.formula.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.support.internal.math.Vectors;

/**
 * A formula in the coordinates, as it holds on a side that a mesh only nearly meets. A comparison
 * that changes sign along the side is a tie. Where a root, a logarithm or a quotient is singular
 * along the side, the formula is its limit from inside. Thread-safe.
 */
public final class SideFormula implements SmoothFunction {
  /** How far inside a limit is taken: y^0.1 is round-off there, and y² does not underflow. */
  private static final double INSIDE = 1e-120;

  /** A limit exists if the values converge as the depth falls by this factor, twice. */
  private static final double STEP = 1e12;

  /** Between the depths of a limit, at most 10⁻⁹⁶, and the round-off of ordinary values. */
  private static final double INFINITESIMAL = 1e-70;

  private static final double[][] FLAT = new double[2][2];
  private static final double[][] MIXED = {{0, 1}, {1, 0}};

  private final SmoothFunction plain;
  private final List<Node> nodes;
  private final int[][] operands;
  private final boolean nonsmooth;
  private final Map<Node, SmoothFunction> operations = new ConcurrentHashMap<>();

  /** Takes an expression, and the same compiled. */
  public SideFormula(Node expression, SmoothFunction plain) {
    this.plain = plain;
    nodes = Node.inOrder(List.of(expression));
    operands = Node.operandPlaces(nodes);
    nonsmooth = nodes.stream().anyMatch(node -> node.op.isStep() || singularOperand(node) >= 0);
  }

  @Override
  public Jet at(double[] point) {
    return plain.at(point);
  }

  @Override
  public Jet onSide(double[] point, double[] normal, double gap, double tilt) {
    if (!nonsmooth) {
      return plain.at(point);
    }
    Pass pass = new Pass(point, normal, gap, tilt);
    Jet jet = pass.run(0);
    if (!pass.singular) {
      return pass.adjusted ? jet : plain.at(point);
    }
    Jet limit = pass.run(INSIDE);
    double before = pass.run(STEP * INSIDE).value();
    double change = Math.abs(limit.value() - before);
    boolean diverges =
        change > 1e-9 * Math.abs(before)
            && change > 0.5 * Math.abs(before - pass.run(STEP * STEP * INSIDE).value());
    return diverges
        ? Jet.of(limit.value() * Double.POSITIVE_INFINITY, limit.gradient(), limit.hessian())
        : limit;
  }

  /** Returns the operand at whose zeros, or at ±1, a node is not smooth; −1 if there is none. */
  private static int singularOperand(Node node) {
    return switch (node.op) {
      case SQRT, CBRT, LOG, ATAN2, ASIN, ACOS, ACOSH, ATANH -> 0;
      case DIVIDE -> node.operands[1].isConstant() ? -1 : 1;
      case POW -> {
        Node exponent = node.operands[1];
        yield exponent.is(Math.abs(Math.rint(exponent.number))) || node.operands[0].isConstant()
            ? -1
            : 0;
      }
      default -> -1;
    };
  }

  /** Compiles a node's operation as a function of its operands. */
  private static SmoothFunction operation(Node node) {
    Graph graph = new Graph();
    Node[] inputs = node.operands.clone();
    Arrays.setAll(
        inputs, i -> inputs[i].isConstant() ? graph.constant(inputs[i].number) : graph.input(i));
    return Program.differentiate(graph, graph.apply(node.op, inputs), 2);
  }

  /** The evaluation at one point. */
  private final class Pass {
    private final double[] point;
    private final double[] normal;
    private final double gap;
    private final double tilt;
    private final Jet[] jets = new Jet[nodes.size()];
    private boolean adjusted;
    private boolean singular;

    Pass(double[] point, double[] normal, double gap, double tilt) {
      this.point = point;
      this.normal = normal;
      this.gap = gap;
      this.tilt = tilt;
    }

    /** At a positive depth, whatever vanishes on the side takes its value that far inside. */
    Jet run(double depth) {
      for (int n = 0; n < jets.length; n++) {
        Jet jet =
            evaluate(
                nodes.get(n),
                Arrays.stream(operands[n]).mapToObj(i -> jets[i]).toArray(Jet[]::new));
        jets[n] = depth > 0 && isOnSide(jet, 0) ? inside(jet, depth) : jet;
      }
      return jets[jets.length - 1];
    }

    private Jet evaluate(Node node, Jet[] in) {
      int d = point.length;
      if (in.length == 0) {
        int axis = (int) node.number;
        return node.isConstant()
            ? Jet.constant(d, node.number)
            : Jet.of(point[axis], Vectors.axis(d, axis), new double[d][d]);
      }
      Jet a = in[0];
      Jet b = in[in.length - 1];
      return switch (node.op) {
        case ADD -> a.plus(1, b);
        case SUBTRACT -> a.plus(-1, b);
        case NEGATE -> ChainRule.compose(Jet.of(-a.value(), new double[] {-1, 0}, FLAT), a);
        case MULTIPLY -> product(a, b);
        case SELECT -> a.value() == 0 ? b : Double.isNaN(a.value()) ? a : in[1];
        case LESS, EQUAL -> Jet.constant(d, node.op.apply(snapped(a.plus(-1, b), 0), 0));
        case SGN -> Jet.constant(d, node.op.apply(snapped(a, 0)));
        case FLOOR -> Jet.constant(d, node.op.apply(snapped(a, Math.rint(a.value()))));
        default -> apply(node, in);
      };
    }

    /** A bounded factor may oscillate without limit, as in y sin(1/y), and leaves no slope. */
    private Jet product(Jet a, Jet b) {
      double value = a.value() * b.value();
      boolean vanishes =
          value != 0
              && Math.abs(value) < INFINITESIMAL
              && (isInfinitesimal(a) || isInfinitesimal(b));
      if (vanishes
          && !(Vectors.norm(a.gradient()) + Vectors.norm(b.gradient()) < 1 / INFINITESIMAL)) {
        return Jet.constant(point.length, value);
      }
      return ChainRule.compose(Jet.of(value, new double[] {b.value(), a.value()}, MIXED), a, b);
    }

    private boolean isInfinitesimal(Jet jet) {
      return singular && Math.abs(jet.value()) + Vectors.norm(jet.gradient()) < INFINITESIMAL;
    }

    private Jet apply(Node node, Jet[] in) {
      int place = singularOperand(node);
      if (place >= 0) {
        in[place] = withinRange(node.op, in[place]);
      }
      double[] values = {in[0].value(), in[in.length - 1].value()};
      return ChainRule.compose(
          operations.computeIfAbsent(node, SideFormula::operation).at(values), in);
    }

    /** Notes a singularity along the side, and keeps round-off from taking the root of −1e-16. */
    private Jet withinRange(Op op, Jet operand) {
      boolean atOne = op == Op.ASIN || op == Op.ACOS || op == Op.ACOSH || op == Op.ATANH;
      double edge = atOne ? Math.signum(operand.value()) : 0;
      if (isOnSide(operand, edge)) {
        singular = true;
        return atOne ? Jet.constant(point.length, edge) : operand;
      }
      boolean beyond =
          (op == Op.SQRT || op == Op.POW)
              ? operand.value() < 0
              : (atOne && Double.isNaN(op.apply(operand.value())));
      if (beyond && isNear(operand, edge)) {
        adjusted = true;
        return Jet.of(edge, operand.gradient(), operand.hessian());
      }
      return operand;
    }

    private double snapped(Jet jet, double target) {
      boolean tie = isOnSide(jet, target) || (target == 0 && isInfinitesimal(jet));
      adjusted |= tie && jet.value() != target;
      return tie ? target : jet.value();
    }

    private boolean isNear(Jet jet, double target) {
      double reach = gap * Vectors.norm(jet.gradient());
      return Math.abs(jet.value() - target) <= reach && Double.isFinite(reach);
    }

    private boolean isOnSide(Jet jet, double target) {
      return isNear(jet, target)
          && Vectors.norm(Vectors.across(normal, jet.gradient()))
              <= tilt * Vectors.norm(jet.gradient());
    }

    private Jet inside(Jet vanishing, double depth) {
      return Jet.of(
          -depth * Vectors.dot(vanishing.gradient(), normal),
          Vectors.times(-depth, Vectors.across(normal, Vectors.apply(vanishing.hessian(), normal))),
          new double[point.length][point.length]);
    }
  }
}
