package org.dynamicgp.io;

import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.space.Box;

/** The parts of a model file that give the columns and times of a data file their meaning. */
record ModelContext(Model model, Box domain, ModelTimes times) {}
