package org.example.plate;

/** The same form, with ∂u/∂n = ∂g/∂n on the boundary too. */
public final class ClampedPlate extends SupportedPlate {
  @Override
  public String name() {
    return "clamped-plate";
  }

  @Override
  public boolean fixesNormalDerivative() {
    return true;
  }
}
