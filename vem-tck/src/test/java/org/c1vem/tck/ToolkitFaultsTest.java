package org.c1vem.tck;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.c1vem.api.element.DofLayout;
import org.c1vem.api.element.Element;
import org.c1vem.api.element.ForwardingLocalSpace;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.spaces.Layouts;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Faults inside vem-spaces, which come before its correction of the operators. They are planted in
 * a copy of its source, which is compiled under another package name.
 */
class ToolkitFaultsTest {
  private static final String SCALE = "Fault.scale(\"%s\", %s)";

  /** By file, a piece of the source and what replaces it. */
  private static final Map<String, List<String>> FAULTS =
      Map.of(
          "QuadraticSpace.java",
          scaled(
              "early",
              "cell.dimension() == 2 ? PolygonHessian.of(cell) : PolyhedronHessian.of(cell)"),
          "Projectors.java",
          scaled(
              "early",
              "hessian(parts, parts.withMoments(new DMatrixRMaj(0, parts.dofs), m - 4), m - 2)"),
          "RecursiveSpace.java",
          scaled("late", "projectors.hessian()"),
          "ConsistencyCorrection.java",
          List.of("throw new", "if (Fault.refuses) throw new"));

  private static final String FAULT =
      """
      package planted.internal;
      import org.c1vem.api.element.*;
      import org.ejml.data.DMatrixRMaj;
      public class Fault {
        static String where;
        static double factor;
        static boolean refuses;
        static int dimension;
        public static void plant(String where, double factor, boolean refuses) {
          Fault.where = where;
          Fault.factor = factor;
          Fault.refuses = refuses;
        }
        public static LocalSpace space(org.c1vem.api.geometry.Polytope cell, DofLayout layout, int m) {
          dimension = cell.dimension();
          return planted.VirtualSpace.on(cell, layout, m).build();
        }
        static DMatrixRMaj[][] scale(String here, DMatrixRMaj[][] hessian) {
          for (int i = 0; here.equals(where) && hessian.length == dimension && i < dimension; i++) {
            for (int j = 0; j <= i; j++) {
              org.ejml.dense.row.CommonOps_DDRM.scale(factor, hessian[i][j]);
            }
          }
          return hessian;
        }
      }
      """;

  private static Class<?> fault;

  private record Subject(Element element, int dimension, int order) {}

  /** Its name keeps the build from running it by itself. */
  static class Kit extends ElementTck {
    @Override
    protected Element element() {
      return KitRuns.subject(Subject.class).element;
    }

    @Override
    protected List<Integer> orders(int dimension) {
      Subject subject = KitRuns.subject(Subject.class);
      return dimension == subject.dimension ? List.of(subject.order) : List.of();
    }
  }

  private static List<String> scaled(String where, String hessian) {
    return List.of(hessian, SCALE.formatted(where, hessian));
  }

  @BeforeAll
  static void compile(@TempDir Path directory) throws IOException, ClassNotFoundException {
    List<String> arguments =
        new ArrayList<>(List.of("-proc:none", "-encoding", "UTF-8", "-d", directory.toString()));
    arguments.add(Files.writeString(directory.resolve("Fault.java"), FAULT).toString());
    try (Stream<Path> files = Files.walk(Path.of("../vem-spaces/src/main/java"))) {
      for (Path file : files.filter(f -> f.toString().matches(".*[A-Z]\\w*\\.java")).toList()) {
        String name = file.getFileName().toString();
        String source = Files.readString(file).replace("org.c1vem.spaces", "planted");
        List<String> change = FAULTS.get(name);
        if (change != null) {
          assertThat(source).contains(change.get(0));
          source = source.replace(change.get(0), change.get(1));
        }
        arguments.add(Files.writeString(directory.resolve(name), source).toString());
      }
    }
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, arguments.toArray(String[]::new)))
        .isZero();
    URL[] classes = {directory.toUri().toURL()};
    fault =
        new URLClassLoader(classes, Kit.class.getClassLoader()).loadClass("planted.internal.Fault");
  }

  /** Returns the failure of the kit's polynomial consistency, on an element that forwards. */
  private static String failure(int d, int m, String where, double factor, boolean refuses)
      throws ReflectiveOperationException {
    fault
        .getMethod("plant", String.class, double.class, boolean.class)
        .invoke(null, where, factor, refuses);
    var method = fault.getMethod("space", Polytope.class, DofLayout.class, int.class);
    Variants.Spaces spaces =
        (cell, layout, order) -> {
          try {
            return new ForwardingLocalSpace(
                (LocalSpace) method.invoke(null, cell, layout, order)) {};
          } catch (ReflectiveOperationException e) {
            throw (RuntimeException) e.getCause();
          }
        };
    Element element = new Variants.Variant("planted", Layouts::paper, true, spaces);
    return KitRuns.run(Kit.class, "polynomialConsistency", new Subject(element, d, m))
        .map(Throwable::getMessage)
        .orElse("");
  }

  /** An early fault also reaches Π*, and a late one only hessian(). Faces are spared. */
  @ParameterizedTest
  @CsvSource({
    "2, 2, early",
    "3, 2, early",
    "2, 3, early",
    "3, 3, early",
    "2, 6, early",
    "2, 6, late"
  })
  void aHessianScaledBy1point0002FailsTheKit(int d, int m, String where)
      throws ReflectiveOperationException {
    assertThat(failure(d, m, where, 1.0002, true))
        .contains("polynomial consistency fails", "misses polynomials of degree " + m);
  }

  @ParameterizedTest
  @CsvSource({"2, 3, early, projection()", "3, 3, early, projection()", "2, 7, late, hessian()"})
  void theCorrectionRefusesIt(int d, int m, String where, String operator)
      throws ReflectiveOperationException {
    assertThat(failure(d, m, where, 1.0002, true))
        .contains(operator + " misses polynomials", "round-off and warped faces explain only");
  }

  @ParameterizedTest
  @CsvSource({"2, 3", "3, 3"})
  void theKitSeesItBehindACorrectionThatRefusesNothing(int d, int m)
      throws ReflectiveOperationException {
    assertThat(failure(d, m, "early", 1.0002, false))
        .contains("projection() misses polynomials", "in uncorrected()");
  }

  @Test
  void theCopyWithNoFaultPasses() throws ReflectiveOperationException {
    assertThat(failure(2, 3, "early", 1, true)).isEmpty();
  }
}
