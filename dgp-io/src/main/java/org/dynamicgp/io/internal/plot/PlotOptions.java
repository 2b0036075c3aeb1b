package org.dynamicgp.io.internal.plot;

import java.util.List;
import java.util.Map;
import org.dynamicgp.io.internal.ReportedQuantity;

/** What the user has asked of a picture of estimates. */
public final class PlotOptions {
  /** The part of the domain that pictures of the field show. */
  public enum Area {
    AUTOMATIC,
    DOMAIN,
    SENSORS
  }

  public ReportedQuantity quantity = ReportedQuantity.FIELD;

  public Area area = Area.AUTOMATIC;

  /** The sensors whose time series take the place of the field, as the user has named them. */
  public List<String> sensors = List.of();

  /** The covariates that have one value in pictures of the field. */
  public Map<String, Double> covariates = Map.of();
}
