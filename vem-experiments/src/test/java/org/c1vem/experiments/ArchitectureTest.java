package org.c1vem.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The rules of docs/architecture.md. */
class ArchitectureTest {
  private static final String ROOT = "org.c1vem.";

  private static final Map<String, Set<String>> MAY_USE =
      Map.of(
          "api", Set.of(),
          "mesh", Set.of("api"),
          "quadrature", Set.of("api"),
          "elements2d", Set.of("api"),
          "elements3d", Set.of("api", "elements2d"),
          "solvers", Set.of("api"),
          "petsc", Set.of("api"),
          "core", Set.of("api", "mesh"),
          "experiments", Set.of("api", "mesh", "core"));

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
            && !MAY_USE.get(module(type)).contains(module(target))) {
          faults.add(use.getDescription());
        }
      }
    }
    assertThat(faults).isEmpty();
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
