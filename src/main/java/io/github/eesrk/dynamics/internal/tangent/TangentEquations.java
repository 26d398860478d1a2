package io.github.eesrk.dynamics.internal.tangent;

import io.github.eesrk.adjoint.DifferentiableODE;
import io.github.eesrk.adjoint.internal.adapters.Jacobians;
import io.github.eesrk.internal.Checks;
import io.github.eesrk.model.CompiledODE;
import io.github.eesrk.stepping.InPlaceODE;
import io.github.eesrk.stepping.internal.StateChecks;
import java.util.Arrays;

/** The variational equations. Their state is the orbit y followed by vectors v, with v' = (∂f/∂y) v. */
public final class TangentEquations implements InPlaceODE {

    /** Past so many operations, writing a model's equations out once for each vector takes longer than it saves. */
    private static final int LARGEST_UNROLLED = 20_000;

    private final DifferentiableODE equations;
    private final int dimension;
    private final int vectors;
    private final double[] given;
    private final double[] product;
    private final double[] byParameters;

    private TangentEquations(DifferentiableODE equations, int vectors) {
        this.equations = equations;
        this.dimension = equations.getDimension();
        this.vectors = vectors;
        this.given = new double[dimension];
        this.product = new double[dimension];
        this.byParameters = new double[Checks.parameterCount(equations.getParameterCount())];
        if (dimension * (vectors + 1L) > Integer.MAX_VALUE) {
            throw Checks.badArgument(vectors + " tangent vectors of dimension " + dimension + " do not fit an array");
        }
    }

    /** The result serves one thread, and carries a model's events. */
    public static InPlaceODE of(DifferentiableODE equations, int vectors) {
        boolean hasEvents = !OrbitWatch.eventsOf(equations).isEmpty();
        if (equations instanceof CompiledODE compiled
                && (hasEvents || (long) compiled.model().size() * vectors <= LARGEST_UNROLLED)) {
            return compiled.model().tangent(vectors).with(compiled.parameters());
        }
        if (hasEvents) {
            throw Checks.badArgument("tangent vectors can follow only the events of a Model");
        }
        return new TangentEquations(equations, vectors);
    }

    @Override
    public int getDimension() {
        return dimension * (vectors + 1);
    }

    @Override
    public void init(double t0, double[] z0, double finalTime) {
        equations.init(t0, orbit(z0), finalTime);
    }

    @Override
    public void computeDerivatives(double t, double[] z, double[] zDot) {
        double[] yDot = equations.computeDerivatives(t, orbit(z));
        StateChecks.dimension("derivative", yDot.length, dimension, t);
        System.arraycopy(yDot, 0, zDot, 0, dimension);
        if (equations instanceof CompiledODE compiled) {
            byVectors(compiled, t, z, zDot);
        } else if (equations instanceof Jacobians whole) {
            byEntries(whole, t, z, zDot);
        } else {
            byRows(t, z, zDot);
        }
    }

    private void byVectors(CompiledODE compiled, double t, double[] z, double[] zDot) {
        double[] y = orbit(z);
        for (int first = dimension; first < z.length; first += dimension) {
            System.arraycopy(z, first, given, 0, dimension);
            compiled.jacobianVectorProduct(t, y, given, byParameters, product);
            System.arraycopy(product, 0, zDot, first, dimension);
        }
    }

    private void byEntries(Jacobians whole, double t, double[] z, double[] zDot) {
        Arrays.fill(zDot, dimension, zDot.length, 0);
        whole.differentiate(t, orbit(z), dimension, (i, j, derivative) -> {
            for (int first = dimension; first < z.length; first += dimension) {
                zDot[first + i] += derivative * z[first + j];
            }
        });
    }

    /** A vector-Jacobian product gives one row of the Jacobian. */
    private void byRows(double t, double[] z, double[] zDot) {
        for (int i = 0; i < dimension; i++) {
            Arrays.fill(given, 0);
            Arrays.fill(product, 0);
            given[i] = 1;
            equations.addVectorJacobianProduct(t, orbit(z), given, product, byParameters);
            for (int first = dimension; first < z.length; first += dimension) {
                double sum = 0;
                for (int j = 0; j < dimension; j++) {
                    sum += product[j] * z[first + j];
                }
                zDot[first + i] = sum;
            }
        }
    }

    /** A new array each time, since equations may spoil their argument or keep it. */
    private double[] orbit(double[] z) {
        return Arrays.copyOf(z, dimension);
    }
}
