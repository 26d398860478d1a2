package io.github.eesrk.model.internal.code;

import io.github.eesrk.model.internal.graph.Graph;
import io.github.eesrk.model.internal.graph.Input;
import io.github.eesrk.model.internal.graph.Program;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.hipparchus.util.MathArrays;

/**
 * A program cut in two.
 *
 * @param fixed what can be computed beforehand
 * @param varying the rest, which reads the outputs of the first part as inputs
 * @param offset the index of the first of those inputs
 */
record Hoisting(Program fixed, Program varying, int offset) {

    /** Takes out what depends on the parameters alone. Its results follow the parameters, which tables and limits still read. */
    static Hoisting ofParameters(Program program) {
        return of(program, reads -> reads == Input.PARAMETER.bit(), Input.PARAMETER, program.extent(Input.PARAMETER));
    }

    /** Takes out what depends on none of the inputs in which lanes differ. */
    static Hoisting ofUniforms(Program program, int differing) {
        return of(program, reads -> (reads & differing) == 0, Input.UNIFORM, 0);
    }

    /** What the varying part reads in place of the parameters. */
    double[] prepare(double[] parameters) {
        return MathArrays.concatenate(Arrays.copyOf(parameters, offset), fixed.valuesAt(parameters));
    }

    private static Hoisting of(Program program, IntPredicate isFixed, Input standIn, int offset) {
        Graph graph = program.graph();
        boolean[] wanted = new boolean[graph.size()];
        for (int i = 0; i < program.outputCount(); i++) {
            wanted[program.output(i)] = true;
        }
        for (int node = 0; node < graph.size(); node++) {
            for (int i = 0; i < graph.arity(node); i++) {
                wanted[graph.operand(node, i)] |= !isFixed.test(graph.reads(node));
            }
        }
        int[] places = new int[graph.size()];
        int[] hoisted = new int[graph.size()];
        int count = 0;
        for (int node = 0; node < graph.size(); node++) {
            wanted[node] &= isFixed.test(graph.reads(node));
            if (wanted[node]) {
                places[node] = offset + count;
                hoisted[count++] = node;
            }
        }
        Program varying = program.rewritten(
                (g, node, x) -> wanted[node] ? g.input(standIn, places[node]) : g.copy(graph, node, x));
        return new Hoisting(new Program(graph, Arrays.copyOf(hoisted, count)), varying, offset);
    }
}
