package org.dynamicgp.io.internal.model;

import java.util.List;
import org.dynamicgp.core.Range;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Residual;
import org.dynamicgp.core.model.Timing;
import org.dynamicgp.core.model.Transform;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.core.space.Geometry;
import org.dynamicgp.io.internal.yaml.YamlNode;

/** Puts the sections of a model file together into a model. */
public final class ModelSections {
  private ModelSections() {}

  /** Returns a builder with all that the file says, whose parts have not yet been compared. */
  public static Model.Builder read(
      YamlNode root, double dt, SignalSection signals, ModelParts flat) {
    YamlNode named = root.optional("geometry", "flat");
    Geometry geometry = named.choice(List.of(Geometry.values()));
    ModelParts parts = named.blame(() -> flat.in(geometry));
    Model.Builder builder = Model.on(parts.domain).dt(dt);
    BoundarySection boundary = new BoundarySection(root.required("dynamics"), parts, signals);
    Dynamics dynamics = parts.dynamics(boundary.forEntry, signals.known, dt);
    boundary.ends.forEach((axis, ends) -> builder.ends(axis, ends.get(0), ends.get(1)));
    List<String> components = dynamics.components();
    YamlNode prior = root.required("prior");
    prior.allow(List.of("mean", "covariance"));
    builder.priorMean(
        ModelParts.perComponent(prior.optional("mean", "0"), components, parts::field)
            .toArray(Field[]::new));
    builder.priorCovariance(parts.stateCovariance(prior.required("covariance"), components));
    builder.disturbance(parts.stateCovariance(root.required("disturbance"), components));
    List<String> covariates = BaselineSection.covariates(root, signals, parts.domain);
    BaselineSection.read(root.optional("baseline", "0"), covariates, signals, parts, builder);
    root.optional("inputs")
        .ifPresent(inputs -> parts.inputs(inputs, components).forEach(builder::input));
    signals.unknown.forEach(builder::signal);
    OffsetSection.read(root, parts).forEach(builder::offsets);
    return builder
        .dynamicsInLengths(dynamics)
        .covariates(covariates)
        .transform(transform(root.optional("transform", "none"), parts))
        .noise(parts.noise(root.required("noise")))
        .timing(root.optional("timing", "per-step").choice(List.of(Timing.values())))
        .geometry(geometry)
        .residual(root.optional("residual", "ignore").choice(List.of(Residual.values())));
  }

  private static Transform transform(YamlNode node, ModelParts parts) {
    List<Transform.Type> types = List.of(Transform.Type.values());
    if (node.isText()) {
      return new Transform(node.choice(types), 0);
    }
    node.allow(List.of("type", "shift"));
    Transform.Type type = node.required("type").choice(types);
    double shift = parts.number(node.optional("shift", "0"), Range.ANY);
    return node.blame(() -> new Transform(type, shift));
  }
}
