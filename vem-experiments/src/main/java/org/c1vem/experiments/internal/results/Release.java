package org.c1vem.experiments.internal.results;

import java.util.Objects;

/** The version of this program. */
public final class Release {
  private Release() {}

  /** Returns the version in the jar's manifest, which loose class files lack. */
  public static String version() {
    return Objects.requireNonNullElse(
        Release.class.getPackage().getImplementationVersion(), "unreleased");
  }
}
