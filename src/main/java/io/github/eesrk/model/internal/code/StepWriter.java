package io.github.eesrk.model.internal.code;

import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.ILOAD;

import io.github.eesrk.model.internal.graph.Program;
import io.github.eesrk.stepping.internal.Coefficients;
import io.github.eesrk.stepping.internal.WholeStep;
import java.util.Optional;
import org.objectweb.asm.Label;

/**
 * Writes a {@link WholeStep}, with the state y and the register d in variables:
 *
 * <pre>
 * if (onSlope) { d = register;  y += h B_0 d;  i = 1; } else { d = -0;  i = 0; }
 * for (; i &lt; stages; i++) { d = A_i d + f(t + c_i h, y);  y += h B_i d; }
 * </pre>
 *
 * A_0 is 0, and adding -0 changes no bit, so the first stage needs no copy of the equations to itself.
 */
final class StepWriter extends LoopWriter<WholeStep> {

    // The last arguments of WholeStep.take.
    static final int ON_SLOPE = 10;
    static final int REGISTER = 11;

    private final Program equations;
    private final int[] d;

    private StepWriter(Program equations) {
        super(WholeStep.class, Coefficients.class, equations.outputCount(), false);
        this.equations = equations;
        this.d = new int[equations.outputCount()];
    }

    static Optional<GeneratedClass.Loaded<WholeStep>> write(Program equations) {
        return new StepWriter(equations).write(equations.graph().size());
    }

    @Override
    void stages() {
        for (int j = 0; j < d.length; j++) {
            code.visitLdcInsn(-0.0);
            d[j] = out.keep();
        }
        Label top = new Label();
        Label end = new Label();
        code.visitVarInsn(ILOAD, ON_SLOPE);
        code.visitJumpInsn(IFEQ, top);
        for (int j = 0; j < d.length; j++) {
            out.loadElement(REGISTER, j);
            out.store(d[j]);
        }
        finishStage();

        code.visitLabel(top);
        leaveAfterLastStage(end);
        int[] derivative = evaluate(equations);
        pushWeight("carry");
        int carry = out.keep();
        for (int j = 0; j < d.length; j++) {
            addProduct(derivative[j], carry, d[j], d[j]);
        }
        finishStage();
        code.visitJumpInsn(GOTO, top);

        code.visitLabel(end);
        for (int j = 0; j < d.length; j++) {
            int component = j;
            out.storeElement(REGISTER, j, () -> out.load(d[component]));
        }
    }

    private void finishStage() {
        pushTimesStep("gain");
        int gain = out.keep();
        for (int j = 0; j < d.length; j++) {
            advance(j, gain, d[j]);
        }
        code.visitIincInsn(stage, 1);
    }
}
