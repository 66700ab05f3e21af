package org.c1vem.core.internal.wiring;

import java.util.LinkedHashMap;
import java.util.Map;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.element.DofLayout;
import org.c1vem.api.element.Element;
import org.c1vem.api.element.Interpolation;
import org.c1vem.api.element.Quadrature;
import org.c1vem.api.element.Stabilization;
import org.c1vem.api.form.Form;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.solver.LinearSolver;

/**
 * The plugins of a scheme in one dimension, chosen and wired to each other.
 *
 * @param errorQuadrature integrates errors and estimates, whatever rule the scheme is tried with
 */
public record Configuration(
    Options options,
    Defaults defaults,
    int dimension,
    int order,
    int quadratureDegree,
    int errorDegree,
    Form form,
    Element element,
    Stabilization stabilization,
    Quadrature quadrature,
    Interpolation interpolation,
    LinearSolver solver,
    DofLayout layout,
    Quadrature errorQuadrature) {
  /** A free cap, which refuses a mistyped order before it takes the memory. */
  public static final int HIGHEST_ORDER = 20;

  static final String NO_STABILIZATION = "none";

  public Configuration {
    if (stabilization.name().equals(NO_STABILIZATION) && element.needsStabilization()) {
      throw new InvalidInputException(
          "the element '"
              + element.name()
              + "' needs a stabilization, so 'none' would leave its solution undetermined; an element that needs none says so in needsStabilization()");
    }
  }

  public boolean isStabilized() {
    return !stabilization.name().equals(NO_STABILIZATION);
  }

  Configuration with(LinearSolver other) {
    return new Configuration(
        options,
        defaults,
        dimension,
        order,
        quadratureDegree,
        errorDegree,
        form,
        element,
        stabilization,
        quadrature,
        interpolation,
        other,
        layout,
        errorQuadrature);
  }

  public boolean has(Form.Trait trait) {
    return form.traits(defaults.traits()).contains(trait);
  }

  public int threads() {
    return options.threads();
  }

  /** Returns whether the scheme's rule is subdivided. One that the user chose is kept as it is. */
  public boolean resolvesData() {
    return has(Form.Trait.RESOLVED_DATA)
        && options.plugins().quadrature().isOpen()
        && options.quadratureDegree() == null;
  }

  /** Tells the listener of a step that starts. */
  public void progress(String step) {
    options.progress().accept(step);
  }

  /** Returns the scheme's degree, by default raised to be exact for products of two Hessians. */
  public int ruleDegree(int hessianDegree) {
    return options.quadratureDegree() != null
        ? quadratureDegree
        : Math.max(quadratureDegree, Math.min(quadrature.maxDegree(), 2 * hessianDegree));
  }

  /** Returns the degree that a solve uses on a cell. */
  public int ruleDegree(Polytope cell) {
    return ruleDegree(hessianDegree(cell));
  }

  /** Returns 0 if the element fails on the cell, which assembly and the checks report in place. */
  int hessianDegree(Polytope cell) {
    int coefficients;
    try {
      coefficients = element.space(cell, order).hessian(0, 0).numRows;
    } catch (RuntimeException reportedElsewhere) {
      return 0;
    }
    int degree = 0;
    while (PolynomialBasis.size(dimension, degree) < coefficients) {
      degree++;
    }
    return degree;
  }

  /** Returns what is needed to repeat a run, under the names of the command line's options. */
  public Map<String, String> settings() {
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put("method", defaults.name());
    settings.put("order", Integer.toString(order));
    settings.put("beta", Double.toString(options.beta()));
    settings.put("form", form.name());
    settings.put("element", element.name());
    settings.put("stabilization", stabilization.name());
    settings.put("quadrature", quadrature.name());
    settings.put("quadrature-degree", Integer.toString(quadratureDegree));
    settings.put("error-degree", Integer.toString(errorDegree));
    settings.put("interpolation", interpolation.name());
    settings.put("solver", solver.name());
    settings.put("curved-boundary-angle", Double.toString(options.curvedBoundaryAngle()));
    return settings;
  }
}
