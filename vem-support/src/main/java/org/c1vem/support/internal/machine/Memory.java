package org.c1vem.support.internal.machine;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import org.c1vem.support.internal.text.Messages;
import org.c1vem.support.internal.text.Refusal;

/** Refuses a job before it allocates what the Java heap or the machine cannot hold. */
public final class Memory {
  /** Jobs below this size are not worth the start-up cost of asking the operating system. */
  private static final double SMALL = 64e6;

  private Memory() {}

  /** Checks that a job's peak need on the Java heap, and outside it, can be met. */
  public static void require(String job, double heapBytes, double nativeBytes, Refusal refusal) {
    double total = heapBytes + nativeBytes;
    if (total > SMALL && total > physicalBytes()) {
      String limit =
          physicalBytes() < reportedBytes() ? "this job is limited to" : "this machine has";
      throw refuse(
          refusal,
          "%s needs about %s of memory, and %s %s; use a coarser mesh or a lower order"
              .formatted(job, gigabytes(total), limit, gigabytes(physicalBytes())));
    }
    double heap = (double) Runtime.getRuntime().maxMemory();
    if (heapBytes > heap) {
      throw refuse(
          refusal,
          "%s needs about %s of memory on the Java heap, which is limited to %s; raise the limit with -Xmx in JAVA_OPTS"
              .formatted(job, gigabytes(heapBytes), gigabytes(heap)));
    }
  }

  /** The cause of each refusal for size, by which a caller tells it from others. */
  public static final class TooLarge extends RuntimeException {}

  /** Returns the exception for a job that is too large. */
  public static RuntimeException refuse(Refusal refusal, String message) {
    return refusal.of(message, new TooLarge());
  }

  /** Returns the machine's memory, or the limit of the container or the batch job. */
  public static double physicalBytes() {
    return Math.min(reportedBytes(), Limit.BYTES);
  }

  private static double reportedBytes() {
    return ManagementFactory.getOperatingSystemMXBean()
            instanceof com.sun.management.OperatingSystemMXBean system
        ? (double) system.getTotalMemorySize()
        : Double.POSITIVE_INFINITY;
  }

  private static String gigabytes(double bytes) {
    return Messages.number(bytes / 1e9, 3) + " GB";
  }

  /** Read on first use. */
  private static final class Limit {
    static final double BYTES = ControlGroups.memoryLimit(Path.of("/"));
  }
}
