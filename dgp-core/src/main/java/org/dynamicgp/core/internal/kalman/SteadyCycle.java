package org.dynamicgp.core.internal.kalman;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Remembers what an update and the predictions after it made of the steady covariance. The same
 * sensors and steps would give the same bits again, so only the mean has to be computed.
 */
final class SteadyCycle {
  /** Each link holds a covariance. */
  private static final int LONGEST = 6;

  private final List<Link> links = new ArrayList<>();

  /** The operation is an observation or a step. */
  private record Link(StoredCovariance from, Object operation, StoredCovariance to) {}

  /** Returns the result of an operation, if it is known. */
  @Nullable StoredCovariance find(StoredCovariance from, Object operation) {
    for (Link link : links) {
      if (link.from == from && same(link.operation, operation)) {
        return link.to;
      }
    }
    return null;
  }

  @SuppressWarnings("ReferenceEquality")
  private static boolean same(Object first, Object second) {
    return first == second
        || (first instanceof LinearStep a && second instanceof LinearStep b && a.hasMatricesOf(b));
  }

  /** Forgets all, as a new gain takes the place of the old one. */
  void clear() {
    links.clear();
  }

  /** Remembers an update of the steady covariance. */
  void start(StoredCovariance steady, Observation observation, StoredCovariance result) {
    add(steady, observation, result);
  }

  /** Remembers a prediction, if it continues the cycle. */
  void extend(StoredCovariance from, LinearStep step, StoredCovariance result) {
    if (!links.isEmpty() && links.size() < LONGEST && links.get(links.size() - 1).to == from) {
      add(from, step, result);
    }
  }

  private void add(StoredCovariance from, Object operation, StoredCovariance to) {
    to.keepAsSteady();
    links.add(new Link(from, operation, to));
  }
}
