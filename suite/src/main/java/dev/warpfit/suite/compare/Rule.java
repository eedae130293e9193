package dev.warpfit.suite.compare;

/** The ways of choosing a shape that are compared. */
public enum Rule {
  WARPFIT("warpfit", "Warpfit"),
  FIXED("fixed", "Fixed default"),
  MAX_OCCUPANCY("max_occupancy", "Max occupancy"),
  MWP_CWP("mwp_cwp", "MWP-CWP"),
  OPTIMUM("optimum", "Optimum");

  private final String key;
  private final String title;

  Rule(String key, String title) {
    this.key = key;
    this.title = title;
  }

  /** Returns the rule's name in CSV and JSON. */
  public String key() {
    return key;
  }

  public String title() {
    return title;
  }
}
