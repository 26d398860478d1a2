package io.github.eesrk.benchmarks.adaptive;

import io.github.eesrk.integrator.EesAdaptiveIntegrator;
import io.github.eesrk.scheme.EesScheme;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** One whole run of a course, at the tolerance that {@link AdaptiveSuite} has found for it. */
@State(Scope.Thread)
public class AdaptiveBenchmark {

    /** The integrators by names that a fork can be given. */
    public enum Entrant {
        EES_6_11,
        DOP853;

        ODEIntegrator at(double tolerance) {
            return this == DOP853
                    ? new DormandPrince853Integrator(0, 100, tolerance, tolerance)
                    : new EesAdaptiveIntegrator(EesScheme.EES_6_11, 0, 100, tolerance, tolerance);
        }
    }

    /** Makes a busy JVM run every course on both entrants first. */
    public static final class OtherCourses implements Runnable {
        @Override
        public void run() {
            for (Course course : Course.values()) {
                for (Entrant entrant : Entrant.values()) {
                    course.run(entrant.at(1e-7));
                }
            }
        }
    }

    @Param
    public Course course;

    @Param
    public Entrant entrant;

    @Param("NaN")
    public double tolerance;

    @Benchmark
    public double[] run() {
        return course.run(entrant.at(tolerance));
    }
}
