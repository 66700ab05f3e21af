package org.example.volume;

import java.util.List;
import org.c1vem.api.element.Stabilization;
import org.c1vem.tck.StabilizationTck;

class VolumeStabilizationTest extends StabilizationTck {
  @Override
  protected Stabilization stabilization() {
    return new VolumeStabilization();
  }

  @Override
  protected List<Integer> orders(int dimension) {
    return List.of(2, 3);
  }
}
