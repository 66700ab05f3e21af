package org.c1vem.spaces.internal;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.support.internal.math.Vectors;

/** Keeps a face's maps from its first cell until its second asks for them. */
final class SharedFaces {
  /**
   * Boundary faces are never asked for again, so a fuller store is emptied. Any size is correct.
   */
  private static final int CAPACITY = 4096;

  /** The store outlives every solve, so it gives way when memory is short. */
  private static volatile SoftReference<Map<Key, EntityMaps>> store =
      new SoftReference<>(new ConcurrentHashMap<>());

  private record Key(SpaceDefinition definition, double[][] vertices) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Key key
          && definition.equals(key.definition)
          && Arrays.deepEquals(vertices, key.vertices);
    }

    @Override
    public int hashCode() {
      return Arrays.deepHashCode(vertices);
    }
  }

  private SharedFaces() {}

  static EntityMaps maps(Polytope face, SpaceDefinition definition) {
    Map<Key, EntityMaps> waiting = store.get();
    if (waiting == null) {
      waiting = new ConcurrentHashMap<>();
      store = new SoftReference<>(waiting);
    }
    double[][] vertices = Vectors.rows(face.count(0), face::vertex);
    Key key = new Key(definition, vertices);
    EntityMaps maps = waiting.remove(key);
    if (maps == null) {
      maps = FaceSpace.maps(face, definition);
      if (waiting.size() >= CAPACITY) {
        waiting.clear();
      }
      waiting.put(key, maps);
    }
    return maps;
  }
}
