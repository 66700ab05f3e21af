package org.c1vem.spaces.internal;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.c1vem.api.geometry.Polytope;

/** Keeps a face's maps from its first cell until its second asks for them. */
final class SharedFaces {
  /** Boundary faces are never asked for again, so the store is emptied when it grows past this. */
  private static final int CAPACITY = 4096;

  private final Map<Key, EntityMaps> waiting = new ConcurrentHashMap<>();

  private record Key(int order, double[][] vertices) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Key key
          && order == key.order
          && Arrays.deepEquals(vertices, key.vertices);
    }

    @Override
    public int hashCode() {
      return Arrays.deepHashCode(vertices);
    }
  }

  EntityMaps maps(Polytope face, int order) {
    double[][] vertices = new double[face.count(0)][];
    Arrays.setAll(vertices, face::vertex);
    Key key = new Key(order, vertices);
    EntityMaps maps = waiting.remove(key);
    if (maps == null) {
      maps = FaceSpace.maps(face, order);
      if (waiting.size() >= CAPACITY) {
        waiting.clear();
      }
      waiting.put(key, maps);
    }
    return maps;
  }
}
