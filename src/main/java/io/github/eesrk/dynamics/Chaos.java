package io.github.eesrk.dynamics;

import io.github.eesrk.adjoint.DifferentiableODE;
import io.github.eesrk.dynamics.internal.indicators.AfterTransient;
import io.github.eesrk.dynamics.internal.indicators.Growth;
import io.github.eesrk.dynamics.internal.indicators.SmallerAlignment;
import io.github.eesrk.dynamics.internal.tangent.TangentEquations;
import io.github.eesrk.dynamics.internal.tangent.Vectors;
import io.github.eesrk.ensemble.BatchODE;
import io.github.eesrk.ensemble.Ensemble;
import io.github.eesrk.ensemble.EnsembleJob;
import io.github.eesrk.ensemble.EnsembleSolver;
import io.github.eesrk.ensemble.Extension;
import io.github.eesrk.ensemble.MemberFunction;
import io.github.eesrk.ensemble.Visitor;
import io.github.eesrk.internal.Checks;
import io.github.eesrk.model.internal.TangentLanes;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.ode.OrdinaryDifferentialEquation;

/**
 * Makes jobs that tell for each member of an ensemble whether its orbit is chaotic. They run, stream and split like any
 * other {@link EnsembleJob}, and their results do not depend on how.
 *
 * <p>The ensemble is either a batch of a {@code Model}, which runs on SIMD lanes, or has a {@link DifferentiableODE}
 * for each member. Any other batch gets a {@link MathIllegalArgumentException}, and any other member fails with one.
 * Every member starts with the same tangent vectors, and lengths are Euclidean.
 *
 * <p>An indicator may start after a transient, which is rounded up by at most 256 evaluations' worth of fixed steps, or
 * by one adaptive step. A member that ends before then has the value NaN.
 */
public final class Chaos {

    /** The threshold that {@link #sali(EnsembleSolver, Ensemble, double, double)} takes. */
    public static final double SALI_THRESHOLD = 1e-8;

    // How many evaluations pass between two looks at the vectors. MEGNO must resolve their oscillation in one turn of
    // the orbit, SALI need only end a member soon, and the exponent need only keep the vector from overflowing.
    private static final int MEGNO_EVALUATIONS = 20;
    private static final int SALI_EVALUATIONS = 128;
    private static final int EXPONENT_EVALUATIONS = 256;

    private Chaos() {}

    /**
     * {@return a job that gives each member's largest Lyapunov exponent over the span} On a regular orbit it falls like
     * ln(t)/t. Components whose units differ by a factor r add up to ln(r)/t, which a transient removes.
     *
     * @param solver how to integrate
     * @param ensemble the members
     * @param initialTime when they start
     * @param finalTime when they end
     */
    public static EnsembleJob<Double> largestExponent(
            EnsembleSolver solver, Ensemble ensemble, double initialTime, double finalTime) {
        return largestExponent(solver, ensemble, initialTime, finalTime, 0);
    }

    /**
     * {@return a job that gives each member's largest Lyapunov exponent, averaged after a transient}
     *
     * @param solver how to integrate
     * @param ensemble the members
     * @param initialTime when they start
     * @param finalTime when they end
     * @param transientTime how long the orbits and their vectors may settle first
     * @throws MathIllegalArgumentException if the transient is negative, or not shorter than the span
     */
    public static EnsembleJob<Double> largestExponent(
            EnsembleSolver solver, Ensemble ensemble, double initialTime, double finalTime, double transientTime) {
        checkTransient(transientTime, finalTime - initialTime);
        int every = steps(solver, EXPONENT_EVALUATIONS);
        Growths growths = new Growths(false, transientTime);
        return solver.visits(withVectors(ensemble, 1), initialTime, finalTime, every, growths);
    }

    /**
     * {@return a job that gives each member's MEGNO, averaged over the span} It tends to 2 on a torus, to 0 where all
     * neighbours have the same periods, and grows like λt/2 on a chaotic orbit.
     *
     * @param solver how to integrate
     * @param ensemble the members
     * @param initialTime when they start
     * @param finalTime when they end
     */
    public static EnsembleJob<Double> megno(
            EnsembleSolver solver, Ensemble ensemble, double initialTime, double finalTime) {
        return megno(solver, ensemble, initialTime, finalTime, 0);
    }

    /**
     * {@return a job that gives each member's MEGNO, from where its orbit is after a transient}
     *
     * @param solver how to integrate
     * @param ensemble the members
     * @param initialTime when they start
     * @param finalTime when they end
     * @param transientTime how long the orbits may settle first
     * @throws MathIllegalArgumentException if the transient is negative, or not shorter than the span
     */
    public static EnsembleJob<Double> megno(
            EnsembleSolver solver, Ensemble ensemble, double initialTime, double finalTime, double transientTime) {
        checkTransient(transientTime, finalTime - initialTime);
        int every = steps(solver, MEGNO_EVALUATIONS);
        return solver.visits(withVectors(ensemble, 1), initialTime, finalTime, every, new Growths(true, transientTime));
    }

