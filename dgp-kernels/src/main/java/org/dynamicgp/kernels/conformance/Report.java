package org.dynamicgp.kernels.conformance;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * The outcome of {@link Conformance}'s checks.
 *
 * <p>Users need it when they test a kernel of their own, where {@link #assertPassed} turns a failed
 * check into a failed test.
 */
public record Report(List<Finding> findings) {
  /** Copies the list. */
  public Report {
    findings = List.copyOf(findings);
  }

  /** How a check ended. */
  public enum Outcome {
    PASSED,
    FAILED,
    /** The check does not apply, or cannot tell. */
    SKIPPED
  }

  /**
   * The outcome of one check.
   *
   * @param part what was checked, such as {@code dynamics}
   * @param detail the error that was measured, or the reason for the outcome
   */
  public record Finding(String part, String check, Outcome outcome, String detail) {}

  /** Returns the checks that failed. */
  public List<Finding> failures() {
    return findings.stream().filter(finding -> finding.outcome() == Outcome.FAILED).toList();
  }

  /** Returns whether no check failed. */
  public boolean passed() {
    return failures().isEmpty();
  }

  /** Throws an {@link AssertionError} that holds the table if a check failed. */
  public void assertPassed() {
    if (!passed()) {
      throw new AssertionError("the conformance checks failed:\n" + this);
    }
  }

  /** Returns a table with a line for each check. */
  @Override
  public String toString() {
    int parts = findings.stream().mapToInt(f -> f.part().length()).max().orElse(0);
    int checks = findings.stream().mapToInt(f -> f.check().length()).max().orElse(0);
    String line = "%-" + (parts + 2) + "s%-" + (checks + 2) + "s%-9s%s";
    return findings.stream()
        .map(
            f ->
                String.format(Locale.ROOT, line, f.part(), f.check(), word(f.outcome()), f.detail())
                        .stripTrailing()
                    + "\n")
        .collect(Collectors.joining());
  }

  private static String word(Outcome outcome) {
    return outcome == Outcome.FAILED ? "FAILED" : outcome.name().toLowerCase(Locale.ROOT);
  }
}
