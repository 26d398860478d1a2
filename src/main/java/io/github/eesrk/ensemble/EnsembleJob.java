package io.github.eesrk.ensemble;

import io.github.eesrk.ensemble.internal.lanes.BatchPlan;
import io.github.eesrk.ensemble.internal.lanes.LaneBlock;
import io.github.eesrk.ensemble.internal.threads.BlockSetup;
import io.github.eesrk.ensemble.internal.threads.BlockSolver;
import io.github.eesrk.ensemble.internal.threads.Dispatcher;
import io.github.eesrk.ensemble.internal.threads.MemberRun;
import io.github.eesrk.ensemble.internal.threads.WorkerProgress;
import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.integrator.SplittingIntegrator;
import io.github.eesrk.internal.Checks;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.scheme.SplittingScheme;
import io.github.eesrk.stepping.internal.Coefficients;
import io.github.eesrk.stepping.internal.NoisyEquations;
import io.github.eesrk.stepping.internal.Splitting;
import io.github.eesrk.stepping.internal.StepMethod;
import io.github.eesrk.stepping.internal.TimeGrid;
import java.io.Serial;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.ode.LocalizedODEFormats;
import org.hipparchus.ode.ODEIntegrator;
import org.jspecify.annotations.Nullable;

/**
 * A unit of work: members, scheme, step, span, and what to take from each orbit. Immutable, so it may be run any number
 * of times, and serializable if its equations, functions and listener are.
 *
 * <p>Results come in member order. They are the same bit for bit under every {@link Execution} and every
 * {@link #split}, and the same as those of {@link EesIntegrator} or {@link SplittingIntegrator} on equations that do the same arithmetic. A member
 * that blows up or throws an exception gets a failed result, and the others finish. An {@link Error} ends the run.
 *
 * @param <T> what is taken from each orbit
 */
public final class EnsembleJob<T> implements Serializable {

    @Serial
    private static final long serialVersionUID = 1L;

    /** Ordinary members go in blocks only to spare locking, so there should be many blocks to even out the load. */
    private static final int BLOCKS_PER_THREAD = 64;

    private static final int LARGEST_ORDINARY_BLOCK = 64;

    /** The members. */
    private final Ensemble ensemble;

    /** The EES scheme; null where the members take a splitting or have integrators of their own. */
    private final @Nullable EesScheme scheme;

    /** The splitting scheme, if the members take one. */
    private final @Nullable SplittingScheme splitting;

    /** The scheme's step size. */
    private final double step;

    /** Makes each member's integrator; null where there is a scheme. */
    private final @Nullable MemberFunction<? extends ODEIntegrator> integrators;

    /** What fails a member or ends it early; null in a job stored by release 0.1.0. */
    private final @Nullable Limits limits;

    /** The time at which every member starts. */
    private final double initialTime;

    /** The time at which every member ends, unless a section stops it earlier. */
    private final double finalTime;

    /** What is taken from each orbit. */
    private final Observation<T> observation;

    EnsembleJob(
            Ensemble ensemble,
            EnsembleSolver solver,
            double initialTime,
            double finalTime,
            Observation<T> observation) {
        this.ensemble = Objects.requireNonNull(ensemble, "ensemble");
        this.scheme = solver.scheme;
        this.splitting = solver.splitting;
        this.step = solver.step;
        this.integrators = solver.integrators;
        this.limits = solver.limits;
        if (integrators != null && ensemble.batch() != null) {
            throw Checks.badArgument(
                    "the lanes of a batch share one fixed step; for steps of their own, give the members"
                            + " ordinary equations with Ensemble.of");
        }
        if (ensemble.wienerPath() != null) {
            NoisyEquations.check(method());
        }
        if (splitting != null && ensemble.batch() != null) {
            ensemble.halves();
        }
        this.initialTime = initialTime;
        this.finalTime = finalTime;
        this.observation = observation;
        checkSpan();
    }

    /** {@return the number of members} */
    public int size() {
        return ensemble.size();
    }

    /**
     * Runs the job and keeps every result.
     *
     * @param execution where to run it
     * @return a result for each member, in order
     * @throws java.util.concurrent.CancellationException if the run is cancelled or interrupted; {@link #stream} keeps
     *     what was finished by then
     */
    public List<MemberResult<T>> collect(Execution execution) {
        List<MemberResult<T>> results = new ArrayList<>();
        run(execution, Integer.MAX_VALUE, results::add);
        return results;
    }

    /**
     * Runs the job in memory that does not grow with the number of members: the workers stay less than two blocks each
     * ahead of the consumer.
     *
     * @param execution where to run it
     * @param consumer receives each member's result, in order, on the calling thread; if it throws, the run stops
     * @throws java.util.concurrent.CancellationException if the run is cancelled or interrupted
     */
    public void stream(Execution execution, Consumer<? super MemberResult<T>> consumer) {
        run(execution, 2L * execution.workers().threads() - 1, Objects.requireNonNull(consumer, "consumer"));
    }

