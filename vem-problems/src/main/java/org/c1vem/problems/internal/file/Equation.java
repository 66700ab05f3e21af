package org.c1vem.problems.internal.file;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.c1vem.api.problem.Bounds;
import org.c1vem.api.problem.Coefficients;
import org.c1vem.api.problem.Datum;
import org.c1vem.api.problem.Policies;
import org.c1vem.api.problem.Problem;
import org.c1vem.api.problem.Site;
import org.c1vem.formula.internal.Node;
import org.c1vem.formula.internal.Program;

/** The keys A, b, c, f and gamma of a file. */
final class Equation {
  private final Map<String, Entry> file;
  final int dimension;
  private final List<Entry> diffusion = new ArrayList<>();
  private final Entry zero;

  Equation(Entry root, Map<String, Entry> file) {
    Entry a = file.get("a");
    if (a == null) {
      throw root.error("give the matrix A, as in A = [[2, 1], [1, 2]], above any [table]");
    }
    List<Entry> rows = a.list();
    if (rows.size() != 2 && rows.size() != 3) {
      throw a.error("expected 2 or 3 rows, one for each dimension, but found " + rows.size());
    }
    for (Entry row : rows) {
      diffusion.addAll(row.list(rows.size(), "A is square"));
    }
    this.file = file;
    this.dimension = rows.size();
    this.zero = new Entry(a.file(), a.line(), a.key(), 0);
  }

  /** Describes a linear problem. */
  void describe(Problem.Builder problem, Variables variables) {
    problem.diffusion(variables.field(diffusion).andThen(this::matrix));
    if (!variables.formulas(drift()).stream().allMatch(node -> node.is(0))) {
      problem.drift(variables.field(drift()));
    }
    if (!entry("c").formula(variables.scope).is(0)) {
      problem.discount(scalar("c", variables));
    }
    if (file.containsKey("f")) {
      problem.source(scalar("f", variables));
    }
    if (file.containsKey("gamma")) {
      problem.scaling(scalar("gamma", variables));
    }
    bounds(variables, List.<double[]>of(new double[0])).forEach(problem::bounds);
  }

  /** Returns the entries of A by rows, b, c and f. A manufactured problem has its cost for f. */
  List<Node> coefficients(Variables variables) {
    List<Entry> entries = new ArrayList<>(diffusion);
    entries.addAll(drift());
    entries.addAll(List.of(entry("c"), entry(file.containsKey("f") ? "f" : "cost")));
    return variables.formulas(entries);
  }

  /** Returns the equations of a problem with controls. */
  Policies.Family family(Variables variables) {
    List<Node> nodes = coefficients(variables);
    Program program = zero.blame(() -> new Program(nodes, dimension));
    return site -> {
      double[] inputs = variables.inputs(site);
      return control -> {
        System.arraycopy(control, 0, inputs, inputs.length - control.length, control.length);
        double[] v = program.evaluate(inputs);
        double[] b = dimension == 2 ? new double[] {v[4], v[5]} : new double[] {v[9], v[10], v[11]};
        return Coefficients.of(matrix(v), v[v.length - 1]).withLowerOrder(b, v[v.length - 2]);
      };
    };
  }

  /** Returns the bounds of f, A, b and c over some controls. An f that is derived has none. */
  Map<Datum, Bounds> bounds(Variables variables, List<double[]> controls) {
    Map<Datum, Bounds> bounds = new EnumMap<>(Datum.class);
    if (file.containsKey("f")) {
      bounds.put(Datum.SOURCE, new FormulaBounds(variables, List.of(entry("f")), controls));
    }
    bounds.put(Datum.DIFFUSION, new FormulaBounds(variables, diffusion, controls));
    bounds.put(Datum.DRIFT, new FormulaBounds(variables, drift(), controls));
    bounds.put(Datum.DISCOUNT, new FormulaBounds(variables, List.of(entry("c")), controls));
    return bounds;
  }

  private double[][] matrix(double[] v) {
    return dimension == 2
        ? new double[][] {{v[0], v[1]}, {v[2], v[3]}}
        : new double[][] {{v[0], v[1], v[2]}, {v[3], v[4], v[5]}, {v[6], v[7], v[8]}};
  }

  private List<Entry> drift() {
    Entry b = file.get("b");
    return b == null
        ? Collections.nCopies(dimension, zero)
        : b.list(dimension, "one for each dimension");
  }

  private Entry entry(String key) {
    return file.getOrDefault(key, zero);
  }

  private ToDoubleFunction<Site> scalar(String key, Variables variables) {
    return variables.scalar(entry(key));
  }
}
