package org.c1vem.api;

/** Input that cannot be used. The message is for the user: it names the place and the cause. */
public final class InvalidInputException extends RuntimeException {
  /** Creates the exception with a message for the user. */
  public InvalidInputException(String message) {
    super(message);
  }

  /** Creates the exception with a message for the user, keeping the underlying fault. */
  public InvalidInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
