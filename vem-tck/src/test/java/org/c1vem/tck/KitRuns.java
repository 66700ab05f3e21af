package org.c1vem.tck;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.Example;
import net.jqwik.api.Property;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.junit.platform.commons.support.ReflectionSupport;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.EngineFilter;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/**
 * Runs a kit's properties in jqwik's engine, as an author's build does, on a plugin chosen late.
 */
final class KitRuns {
  /** jqwik makes the kit's instances, so the plugin reaches them through this field. */
  private static Object subject = "";

  private KitRuns() {}

  static <T> T subject(Class<T> kind) {
    return kind.cast(subject);
  }

  static List<Method> properties(Class<?> kit) {
    return ReflectionSupport.findMethods(
        kit,
        method ->
            method.isAnnotationPresent(Property.class) || method.isAnnotationPresent(Example.class),
        HierarchyTraversalMode.TOP_DOWN);
  }

  /** Runs one property, and returns its failure. */
  static synchronized Optional<Throwable> run(Class<?> kit, String property, Object plugin) {
    subject = plugin;
    Method method =
        properties(kit).stream()
            .filter(m -> m.getName().equals(property))
            .findFirst()
            .orElseThrow();
    List<TestExecutionResult> results = new ArrayList<>();
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request()
                .selectors(DiscoverySelectors.selectMethod(kit, method))
                .filters(EngineFilter.includeEngines("jqwik"))
                .configurationParameter("jqwik.reporting.usejunitplatform", "true")
                .build(),
            new TestExecutionListener() {
              @Override
              public void executionFinished(TestIdentifier test, TestExecutionResult result) {
                if (test.isTest()) {
                  results.add(result);
                }
              }
            });
    assertThat(results).as("runs of " + property).hasSize(1);
    return results.get(0).getThrowable();
  }
}
