package io.github.eesrk.model.internal.code;

import io.github.eesrk.model.internal.graph.Program;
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

    private final Part first;
    private final Part[] parts;
    private final int workSize;

    Kernel(List<Part> parts, int workSize) {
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
        if (parts.length == 1) {
            first.run(t, parameters, state, vector, parameterVector, result, UNUSED);
            return;
        }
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
