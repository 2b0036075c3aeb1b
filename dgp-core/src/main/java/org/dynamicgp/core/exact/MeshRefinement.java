package org.dynamicgp.core.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.operator.Transition;
import org.dynamicgp.core.space.Box;

/**
 * Chooses a fine mesh, and a coarser one to check it by. It rehearses a few predictions from the
 * prior, and refines the axis that matters most until they no longer change, or the mesh is full.
 */
final class MeshRefinement {
  /** By dimension, the change that ends the refinement. */
  private static final double[] TOLERANCE = {1e-8, 1e-6, 1e-5};

  /** A family that comes this close is not compared with the next. */
  private static final double GOOD = 1e-6;

  /** On three axes, meshes that differ by more than this are too coarse to be of use. */
  private static final double HOPELESS = 0.25;

  // By dimension: the nodes on an axis at first, and their growth.
  private static final int[] FIRST = {64, 12, 6};
  private static final double[] GROWTH = {2, 1.3, 1.25};

  private static final int MOST_ON_ONE_AXIS = 1024;

  /** With shifts, every reading keeps weights on the nodes for every step. */
  private static final int MOST_WITH_SHIFTS = 256;

  // The nodes of all components together, where a step costs their square or their cube.
  private static final int MOST = 4096;
  private static final int MOST_DENSE = 2048;

  /** Both meshes together hold about this many matrices of the fine one's size. */
  private static final int MATRICES = 12;

  private static final int PROBES = 12;

  /** Two meshes, and how far their rehearsals were apart. */
  record Choice(QuadratureMesh fine, QuadratureMesh coarse, double change) {}

  private record Trial(QuadratureMesh mesh, List<ConditionedField.Marginals> results) {}

  private final Model model;
  private final Box box;
  private final OperatorStructure route;
  private final double growth;
  private final List<Double> jumps;
  private final List<Sensor> probes = new ArrayList<>();

  MeshRefinement(Model model, OperatorStructure route) {
    this.model = model;
    this.route = route;
    box = (Box) model.domain();
    growth = GROWTH[box.dimension() - 1];
    jumps = route.smooths() ? JumpLocator.of(model) : List.of();
    jumps.forEach(share -> probe(box.axis(0).at(Math.min(1, share + 1e-3))));
    for (int i = 0; i < PROBES; i++) {
      // A corner, and then points that follow no pattern of the mesh.
      double[] x = new double[box.dimension()];
      int multiple = i;
      Arrays.setAll(x, k -> box.axis(k).at(multiple * Math.sqrt(k * k + 2.0 + k * 0.5) % 1));
      probe(x);
    }
  }

  private void probe(double... x) {
    IntStream.range(0, model.components().size()).forEach(c -> probes.add(Sensor.of(c, x)));
  }

  /** Returns the best meshes that are affordable. */
  Choice automatic() {
    Choice choice = best(this::search);
    if (box.dimension() == 3 && choice.change > HOPELESS) {
      throw new InputException(
          "the exact DGP cannot resolve this model: on "
              + choice.fine.size
              + " nodes, the most that it takes unasked, its results still change by "
              + Text.number(choice.change, 1)
              + " standard deviations; ask for more nodes, or use the projected filter");
    }
    return choice;
  }

  /** Returns meshes of which the fine one has about these nodes on each axis. */
  Choice fixed(int[] nodes) {
    double size = size(nodes);
    ExactMemory.require(MATRICES * size * size, Text.number(size) + " nodes", "ask for fewer");
    return best(
        family -> {
          Trial fine = rehearse(family, nodes);
          Trial coarse = rehearse(family, coarser(nodes));
          return new Choice(fine.mesh, coarse.mesh, change(fine, coarse));
        });
  }

  private Choice best(Function<MeshFamily, Choice> search) {
    List<MeshFamily> families = MeshFamily.of(model, route);
    Choice best = search.apply(families.get(0));
    if (best.change > GOOD && families.size() > 1) {
      try {
        Choice other = search.apply(families.get(1));
        return other.change < best.change ? other : best;
      } catch (InputException unsuited) {
        return best;
      }
    }
    return best;
  }

  private Choice search(MeshFamily family) {
    int dimension = box.dimension();
    int[] nodes = new int[dimension];
    Arrays.fill(nodes, FIRST[dimension - 1]);
    int[] before = coarser(nodes);
    double[] changes = new double[dimension];
    Arrays.fill(changes, Double.POSITIVE_INFINITY);
    Trial trial = rehearse(family, nodes);
    double most = most(family, trial.mesh);
    while (true) {
      int[] now = nodes;
      Optional<Integer> axis =
          IntStream.range(0, dimension)
              .filter(k -> changes[k] > TOLERANCE[dimension - 1] && size(finer(now, k)) <= most)
              .boxed()
              .max(Comparator.comparingDouble(k -> changes[k]));
      if (axis.isEmpty()) {
        Trial coarse = rehearse(family, before);
        return new Choice(trial.mesh, coarse.mesh, change(trial, coarse));
      }
      int k = axis.get();
      before[k] = nodes[k];
      nodes = finer(nodes, k);
      Trial next = rehearse(family, nodes);
      changes[k] = change(next, trial);
      trial = next;
    }
  }

  private double most(MeshFamily family, QuadratureMesh small) {
    double room = Math.sqrt((double) Runtime.getRuntime().maxMemory() / MATRICES / Double.BYTES);
    if (route.moves() && box.dimension() == 1) {
      return Math.min(room, MOST_WITH_SHIFTS * model.components().size());
    }
    if (box.dimension() == 1) {
      return Math.min(room, Math.min(MOST_DENSE, MOST_ON_ONE_AXIS * model.components().size()));
    }
    boolean structured =
        !route.moves()
            && (family.waves() != null
                || small.transition(1).structure() == Transition.Structure.KRONECKER);
    return Math.min(room, structured ? MOST : MOST_DENSE);
  }

  private double size(int[] nodes) {
    return Arrays.stream(nodes).asDoubleStream().reduce(model.components().size(), (a, b) -> a * b);
  }

  private int[] finer(int[] nodes, int axis) {
    int[] finer = nodes.clone();
    finer[axis] = (int) Math.round(growth * nodes[axis]);
    return finer;
  }

  private int[] coarser(int[] nodes) {
    return Arrays.stream(nodes).map(n -> (int) Math.min(n - 2, Math.round(n / growth))).toArray();
  }

  private Trial rehearse(MeshFamily family, int[] nodes) {
    QuadratureMesh mesh = new QuadratureMesh(model, family.on(box, nodes, jumps));
    double[] ones = new double[model.inputs().size()];
    Arrays.fill(ones, 1);
    ConditionedField belief = route.start(mesh);
    List<ConditionedField.Marginals> results = new ArrayList<>();
    for (int step = 0; step < 2; step++) {
      belief = belief.predict(1, model.inputAmounts(1, ones));
      results.add(belief.marginals(probes, new double[] {1}));
    }
    return new Trial(mesh, results);
  }

  private double change(Trial fine, Trial coarse) {
    MeshErrorEstimate disagreement = new MeshErrorEstimate(model.components());
    for (int i = 0; i < fine.results.size(); i++) {
      disagreement.add(probes, fine.results.get(i), coarse.results.get(i));
    }
    return disagreement.largest();
  }
}
