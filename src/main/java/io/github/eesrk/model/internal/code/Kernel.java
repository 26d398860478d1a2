package io.github.eesrk.model.internal.code;

import io.github.eesrk.model.internal.derivative.DerivativeLimits;
import io.github.eesrk.model.internal.graph.Arguments;
import io.github.eesrk.model.internal.graph.Graph;
import io.github.eesrk.model.internal.graph.Op;
import io.github.eesrk.model.internal.graph.Program;
import io.github.eesrk.model.internal.graph.Tables;
import java.util.Arrays;
import java.util.List;

/** A program compiled for one state at a time. Threads may share it. */
public final class Kernel {

    /** Stands for an array that the program does not use. */
    public static final double[] UNUSED = {};

    /** Generated code calls no user's code, so one array serves all the kernels that a thread runs. */
    private static final ThreadLocal<double[]> WORK = new ThreadLocal<>();

    /** As much of a program as the JIT compiles in one method. Parts pass values on in the last array. */
    interface Part {
        void run(
                double t,
                double[] parameters,
                double[] state,
                double[] vector,
                double[] parameterVector,
                double[] result,
                double[] work);
    }

    private final Program source;
    private final int resultCount;
    private final Part first;
    private final Part[] parts;
    private final int workSize;

    Kernel(List<Part> parts, int workSize, Program source, int resultCount) {
        this.source = source;
        this.resultCount = resultCount;
        this.first = parts.get(0);
        this.parts = parts.toArray(new Part[0]);
        this.workSize = workSize;
    }

    /** Compiles a program that is given its parameters at each call, and writes all its outputs to the result. */
    public static Kernel of(Program program) {
        return KernelWriter.write(Lowering.powers(program), program.outputCount());
    }

    /** No array that is written may be passed twice. */
    public void run(
            double t, double[] parameters, double[] state, double[] vector, double[] parameterVector, double[] result) {
        try {
            if (parts.length == 1) {
                first.run(t, parameters, state, vector, parameterVector, result, UNUSED);
            } else {
                runParts(t, parameters, state, vector, parameterVector, result);
            }
        } catch (Callees.NotFinite e) {
            interpret(new Arguments(t, parameters, state, vector, parameterVector, result));
        }
    }

    private void interpret(Arguments arguments) {
        Graph graph = source.graph();
        double[] values = DerivativeLimits.values(graph, arguments);
        for (int i = 0; i < source.outputCount(); i++) {
            int node = source.output(i);
            if (graph.op(node) == Op.SCATTER) {
                double[] x = Arrays.stream(graph.operands(node))
                        .mapToDouble(operand -> values[operand])
                        .toArray();
                Tables.scatter(graph.list(node), x[1], x[2], arguments.parameterVector());
            } else if (i < resultCount) {
                arguments.result()[i] = values[node];
            } else {
                arguments.parameterVector()[i - resultCount] = values[node];
            }
        }
    }

    private void runParts(
            double t, double[] parameters, double[] state, double[] vector, double[] parameterVector, double[] result) {
        double[] work = WORK.get();
        if (work == null || work.length < workSize) {
            work = new double[workSize];
            WORK.set(work);
        }
        for (Part part : parts) {
            part.run(t, parameters, state, vector, parameterVector, result, work);
        }
    }
}
