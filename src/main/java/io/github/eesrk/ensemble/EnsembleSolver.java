package io.github.eesrk.ensemble;

import io.github.eesrk.integrator.EesAdaptiveIntegrator;
import io.github.eesrk.integrator.SplittingIntegrator;
import io.github.eesrk.internal.Checks;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.scheme.SplittingScheme;
import io.github.eesrk.section.Crossings;
import io.github.eesrk.section.Outcome;
import io.github.eesrk.section.Section;
import io.github.eesrk.section.internal.Rules;
import io.github.eesrk.section.internal.access.SectionRules;
import java.util.Objects;
import java.util.Optional;
import org.hipparchus.ode.ODEIntegrator;
import org.jspecify.annotations.Nullable;

/**
 * Makes jobs that integrate an ensemble with one scheme and step, or with steps that each member chooses. Immutable.
 *
 * <pre>{@code
 * EnsembleJob<double[]> job = new EnsembleSolver(EesScheme.EES_2_7, 0.025).finalStates(ensemble, 0, 100);
 * List<MemberResult<double[]>> results = job.collect(Execution.allProcessors());
 * }</pre>
 *
 * <p>Time may run backward, and the final time may be infinite if something else can end a member. What would fail
 * every member, such as an empty span, gets a
 * {@link org.hipparchus.exception.MathIllegalArgumentException} when the job is made.
 */
public final class EnsembleSolver {

    final @Nullable EesScheme scheme;
    final @Nullable SplittingScheme splitting;
    final double step;
    final @Nullable MemberFunction<? extends ODEIntegrator> integrators;
    final Limits limits;

    /**
     * Creates a solver.
     *
     * @param scheme the scheme
     * @param step the step size; its sign is ignored
     * @throws org.hipparchus.exception.MathIllegalArgumentException if the step is zero or not finite
     */
    public EnsembleSolver(EesScheme scheme, double step) {
        this(Objects.requireNonNull(scheme, "scheme"), null, Checks.stepSize(step), null, Limits.NONE);
    }

    /**
     * Creates a solver whose members take the steps of a {@link SplittingIntegrator}. A batch must be that of a model.
     *
     * @param scheme the scheme
     * @param step the step size; its sign is ignored
     * @throws org.hipparchus.exception.MathIllegalArgumentException if the step is zero or not finite
     */
    public EnsembleSolver(SplittingScheme scheme, double step) {
        this(null, Objects.requireNonNull(scheme, "scheme"), Checks.stepSize(step), null, Limits.NONE);
    }

    EnsembleSolver(
            @Nullable EesScheme scheme,
            @Nullable SplittingScheme splitting,
            double step,
            @Nullable MemberFunction<? extends ODEIntegrator> integrators,
            Limits limits) {
        this.scheme = scheme;
        this.splitting = splitting;
        this.step = step;
        this.integrators = integrators;
        this.limits = limits;
    }

    /**
     * Makes a solver that gives each member steps of its own by an {@link EesAdaptiveIntegrator}, on threads. Its jobs
     * refuse a batch.
     *
     * @param scheme the scheme
     * @param minStep the least step size
     * @param maxStep the greatest step size
     * @param absoluteTolerance the absolute error allowed in a step
     * @param relativeTolerance the relative error allowed in a step
     * @return the solver
     * @throws org.hipparchus.exception.MathIllegalArgumentException if the integrator refuses these settings
     */
    public static EnsembleSolver adaptive(
            EesScheme scheme, double minStep, double maxStep, double absoluteTolerance, double relativeTolerance) {
        AdaptiveIntegrators integrators =
                new AdaptiveIntegrators(scheme, minStep, maxStep, absoluteTolerance, relativeTolerance);
        // Refuses once what would be refused for every member.
        integrators.apply(0);
        return using(integrators);
    }

    /**
     * Makes a solver that runs each member on an integrator of its own, on threads. Its jobs refuse a batch.
     *
     * @param integrators makes a new integrator for a member, with no event detector or step-end handler
     * @return the solver
     */
    public static EnsembleSolver using(MemberFunction<? extends ODEIntegrator> integrators) {
        return new EnsembleSolver(null, null, 0, Objects.requireNonNull(integrators, "integrators"), Limits.NONE);
    }

    /** {@return the EES scheme whose fixed steps all members take, or nothing if they step in another way} */
    public Optional<EesScheme> fixedStepScheme() {
        return Optional.ofNullable(scheme);
    }

    /**
     * Fails a member at the first step's end where a quantity has drifted too far from its value at the start.
     *
     * @param invariant the quantity, in place of any given before
     * @param bound the largest difference allowed, in the quantity's own units
     * @return the changed copy
     * @throws org.hipparchus.exception.MathIllegalArgumentException if the bound is negative or NaN
     */
    public EnsembleSolver conserving(MemberQuantity invariant, double bound) {
        Checks.require(bound >= 0, "bound on the invariant's drift must be at least 0", bound);
        Limits changed = new Limits(Objects.requireNonNull(invariant, "invariant"), bound, limits.ending());
        return new EnsembleSolver(scheme, splitting, step, integrators, changed);
    }

