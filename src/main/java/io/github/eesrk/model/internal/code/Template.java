package io.github.eesrk.model.internal.code;

import io.github.eesrk.model.internal.graph.Program;
import io.github.eesrk.stepping.internal.WholeStep;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A program's compiled forms for any values of its parameters, each written when it is first used. */
public final class Template {

    private final Hoisting parts;
    private final Lazy<Kernel> kernel;
    private final Lazy<Optional<GeneratedClass.Loaded<WholeStep>>> step;
    private final Lazy<Optional<GeneratedClass.Loaded<WholeStep>>> compensatedStep;
    private final Lazy<SplitTemplate> split;
    private final Lazy<LaneProgram> lanes;

    /** The first outputs go to a kernel's result, and any others to its parameters' vector. */
    public Template(Program program, int resultCount) {
        Program lowered = Lowering.powers(program);
        parts = Hoisting.ofParameters(lowered);
        Program varying = parts.varying();
        kernel = new Lazy<>(() -> KernelWriter.write(varying, resultCount, lowered));
        step = new Lazy<>(() -> StepWriter.write(varying, false));
        compensatedStep = new Lazy<>(() -> StepWriter.write(varying, true));
        split = new Lazy<>(() -> new SplitTemplate(program, varying));
        lanes = new Lazy<>(() -> LaneProgram.withSharedParameters(varying));
    }

    /** Computes all that depends on the parameters alone. The forms take this in place of the parameters. */
    public double[] prepare(double[] parameters) {
        return parts.prepare(parameters);
    }

    public Kernel kernel() {
        return kernel.get();
    }

    public @Nullable WholeStep wholeStep(double[] prepared, boolean compensated) {
        Optional<GeneratedClass.Loaded<WholeStep>> loaded = (compensated ? compensatedStep : step).get();
        return loaded.isEmpty() ? null : loaded.get().instance(prepared);
    }

    /** Throws if the equations do not split into positions and velocities. */
    public SplitTemplate split() {
        return split.get();
    }

    /** The form for lanes that share their parameters. */
    public LaneProgram lanes() {
        return lanes.get();
    }
}
