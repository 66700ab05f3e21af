package org.c1vem.spaces.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.element.DofLayout;
import org.c1vem.api.geometry.Polytope;
import org.jspecify.annotations.Nullable;

/** Finds each derivative's moments in a layout. Equal layouts give equal objects. */
public final class MomentIndex {
  private static final String[] AXES = {"x", "y", "z"};

  /** The value, 3 first derivatives and 9 second ones. */
  private static final int DERIVATIVES = 13;

  /** All cells of a mesh have one layout. */
  private static volatile @Nullable MomentIndex latest;

  final DofLayout layout;
  private final int[][] degrees;
  private final int[][] places;

  /** The highest order of the derivatives at a vertex. */
  final int vertexOrder;

  public MomentIndex(DofLayout layout) {
    this.layout = layout;
    degrees = new int[layout.dimension() + 1][DERIVATIVES];
    places = new int[layout.dimension() + 1][DERIVATIVES];
    for (int k = 0; k < degrees.length; k++) {
      Arrays.fill(degrees[k], -1);
      int place = 0;
      for (DofLayout.Group group : layout.groups(k)) {
        int[] normals = group.normals();
        if (degree(k, normals) >= 0) {
          throw new InvalidInputException(
              "the layout has " + name(k, normals) + " twice on " + entities(k));
        }
        if (k > 0 && normals.length > 1) {
          throw new InvalidInputException(
              "a virtual space takes second derivatives only at vertices, not on " + entities(k));
        }
        degrees[k][index(normals)] = group.degree();
        places[k][index(normals)] = place;
        place += group.size();
      }
    }
    int highest = 1;
    for (DofLayout.Group group : layout.groups(0)) {
      highest = Math.max(highest, group.derivatives());
    }
    vertexOrder = highest;
  }

  /** As the constructor, but reuses the last result for the same layout. */
  public static MomentIndex of(DofLayout layout) {
    MomentIndex known = latest;
    if (known == null || !known.layout.equals(layout)) {
      known = new MomentIndex(layout);
      latest = known;
    }
    return known;
  }

  private static int index(int[] normals) {
    return switch (normals.length) {
      case 0 -> 0;
      case 1 -> 1 + normals[0];
      default -> 4 + 3 * Math.min(normals[0], normals[1]) + Math.max(normals[0], normals[1]);
    };
  }

  /** Returns the highest degree of a derivative's moments on an entity, or −1 if it has none. */
  int degree(int entityDimension, int... normals) {
    return degrees[entityDimension][index(normals)];
  }

  /** Returns the place of a derivative's first moment on an entity, among a polytope's. */
  int first(Polytope polytope, int entityDimension, int entity, int... normals) {
    return layout.offset(polytope, entityDimension, entity)
        + places[entityDimension][index(normals)];
  }

  /** Refuses a layout that does not determine the space of an order, and says what it lacks. */
  void requireEnoughFor(int m) {
    int d = layout.dimension();
    List<String> missing = new ArrayList<>();
    int spared = 2 * (vertexOrder - 1);
    require(missing, 0, 0);
    for (int i = 0; i < d; i++) {
      require(missing, 0, 0, i);
      for (int j = i; spared > 0 && j < d; j++) {
        require(missing, 0, 0, i, j);
      }
    }
    for (int k = 1; k <= d; k++) {
      require(missing, k, m - 4 - (k == 1 ? spared : 0));
      // An edge's normals in 3D are arbitrary, so both need the same moments.
      int across = Math.max(m - 3 - (k == 1 ? spared : 0), Math.max(degree(k, 0), degree(k, 1)));
      for (int normal = 0; normal < d - k; normal++) {
        require(missing, k, across, normal);
      }
    }
    if (!missing.isEmpty()) {
      throw new InvalidInputException(
          "the degrees of freedom do not determine a C¹ space of order %s: %s"
              .formatted(m, String.join("; ", missing)));
    }
  }

  private void require(List<String> missing, int k, int needed, int... normals) {
    int next = degree(k, normals) + 1;
    if (next > needed) {
      return;
    }
    String range = next == needed ? "degree " + needed : "degrees " + next + " to " + needed;
    String purpose =
        k == 1
            ? "the traces need"
            : k == layout.dimension() ? "the projected Hessian needs" : "the projected traces need";
    missing.add(
        k == 0
            ? "vertices lack " + name(k, normals)
            : "%s lack the moments of %s of %s, which %s"
                .formatted(entities(k), name(k, normals), range, purpose));
  }

  private String entities(int k) {
    return k == layout.dimension() ? "cells" : List.of("vertices", "edges", "faces").get(k);
  }

  private static String name(int k, int[] normals) {
    return normals.length == 0
        ? "v"
        : Arrays.stream(normals)
            .mapToObj(n -> "∂" + (k == 0 ? AXES[n] : "n" + n))
            .collect(Collectors.joining("", normals.length == 1 ? "∂v/" : "∂²v/", ""));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof MomentIndex moments
        && Arrays.deepEquals(degrees, moments.degrees)
        && Arrays.deepEquals(places, moments.places);
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(degrees);
  }
}
