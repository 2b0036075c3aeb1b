package org.dynamicgp.analysis.budget;

import java.util.List;
import org.dynamicgp.analysis.steady.Mode;

/**
 * A mode of a filter's transition, in the coefficients of its basis.
 *
 * <p>Users need it to find out which patterns of the field a {@link SteadyFilter} lists as unseen
 * by the sensors or as undisturbed.
 *
 * @param functions the basis functions that weigh most in it, in words such as "sine 2"
 */
public record NamedMode(Mode mode, List<String> functions) {}
