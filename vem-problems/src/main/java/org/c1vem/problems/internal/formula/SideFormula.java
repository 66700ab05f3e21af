package org.c1vem.problems.internal.formula;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.c1vem.api.internal.kernel.Traceable;
import org.c1vem.api.internal.calculus.Jets;
import org.c1vem.api.internal.math.Vectors;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.SmoothFunction;

/**
 * A formula in the coordinates, as it holds on a side that a mesh only nearly meets. A comparison
 * that turns over along the side is a tie. Where a root, a logarithm or a quotient is singular along
 * the side, the formula is its limit from inside. Thread-safe.
 */
public final class SideFormula implements Traceable {
  /** How far inside a limit is taken: y^0.1 is round-off there, and y² does not underflow. */
  private static final double INSIDE = 1e-150;

  private static final double INFINITESIMAL = 1e-100;
  private static final double[][] FLAT = new double[2][2];
  private static final double[][] MIXED = {{0, 1}, {1, 0}};

  private final SmoothFunction plain;
  private final List<Node> nodes;
  private final int[][] operands;
  private final boolean delicate;
  private final Map<Node, SmoothFunction> operations = new ConcurrentHashMap<>();

  /** Takes an expression, and the same compiled. */
  public SideFormula(Node expression, SmoothFunction plain) {
    this.plain = plain;
    nodes = Node.inOrder(List.of(expression));
    operands = Node.operandPlaces(nodes);
    delicate = nodes.stream().anyMatch(node -> node.op.isStep() || singularOperand(node) >= 0);
  }

  @Override
  public Jet onSide(double[] point, double[] normal, double gap, double tilt) {
    if (!delicate) {
      return plain.at(point);
    }
    Pass pass = new Pass(point, normal, gap, tilt);
    Jet jet = pass.run();
    return pass.singular ? pass.run() : pass.mended ? jet : plain.at(point);
  }

  /** Returns the operand at whose zeros, or at ±1, a node is not smooth; −1 if there is none. */
  private static int singularOperand(Node node) {
    return switch (node.op) {
      case SQRT, CBRT, LOG, ATAN2, ASIN, ACOS, ACOSH, ATANH -> 0;
      case DIVIDE -> node.operands[1].isConstant() ? -1 : 1;
      case POW -> {
        Node exponent = node.operands[1];
        yield exponent.is(Math.abs(Math.rint(exponent.number))) || node.operands[0].isConstant() ? -1 : 0;
      }
      default -> -1;
    };
  }

  /** Compiles a node's operation as a function of its operands. */
  private static SmoothFunction operation(Node node) {
    Graph graph = new Graph();
    Node[] inputs = new Node[node.operands.length];
    Arrays.setAll(
        inputs, i -> node.operands[i].isConstant() ? graph.constant(node.operands[i].number) : graph.input(i));
    return Program.differentiate(graph, graph.apply(node.op, inputs), 2);
  }

  /** The evaluation at one point. */
  private final class Pass {
    private final double[] point;
    private final double[] normal;
    private final double gap;
    private final double tilt;
    private final Jet[] jets = new Jet[nodes.size()];
    private boolean mended;
    private boolean singular;

    Pass(double[] point, double[] normal, double gap, double tilt) {
      this.point = point;
      this.normal = normal;
      this.gap = gap;
      this.tilt = tilt;
    }

    /** Once a singularity has been met, a second run takes the limit. */
    Jet run() {
      boolean limit = singular;
      for (int n = 0; n < jets.length; n++) {
        Jet jet = evaluate(nodes.get(n), Arrays.stream(operands[n]).mapToObj(i -> jets[i]).toArray(Jet[]::new));
        jets[n] = limit && isOnSide(jet, 0) ? justInside(jet) : jet;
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
        case ADD -> Jets.plus(a, 1, b);
        case SUBTRACT -> Jets.plus(a, -1, b);
        case NEGATE -> Jets.compose(Jet.of(-a.value(), new double[] {-1, 0}, FLAT), a);
        case MULTIPLY ->
            Jets.compose(Jet.of(a.value() * b.value(), new double[] {b.value(), a.value()}, MIXED), a, b);
        case SELECT -> a.value() == 0 ? b : Double.isNaN(a.value()) ? a : in[1];
        case LESS, EQUAL -> Jet.constant(d, node.op.apply(snapped(Jets.plus(a, -1, b), 0), 0));
        case SGN -> Jet.constant(d, node.op.apply(snapped(a, 0)));
        case FLOOR -> Jet.constant(d, node.op.apply(snapped(a, Math.rint(a.value()))));
        default -> apply(node, in);
      };
    }

    private Jet apply(Node node, Jet[] in) {
      int place = singularOperand(node);
      if (place >= 0) {
        in[place] = withinRange(node.op, in[place]);
      }
      double[] values = {in[0].value(), in[in.length - 1].value()};
      return Jets.compose(operations.computeIfAbsent(node, SideFormula::operation).at(values), in);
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
          op == Op.SQRT || op == Op.POW ? operand.value() < 0 : atOne && Double.isNaN(op.apply(operand.value()));
      if (beyond && isNear(operand, edge)) {
        mended = true;
        return Jet.of(edge, operand.gradient(), operand.hessian());
      }
      return operand;
    }

    private double snapped(Jet jet, double target) {
      boolean tie =
          isOnSide(jet, target)
              || (singular && Math.abs(jet.value() - target) + Vectors.norm(jet.gradient()) < INFINITESIMAL);
      mended |= tie && jet.value() != target;
      return tie ? target : jet.value();
    }

    private boolean isNear(Jet jet, double target) {
      return Math.abs(jet.value() - target) <= gap * Vectors.norm(jet.gradient());
    }

    private boolean isOnSide(Jet jet, double target) {
      return isNear(jet, target)
          && Vectors.norm(Vectors.across(normal, jet.gradient())) <= tilt * Vectors.norm(jet.gradient());
    }

    private Jet justInside(Jet vanishing) {
      return Jet.of(
          -INSIDE * Vectors.dot(vanishing.gradient(), normal),
          Vectors.times(-INSIDE, Vectors.across(normal, Vectors.apply(vanishing.hessian(), normal))),
          new double[point.length][point.length]);
    }
  }
}
