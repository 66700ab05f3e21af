package org.c1vem.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.c1vem.api.problem.Cordes;
import org.c1vem.api.problem.Policy;
import org.c1vem.api.problem.Problem;
import org.c1vem.api.problem.Review;
import org.c1vem.core.internal.wiring.Defaults;
import org.c1vem.core.internal.wiring.Setup;
import org.junit.jupiter.api.Test;

/** The rules of docs/architecture.md. */
class ArchitectureTest {
  private static final String ROOT = "org.c1vem.";

  private static final Map<String, Set<String>> MAY_USE =
      Map.ofEntries(
          Map.entry("support", Set.of()),
          Map.entry("api", Set.of()),
          Map.entry("formats", Set.of("api")),
          Map.entry("generators", Set.of("api")),
          Map.entry("mesh", Set.of("api", "formats", "generators")),
          Map.entry("quadrature", Set.of("api")),
          Map.entry("spaces", Set.of("api")),
          Map.entry("forms", Set.of("api")),
          Map.entry("elements2d", Set.of("api", "spaces")),
          Map.entry("elements3d", Set.of("api", "spaces")),
          Map.entry("solvers", Set.of("api")),
          Map.entry("petsc", Set.of("api")),
          Map.entry("formula", Set.of("api")),
          Map.entry("problems", Set.of("api", "formula", "generators", "mesh")),
          Map.entry("report", Set.of("api", "mesh")),
          Map.entry("core", Set.of("api", "generators", "mesh")),
          Map.entry(
              "experiments",
              Set.of("api", "generators", "mesh", "core", "formula", "problems", "report")));

  private static final String HOST = ROOT + "core.internal.";

  /** The host's packages, in the order in which the data flow. */
  private static final List<String> STAGES =
      List.of(
          "drivers",
          "scaling",
          "wiring",
          "numbering",
          "space",
          "boundary",
          "constraints",
          "assembly",
          "data",
          "stationary",
          "estimation",
          "errorbar",
          "verification");

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(MAY_USE.keySet().stream().map(module -> ROOT + module).toList());

  private static String module(JavaClass type) {
    return type.getPackageName().substring(ROOT.length()).split("\\.")[0];
  }

  private static boolean isExported(JavaClass type) {
    return !type.getPackageName().contains(".internal")
        && type.getModifiers().contains(JavaModifier.PUBLIC)
        && type.getEnclosingClass().map(ArchitectureTest::isExported).orElse(true);
  }

  @Test
  void modulesDependOnlyTowardsTheApi() {
    assertThat(CLASSES.stream().map(ArchitectureTest::module).collect(Collectors.toSet()))
        .isEqualTo(MAY_USE.keySet());
    List<String> faults = new ArrayList<>();
    for (JavaClass type : CLASSES) {
      for (Dependency use : type.getDirectDependenciesFromSelf()) {
        JavaClass target = use.getTargetClass().getBaseComponentType();
        if (target.getName().startsWith(ROOT)
            && !module(target).equals(module(type))
            && !module(target).equals("support")
            && !MAY_USE.get(module(type)).contains(module(target))) {
          faults.add(use.getDescription());
        }
      }
    }
    assertThat(faults).isEmpty();
  }

  private static int stage(JavaClass type) {
    return STAGES.indexOf(
        (type.getPackageName() + ".").substring(HOST.length()).split("\\.", -1)[0]);
  }

  @Test
  void aStageOfTheHostUsesOnlyEarlierOnes() {
    List<JavaClass> host =
        CLASSES.stream().filter(type -> type.getName().startsWith(HOST)).toList();
    assertThat(host).isNotEmpty().allMatch(type -> stage(type) >= 0, "is in a stage");
    assertThat(host.stream().flatMap(type -> type.getDirectDependenciesFromSelf().stream()))
        .noneMatch(
            use -> {
              JavaClass target = use.getTargetClass().getBaseComponentType();
              return target.getName().startsWith(ROOT + "core.")
                  && (!target.getName().startsWith(HOST)
                      || stage(target) > stage(use.getOriginClass()));
            });
  }

