package org.dynamicgp.core.internal.kalman;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Remembers what an update and the predictions after it made of the steady covariance. The same
 * sensors and steps would give the same bits again, so only the mean has to be computed.
 */
final class Cycle {
  /** Each link holds a covariance. */
  private static final int LONGEST = 6;

  private final List<Link> links = new ArrayList<>();

  /** The operation is an observation or a step. */
  private record Link(Form from, Object operation, Form to) {}

  /** Returns the result of an operation, if it is known. */
  @Nullable Form find(Form from, Object operation) {
    for (Link link : links) {
      if (link.from == from && link.operation == operation) {
        return link.to;
      }
    }
    return null;
  }

  /** Forgets all, as a new gain takes the place of the old one. */
  void clear() {
    links.clear();
  }

  /** Remembers an update of the steady covariance. */
  void start(Form steady, Observation observation, Form result) {
    add(steady, observation, result);
  }

  /** Remembers a prediction, if it continues the cycle. */
  void extend(Form from, Step step, Form result) {
    if (!links.isEmpty() && links.size() < LONGEST && links.get(links.size() - 1).to == from) {
      add(from, step, result);
    }
  }

  private void add(Form from, Object operation, Form to) {
    to.keepAsSteady();
    links.add(new Link(from, operation, to));
  }
}
