package io.github.eesrk.model;

import io.github.eesrk.ensemble.BatchODE;
import io.github.eesrk.internal.Checks;
import io.github.eesrk.model.internal.code.LaneProgram;
import io.github.eesrk.model.internal.code.Lazy;
import io.github.eesrk.model.internal.code.Template;
import io.github.eesrk.model.internal.derivative.Derivatives;
import io.github.eesrk.model.internal.graph.Input;
import io.github.eesrk.model.internal.graph.Program;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.ode.FieldOrdinaryDifferentialEquation;
import org.jspecify.annotations.Nullable;

/**
 * Equations y' = f(t, y, p), written once on {@link Expression}s. From them come compiled equations for one orbit, for
 * SIMD lanes and for exact derivatives, which all agree bit for bit.
 *
 * <p>Each form is compiled when it is first used, once for all values of the parameters, so keep a model for as long as
 * it is needed. Its classes can be unloaded afterwards. Immutable, and threads may share it.
 */
public final class Model implements Serializable {

    /** The most distinct operations, variables and constants that a definition may make. */
    public static final int MAX_OPERATIONS = 1_000_000;

    @Serial
    private static final long serialVersionUID = 1L;

    /** A definition of several numbers. It runs once, and is not kept. */
    @FunctionalInterface
    public interface Equations {

        /**
         * {@return the numbers}
         *
         * @param t the time
         * @param y the state
         * @param p the parameters
         */
        Expression[] apply(Expression t, Expression[] y, Expression[] p);
    }

    /** A definition of one number. It runs once, and is not kept. */
    @FunctionalInterface
    public interface Invariant {

        /**
         * {@return the number}
         *
         * @param t the time
         * @param y the state
         * @param p the parameters
         */
        Expression apply(Expression t, Expression[] y, Expression[] p);
    }

    /** A definition of an energy. It runs once, and is not kept. */
    @FunctionalInterface
    public interface Hamiltonian {

        /**
         * {@return the energy}
         *
         * @param t the time
         * @param q the coordinates
         * @param p their momenta
         * @param parameters the parameters
         */
        Expression apply(Expression t, Expression[] q, Expression[] p, Expression[] parameters);
    }

    final transient Lazy<Template> rates;
    final transient Lazy<Template> forwardProduct;
    final transient Lazy<Template> reverseProduct;
    final transient Lazy<BitSet> switchingParameters;
    final transient Lazy<LaneProgram> lanes;

    private final transient Quantities equations;
    private final transient @Nullable Quantities invariant;
    private final transient Map<Integer, Model> tangents = new ConcurrentHashMap<>();

    private Model(Quantities equations, @Nullable Quantities invariant) {
        int dimension = equations.dimension;
        int parameterCount = equations.parameterCount;
        Program program = equations.program;
        Sizes.check("list of equations", equations.size(), dimension);
        this.equations = equations;
        this.invariant = invariant;
        rates = new Lazy<>(() -> new Template(program, dimension));
        forwardProduct =
                new Lazy<>(() -> new Template(Derivatives.jacobianVectorProduct(program, parameterCount), dimension));
        reverseProduct =
                new Lazy<>(() -> new Template(Derivatives.vectorJacobianProduct(program, parameterCount), dimension));
        switchingParameters = new Lazy<>(program::switchingParameters);
        lanes = new Lazy<>(() -> LaneProgram.withOwnParameters(program));
    }

    /**
     * Records equations by running them once.
     *
     * @param dimension the number of components of the state
     * @param parameterCount the number of parameters
     * @param equations returns the derivative of each component
     * @return the model
     * @throws MathIllegalArgumentException if a count is wrong, an expression is from another model, or the definition
     *     passes {@link #MAX_OPERATIONS}
     */
    public static Model of(int dimension, int parameterCount, Equations equations) {
        return new Model(Quantities.of(dimension, parameterCount, equations), null);
    }

    /**
     * Derives q' = ∂H/∂p and p' = -∂H/∂q. The state is all of q and then all of p, and H is the {@link #invariant}.
     *
     * @param freedoms the number of coordinates
     * @param parameterCount the number of parameters
     * @param hamiltonian returns H
     * @return the model
     * @throws MathIllegalArgumentException as {@link #of} does
     */
    public static Model hamiltonian(int freedoms, int parameterCount, Hamiltonian hamiltonian) {
        Objects.requireNonNull(hamiltonian, "hamiltonian");
        Sizes.checkCounts(2L * freedoms, parameterCount);
        Quantities energy = Quantities.of(2 * freedoms, parameterCount, (t, y, p) -> new Expression[] {
            hamiltonian.apply(t, Arrays.copyOf(y, freedoms), Arrays.copyOfRange(y, freedoms, y.length), p)
        });
        Program program = Derivatives.hamiltonsEquations(energy.program, freedoms, MAX_OPERATIONS);
        return new Model(new Quantities(2 * freedoms, parameterCount, program), energy);
    }

