package io.github.eesrk.model.internal.code;

import static org.objectweb.asm.Opcodes.GOTO;

import io.github.eesrk.model.internal.graph.Program;
import io.github.eesrk.stepping.internal.Partition;
import io.github.eesrk.stepping.internal.SplitEquations.WholeSplitting;
import io.github.eesrk.stepping.internal.Splitting;
import java.util.Optional;
import org.objectweb.asm.Label;

/**
 * Writes a {@link WholeSplitting}, with one copy of each half of the equations:
 *
 * <pre>
 * for (i = 0; ; i++) { q += h a_i V(v);  if (i == stages) break;  v += h b_i F(t + c_i h, q); }
 * </pre>
 */
final class SplittingWriter extends LoopWriter<WholeSplitting> {

    private final Partition partition;
    private final Program velocities;
    private final Program forces;

    private SplittingWriter(Partition partition, Program velocities, Program forces) {
        super(WholeSplitting.class, Splitting.class, velocities.outputCount() + forces.outputCount(), true);
        this.partition = partition;
        this.velocities = velocities;
        this.forces = forces;
    }

    static Optional<GeneratedClass.Loaded<WholeSplitting>> write(
            Partition partition, Program velocities, Program forces) {
        return new SplittingWriter(partition, velocities, forces)
                .write(velocities.graph().size() + forces.graph().size());
    }

    @Override
    void stages() {
        Label top = new Label();
        Label end = new Label();
        code.visitLabel(top);
        flow("drift", velocities, partition.positions());
        leaveAfterLastStage(end);
        flow("kick", forces, partition.velocities());
        code.visitIincInsn(stage, 1);
        code.visitJumpInsn(GOTO, top);
        code.visitLabel(end);
    }

    private void flow(String weightName, Program half, int[] components) {
        int[] rates = evaluate(half);
        pushTimesStep(weightName);
        int weight = out.keep();
        for (int k = 0; k < rates.length; k++) {
            advance(components[k], weight, rates[k]);
        }
    }
}
