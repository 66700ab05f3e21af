package org.c1vem.support.internal.text;

/**
 * Makes the exception for input that cannot be used. The API's own exception lies above this
 * module, so callers pass its constructor.
 */
@FunctionalInterface
public interface Refusal {
  RuntimeException of(String message);

  /** Keeps the underlying fault. */
  default RuntimeException of(String message, Throwable cause) {
    RuntimeException refusal = of(message);
    refusal.initCause(cause);
    return refusal;
  }
}
