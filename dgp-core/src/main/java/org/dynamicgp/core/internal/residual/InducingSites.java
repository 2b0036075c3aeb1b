package org.dynamicgp.core.internal.residual;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dynamicgp.core.space.Stencil;

/**
 * The sites at which the filter's state holds the residual: those of the latest readings, and as
 * many earlier ones as there is room for. A site that comes back after it was dropped makes more
 * room, so a fixed network is soon held whole, even if its stations report at different times. What
 * is held depends on the sensors alone, never on the model's numbers. Immutable.
 */
final class InducingSites {
  static final InducingSites EMPTY =
      new InducingSites(new ResidualSites(List.of()), new int[0], new int[0]);

  /** There is always room for this many sites. */
  private static final int FEWEST = 48;

  /** There is never room for more. */
  static final int MOST = 512;

  final ResidualSites sites;

  /** The slots, from that which was read last to that which has waited longest. */
  final int[] order;

  /** The hash codes of the stencils that were dropped last, the oldest first. */
  final int[] dropped;

  private final Map<Stencil, Integer> slots;

  InducingSites(ResidualSites sites, int[] order, int[] dropped) {
    this(sites, order, dropped, new HashMap<>());
    sites.list.forEach(site -> slots.put(site.stencil, slots.size()));
  }

  private InducingSites(
      ResidualSites sites, int[] order, int[] dropped, Map<Stencil, Integer> slots) {
    this.sites = sites;
    this.order = order;
    this.dropped = dropped;
    this.slots = slots;
  }

  /** Returns the slot that holds a site, or -1. */
  int slot(ResidualSite site) {
    return slots.getOrDefault(site.stencil, -1);
  }

  /**
   * Returns the inducing sites after readings at these sites. A site that stays keeps its slot.
   *
   * @param coefficients the size of the rest of the state, which more sites should not dwarf
   */
  InducingSites after(ResidualSites read, int coefficients) {
    Set<Integer> recent = new LinkedHashSet<>();
    Map<Stencil, ResidualSite> fresh = new LinkedHashMap<>();
    for (ResidualSite site : read.list) {
      if (slot(site) >= 0) {
        recent.add(slot(site));
      } else {
        fresh.putIfAbsent(site.stencil, site);
      }
    }
    int size = sites.size();
    int present = recent.size() + fresh.size();
    Set<Integer> hashes =
        fresh.keySet().stream().map(Stencil::hashCode).collect(Collectors.toSet());
    int returned = (int) Arrays.stream(dropped).filter(hashes::contains).count();
    int wanted =
        Math.max(
            Math.max(present, FEWEST),
            Math.min(size + returned, Math.max(2 * FEWEST, Math.max(2 * present, coefficients))));
    int room = Math.max(size, Math.min(Math.min(MOST, wanted), size + fresh.size()));
    List<ResidualSite> admitted = spread(List.copyOf(fresh.values()), room - recent.size());
    List<ResidualSite> list = new ArrayList<>(sites.list);
    IntStream.Builder lost = IntStream.builder();
    int oldest = order.length - 1;
    for (ResidualSite site : admitted) {
      if (list.size() < room) {
        recent.add(list.size());
        list.add(site);
      } else {
        while (recent.contains(order[oldest])) {
          oldest--;
        }
        recent.add(order[oldest]);
        lost.add(list.set(order[oldest], site).stencil.hashCode());
      }
    }
    Arrays.stream(order).forEach(recent::add);
    int[] nextOrder = recent.stream().mapToInt(slot -> slot).toArray();
    if (admitted.isEmpty()) {
      return new InducingSites(sites, nextOrder, dropped, slots);
    }
    int[] all =
        IntStream.concat(
                Arrays.stream(dropped).filter(hash -> !hashes.contains(hash)), lost.build())
            .toArray();
    return new InducingSites(
        new ResidualSites(list),
        nextOrder,
        Arrays.copyOfRange(all, Math.max(0, all.length - MOST), all.length));
  }

  /**
   * Returns at most this many sites, chosen by the golden ratio so that no raster shows in them.
   */
  private static List<ResidualSite> spread(List<ResidualSite> sites, int count) {
    return sites.size() <= count
        ? sites
        : IntStream.range(0, sites.size())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> i * 0.6180339887498949 % 1))
            .limit(count)
            .map(sites::get)
            .toList();
  }
}
