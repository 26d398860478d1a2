package io.github.eesrk.benchmarks.harness;

/**
 * A group of measurements. {@link Race} finds every class that implements this and is named for it: {@code
 * GradientPeersSuite} is selected by {@code gradient-peers}. It needs a constructor without arguments.
 */
public interface Suite {

    void run(Report report) throws Exception;
}
