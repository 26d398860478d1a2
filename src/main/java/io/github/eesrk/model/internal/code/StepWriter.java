package io.github.eesrk.model.internal.code;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.ISTORE;

import io.github.eesrk.model.internal.graph.Graph;
import io.github.eesrk.model.internal.graph.Input;
import io.github.eesrk.model.internal.graph.Op;
import io.github.eesrk.model.internal.graph.Program;
import io.github.eesrk.stepping.internal.Coefficients;
import io.github.eesrk.stepping.internal.TimeGrid;
import io.github.eesrk.stepping.internal.WholeStep;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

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
final class StepWriter {

    /** This leaves room for the loop itself, and for what the JIT inlines. */
    private static final int METHOD_BYTES = GeneratedClass.LARGEST_COMPILED * 7 / 8;

    // The most bytes that each of these takes.
    private static final int INPUT_BYTES = 12;
    private static final int NODE_BYTES = 7;
    private static final int OPERAND_BYTES = 4;
    private static final int COMPONENT_BYTES = 100;

    // The arguments of WholeStep.take.
    private static final int COEFFICIENTS = 1;
    private static final int SPAN = 2;
    private static final int T = 3;
    private static final int H = 5;
    private static final int ON_SLOPE = 7;
    private static final int FROM = 8;
    private static final int REGISTER = 9;
    private static final int TO = 10;

    private final Program equations;
    private final GeneratedClass<WholeStep> out = new GeneratedClass<>(WholeStep.class);
    private final MethodVisitor code = out.code;
    private final int stage = out.variable();
    private final int[] y;
    private final int[] d;

    private StepWriter(Program equations) {
        this.equations = equations;
        this.y = new int[equations.outputCount()];
        this.d = new int[y.length];
    }

    static boolean fits(Program equations) {
        Graph graph = equations.graph();
        int bytes = COMPONENT_BYTES * equations.outputCount();
        for (int node = 0; node < graph.size() && bytes <= METHOD_BYTES; node++) {
            bytes += graph.arity(node) == 0 ? INPUT_BYTES : NODE_BYTES + OPERAND_BYTES * graph.arity(node);
        }
        return bytes <= METHOD_BYTES;
    }

    static GeneratedClass.Loaded<WholeStep> write(Program equations) {
        StepWriter writer = new StepWriter(equations);
        writer.open();
        writer.loop();
        writer.close();
        return writer.out.define();
    }

    private void open() {
        for (int j = 0; j < y.length; j++) {
            out.loadElement(FROM, j);
            y[j] = out.keep();
            code.visitLdcInsn(-0.0);
            d[j] = out.keep();
        }
        out.pushInt(0);
        code.visitVarInsn(ISTORE, stage);
        Label opened = new Label();
        code.visitVarInsn(ILOAD, ON_SLOPE);
        code.visitJumpInsn(IFEQ, opened);
        for (int j = 0; j < y.length; j++) {
            out.loadElement(REGISTER, j);
            out.store(d[j]);
        }
        finishStage();
        code.visitLabel(opened);
    }

    private void loop() {
        Label top = new Label();
        Label end = new Label();
        code.visitLabel(top);
        code.visitVarInsn(ILOAD, stage);
        code.visitVarInsn(ALOAD, COEFFICIENTS);
        call(Coefficients.class, "stages", "()I");
        code.visitJumpInsn(IF_ICMPGE, end);
        int[] slope = out.compute(equations, this::pushInput);
        pushCoefficient("carry");
        int carry = out.keep();
        for (int j = 0; j < y.length; j++) {
            addProduct(slope[j], carry, d[j], d[j]);
        }
        finishStage();
        code.visitJumpInsn(GOTO, top);
        code.visitLabel(end);
    }

    private void close() {
        for (int j = 0; j < y.length; j++) {
            int component = j;
            out.storeElement(TO, j, () -> out.load(y[component]));
            out.storeElement(REGISTER, j, () -> out.load(d[component]));
        }
    }

    private void finishStage() {
        pushTimesStep("gain");
        int gain = out.keep();
        for (int j = 0; j < y.length; j++) {
            addProduct(y[j], gain, d[j], y[j]);
        }
        code.visitIincInsn(stage, 1);
    }

    private void addProduct(int term, int factor, int otherFactor, int result) {
        out.load(term);
        out.load(factor);
        out.load(otherFactor);
        out.apply(Op.MULTIPLY);
        out.apply(Op.ADD);
        out.store(result);
    }

    private void pushInput(int node) {
        Graph graph = equations.graph();
        if (graph.kind(node) == Input.STATE) {
            out.load(y[graph.index(node)]);
        } else if (graph.kind(node) == Input.PARAMETER) {
            out.loadOwnNumber(graph.index(node));
        } else {
            code.visitVarInsn(ALOAD, SPAN);
            out.load(T);
            pushTimesStep("node");
            out.apply(Op.ADD);
            call(TimeGrid.class, "confine", "(D)D");
        }
    }

    private void pushTimesStep(String coefficient) {
        pushCoefficient(coefficient);
        out.load(H);
        out.apply(Op.MULTIPLY);
    }

    private void pushCoefficient(String name) {
        code.visitVarInsn(ALOAD, COEFFICIENTS);
        code.visitVarInsn(ILOAD, stage);
        call(Coefficients.class, name, "(I)D");
    }

    private void call(Class<?> owner, String name, String descriptor) {
        code.visitMethodInsn(INVOKEVIRTUAL, Type.getInternalName(owner), name, descriptor, false);
    }
}
