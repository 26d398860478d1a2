package io.github.eesrk.ensemble;

import io.github.eesrk.ensemble.internal.lanes.Batch;
import io.github.eesrk.ensemble.internal.lanes.NoisyLanes;
import io.github.eesrk.ensemble.internal.lanes.SplitBatch;
import io.github.eesrk.ensemble.internal.lanes.SplittableBatch;
import io.github.eesrk.ensemble.internal.threads.BlockSetup;
import io.github.eesrk.ensemble.internal.threads.MemberRun;
import io.github.eesrk.ensemble.internal.threads.MemberStart;
import io.github.eesrk.ensemble.internal.threads.VectorTolerances;
import io.github.eesrk.internal.Checks;
import io.github.eesrk.stepping.internal.NoisyEquations;
import io.github.eesrk.stepping.internal.Partition;
import io.github.eesrk.stepping.internal.StateChecks;
import io.github.eesrk.stepping.internal.TimeGrid;
import io.github.eesrk.stepping.internal.WienerPath;
import java.io.Serial;
import java.io.Serializable;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.jspecify.annotations.Nullable;

/**
 * The members of an ensemble, numbered from 0: their equations and their initial states. Immutable, and serializable if
 * the equations and functions that it was given are.
 *
 * <p>Arrays are copied. Functions are called only when a member's turn comes, so an ensemble made of them takes no
 * memory for its members. If one throws or returns something unfit, that member fails.
 */
public final class Ensemble implements Serializable {

    @Serial
    private static final long serialVersionUID = 1L;

    /** The number of the first member, which is not 0 in a part of a split job. */
    final int first;

    /** The number of members. */
    private final int size;

    /** Makes each member's equations; null in a batch. */
    private final @Nullable MemberFunction<? extends OrdinaryDifferentialEquation> factory;

    /** The equations of all members; null unless this is a batch. */
    @SuppressWarnings("serial") // Only a user who serializes needs serializable equations.
    private final @Nullable BatchODE batch;

    /** The initial states. */
    private final MemberFunction<double[]> states;

    /** The members' own parameters; null if they have none. */
    private final @Nullable MemberFunction<double[]> parameters;

    /** What {@link #extended} added, or null. */
    private final @Nullable Extended extended;

    /**
     * The extended forms.
     *
     * @param batch the equations of all members; null unless this is a batch
     * @param equations extends a member's ordinary equations
     * @param start extends its initial state
     */
    private record Extended(
            @Nullable BatchODE batch, Extension<OrdinaryDifferentialEquation> equations, Extension<double[]> start)
            implements Serializable {}

    private Ensemble(
            int first,
            int size,
            @Nullable MemberFunction<? extends OrdinaryDifferentialEquation> factory,
            @Nullable BatchODE batch,
            MemberFunction<double[]> states,
            @Nullable MemberFunction<double[]> parameters,
            @Nullable Extended extended) {
        Checks.require(size >= 0, "number of members must not be negative", size);
        this.first = first;
        this.size = size;
        this.factory = factory;
        this.batch = batch;
        this.states = Objects.requireNonNull(states, "states");
        this.parameters = parameters;
        this.extended = extended;
    }

    /**
     * Makes an ensemble of ordinary equations, whose members run one by one on each thread.
     *
     * @param equations makes a member's equations; it may return one shared instance only if that is thread-safe
     * @param states the initial state of each member
     * @return the ensemble
     */
    public static Ensemble of(MemberFunction<? extends OrdinaryDifferentialEquation> equations, double[][] states) {
        return of(equations, states.length, Rows.copyOf(states));
    }

    /**
     * Makes an ensemble of ordinary equations, with initial states made on demand.
     *
     * @param equations makes a member's equations; it may return one shared instance only if that is thread-safe
     * @param size the number of members
     * @param states makes a member's initial state
     * @return the ensemble
     * @throws org.hipparchus.exception.MathIllegalArgumentException if the size is negative
     */
    public static Ensemble of(
            MemberFunction<? extends OrdinaryDifferentialEquation> equations,
            int size,
            MemberFunction<double[]> states) {
        return new Ensemble(0, size, Objects.requireNonNull(equations, "equations"), null, states, null, null);
    }

