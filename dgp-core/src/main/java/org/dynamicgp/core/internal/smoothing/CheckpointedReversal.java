package org.dynamicgp.core.internal.smoothing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Serves the values of a recursion in reverse order within a memory budget. It keeps checkpoints,
 * and computes the values between them again when their turn comes.
 */
public final class CheckpointedReversal<T extends CheckpointedReversal.Link> {
  /** A value of the recursion, which stands for a run of consecutive positions. */
  public interface Link {
    int first();

    int last();

    long bytes();
  }

  private final Deque<T> stack = new ArrayDeque<>();
  private final Function<T, UnaryOperator<T>> recursion;
  private long free;

  /** Takes the first value, and what starts the recursion anew from a checkpoint. */
  public CheckpointedReversal(T first, Function<T, UnaryOperator<T>> recursion, long budget) {
    stack.push(first);
    this.recursion = recursion;
    free = budget;
  }

  /** Returns the value for a position, which is not above any that was asked for before. */
  public T get(int position) {
    while (stack.element().first() > position) {
      free += stack.pop().bytes();
    }
    if (stack.element().last() < position) {
      for (T value : sweep(position)) {
        stack.push(value);
        free -= value.bytes();
      }
    }
    return stack.element();
  }

  /** Returns the bytes of the checkpoints. */
  public long held() {
    return stack.stream().mapToLong(Link::bytes).sum();
  }

  /** Returns evenly spaced values up to the position, in half of the memory that is left. */
  private List<T> sweep(int position) {
    T value = stack.element();
    UnaryOperator<T> next = recursion.apply(value);
    List<T> kept = new ArrayList<>();
    long used = 0;
    for (int count = 1, stride = 1; ; count++) {
      value = next.apply(value);
      if (value.last() >= position) {
        kept.add(value);
        return kept;
      }
      if (count % stride == 0) {
        kept.add(value);
        used += value.bytes();
      }
      if (used > free / 2 && kept.size() > 3) {
        List<T> all = kept;
        kept =
            new ArrayList<>(
                IntStream.range(0, all.size() / 2).mapToObj(i -> all.get(2 * i + 1)).toList());
        used = kept.stream().mapToLong(Link::bytes).sum();
        stride *= 2;
      }
    }
  }
}
