package org.c1vem.api.solver;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/**
 * What a solver may know of a system besides its values. Arrays are shared, so do not change them.
 *
 * <p>On several processes, each has the unknowns of its own cells and those cells' contributions:
 * the global matrix and right-hand side are the sums of the local ones, placed by {@link
 * #globalIndices()}. A solve returns the global solution at the local unknowns.
 */
public final class SystemStructure {
  private final DMatrixSparseCSC pattern;
  private final int[] blockStarts;
  private final int dimension;
  private final double[] coordinates;
  private final Supplier<List<double[]>> nearNullSpace;
  private final Supplier<Optional<AuxiliarySpace>> auxiliary;
  private final int @Nullable [] globalIndices;
  private final int ownedCount;
  private final int threads;
  private final List<String> options;
  private final Consumer<String> warnings;

  private SystemStructure(Builder from) {
    pattern = from.pattern;
    blockStarts =
        from.blockStarts != null
            ? from.blockStarts
            : IntStream.rangeClosed(0, pattern.numCols).toArray();
    dimension = from.dimension;
    coordinates = from.coordinates;
    nearNullSpace = from.nearNullSpace;
    auxiliary = from.auxiliary;
    globalIndices = from.globalIndices;
    ownedCount = from.ownedCount;
    threads = from.threads;
    options = from.options;
    warnings = from.warnings;
  }

  /** Starts from a square matrix with a symmetric pattern and sorted row indices. */
  public static Builder builder(DMatrixSparseCSC pattern) {
    return new Builder(pattern);
  }

  /** Returns a matrix with the system's pattern. Its values mean nothing yet. */
  public DMatrixSparseCSC pattern() {
    return pattern;
  }

  /**
   * Returns the first unknown of each block, then the number of unknowns. A block holds the
   * unknowns of one vertex, edge, face or cell; it is not empty, and its columns have the same
   * rows.
   */
  public int[] blockStarts() {
    return blockStarts;
  }

  /** Returns the number of coordinates per block, which is 0 if the system has no geometry. */
  public int dimension() {
    return dimension;
  }

  /** Returns the position of each block, one after another. */
  public double[] coordinates() {
    return coordinates;
  }

  /** Returns the unknowns of the affine functions, which multigrid methods need. */
  public List<double[]> nearNullSpace() {
    return nearNullSpace.get();
  }

  /** Builds the auxiliary space, if the system has one. Collective. */
  public Optional<AuxiliarySpace> auxiliarySpace() {
    return auxiliary.get();
  }

  /** Returns the global index of each local unknown, in increasing order. */
  public int[] globalIndices() {
    return globalIndices != null ? globalIndices : IntStream.range(0, pattern.numCols).toArray();
  }

  /**
   * Returns how many unknowns this process owns. Their global indices follow those of the lower
   * ranks, and all are among the local unknowns.
   */
  public int ownedCount() {
    return ownedCount;
  }

  /** Returns how many threads the solver may use. */
  public int threads() {
    return threads;
  }

  /**
   * Returns the user's options for the solver. A solver never passes over one in silence: it
   * refuses those that it does not know, or {@link #warn warns} of them if only a library can tell.
   */
  public List<String> options() {
    return options;
  }

  /** Tells the user of something that does not stop the solve. */
  public void warn(String message) {
    warnings.accept(message);
  }

  /** Collects a structure. The defaults are one process, one unknown per block and no geometry. */
  public static final class Builder {
    private final DMatrixSparseCSC pattern;
    private int @Nullable [] blockStarts;
    private int dimension;
    private double[] coordinates = {};
    private Supplier<List<double[]>> nearNullSpace = List::of;
    private Supplier<Optional<AuxiliarySpace>> auxiliary = Optional::empty;
    private int @Nullable [] globalIndices;
    private int ownedCount;
    private int threads = Runtime.getRuntime().availableProcessors();
    private List<String> options = List.of();
    private Consumer<String> warnings = message -> {};

    private Builder(DMatrixSparseCSC pattern) {
      this.pattern = pattern;
      this.ownedCount = pattern.numCols;
    }

    /** Sets the blocks and their positions. */
    public Builder blocks(int[] blockStarts, int dimension, double[] coordinates) {
      this.blockStarts = blockStarts;
      this.dimension = dimension;
      this.coordinates = coordinates;
      return this;
    }

    /** Sets the near null space, computed only if the solver asks. */
    public Builder nearNullSpace(Supplier<List<double[]>> vectors) {
      this.nearNullSpace = vectors;
      return this;
    }

    /** Sets the auxiliary space, built only if the solver asks. */
    public Builder auxiliarySpace(Supplier<AuxiliarySpace> space) {
      this.auxiliary = () -> Optional.of(space.get());
      return this;
    }

    /** Makes this one process's part of a distributed system. */
    public Builder distributed(int[] globalIndices, int ownedCount) {
      this.globalIndices = globalIndices;
      this.ownedCount = ownedCount;
      return this;
    }

    /** Sets the number of threads; the default is one per core. */
    public Builder threads(int threads) {
      this.threads = threads;
      return this;
    }

    /** Sets the user's options for the solver. */
    public Builder options(List<String> options) {
      this.options = List.copyOf(options);
      return this;
    }

    /** Sets where warnings go. */
    public Builder warnings(Consumer<String> warnings) {
      this.warnings = warnings;
      return this;
    }

    /** Returns the structure. */
    public SystemStructure build() {
      return new SystemStructure(this);
    }
  }
}
