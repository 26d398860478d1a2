package io.github.eesrk.analysis;

import io.github.eesrk.analysis.internal.Memo;
import io.github.eesrk.internal.Checks;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.hipparchus.Field;
import org.hipparchus.analysis.differentiation.DSFactory;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.ode.FieldOrdinaryDifferentialEquation;
import org.hipparchus.ode.ODEState;

/**
 * Truncated B-series of a differential equation about one state. Automatic differentiation gives the elementary
 * differentials F(τ), with time as one more component, and each is worked out once. An instance is as safe for many
 * threads as its equations are.
 */
public final class BSeries {

    /** The most nodes of a tree in a series. */
    public static final int MAX_ORDER = ForestMap.MAX_ORDER;

    private final Function<Field<DerivativeStructure>, FieldOrdinaryDifferentialEquation<DerivativeStructure>>
            equations;
    private final double time;
    private final double[] state;
    private final Memo<RootedTree, double[]> differentials = new Memo<>(this::differentiate);

    private BSeries(
            Function<Field<DerivativeStructure>, FieldOrdinaryDifferentialEquation<DerivativeStructure>> equations,
            ODEState about) {
        if (about.getNumberOfSecondaryStates() > 0) {
            throw Checks.badArgument("a B-series takes no secondary states; put them in the primary equations");
        }
        this.equations = equations;
        this.time = about.getTime();
        this.state = about.getPrimaryState();
        differentials.get(RootedTree.LEAF);
    }

    /**
     * Expands equations that make their constants from their arguments or from doubles.
     *
     * @param equations the equations, which are called with numbers of several different fields
     * @param about the time and state at the start of the step
     * @return the series
     * @throws MathIllegalArgumentException if the dimensions disagree or the state has secondary parts
     */
    public static BSeries of(FieldOrdinaryDifferentialEquation<DerivativeStructure> equations, ODEState about) {
        return new BSeries(field -> equations, about);
    }

    /**
     * Expands equations that are built for one field.
     *
     * @param equations builds the equations for a given field
     * @param about the time and state at the start of the step
     * @return the series
     * @throws MathIllegalArgumentException if the dimensions disagree or the state has secondary parts
     */
    public static BSeries of(
            Function<Field<DerivativeStructure>, FieldOrdinaryDifferentialEquation<DerivativeStructure>> equations,
            ODEState about) {
        return new BSeries(equations, about);
    }

    /**
     * Evaluates an elementary differential.
     *
     * @param tree τ
     * @return F(τ) at the state
     * @throws MathIllegalArgumentException if the tree has more than {@value #MAX_ORDER} nodes
     */
    public double[] differential(RootedTree tree) {
        checkOrder(tree.order());
        return differentials.get(tree).clone();
    }

    /**
     * Takes a step. The series need not converge if the step is long.
     *
     * @param character ψ
     * @param step h
     * @param order the highest power of h to keep
     * @return y + Σ h<sup>|τ|</sup> ψ(τ)/σ(τ) F(τ), at the time t + ψ(•) h
     * @throws MathIllegalArgumentException if the step is not finite or the order is not from 1 to {@value #MAX_ORDER}
     */
    public ODEState step(TreeCharacter character, double step, int order) {
        double[] slope = sum(character::at, step, order);
        double[] end = new double[state.length];
        Arrays.setAll(end, i -> state[i] + step * slope[i]);
        return new ODEState(time + step * character.at(RootedTree.LEAF).doubleValue(), end);
    }

    /**
     * Evaluates the right side of the {@linkplain TreeCharacter#modifiedEquationAt modified equation}.
     *
     * @param character ψ
     * @param step h
     * @param order the most nodes of a tree to keep
     * @return f + h f<sub>2</sub> + h² f<sub>3</sub> + … at the state
     * @throws MathIllegalArgumentException if the step is not finite or the order is not from 1 to {@value #MAX_ORDER}
     */
    public double[] modifiedDerivative(TreeCharacter character, double step, int order) {
        return sum(character::modifiedEquationAt, step, order);
    }

    /** Σ h^(|τ|-1) weight(τ)/σ(τ) F(τ), from the smallest terms up. */
    private double[] sum(Function<RootedTree, Coefficient> weight, double step, int order) {
        checkOrder(order);
        if (!Double.isFinite(step)) {
            throw Checks.badArgument("the step must be a finite number, not " + step);
        }
        double[] sum = new double[state.length];
        for (int n = order; n >= 1; n--) {
            Arrays.setAll(sum, i -> step * sum[i]);
            for (RootedTree tree : RootedTree.ofOrder(n)) {
                double factor = weight.apply(tree).doubleValue() / (double) tree.symmetry();
                double[] differential = differentials.get(tree);
                Arrays.setAll(sum, i -> sum[i] + factor * differential[i]);
            }
        }
        return sum;
    }

    /** One variable for each distinct child, not for each component, so the cost is linear in the dimension. */
    private double[] differentiate(RootedTree tree) {
        List<RootedTree> children = tree.children();
        List<RootedTree> distinct = children.stream().distinct().toList();
        DSFactory factory = new DSFactory(distinct.size(), children.size());
        DerivativeStructure t = factory.constant(time);
        DerivativeStructure[] y =
                Arrays.stream(state).mapToObj(factory::constant).toArray(DerivativeStructure[]::new);
        for (int k = 0; k < distinct.size(); k++) {
            DerivativeStructure variable = factory.variable(k, 0);
            double[] direction = differentials.get(distinct.get(k));
            Arrays.setAll(y, i -> y[i].add(variable.multiply(direction[i])));
            // t' = 1, so only F(•) has a component in time.
            if (distinct.get(k).order() == 1) {
                t = t.add(variable);
            }
        }
        int[] orders = distinct.stream()
                .mapToInt(child -> Collections.frequency(children, child))
                .toArray();
        return Arrays.stream(evaluate(t, y))
                .mapToDouble(component -> component.getPartialDerivative(orders))
                .toArray();
    }

    private DerivativeStructure[] evaluate(DerivativeStructure t, DerivativeStructure[] y) {
        FieldOrdinaryDifferentialEquation<DerivativeStructure> ode = equations.apply(t.getField());
        checkDimension(ode.getDimension());
        ode.init(t, y.clone(), t);
        DerivativeStructure[] derivative = ode.computeDerivatives(t, y);
        checkDimension(derivative.length);
        return derivative;
    }

    private void checkDimension(int dimension) {
        if (dimension != state.length) {
            throw Checks.badArgument(
                    "the equations have " + dimension + " components, but the state has " + state.length);
        }
    }

    private static void checkOrder(int order) {
        Checks.inRange("the order of a B-series", order, 1, MAX_ORDER);
    }
}
