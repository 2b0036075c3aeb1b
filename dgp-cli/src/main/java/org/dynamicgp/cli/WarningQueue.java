package org.dynamicgp.cli;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.dynamicgp.core.Warning;

/**
 * Holds a command's warnings back until it ends, so that the most serious can come first. A command
 * that goes on for long shows what it has so far.
 */
final class WarningQueue {
  private static final Duration LONG_RUN = Duration.ofSeconds(10);

  /** Input that pauses for this long comes from a live source, whose end may be days away. */
  private static final Duration LIVE = Duration.ofSeconds(2);

  private final Consumer<String> printer;
  private final BiConsumer<Duration, Runnable> timer;
  private final List<Warning> held = new ArrayList<>();
  private final Set<Warning> shown = new HashSet<>();
  private List<Warning> provisional = List.of();

  /** The timer runs a task after a delay, on any thread. */
  WarningQueue(Consumer<String> printer, BiConsumer<Duration, Runnable> timer) {
    this.printer = printer;
    this.timer = timer;
  }

  synchronized void add(Warning warning) {
    held.add(warning);
    if (warning.kind().equals(Warning.Kind.GAP)) {
      // The user may want to stop the run before it has gone through the gap.
      show();
    } else if (held.size() == 1) {
      timer.accept(LONG_RUN, this::show);
    }
  }

  /** Takes what a live run would say if it ended now. Each kind of that is shown once. */
  synchronized void whileWaiting(List<Warning> soFar) {
    boolean idle = provisional.isEmpty();
    provisional =
        soFar.stream()
            .filter(warning -> shown.stream().noneMatch(old -> old.kind().equals(warning.kind())))
            .toList();
    if (idle && !provisional.isEmpty()) {
      timer.accept(LIVE, this::showProvisional);
    }
  }

  private synchronized void showProvisional() {
    held.addAll(provisional);
    end();
  }

  /** Shows the warnings that are held, and forgets the provisional ones. */
  synchronized void end() {
    provisional = List.of();
    show();
  }

  private synchronized void show() {
    Warning.mostSeriousFirst(held).stream()
        .filter(shown::add)
        .forEach(warning -> printer.accept("warning: " + warning.message()));
    held.clear();
  }
}