    /**
     * Makes an ensemble whose members advance side by side on SIMD lanes.
     *
     * @param equations equations without parameters
     * @param states the initial state of each member
     * @return the ensemble
     * @throws org.hipparchus.exception.MathIllegalArgumentException if the equations have parameters, or a state has
     *     the wrong dimension
     */
    public static Ensemble batch(BatchODE equations, double[][] states) {
        return batch(equations, states.length, table("initial state", states, dimensionOf(equations)));
    }

    /**
     * Makes a batch whose members have their own parameters.
     *
     * @param equations the equations
     * @param states the initial state of each member
     * @param parameters the parameters of each member
     * @return the ensemble
     * @throws org.hipparchus.exception.MathIllegalArgumentException if the tables differ in length, or a row does not
     *     fit the equations
     */
    public static Ensemble batch(BatchODE equations, double[][] states, double[][] parameters) {
        if (parameters.length != states.length) {
            throw Checks.badArgument(
                    "there are " + states.length + " initial states but " + parameters.length + " parameter rows");
        }
        return batch(
                equations,
                states.length,
                table("initial state", states, dimensionOf(equations)),
                table("parameter row", parameters, equations.getParameterCount()));
    }

    /**
     * Makes a batch with initial states made on demand.
     *
     * @param equations equations without parameters
     * @param size the number of members
     * @param states makes a member's initial state
     * @return the ensemble
     * @throws org.hipparchus.exception.MathIllegalArgumentException if the equations have parameters, or the size is
     *     negative
     */
    public static Ensemble batch(BatchODE equations, int size, MemberFunction<double[]> states) {
        dimensionOf(equations);
        if (equations.getParameterCount() != 0) {
            throw Checks.badArgument("the equations take " + equations.getParameterCount()
                    + " parameters for each member, but none were given");
        }
        return new Ensemble(0, size, null, equations, states, null, null);
    }

    /**
     * Makes a batch with initial states and parameters made on demand.
     *
     * @param equations the equations
     * @param size the number of members
     * @param states makes a member's initial state
     * @param parameters makes a member's parameters
     * @return the ensemble
     * @throws org.hipparchus.exception.MathIllegalArgumentException if the size is negative
     */
    public static Ensemble batch(
            BatchODE equations, int size, MemberFunction<double[]> states, MemberFunction<double[]> parameters) {
        dimensionOf(equations);
        return new Ensemble(0, size, null, equations, states, Objects.requireNonNull(parameters, "parameters"), null);
    }

    /**
     * Makes an ensemble of the same members with more components after their own, such as tangent vectors. An invariant
     * and a condition that ends a member are still shown only its own. Tolerances for each of its own components are
     * repeated over the new ones.
     *
     * @param onLanes extends a batch's equations and keeps their parameters; called at once, if this is a batch
     * @param onThreads extends a member's ordinary equations; called in its turn, unless this is a batch
     * @param start extends a member's initial state
     * @return the extended ensemble
     * @throws org.hipparchus.exception.MathIllegalArgumentException if this ensemble is extended already, or the new
     *     batch has fewer components or other parameters
     */
    public Ensemble extended(
            UnaryOperator<BatchODE> onLanes,
            Extension<OrdinaryDifferentialEquation> onThreads,
            Extension<double[]> start) {
        if (extended != null) {
            throw Checks.badArgument("the ensemble is extended already");
        }
        BatchODE larger = null;
        if (batch != null) {
            larger = onLanes.apply(batch);
            if (larger.getDimension() < batch.getDimension()
                    || larger.getParameterCount() != batch.getParameterCount()) {
                throw Checks.badArgument("extended equations must keep the members' components and parameters");
            }
        }
        Extended forms = new Extended(
                larger, Objects.requireNonNull(onThreads, "onThreads"), Objects.requireNonNull(start, "start"));
        return new Ensemble(first, size, factory, batch, states, parameters, forms);
    }