    /**
     * Cuts the job into jobs on consecutive members, to run elsewhere. Members keep their numbers, and a part carries
     * only its own rows of any table of states or parameters.
     *
     * @param parts how many to make; fewer are made if there are fewer members
     * @return the parts, in order, whose sizes differ by at most 1
     * @throws MathIllegalArgumentException if the count is not positive
     */
    public List<EnsembleJob<T>> split(int parts) {
        Checks.require(parts >= 1, "number of parts must be at least 1", parts);
        int count = Math.min(parts, size());
        EnsembleSolver solver = new EnsembleSolver(scheme, splitting, step, integrators, limits());
        List<EnsembleJob<T>> jobs = new ArrayList<>(count);
        for (long part = 0; part < count; part++) {
            int from = ensemble.first + (int) (part * size() / count);
            int to = ensemble.first + (int) ((part + 1) * size() / count);
            jobs.add(new EnsembleJob<>(ensemble.slice(from, to), solver, initialTime, finalTime, observation));
        }
        return jobs;
    }

    private void run(Execution execution, long window, Consumer<? super MemberResult<T>> consumer) {
        BlockSolver<MemberResult<T>> solver;
        long preferred;
        if (ensemble.batch() == null) {
            solver = this::solveOneByOne;
            preferred = Math.min(
                    LARGEST_ORDINARY_BLOCK, 1 + size() / execution.workers().threads() / BLOCKS_PER_THREAD);
        } else {
            BatchPlan plan =
                    new BatchPlan(ensemble.onLanes(grid(), limits()), method(), grid(), observation.needsDenseOutput());
            solver = (first, count, progress) -> solveOnLanes(plan, first, count, progress);
            preferred = plan.preferredBlockSize();
        }
        int blockSize = execution.blockSizeFor(size(), preferred);
        new Dispatcher<>(solver, ensemble.first, size(), blockSize, window, execution.workers()).run(consumer);
    }

    private List<MemberResult<T>> solveOnLanes(BatchPlan plan, int first, int count, WorkerProgress progress) {
        BlockResults<T> results = new BlockResults<>(first, count, progress);
        observation.observe(new LaneBlock<>(plan, first, count, progress, results));
        return results.inOrder();
    }

    private List<MemberResult<T>> solveOneByOne(int first, int count, WorkerProgress progress) {
        ODEIntegrator shared = integrators == null ? fixedStepIntegrator() : null;
        BlockSetup setup = new BlockSetup(initialTime, finalTime, first, progress);
        BlockResults<T> results = new BlockResults<>(first, count, progress);
        for (int member = first; member < first + count; member++) {
            try {
                MemberRun orbit =
                        ensemble.onThread(member, shared == null ? integrator(member) : shared, setup, limits());
                T value = observation.observe(orbit);
                results.finished(member, value, orbit.endedAt());
            } catch (Exception cause) {
                results.failed(member, cause);
            }
        }
        return results.inOrder();
    }

    private ODEIntegrator fixedStepIntegrator() {
        return splitting == null
                ? new EesIntegrator(Objects.requireNonNull(scheme), step)
                : new SplittingIntegrator(splitting, step);
    }

    /** A step is inspected and sampled before its events are handled, so none of them may cut it short. */
    private ODEIntegrator integrator(int member) {
        ODEIntegrator own = Objects.requireNonNull(integrators).apply(member);
        if (!own.getEventDetectors().isEmpty() || !own.getStepEndHandlers().isEmpty()) {
            throw Checks.badArgument("a member's integrator must be its own, with no detector or step-end handler;"
                    + " end members with endingWhen, and change their states with visits");
        }
        return own;
    }

    private Limits limits() {
        return limits == null ? Limits.NONE : limits;
    }

    private TimeGrid grid() {
        TimeGrid usual =
                isOpen() ? TimeGrid.open(initialTime, finalTime, step) : TimeGrid.of(initialTime, finalTime, step);
        return ensemble.wienerPath() == null ? usual : usual.anchored();
    }

    private StepMethod method() {
        return splitting == null ? Coefficients.of(Objects.requireNonNull(scheme)) : new Splitting(splitting);
    }

    private boolean isOpen() {
        return observation.stops() || limits().ending() != null;
    }

    /** Refuses once what the integrator would refuse for every member. */
    private void checkSpan() {
        Checks.finiteTime("initial time", initialTime);
        if (!isOpen() || Double.isNaN(finalTime)) {
            Checks.finiteTime("final time", finalTime);
        }
        double span = Math.abs((integrators == null ? grid().end() : finalTime) - initialTime);
        double least = 1000 * Math.ulp(Math.max(Math.abs(initialTime), Math.abs(finalTime)));
        if (span < least) {
            throw new MathIllegalArgumentException(
                    LocalizedODEFormats.TOO_SMALL_INTEGRATION_INTERVAL, span, least, false);
        }
    }
}
