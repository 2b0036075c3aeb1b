package org.dynamicgp.io;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.PartException;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.kernels.Catalog;

/** A model, with the basis to estimate it on, as a YAML file states them. */
public final class ModelFile {
  private static final List<String> KEYS =
      List.of(
          "domain",
          "dt",
          "basis",
          "dynamics",
          "prior",
          "disturbance",
          "noise",
          "start",
          "baseline",
          "residual");

  private final Node root;
  private final Box domain;
  private final Basis basis;
  private final Model model;
  private final OptionalDouble start;

  private ModelFile(Node root, Catalog catalog) {
    this.root = root;
    root.allow(KEYS);
    domain = ModelParts.domain(root.required("domain"));
    basis = ModelParts.basis(root.required("basis"), domain);
    model = model(root, new ModelParts(domain, catalog, (number, range) -> {}));
    start = root.optional("start").stream().mapToDouble(Node::number).findFirst();
    root.optional("residual").ifPresent(residual -> residual.choice(List.of("ignore")));
  }

  /** Reads a model file. Errors give the file, the line and the cause. */
  public static ModelFile read(Path file) {
    return read(file, List.of());
  }

  /** Reads a model file, with overrides such as {@code dynamics.velocity=[1, 2]}. */
  public static ModelFile read(Path file, List<String> overrides) {
    return read(file, overrides, Catalog.standard());
  }

  /** Reads a model file with overrides, whose types are those of a catalog. */
  public static ModelFile read(Path file, List<String> overrides, Catalog catalog) {
    Node root = Yaml.read(file);
    root.entries();
    for (String override : overrides) {
      root = Yaml.override(root, override);
    }
    return new ModelFile(root, catalog);
  }

  private static Model model(Node root, ModelParts parts) {
    Model.Builder builder = Model.on(parts.domain);
    Node dt = root.required("dt");
    dt.blame(() -> builder.dt(dt.number()));
    Dynamics dynamics = parts.dynamics(root.required("dynamics"));
    List<String> components = dynamics.components();
    Node prior = root.required("prior");
    prior.allow(List.of("mean", "covariance"));
    prior
        .optional("mean")
        .map(mean -> ModelParts.perComponent(mean, components, parts::field))
        .ifPresent(means -> builder.priorMean(means.toArray(Field[]::new)));
    builder.priorCovariance(parts.stateCovariance(prior.required("covariance"), components));
    builder.disturbance(parts.stateCovariance(root.required("disturbance"), components));
    root.optional("baseline").ifPresent(baseline -> builder.baseline(parts.field(baseline)));
    return builder.dynamics(dynamics).noise(parts.noise(root.required("noise"))).build();
  }

  /** Returns the model. */
  public Model model() {
    return model;
  }

  /** Returns the model's domain, whose axes name the columns of data files. */
  public Box domain() {
    return domain;
  }

  /** Returns the basis. */
  public Basis basis() {
    return basis;
  }

  /** Returns the time that the prior describes, if the file gives it. */
  public OptionalDouble start() {
    return start;
  }

  /** Projects the model on the file's basis. */
  public ProjectedModel project() {
    return locate(() -> model.project(basis));
  }

  /** Runs work on the model, and adds the file and line to a complaint about one of its parts. */
  public <T> T locate(Supplier<T> work) {
    try {
      return work.get();
    } catch (PartException e) {
      Node node = root;
      for (String key : e.part().split("\\.", -1)) {
        node = node.optional(key).orElse(node);
      }
      throw e.at(node.place);
    }
  }
}
