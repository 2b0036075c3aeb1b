package org.dynamicgp.io.internal.model;

import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.space.Box;

/** The parts of a model file that give the columns and times of a data file their meaning. */
public record ModelContext(Model model, Box domain, Basis basis, ModelTimes times) {}
