package org.c1vem.api;

/** A computation on valid input that gave no trustworthy result. The message is for the user. */
public final class ComputationException extends RuntimeException {
  /** Creates the exception with a message for the user. */
  public ComputationException(String message) {
    super(message);
  }

  /** Creates the exception with a message for the user, keeping the underlying fault. */
  public ComputationException(String message, Throwable cause) {
    super(message, cause);
  }
}
