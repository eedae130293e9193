package dev.warpfit.suite.polybench;

/** The host side of one PolyBench program. */
interface Driver {
  float ALPHA = 1.5f;
  float BETA = 1.25f;

  /** Launches the program's kernels at size n, and tells the run what each output should hold. */
  void run(Run run, int n);
}
