package io.github.eesrk.model.internal.code;

import io.github.eesrk.ensemble.Lanes;
import io.github.eesrk.internal.Checks;
import io.github.eesrk.model.internal.derivative.DerivativeLimits;
import io.github.eesrk.model.internal.graph.Arguments;
import io.github.eesrk.model.internal.graph.Input;
import io.github.eesrk.model.internal.graph.Op;
import io.github.eesrk.model.internal.graph.Program;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A program compiled for lanes: a list of short loops over columns, after one pass for what all lanes share. Loops of
 * one shape share their code. Threads may share it.
 */
public final class LaneProgram {

    /** Each shape costs the JIT some hundredths of a second. Shorter loops have fewer shapes. */
    private static final int MOST_SHAPES = 100;

    private final Kernel uniforms;
    private final int uniformCount;
    private final boolean autonomous;
    private final LaneWriter.Loop[] loops;
    private final int[][] arguments;
    private final SequenceWriter.Sequence sequence;

    /** The program, if it holds limits. The loops leave those out, since a branch would keep them scalar. */
    private final @Nullable Program limited;

    private final boolean ownParameters;

    private @Nullable Shared latest;

    /** The lanes differ in the given set of inputs. */
    private LaneProgram(Program program, int differing) {
        limited = program.holds(Op.LIMIT) ? program : null;
        ownParameters = (differing & Input.PARAMETER.bit()) != 0;
        Program plain = limited == null
                ? program
                : program.rewritten(
                        (g, node, x) -> program.graph().op(node) == Op.LIMIT ? x[0] : g.copy(program.graph(), node, x));
        Hoisting parts = Hoisting.ofUniforms(plain, differing);
        autonomous = !program.reads(Input.TIME);
        uniformCount = parts.fixed().outputCount();
        uniforms = KernelWriter.write(parts.fixed(), uniformCount);
        Program varying = Lowering.trigonometry(parts.varying());
        int budget = LaneCutter.VECTORISED_SIZE;
        LanePlan plan = LanePlan.of(varying, budget);
        while (budget > 0 && plan.shapeCount() > MOST_SHAPES) {
            budget = budget == LaneCutter.VECTORISED_SIZE ? budget / 2 : 0;
            plan = LanePlan.of(varying, budget);
        }
        List<LanePlan.Call> calls = plan.calls();
        loops = new LaneWriter.Loop[calls.size()];
        arguments = new int[calls.size()][];
        sequence = SequenceWriter.write(loops.length);
        Map<Program, LaneWriter.Loop> written = new HashMap<>();
        for (int i = 0; i < loops.length; i++) {
            LanePlan.Call call = calls.get(i);
            loops[i] = written.computeIfAbsent(call.body(), LaneWriter::write);
            arguments[i] = call.arguments();
        }
    }

    /** Compiles a program that reads prepared parameters, which all lanes share. */
    static LaneProgram withSharedParameters(Program varying) {
        return new LaneProgram(varying, Input.STATE.bit());
    }

    /** Compiles equations for lanes that each have their own parameters. */
    public static LaneProgram withOwnParameters(Program equations) {
        return new LaneProgram(Lowering.powers(equations), Input.STATE.bit() | Input.PARAMETER.bit());
    }

    /** The parameters are those that the lanes share, if any, in an array that never changes. */
    public void run(double t, double[] parameters, Lanes lanes) {
        Shared shared = latest;
        if (shared == null || shared.parameters != parameters) {
            shared = new Shared(t, parameters);
            if (autonomous) {
                latest = shared;
            }
        }
        sequence.run(loops, arguments, lanes, lanes.count(), shared.values);
        for (int i = 0; limited != null && i < limited.outputCount(); i++) {
            double[] column = lanes.derivative(i);
            for (int lane = 0, count = limited.graph().op(limited.output(i)) == Op.LIMIT ? lanes.count() : 0;
                    lane < count;
                    lane++) {
                if (!Double.isFinite(column[lane])) {
                    interpret(limited, t, parameters, lanes, lane);
                }
            }
        }
    }

    private void interpret(Program program, double t, double[] shared, Lanes lanes, int lane) {
        double[] state = new double[program.extent(Input.STATE)];
        Arrays.setAll(state, j -> lanes.state(j)[lane]);
        if (Checks.firstNotFinite(state) >= 0) {
            return;
        }
        double[] own = new double[ownParameters ? program.extent(Input.PARAMETER) : 0];
        Arrays.setAll(own, k -> lanes.parameter(k)[lane]);
        double[] outputs = DerivativeLimits.outputs(program, new Arguments(t, ownParameters ? own : shared, state));
        for (int i = 0; i < outputs.length; i++) {
            lanes.derivative(i)[lane] = outputs[i];
        }
    }

    /** The numbers that all lanes share. Immutable, so threads may race to keep one. */
    private final class Shared {

        final double[] parameters;
        final double[] values = new double[uniformCount];

        Shared(double t, double[] parameters) {
            this.parameters = parameters;
            uniforms.run(t, parameters, Kernel.UNUSED, Kernel.UNUSED, Kernel.UNUSED, values);
        }
    }
}