    /**
     * {@return a job that gives each member's SALI, and ends a member once that is below {@link #SALI_THRESHOLD}}
     *
     * @param solver how to integrate
     * @param ensemble the members
     * @param initialTime when they start
     * @param finalTime when the others end
     */
    public static EnsembleJob<Double> sali(
            EnsembleSolver solver, Ensemble ensemble, double initialTime, double finalTime) {
        return sali(solver, ensemble, initialTime, finalTime, SALI_THRESHOLD);
    }

    /**
     * {@return a job that gives each member's smaller alignment index} It starts at √2, and falls exponentially on a
     * chaotic orbit. Units, shear and damping align the vectors too, but without exponential growth. So the value is
     * never less than exp(-2 max(MEGNO, 2)), and a regular orbit keeps about 0.018 or more in any units.
     *
     * @param solver how to integrate
     * @param ensemble the members, of dimension 2 or more
     * @param initialTime when they start
     * @param finalTime when they end at the latest
     * @param threshold a member ends below this, and its result's {@code endedAt} says when; 0 ends none
     * @throws MathIllegalArgumentException if the threshold is not from 0 to below 1
     */
    public static EnsembleJob<Double> sali(
            EnsembleSolver solver, Ensemble ensemble, double initialTime, double finalTime, double threshold) {
        return sali(solver, ensemble, initialTime, finalTime, threshold, 0);
    }

    /**
     * {@return a job that gives each member's SALI, from where its orbit is after a transient}
     *
     * @param solver how to integrate
     * @param ensemble the members, of dimension 2 or more
     * @param initialTime when they start
     * @param finalTime when they end at the latest
     * @param threshold a member ends below this; 0 ends none
     * @param transientTime how long the orbits may settle first
     * @throws MathIllegalArgumentException if the threshold is not from 0 to below 1, or the transient is negative or
     *     not shorter than the span
     */
    public static EnsembleJob<Double> sali(
            EnsembleSolver solver,
            Ensemble ensemble,
            double initialTime,
            double finalTime,
            double threshold,
            double transientTime) {
        Checks.require(threshold >= 0 && threshold < 1, "threshold of SALI must be from 0 to below 1", threshold);
        checkTransient(transientTime, finalTime - initialTime);
        int every = steps(solver, SALI_EVALUATIONS);
        Alignments alignments = new Alignments(threshold, transientTime);
        return solver.visits(withVectors(ensemble, 2), initialTime, finalTime, every, alignments);
    }

    private static void checkTransient(double transientTime, double span) {
        boolean fits = transientTime == 0 || (transientTime > 0 && transientTime < Math.abs(span));
        Checks.require(fits, "transient must be at least 0 and shorter than the span", transientTime);
    }

    private static int steps(EnsembleSolver solver, int evaluations) {
        return solver.fixedStepScheme()
                .map(scheme -> Math.max(1, evaluations / scheme.stages()))
                .orElse(1);
    }

    private static Ensemble withVectors(Ensemble ensemble, int vectors) {
        return ensemble.extended(batch -> onLanes(batch, vectors), new OnThreads(vectors), new Start(vectors));
    }

    private static BatchODE onLanes(BatchODE batch, int vectors) {
        checkRoom(batch.getDimension(), vectors);
        if (batch instanceof TangentLanes model) {
            return model.tangent(vectors);
        }
        throw Checks.badArgument("chaos indicators need derivatives, which a hand-written batch lacks; take a Model's"
                + " batch, or Ensemble.of with a DifferentiableODE");
    }

    private static void checkRoom(int dimension, int vectors) {
        if (dimension < vectors) {
            throw Checks.badArgument("this indicator needs a dimension of at least " + vectors + ", not " + dimension);
        }
    }

    // Stored jobs name these records and their components. A job of release 0.2.0 has no transient, and reads 0.

    private record OnThreads(int vectors) implements Extension<OrdinaryDifferentialEquation> {

        @Override
        public OrdinaryDifferentialEquation apply(OrdinaryDifferentialEquation own) {
            if (own instanceof DifferentiableODE differentiable) {
                return TangentEquations.of(differentiable, vectors);
            }
            throw Checks.badArgument("chaos indicators need a DifferentiableODE, but a member's equations are a "
                    + own.getClass().getName());
        }
    }

    private record Start(int vectors) implements Extension<double[]> {

        @Override
        public double[] apply(double[] own) {
            checkRoom(own.length, vectors);
            return Vectors.generic(own, vectors);
        }
    }

    private record Growths(boolean megno, double transientTime) implements MemberFunction<Visitor<Double>> {

        @Override
        public Visitor<Double> apply(int member) {
            // MEGNO's value on a torus rests on a vector that starts anywhere.
            return AfterTransient.of(new Growth(megno), transientTime, 1, megno);
        }
    }

    private record Alignments(double threshold, double transientTime) implements MemberFunction<Visitor<Double>> {

        @Override
        public Visitor<Double> apply(int member) {
            return AfterTransient.of(new SmallerAlignment(threshold), transientTime, 2, true);
        }
    }
}
