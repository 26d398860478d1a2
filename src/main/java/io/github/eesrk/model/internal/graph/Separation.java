package io.github.eesrk.model.internal.graph;

import static io.github.eesrk.model.internal.graph.Graph.NONE;

import io.github.eesrk.stepping.internal.Partition;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds the positions and the velocities of equations. Variables that meet in one derivative are of one kind, and the
 * variable whose derivative that is is of the other. These links settle the kinds if the equations split. If they do
 * not, the plainest links have come first, so the refusal names the term that a user would blame.
 */
public final class Separation {

    private final Program equations;
    private final Graph graph;
    private final int dimension;
    private final FormulaText text;

    // For each node: one of the variables that it depends on, and whether it is linear with constant coefficients.
    private final int[] variable;
    private final boolean[] linear;

    /** Disjoint sets of one kind. Element 2i is variable i and 2i + 1 its opposite; after them comes "a position". */
    private final int[] parent;

    private Separation(Program equations, FormulaText text) {
        this.text = text;
        this.equations = equations;
        this.graph = equations.graph();
        this.dimension = equations.outputCount();
        this.variable = new int[graph.size()];
        this.linear = new boolean[graph.size()];
        this.parent = IntStream.range(0, 2 * dimension + 2).toArray();
        for (int node = 0; node < graph.size(); node++) {
            variable[node] = isVariable(node) ? graph.index(node) : NONE;
            for (int operand : graph.operands(node)) {
                variable[node] = Math.max(variable[node], variable[operand]);
            }
            linear[node] = isLinear(node);
        }
    }

    /** Throws a {@link Partition#refusal} that names the term in the way, if there is one. */
    public static Partition of(Program equations) {
        return of(equations, i -> "y[" + i + "]", k -> "p[" + k + "]");
    }

    /** As {@link #of(Program)}, with the given names in the refusal. */
    public static Partition of(Program equations, IntFunction<String> variables, IntFunction<String> parameters) {
        Separation separation = new Separation(equations, new FormulaText(equations.graph(), variables, parameters));
        separation.assignKinds();
        separation.checkKinds();
        return separation.partition();
    }

    private boolean isVariable(int node) {
        return graph.op(node) == Op.INPUT && graph.kind(node) == Input.STATE;
    }

    private boolean isFixed(int node) {
        return (graph.reads(node) & ~Input.PARAMETER.bit()) == 0;
    }

    private boolean isLinear(int node) {
        int[] x = graph.operands(node);
        boolean operandsLinear = Arrays.stream(x).allMatch(operand -> linear[operand]);
        return switch (graph.op(node)) {
            case ADD, SUBTRACT, NEGATE -> operandsLinear;
            case MULTIPLY -> operandsLinear && (isFixed(x[0]) || isFixed(x[1]));
            case DIVIDE -> operandsLinear && isFixed(x[1]);
            case SELECT -> operandsLinear && isFixed(x[0]);
            default -> isFixed(node) || isVariable(node);
        };
    }

    private void assignKinds() {
        boolean[] read = new boolean[dimension];
        IntStream.range(0, graph.size()).filter(this::isVariable).forEach(node -> read[variable[node]] = true);
        IntPredicate plain = i -> isVariable(equations.output(i));
        IntPredicate linearRate = i -> linear[equations.output(i)];

        components(plain).forEach(this::opposeToDerivative);
        // Cyclic coordinates are of one kind. Else x' = u, y' = v, u' = v, v' = -u would pass, with y a velocity.
        int[] cyclic = components(i -> !read[i] && linearRate.test(i)).toArray();
        Arrays.stream(cyclic).forEach(i -> link(i, cyclic[0], true));
        components(linearRate.negate()).forEach(i -> link(i, dimension, false));
        components(linearRate).forEach(this::opposeToDerivative);
        components(linearRate.negate()).forEach(this::opposeToDerivative);
        for (int node = 0; node < graph.size(); node++) {
            for (int operand : graph.operands(node)) {
                link(variable[node], variable[operand], true);
            }
        }
        // What is still open, such as a harmonic oscillator, splits either way.
        components(plain).forEach(i -> link(i, dimension, true));
        components(linearRate).forEach(i -> link(i, dimension, true));
    }

    private IntStream components(IntPredicate wanted) {
        return IntStream.range(0, dimension).filter(wanted);
    }

    private void opposeToDerivative(int component) {
        link(component, variable[equations.output(component)], false);
    }

    /** Makes two variables of the same kind or of opposite kinds, unless earlier links say otherwise. */
    private void link(int a, int b, boolean same) {
        int other = same ? 2 * b : 2 * b + 1;
        if (b != NONE && root(2 * a) != root(other ^ 1)) {
            parent[root(2 * a)] = root(other);
            parent[root(2 * a + 1)] = root(other ^ 1);
        }
    }

    private int root(int element) {
        int at = element;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }

    private boolean isPosition(int component) {
        return root(2 * component) == root(2 * dimension);
    }

    private void checkKinds() {
        boolean[] readsPosition = new boolean[graph.size()];
        int[] velocityRead = new int[graph.size()];
        for (int node = 0; node < graph.size(); node++) {
            readsPosition[node] = isVariable(node) && isPosition(variable[node]);
            velocityRead[node] = isVariable(node) && !readsPosition[node] ? variable[node] : NONE;
            for (int operand : graph.operands(node)) {
                readsPosition[node] |= readsPosition[operand];
                velocityRead[node] = Math.max(velocityRead[node], velocityRead[operand]);
            }
        }
        // Where no derivative is linear, as with a relativistic momentum, the first variable is taken for a position.
        IntPredicate nonlinear = i -> !linear[equations.output(i)];
        if (dimension > 1 && components(nonlinear).count() == dimension) {
            throw notLinear(0, term(equations.output(0), node -> !linear[node]));
        }
        for (int i : components(i -> !isPosition(i)).toArray()) {
            int term = term(equations.output(i), node -> velocityRead[node] != NONE);
            if (term != NONE) {
                throw Partition.refusal("the force in the derivative of " + text.variable(i)
                        + " depends on the velocity " + text.variable(velocityRead[term]) + ", in the term "
                        + text.of(term));
            }
        }
        for (int i : components(this::isPosition).toArray()) {
            int term = term(equations.output(i), node -> readsPosition[node] || !linear[node]);
            if (term != NONE) {
                throw notLinear(i, term);
            }
        }
    }

    private RuntimeException notLinear(int position, int term) {
        return Partition.refusal(
                "the derivative of a position must be linear in the velocities, with constant masses, but that of "
                        + text.variable(position) + " has the term " + text.of(term));
    }

    /** The term of a sum that has a fault, if the sum has it. */
    private int term(int sum, IntPredicate faulty) {
        int node = faulty.test(sum) ? sum : NONE;
        while (node != NONE
                && (graph.op(node) == Op.ADD || graph.op(node) == Op.SUBTRACT || graph.op(node) == Op.NEGATE)) {
            node = Arrays.stream(graph.operands(node))
                    .filter(faulty)
                    .findFirst()
                    .orElseThrow();
        }
        return node;
    }

    private Partition partition() {
        int[] positions = components(this::isPosition).toArray();
        int[] own = Arrays.stream(positions)
                .map(equations::output)
                .filter(this::isVariable)
                .map(graph::index)
                .distinct()
                .toArray();
        int[] velocities = IntStream.concat(Arrays.stream(own), components(i -> !isPosition(i)))
                .distinct()
                .toArray();
        return new Partition(positions, velocities, own.length == positions.length);
    }
}
