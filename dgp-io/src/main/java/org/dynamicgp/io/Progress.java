package org.dynamicgp.io;

/** Hears how far long work has come. Calls may come from any thread. */
@FunctionalInterface
public interface Progress {
  /** Reports nothing. */
  Progress NONE = (task, done, total) -> {};

  /** Reports that a task has done some of its steps. */
  void report(String task, long done, long total);
}