    /**
     * Ends a member at the first step's end where a condition holds. It has not failed: its value is that of its run so
     * far, with NaN for the samples that it did not reach, and {@link MemberResult#endedAt} gives the time.
     *
     * @param condition the condition, in place of any given before
     * @return the changed copy
     */
    public EnsembleSolver endingWhen(MemberCondition condition) {
        Limits changed = new Limits(limits.invariant(), limits.bound(), Objects.requireNonNull(condition, "condition"));
        return new EnsembleSolver(scheme, splitting, step, integrators, changed);
    }

    /**
     * {@return a job that gives each member's state at the final time}
     *
     * @param ensemble the members
     * @param initialTime when they start
     * @param finalTime when they end
     */
    public EnsembleJob<double[]> finalStates(Ensemble ensemble, double initialTime, double finalTime) {
        return new EnsembleJob<>(ensemble, this, initialTime, finalTime, new FinalStates());
    }

    /**
     * Makes a job that samples each orbit. The run ends at the farthest time; the others do not move the steps.
     *
     * @param ensemble the members
     * @param initialTime when they start
     * @param times in any order, and all on one side of the initial time or equal to it
     * @return a job whose values hold in row i the state at {@code times[i]}
     */
    public EnsembleJob<double[][]> samples(Ensemble ensemble, double initialTime, double[] times) {
        SampleTimes ranked = new SampleTimes(initialTime, times);
        return new EnsembleJob<>(ensemble, this, initialTime, ranked.last(), new Sampling.Collected(ranked));
    }

    /**
     * Makes a job that samples each orbit and stores no sample.
     *
     * @param ensemble the members
     * @param initialTime when they start
     * @param times in any order, and all on one side of the initial time or equal to it
     * @param listener receives each sample, also those of a member that fails later
     * @return a job whose values are the states at the farthest time
     */
    public EnsembleJob<double[]> samples(
            Ensemble ensemble, double initialTime, double[] times, StateListener listener) {
        SampleTimes ranked = new SampleTimes(initialTime, times);
        Sampling<double[]> sampling = new Sampling.Streamed(ranked, Objects.requireNonNull(listener, "listener"));
        return new EnsembleJob<>(ensemble, this, initialTime, ranked.last(), sampling);
    }

    /**
     * {@return a job that gives for each member what {@link Section#collect} would}
     *
     * @param ensemble the members
     * @param section the section, whose rules for stopping apply to each member by itself
     * @param initialTime when the members start
     * @param finalTime when they end if the section does not stop them
     */
    public EnsembleJob<Crossings> crossings(Ensemble ensemble, Section section, double initialTime, double finalTime) {
        checkFit(ensemble, section);
        return new EnsembleJob<>(ensemble, this, initialTime, finalTime, new Sectioning.Collected(section));
    }

    /**
     * {@return a job that stores no crossing, and gives for each member what {@link Section#stream} would}
     *
     * @param ensemble the members
     * @param section the section, whose rules for stopping apply to each member by itself
     * @param initialTime when the members start
     * @param finalTime when they end if the section does not stop them
     * @param listener receives each crossing, also those of a member that fails later
     */
    public EnsembleJob<Outcome> crossings(
            Ensemble ensemble, Section section, double initialTime, double finalTime, StateListener listener) {
        checkFit(ensemble, section);
        Observation<Outcome> streamed = new Sectioning.Streamed(section, Objects.requireNonNull(listener, "listener"));
        return new EnsembleJob<>(ensemble, this, initialTime, finalTime, streamed);
    }

    /**
     * Makes a job that shows each member to a visitor: at the start, after every so many steps, and at the end of its
     * run. Visits do not move fixed steps.
     *
     * @param ensemble the members
     * @param initialTime when they start
     * @param finalTime when they end if nothing ends them earlier
     * @param every the number of steps from one visit to the next, at least 1
     * @param visitors makes a new visitor for a member
     * @param <T> the type of a member's value
     * @return a job whose values are the visitors' results
     */
    public <T> EnsembleJob<T> visits(
            Ensemble ensemble,
            double initialTime,
            double finalTime,
            int every,
            MemberFunction<? extends Visitor<T>> visitors) {
        Checks.require(every >= 1, "number of steps between visits must be at least 1", every);
        Observation<T> visiting = new Visiting<>(every, Objects.requireNonNull(visitors, "visitors"));
        return new EnsembleJob<>(ensemble, this, initialTime, finalTime, visiting);
    }

    /** Ordinary members may differ in dimension, so each of them is checked in its turn. */
    private static void checkFit(Ensemble ensemble, Section section) {
        Rules rules = SectionRules.of(section);
        BatchODE batch = ensemble.batch();
        if (batch != null) {
            rules.surface().checkDimension(batch.getDimension());
        }
    }
}
