package org.dynamicgp.kernels;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.StateCovariance;

/**
 * Every kind of dynamics and covariance that a model file can name. Immutable.
 *
 * <p>Users need it only to give {@code ModelFile.read} plug-ins that Java does not find by itself,
 * or to list the available types from a program.
 */
public final class Catalog {
  private static final String BUILT_IN = "the built-in catalog";

  private final List<Entry<Dynamics>> dynamics;
  private final List<Entry<Covariance>> covariances;
  private final List<Entry<StateCovariance>> stateCovariances;

  /** Who declared each type. Dynamics have one set of names, and all covariances another. */
  private final Map<String, String> sources;

  private Catalog(
      List<Entry<Dynamics>> dynamics,
      List<Entry<Covariance>> covariances,
      List<Entry<StateCovariance>> stateCovariances,
      Map<String, String> sources) {
    this.dynamics = dynamics;
    this.covariances = covariances;
    this.stateCovariances = stateCovariances;
    this.sources = sources;
  }

  /** Returns the entries that come with this library. */
  public static Catalog builtIn() {
    return new Catalog(List.of(), List.of(), List.of(), Map.of())
        .with(new DynamicsEntries(), BUILT_IN)
        .with(new CovarianceEntries(), BUILT_IN);
  }

  /** Returns the built-in entries and those of the {@link Plugin}s on the class path. */
  public static Catalog standard() {
    return standard(List.of());
  }

  /**
   * Returns the standard entries and those of the plug-ins in some jars. Their code is run, with
   * all the rights of this program.
   *
   * @throws InputException if a jar is broken, or two entries have one name
   */
  public static Catalog standard(List<Path> jars) {
    return PluginLoader.addTo(builtIn(), jars);
  }

  /** Returns this catalog with a plug-in's entries added. */
  public Catalog with(Plugin plugin) {
    return with(plugin, plugin.getClass().getName());
  }

  Catalog with(Plugin plugin, String source) {
    Map<String, String> all = new HashMap<>(sources);
    return new Catalog(
        join(dynamics, plugin.dynamics(), "dynamics", source, all),
        join(covariances, plugin.covariances(), "covariance", source, all),
        join(stateCovariances, plugin.stateCovariances(), "covariance", source, all),
        all);
  }

  private static <T> List<Entry<T>> join(
      List<Entry<T>> old,
      List<Entry<T>> added,
      String kind,
      String source,
      Map<String, String> sources) {
    for (Entry<T> entry : added) {
      String name = "the " + kind + " type '" + entry.type() + "'";
      String first = sources.putIfAbsent(name, source);
      if (first != null) {
        throw new InputException(
            name + " is declared by " + first + " and by " + source + "; rename one");
      }
    }
    return Stream.concat(old.stream(), added.stream()).toList();
  }

  /** Returns the values of {@code dynamics.type}. */
  public List<Entry<Dynamics>> dynamics() {
    return dynamics;
  }

  /** Returns the types of one component's prior or disturbance, or of correlated noise. */
  public List<Entry<Covariance>> covariances() {
    return covariances;
  }

  /** Returns the types of a prior or disturbance that covers all components at once. */
  public List<Entry<StateCovariance>> stateCovariances() {
    return stateCovariances;
  }
}
