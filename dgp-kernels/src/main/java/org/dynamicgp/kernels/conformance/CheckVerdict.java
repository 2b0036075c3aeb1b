package org.dynamicgp.kernels.conformance;

import java.util.Locale;
import java.util.function.Supplier;
import org.dynamicgp.core.InputException;
import org.dynamicgp.kernels.conformance.Report.Finding;
import org.dynamicgp.kernels.conformance.Report.Outcome;

/** The outcome of one check. {@link #run} adds the names that make it a {@link Finding}. */
record CheckVerdict(Outcome outcome, String detail) {
  static final CheckVerdict PASSED = new CheckVerdict(Outcome.PASSED, "");

  static CheckVerdict skipped(String reason) {
    return new CheckVerdict(Outcome.SKIPPED, reason);
  }

  static CheckVerdict failed(String reason) {
    return new CheckVerdict(Outcome.FAILED, reason);
  }

  /** Judges a relative error; the fault says what it means if it is too large. */
  static CheckVerdict of(double error, double tolerance, String fault) {
    String measured =
        String.format(Locale.ROOT, "relative error %.0e (limit %.0e)", error, tolerance)
            .replace("0e+00", "0")
            .replace("e-0", "e-");
    return error <= tolerance
        ? new CheckVerdict(Outcome.PASSED, measured)
        : failed(Double.isNaN(error) ? "the result is not finite" : fault + ": " + measured);
  }

  /** Returns the share that a difference has of a scale; nothing differs from nothing by zero. */
  static double share(double difference, double scale) {
    return difference == 0 ? 0 : Math.abs(difference) / scale;
  }

  /** Runs a check. Code that throws has failed it. */
  static Finding run(String part, String check, Supplier<CheckVerdict> work) {
    CheckVerdict verdict;
    try {
      verdict = work.get();
    } catch (RuntimeException e) {
      verdict = failed(e instanceof InputException ? String.valueOf(e.getMessage()) : e.toString());
    }
    return new Finding(part, check, verdict.outcome, verdict.detail);
  }
}