    /** {@return the number of members} */
    public int size() {
        return size;
    }

    /** The members numbered from {@code from} up to {@code to}, which keep their numbers. */
    Ensemble slice(int from, int to) {
        MemberFunction<double[]> ownParameters = parameters == null ? null : Rows.slice(parameters, from, to);
        return new Ensemble(from, to - from, factory, batch, Rows.slice(states, from, to), ownParameters, extended);
    }

    /** The equations that run on lanes; null unless this is a batch. */
    @Nullable
    BatchODE batch() {
        return extended == null ? batch : extended.batch();
    }

    Batch onLanes(TimeGrid grid, Limits limits) {
        BatchODE equations = Objects.requireNonNull(batch());
        WienerPath path = wienerPath();
        if (path == null) {
            return onLanes(equations, grid.time(0), limits);
        }
        BatchODE driven = (BatchODE) ((NoisyLanes.Source<?>) equations).driven();
        return NoisyLanes.drive(onLanes(driven, grid.time(0), limits), path, grid);
    }

    /** Null unless this is a batch with noise. */
    @Nullable
    WienerPath wienerPath() {
        return batch() instanceof NoisyLanes.Source<?> source ? source.wienerPath() : null;
    }

    private Batch onLanes(BatchODE equations, double initialTime, Limits limits) {
        int ownDimension = Objects.requireNonNull(batch).getDimension();
        int dimension = equations.getDimension();
        return new Batch(
                dimension,
                equations.getParameterCount(),
                columns -> Lanes.bind(equations, columns),
                () -> halves().map(half -> columns -> Lanes.bind(half, columns)),
                member -> start(member, ownDimension, dimension, initialTime, limits),
                parameters == null ? member -> new double[0] : parameters::apply);
    }

    MemberRun onThread(int member, ODEIntegrator integrator, BlockSetup setup, Limits limits) {
        OrdinaryDifferentialEquation own =
                NoisyEquations.ofMember(Objects.requireNonNull(factory).apply(member), member);
        OrdinaryDifferentialEquation equations =
                extended == null ? own : extended.equations().apply(own);
        MemberStart start = start(member, own.getDimension(), equations.getDimension(), setup.initialTime(), limits);
        VectorTolerances.extend(integrator, own.getDimension(), equations.getDimension());
        return new MemberRun(member, integrator, equations, start, setup);
    }

    /** Throws unless the batch splits into velocities and forces. */
    SplitBatch<BatchODE> halves() {
        if (batch() instanceof SplittableBatch source) {
            return source.split().map(BatchODE.class::cast);
        }
        throw Partition.refusal(
                "a hand-written batch does not show its positions and velocities, as the batch of a Model does");
    }

    private MemberStart start(int member, int ownDimension, int dimension, double time, Limits limits) {
        double[] own = states.apply(member);
        StateChecks.dimension("initial state", own.length, ownDimension, time);
        double[] y = extended == null ? own.clone() : extended.start().apply(own.clone());
        StateChecks.dimension("extended initial state", y.length, dimension, time);
        StateChecks.finiteInitialState(y, time);
        return new MemberStart(y, limits.check(member, time, own));
    }

    private static int dimensionOf(BatchODE equations) {
        int dimension = equations.getDimension();
        int parameterCount = equations.getParameterCount();
        if (dimension < 1 || parameterCount < 0) {
            throw Checks.badArgument("batch equations need a dimension of at least 1 and a parameter count of at least"
                    + " 0, but have " + dimension + " and " + parameterCount);
        }
        return dimension;
    }

    private static Rows table(String role, double[][] rows, int width) {
        for (int member = 0; member < rows.length; member++) {
            if (rows[member].length != width) {
                throw Checks.badArgument("the " + role + " of member " + member + " has " + rows[member].length
                        + " values, but the equations take " + width);
            }
        }
        return Rows.copyOf(rows);
    }
}
