package org.c1vem.core.internal.constraints;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.c1vem.api.InvalidInputException;
import org.c1vem.core.internal.boundary.Boundary;
import org.c1vem.core.internal.boundary.Side;
import org.c1vem.core.internal.space.Space;
import org.c1vem.support.internal.text.Messages;

/** Gives the sides of the boundary their essential conditions. A side that gets none is free. */
public final class ConstraintsBuilder {
  /** One side's condition, and the name of its data in messages. */
  record Assignment(EssentialCondition condition, String name) {}

  private final Space space;
  private final Boundary boundary;
  private final String problem;
  private final Map<Integer, Assignment> assignments = new HashMap<>();
  private final Map<Integer, String> labels = new HashMap<>();

  /** Takes the problem's name, for messages. */
  public ConstraintsBuilder(Space space, Boundary boundary, String problem) {
    this.space = space;
    this.boundary = boundary;
    this.problem = problem;
  }

  /** Sets the condition on the sides with a label. */
  public ConstraintsBuilder on(String label, EssentialCondition condition) {
    Assignment assignment = new Assignment(condition, problem + ": g on '" + label + "'");
    for (int side : space.mesh().boundarySides(label)) {
      String other = labels.put(side, label);
      if (other != null) {
        throw new InvalidInputException(
            Messages.format(
                "%s: '%s' and '%s' both give data on the side of %s at %s; keep one of them",
                problem, other, label, space.mesh().name(), boundary.side(side).centre()));
      }
      assignments.put(side, assignment);
    }
    return this;
  }

  /** Sets the condition on all sides that are still free. */
  public ConstraintsBuilder elsewhere(EssentialCondition condition) {
    Assignment assignment = new Assignment(condition, problem + ": g");
    freeSides().forEach(side -> assignments.put(side.index(), assignment));
    return this;
  }

  public List<Side> freeSides() {
    return boundary.sides().stream()
        .filter(side -> !assignments.containsKey(side.index()))
        .toList();
  }

  /** Returns the constraints at the time 0. */
  public Constraints build() {
    return new Constraints(space, boundary, new HashMap<>(assignments));
  }
}
