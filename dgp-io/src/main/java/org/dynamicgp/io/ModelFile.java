package org.dynamicgp.io;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.method.Method;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.ModelChecks;
import org.dynamicgp.core.model.PartException;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.io.internal.model.MethodSection;
import org.dynamicgp.io.internal.model.ModelContext;
import org.dynamicgp.io.internal.model.ModelNumber;
import org.dynamicgp.io.internal.model.ModelPartCache;
import org.dynamicgp.io.internal.model.ModelParts;
import org.dynamicgp.io.internal.model.ModelSections;
import org.dynamicgp.io.internal.model.ModelTimes;
import org.dynamicgp.io.internal.model.SignalSection;
import org.dynamicgp.io.internal.table.SmallTextFile;
import org.dynamicgp.io.internal.yaml.KeyPath;
import org.dynamicgp.io.internal.yaml.YamlEditor;
import org.dynamicgp.io.internal.yaml.YamlNode;
import org.dynamicgp.io.internal.yaml.YamlReader;
import org.dynamicgp.kernels.Catalog;

/** A model, with the basis and the method to estimate it with, as a YAML file states them. */
public final class ModelFile {
  private static final List<String> KEYS =
      List.of(
          "domain",
          "dt",
          "time-unit",
          "basis",
          "dynamics",
          "prior",
          "disturbance",
          "noise",
          "start",
          "transform",
          "covariates",
          "baseline",
          "inputs",
          "signals",
          "offsets",
          "timing",
          "geometry",
          "residual",
          "method",
          "free");

  /** Dense matrices on more functions than this would take a tiled model minutes and gigabytes. */
  private static final int MOST_PROJECTED = 4096;

  private final String source;
  private final YamlNode root;
  private final Catalog catalog;
  private final ModelPartCache cache;
  private final Map<KeyPath, ModelNumber> numbers = new LinkedHashMap<>();
  private final Box domain;
  private final Basis basis;
  private final Method method;
  private final List<String> signals;
  private final List<String> free;
  private final Model model;
  private final ModelTimes times;
  private final TimeFormat timeFormat;

  private ModelFile(String source, YamlNode root, Catalog catalog, ModelPartCache cache) {
    this.cache = cache;
    this.source = source;
    this.catalog = catalog;
    this.root = root;
    root.allow(KEYS);
    domain = ModelParts.domain(root.required("domain"));
    basis = ModelParts.basis(root.required("basis"), domain);
    method = MethodSection.read(root.optional("method", "dense"), basis);
    ModelParts parts =
        new ModelParts(
            domain, catalog, cache, number -> numbers.put(number.node().address, number));
    SignalSection allSignals = new SignalSection(root, parts);
    signals = List.copyOf(allSignals.known);
    free =
        root.optional("free").map(YamlNode::oneOrMore).orElse(List.of()).stream()
            .map(YamlNode::text)
            .toList();
    times = new ModelTimes(root);
    timeFormat = new TimeFormat(times.codec);
    Model.Builder builder = ModelSections.read(root, times.scale.dt, allSignals, parts);
    model = locate(builder::build);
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
    String source = SmallTextFile.read(file);
    YamlNode root = YamlReader.read(source, SmallTextFile.name(file));
    root.entries();
    for (String override : overrides) {
      root = YamlReader.override(root, override);
    }
    return new ModelFile(source, root, catalog, new ModelPartCache());
  }

  /**
   * Reads the text of a model file.
   *
   * @param name what errors call it in place of a file
   */
  public static ModelFile parse(String text, String name) {
    YamlNode root = YamlReader.read(text, name);
    root.entries();
    return new ModelFile(text, root, Catalog.standard(), new ModelPartCache());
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

  /**
   * Returns the way of computing estimates, which is the dense filter on the basis unless the file
   * names another.
   */
  public Method method() {
    return method;
  }

  /** Returns the names of the known signals, whose values {@link InputsFile} reads. */
  public List<String> signals() {
    return signals;
  }

  /** Returns the time that the prior describes, if the file gives it. */
  public OptionalDouble start() {
    return times.start;
  }

  /** Returns the form of the start, for times that come from no other file. */
  public TimeFormat timeFormat() {
    return timeFormat;
  }

  /** Returns what the user should know about how the file was read. */
  public List<Warning> diagnostics() {
    return times.warnings();
  }

  /** Returns the paths of the key {@code free}, which a fit frees unless it is given others. */
  public List<String> free() {
    return free;
  }

  ModelTimes times() {
    return times;
  }

  /** Returns the file's text with all changes made to it, keeping its comments where it can. */
  public String text() {
    return YamlEditor.rewrite(source, root);
  }

  ModelContext context() {
    return new ModelContext(model, domain, basis, times);
  }

  YamlNode root() {
    return root;
  }

  /** Returns the model that other values of the continuous numbers state. */
  ModelFile with(YamlNode changed) {
    return new ModelFile(source, changed, catalog, cache);
  }

  /** Returns the model of a tree in which any key may have changed. */
  ModelFile reread(YamlNode changed) {
    return new ModelFile(source, changed, catalog, new ModelPartCache());
  }

  List<ModelNumber> numbers() {
    return List.copyOf(numbers.values());
  }

  /** Projects the model on the file's basis. */
  public ProjectedModel project() {
    return locate(() -> model.project(basis));
  }

  /**
   * Refuses a basis that only the tiled method can hold, for work that needs dense matrices.
   *
   * @param work what messages call it, such as "the analysis"
   */
  public void requireDenseBasis(String work) {
    if (isTooLargeToProject()) {
      throw new InputException(
              (work + " needs dense matrices whatever the method, and " + basis.size())
                  + " functions are too many for those; try a part of the domain or a coarser"
                  + " basis, as with --set basis.size=32")
          .at(root.nearest(List.of("basis")).place);
    }
  }

  /**
   * Returns the checks of the model that need no readings. They cover its basis too, unless only
   * the tiled method can hold that.
   */
  public ModelChecks checks() {
    return isTooLargeToProject() ? ModelChecks.of(model) : ModelChecks.of(project());
  }

  private boolean isTooLargeToProject() {
    return basis.size() > MOST_PROJECTED && method().name().equals(Method.tiled(basis).name());
  }

  /** Runs work on the model, and adds the file and line to a complaint about one of its parts. */
  public <T> T locate(Supplier<T> work) {
    try {
      return work.get();
    } catch (PartException e) {
      if (YamlNode.namesItsPlace(e) && e.getCause() instanceof InputException located) {
        // Changing dynamics are read from the file again at each step.
        throw located;
      }
      throw e.at(root.nearest(List.of(e.part().split("\\.", -1))).place);
    }
  }
}
