package org.dynamicgp.core.filter;

import java.lang.ref.SoftReference;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.residual.ResidualModel;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.PartException;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.model.Residual;
import org.dynamicgp.core.space.PointSet;
import org.jspecify.annotations.Nullable;

/** What all filters of one projected model share under {@code residual: model}. */
final class Residuals {
  private static final Map<ProjectedModel, Slot> ALL =
      Collections.synchronizedMap(new WeakHashMap<>());

  private static final int MOST_QUERIES = 32;

  final ResidualModel residual;
  private final Model model;

  /** The model on the basis with its patterns, unless there are none. */
  private final @Nullable ProjectedModel extended;

  /** The sensors that were used last, the most recent at the end. */
  private final Map<List<Sensor>, Query> queries = new LinkedHashMap<>();

  private Residuals(ProjectedModel projected) {
    model = projected.model();
    try {
      residual = new ResidualModel(projected);
      extended =
          residual.carried.equals(projected.basis())
              ? null
              : centred(model).project(residual.carried);
    } catch (InputException e) {
      throw new PartException("residual", e);
    }
  }

  /** The mean and the inputs are followed on the fine basis, and need not be projected again. */
  private static Model centred(Model model) {
    return Model.on(model.domain())
        .dt(model.dt())
        .dynamics(model.dynamics())
        .priorCovariance(model.priorCovariance())
        .disturbance(model.disturbance())
        .noise(model.noise())
        .build();
  }

  /** Returns null if the model ignores the residual, or its basis holds every field. */
  static @Nullable Residuals of(ProjectedModel projected) {
    Model model = projected.model();
    if (model.residual() == Residual.IGNORE
        || (model.domain() instanceof PointSet set && set.size() == projected.basis().size())) {
      return null;
    }
    return ALL.computeIfAbsent(projected, unused -> new Slot()).get(projected);
  }

  /**
   * Holds its value softly, since a weak map keeps those of a fit's old trials until its next use.
   */
  private static final class Slot {
    private SoftReference<@Nullable Residuals> value = new SoftReference<>(null);

    synchronized Residuals get(ProjectedModel projected) {
      Residuals ready = value.get();
      if (ready == null) {
        ready = new Residuals(projected);
        value = new SoftReference<>(ready);
      }
      return ready;
    }
  }

  /** Returns the matrices of the coefficients that a filter of this model carries. */
  ProjectedModel carried(ProjectedModel projected) {
    return extended == null ? projected : extended;
  }

  /** Returns the sensors prepared, and keeps them for a while. */
  Query query(List<Sensor> sensors) {
    List<Sensor> key = List.copyOf(sensors);
    Query query;
    synchronized (queries) {
      query = queries.remove(key);
    }
    query = query == null ? new Query(model, residual, key) : query;
    synchronized (queries) {
      queries.put(key, query);
      // A sensor holds about eight rows as long as the state.
      long most =
          Runtime.getRuntime().maxMemory() / 8 / (8L * Double.BYTES * (residual.size() + 100));
      while (queries.size() > MOST_QUERIES
          || (queries.size() > 1 && queries.keySet().stream().mapToLong(List::size).sum() > most)) {
        queries.remove(queries.keySet().iterator().next());
      }
    }
    return query;
  }
}
