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
import java.util.Optional;
import org.objectweb.asm.Label;

/**
 * Writes a {@link WholeStep}, with the state y and the register d in variables:
 *
 * <pre>
 * d = -0;  i = 0;  if (onDerivative) { take stage 0 with f = register;  i = 1; }
 * for (; i &lt; stages; i++) { d = A_i d + f(t + c_i h, y);  y += h B_i d; }
 * </pre>
 *
 * A_0 is 0, and adding -0 changes no bit, so the first stage needs no copy of the equations to itself. With
 * compensation the stages are those of {@code CompensatedLoop}, and d is the sum as it was a stage earlier.
 */
final class StepWriter extends LoopWriter<WholeStep> {

    // The last arguments of WholeStep.take.
    private static final int ON_DERIVATIVE = 10;
    private static final int REGISTER = 11;

    private final Program equations;
    private final int[] d;

    private StepWriter(Program equations, boolean compensated) {
        super(WholeStep.class, Coefficients.class, equations.outputCount(), compensated);
        this.equations = equations;
        this.d = new int[equations.outputCount()];
    }

    static Optional<GeneratedClass.Loaded<WholeStep>> write(Program equations, boolean compensated) {
        return new StepWriter(equations, compensated).write(equations.graph().size());
    }

    @Override
    void stages() {
        int[] known = new int[d.length];
        for (int j = 0; j < d.length; j++) {
            if (compensated) {
                out.load(sum[j]);
            } else {
                code.visitLdcInsn(-0.0);
            }
            d[j] = out.keep();
        }
        Label top = new Label();
        Label end = new Label();
        code.visitVarInsn(ILOAD, ON_DERIVATIVE);
        code.visitJumpInsn(IFEQ, top);
        for (int j = 0; j < d.length; j++) {
            out.loadElement(REGISTER, j);
            known[j] = out.keep();
        }
        finishStage(known);

        code.visitLabel(top);
        leaveAfterLastStage(end);
        if (compensated) {
            blend();
        }
        finishStage(evaluate(equations));
        code.visitJumpInsn(GOTO, top);

        code.visitLabel(end);
        for (int j = 0; j < d.length; j++) {
            int register = compensated ? lastAddition(j) : d[j];
            out.storeElement(REGISTER, j, () -> out.load(register));
        }
    }

    private void finishStage(int[] derivative) {
        if (compensated) {
            for (int j = 0; j < d.length; j++) {
                out.load(sum[j]);
                out.load(d[j]);
                out.store(sum[j]);
                out.store(d[j]);
            }
        } else {
            pushWeight("carry");
            int carry = out.keep();
            for (int j = 0; j < d.length; j++) {
                addProduct(derivative[j], carry, d[j], d[j]);
            }
        }
        pushTimesStep("gain");
        int gain = out.keep();
        for (int j = 0; j < d.length; j++) {
            advance(j, gain, compensated ? derivative[j] : d[j]);
        }
        code.visitIincInsn(stage, 1);
    }

    /** Most stages of the schemes of high order skip this. */
    private void blend() {
        Label done = new Label();
        pushWeight("blend");
        int blend = out.keep();
        out.load(blend);
        code.visitInsn(DCONST_0);
        code.visitInsn(DCMPL);
        code.visitJumpInsn(IFEQ, done);
        for (int j = 0; j < d.length; j++) {
            addProduct(d[j], blend, lastAddition(j), d[j]);
        }
        code.visitLabel(done);
    }

    private int lastAddition(int component) {
        out.load(sum[component]);
        out.load(d[component]);
        out.apply(Op.SUBTRACT);
        return out.keep();
    }
}