  /** So they can know nothing of controls, curves or methods, nor of any problem, form or mesh. */
  @Test
  void theDriversKnowOnlyOperatorsAndLinearSolvers() {
    ArchRuleDefinition.classes()
        .that()
        .resideInAPackage(HOST + "drivers")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            HOST + "drivers",
            ROOT + "api",
            ROOT + "api.solver",
            ROOT + "support.internal.math",
            ROOT + "support.internal.text",
            "java..",
            "org.ejml..",
            "org.jspecify..")
        .check(CLASSES);
  }

  @Test
  void theLayerKnowsNoProblemAndNoMethod() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideInAnyPackage(
            STAGES.subList(STAGES.indexOf("numbering"), STAGES.indexOf("data")).stream()
                .map(stage -> HOST + stage)
                .toArray(String[]::new))
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Problem.class, Policy.class, Review.class, Setup.class, Defaults.class)
        .check(CLASSES);
  }

  @Test
  void theHostAsksPluginsByTheirInterfacesAlone() {
    assertThat(CLASSES).noneMatch(type -> type.getPackageName().startsWith(ROOT + "api.internal"));
    assertThat(
            CLASSES.stream()
                .flatMap(type -> type.getCodeUnits().stream())
                .flatMap(code -> code.getInstanceofChecks().stream()))
        .noneMatch(
            check ->
                check.getRawType().isInterface()
                    && check.getRawType().getName().startsWith(ROOT)
                    && !isExported(check.getRawType())
                    && !module(check.getRawType()).equals(module(check.getOwner().getOwner())));
  }

  @Test
  void underATenthOfTheFilesUseAnotherModulesInternals() {
    Function<JavaClass, String> file = type -> type.getName().split("\\$", -1)[0];
    List<JavaClass> types =
        CLASSES.stream().filter(type -> !type.getSimpleName().equals("package-info")).toList();
    long users =
        types.stream()
            .filter(
                type ->
                    type.getDirectDependenciesFromSelf().stream()
                        .map(use -> use.getTargetClass().getBaseComponentType())
                        .anyMatch(
                            target ->
                                target.getName().startsWith(ROOT)
                                    && target.getPackageName().contains(".internal")
                                    && !List.of("support", module(type)).contains(module(target))))
            .map(file)
            .distinct()
            .count();
    assertThat(users).isPositive().isLessThan(types.stream().map(file).distinct().count() / 10);
  }

  @Test
  void theHostHasNoPublicFields() {
    ArchRuleDefinition.fields()
        .that()
        .areDeclaredInClassesThat()
        .resideInAPackage(ROOT + "core..")
        .and()
        .areNotStatic()
        .should()
        .notBePublic()
        .check(CLASSES);
  }

  @Test
  void theHostLeavesTheCordesConditionToTheForms() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideInAPackage(ROOT + "core..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Cordes.class)
        .orShould()
        .callMethod(Problem.class, "scaling")
        .orShould()
        .callMethod(Problem.class, "lambda")
        .check(CLASSES);
  }

  @Test
  void everyModuleHasTestsOfItsOwn() throws IOException {
    try (Stream<Path> folders = Files.list(Path.of(System.getProperty("vem.root")))) {
      assertThat(folders.filter(folder -> folder.getFileName().toString().startsWith("vem-")))
          .hasSizeGreaterThanOrEqualTo(MAY_USE.size())
          .allSatisfy(
              module ->
                  assertThat(module.resolve("src/test/java"))
                      .isDirectoryRecursivelyContaining("glob:**Test.java"));
    }
  }

  @Test
  void packagesFormNoCycle() {
    SlicesRuleDefinition.slices().matching(ROOT + "(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void exportedTypesShowNoInternalOne() {
    List<String> faults = new ArrayList<>();
    for (JavaClass type : CLASSES) {
      for (JavaMember member : isExported(type) ? type.getMembers() : Set.<JavaMember>of()) {
        boolean visible =
            member.getModifiers().contains(JavaModifier.PUBLIC)
                || member.getModifiers().contains(JavaModifier.PROTECTED);
        if (visible
            && member.getAllInvolvedRawTypes().stream()
                .anyMatch(used -> used.getName().startsWith(ROOT) && !isExported(used))) {
          faults.add(member.getFullName());
        }
      }
    }
    assertThat(faults).isEmpty();
  }
}
