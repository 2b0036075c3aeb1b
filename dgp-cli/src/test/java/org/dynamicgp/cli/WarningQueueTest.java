package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.dynamicgp.core.Warning.Kind;
import org.junit.jupiter.api.Test;

class WarningQueueTest {
  private final List<String> lines = new ArrayList<>();
  private final List<Runnable> timers = new ArrayList<>();
  private final WarningQueue queue =
      new WarningQueue(lines::add, (delay, task) -> timers.add(task));

  @Test
  void eachWarningComesOnceAtTheEndWithTheMostSeriousFirst() {
    queue.add(Kind.DATA_FILE.with("blank"));
    queue.add(Kind.OUTLIER.with("far"));
    queue.add(Kind.DATA_FILE.with("blank"));
    assertThat(lines).isEmpty();

    queue.end();
    timers.forEach(Runnable::run);

    assertThat(lines).containsExactly("warning: far", "warning: blank");
  }

  @Test
  void aGapIsShownAtOnce() {
    queue.add(Kind.GAP.with("gap"));

    assertThat(lines).containsExactly("warning: gap");
  }

  @Test
  void aLiveRunShowsEachKindOnceWhileItGoesOn() {
    queue.whileWaiting(List.of(Kind.OUTLIER.with("one")));
    timers.remove(0).run();
    queue.whileWaiting(List.of(Kind.OUTLIER.with("two")));

    assertThat(timers).isEmpty();
    assertThat(lines).containsExactly("warning: one");
  }

  @Test
  void aPipeThatEndsSoonShowsTheFinalCountAlone() {
    queue.whileWaiting(List.of(Kind.REJECTED.with("one")));
    queue.add(Kind.REJECTED.with("two"));
    queue.end();
    timers.forEach(Runnable::run);

    assertThat(lines).containsExactly("warning: two");
  }
}
