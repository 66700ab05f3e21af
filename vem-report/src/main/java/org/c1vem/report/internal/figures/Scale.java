package org.c1vem.report.internal.figures;

/** How values become colours. */
public enum Scale {
  /** From the least value to the greatest. */
  LINEAR,
  /** White at zero, blue below and red above. */
  SIGNED,
  /** At most six decades, up to the greatest value. */
  LOGARITHMIC
}
