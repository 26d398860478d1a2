package io.github.eesrk.model.internal.code;

import static org.objectweb.asm.Opcodes.DCMPL;
import static org.objectweb.asm.Opcodes.DCONST_0;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.ILOAD;

import io.github.eesrk.model.internal.graph.Op;
import io.github.eesrk.model.internal.graph.Program;
import io.github.eesrk.stepping.internal.Coefficients;
import io.github.eesrk.stepping.internal.WholeStep;
import java.util.Arrays;
import java.util.Optional;
import org.objectweb.asm.Label;

/** Writes the {@link WholeStep} of the compensated stage loop, whose comment has the formulas. */
final class CompensatedWriter extends LoopWriter<WholeStep> {

    private final Program equations;

    /** The sum as it was a stage earlier. */
    private final int[] earlier;

    private CompensatedWriter(Program equations) {
        super(WholeStep.class, Coefficients.class, equations.outputCount(), true);
        this.equations = equations;
        this.earlier = new int[equations.outputCount()];
    }

    static Optional<GeneratedClass.Loaded<WholeStep>> write(Program equations) {
        return new CompensatedWriter(equations).write(equations.graph().size());
    }

    @Override
    void stages() {
        for (int j = 0; j < earlier.length; j++) {
            out.load(sum[j]);
            earlier[j] = out.keep();
        }
        Label top = new Label();
        Label end = new Label();
        code.visitVarInsn(ILOAD, StepWriter.ON_SLOPE);
        code.visitJumpInsn(IFEQ, top);
        int[] known = new int[earlier.length];
        Arrays.setAll(known, j -> {
            out.loadElement(StepWriter.REGISTER, j);
            return out.keep();
        });
        finishStage(known);

        code.visitLabel(top);
        leaveAfterLastStage(end);
        blend();
        finishStage(evaluate(equations));
        code.visitJumpInsn(GOTO, top);

        code.visitLabel(end);
        for (int j = 0; j < earlier.length; j++) {
            int component = j;
            out.storeElement(StepWriter.REGISTER, j, () -> pushLastAddition(component));
        }
    }

    private void blend() {
        Label done = new Label();
        pushWeight("blend");
        int blend = out.keep();
        out.load(blend);
        code.visitInsn(DCONST_0);
        code.visitInsn(DCMPL);
        code.visitJumpInsn(IFEQ, done);
        int addition = out.variable();
        for (int j = 0; j < earlier.length; j++) {
            pushLastAddition(j);
            out.store(addition);
            addProduct(earlier[j], blend, addition, earlier[j]);
        }
        code.visitLabel(done);
    }

    private void finishStage(int[] derivative) {
        pushTimesStep("gain");
        int gain = out.keep();
        for (int j = 0; j < earlier.length; j++) {
            out.load(sum[j]);
            out.load(earlier[j]);
            out.store(sum[j]);
            out.store(earlier[j]);
            advance(j, gain, derivative[j]);
        }
        code.visitIincInsn(stage, 1);
    }

    private void pushLastAddition(int component) {
        out.load(sum[component]);
        out.load(earlier[component]);
        out.apply(Op.SUBTRACT);
    }
}