    /** {@return the number of components of the state} */
    public int getDimension() {
        return equations.dimension;
    }

    /** {@return the number of parameters} */
    public int getParameterCount() {
        return equations.parameterCount;
    }

    /** {@return how many operations, variables and constants the equations hold, which measures their cost} */
    public int size() {
        return equations.program.graph().size();
    }

    /** {@return whether the equations do not hold the time} */
    public boolean isAutonomous() {
        return !equations.program.reads(Input.TIME);
    }

    /** {@return what exact orbits keep, if it was given; for a Hamiltonian model it is H, even where H holds the time} */
    public Optional<Quantities> invariant() {
        return Optional.ofNullable(invariant);
    }

    /**
     * {@return the same equations with this invariant}
     *
     * @param invariant what exact orbits keep; that is not checked
     */
    public Model withInvariant(Invariant invariant) {
        Objects.requireNonNull(invariant, "invariant");
        Equations single = (t, y, p) -> new Expression[] {invariant.apply(t, y, p)};
        return new Model(equations, Quantities.of(getDimension(), getParameterCount(), single));
    }

    /**
     * {@return the equations at these values of the parameters} New values compile nothing.
     *
     * @param parameters a finite value for each parameter
     * @throws MathIllegalArgumentException if they are anything else
     */
    public CompiledODE with(double... parameters) {
        return new CompiledODE(this, parameters);
    }

    /** {@return the equations on SIMD lanes, where each member has its own parameters; they are serializable} */
    public BatchODE batch() {
        return new ModelBatch(this, null);
    }

    /**
     * {@return the variational equations} The state is y followed by vectors v with v' = (∂f/∂y) v, and the parameters
     * are the same. The orbit y is this model's, bit for bit. The result is kept, so asking again compiles nothing.
     *
     * @param vectors how many vectors, at least 1
     * @throws MathIllegalArgumentException if there are none, or the result passes {@link #MAX_OPERATIONS}
     */
    public Model tangent(int vectors) {
        if (vectors < 1) {
            throw Checks.badArgument("tangent equations need at least 1 vector, not " + vectors);
        }
        Sizes.checkCounts(getDimension() * (vectors + 1L), getParameterCount());
        return tangents.computeIfAbsent(vectors, count -> {
            Program program = Derivatives.tangentEquations(equations.program, count, MAX_OPERATIONS);
            return new Model(new Quantities(program.outputCount(), getParameterCount(), program), null);
        });
    }

    /**
     * {@return the derivative of the state over a Field} On expressions, that makes this model part of another.
     *
     * @param <T> the type of the Field's elements
     * @param t the time
     * @param y the state
     * @param parameters the parameters
     */
    public <T extends CalculusFieldElement<T>> T[] evaluate(T t, T[] y, T[] parameters) {
        return equations.evaluate(t, y, parameters);
    }

    /**
     * {@return the equations for a Field integrator} They are interpreted, with the Field's own functions.
     *
     * @param <T> the type of the Field's elements
     * @param parameters the parameters, which may carry derivatives
     */
    public <T extends CalculusFieldElement<T>> FieldOrdinaryDifferentialEquation<T> overField(T[] parameters) {
        Sizes.check("parameter list", parameters.length, getParameterCount());
        T[] own = parameters.clone();
        return new FieldOrdinaryDifferentialEquation<>() {
            @Override
            public int getDimension() {
                return equations.dimension;
            }

            @Override
            public T[] computeDerivatives(T t, T[] y) {
                return evaluate(t, y, own);
            }
        };
    }

    /** {@return the stored form: the equations and the invariant} */
    @Serial
    private Object writeReplace() {
        return new Stored(equations, invariant);
    }

    /**
     * Refuses a stream that goes round the stored form.
     *
     * @param in the stream
     * @throws InvalidObjectException always
     */
    @Serial
    private void readObject(ObjectInputStream in) throws InvalidObjectException {
        throw new InvalidObjectException("a model is read through its stored form");
    }

    private record Stored(Quantities equations, @Nullable Quantities invariant) implements Serializable {

        @Serial
        private Object readResolve() throws InvalidObjectException {
            try {
                return new Model(equations, invariant);
            } catch (RuntimeException e) {
                throw Quantities.damaged(e);
            }
        }
    }
}
