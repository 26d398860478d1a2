package io.github.eesrk.ensemble;

import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.section.Crossings;
import io.github.eesrk.section.Outcome;
import io.github.eesrk.section.Section;
import io.github.eesrk.section.internal.Rules;
import io.github.eesrk.section.internal.access.SectionRules;
import io.github.eesrk.stepping.internal.Checks;
import java.util.Objects;

/**
 * Makes jobs that integrate an ensemble with one scheme and step. Immutable.
 *
 * <pre>{@code
 * EnsembleJob<double[]> job = new EnsembleSolver(EesScheme.EES_2_7, 0.025).finalStates(ensemble, 0, 100);
 * List<MemberResult<double[]>> results = job.collect(Execution.allProcessors());
 * }</pre>
 *
 * <p>Time may run backward. What would fail every member, such as a time that is not finite or an empty span, gets a
 * {@link org.hipparchus.exception.MathIllegalArgumentException} when the job is made.
 */
public final class EnsembleSolver {

    private final EesScheme scheme;
    private final double step;

    /**
     * Creates a solver.
     *
     * @param scheme the scheme
     * @param step the step size; its sign is ignored
     * @throws org.hipparchus.exception.MathIllegalArgumentException if the step is zero or not finite
     */
    public EnsembleSolver(EesScheme scheme, double step) {
        this.scheme = Objects.requireNonNull(scheme, "scheme");
        this.step = Checks.stepSize(step);
    }

    /**
     * {@return a job that gives each member's state at the final time}
     *
     * @param ensemble the members
     * @param initialTime when they start
     * @param finalTime when they end
     */
    public EnsembleJob<double[]> finalStates(Ensemble ensemble, double initialTime, double finalTime) {
        return new EnsembleJob<>(ensemble, scheme, step, initialTime, finalTime, new FinalStates());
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
        return new EnsembleJob<>(ensemble, scheme, step, initialTime, ranked.last(), new Sampling.Collected(ranked));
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
        return new EnsembleJob<>(ensemble, scheme, step, initialTime, ranked.last(), sampling);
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
        return new EnsembleJob<>(ensemble, scheme, step, initialTime, finalTime, new Sectioning.Collected(section));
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
        return new EnsembleJob<>(ensemble, scheme, step, initialTime, finalTime, streamed);
    }

    /** Ordinary members may differ in dimension, so each of them is checked in its turn. */
    private static void checkFit(Ensemble ensemble, Section section) {
        Rules rules = SectionRules.of(section);
        if (ensemble.batch != null) {
            rules.surface().checkDimension(ensemble.batch.getDimension());
        }
    }
}
