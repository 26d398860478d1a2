package io.github.eesrk.model.internal.code;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.RETURN;

import io.github.eesrk.ensemble.Lanes;
import io.github.eesrk.model.internal.graph.Graph;
import io.github.eesrk.model.internal.graph.Input;
import io.github.eesrk.model.internal.graph.Op;
import io.github.eesrk.model.internal.graph.Program;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Writes the body of a {@link LanePlan.Call} into a loop over the lanes. */
final class LaneWriter {

    /** A loop over all lanes. */
    interface Loop {
        void run(Lanes lanes, int count, double[] uniforms, int[] arguments);
    }

    /** The JIT unrolls a loop no further than the lengths that it first saw, so shorter runs take a twin. */
    private static final int LONG_LOOP = 32;

    private static final Loop COPY = (lanes, count, uniforms, arguments) ->
            System.arraycopy(Column.in(lanes, arguments[0]), 0, Column.in(lanes, arguments[1]), 0, count);

    // The arguments of Loop.run.
    private static final int LANES = 1;
    private static final int COUNT = 2;
    private static final int UNIFORMS = 3;
    private static final int ARGUMENTS = 4;

    private final Program body;
    private final Graph graph;
    private final GeneratedClass<Loop> out = new GeneratedClass<>(Loop.class);
    private final MethodVisitor code = out.code;
    private final int lane = out.variable();

    // The variables that hold each input node's column or uniform, and each output's column.
    private final int[] inputs;
    private final int[] outputs;

    private LaneWriter(Program body) {
        this.body = body;
        this.graph = body.graph();
        this.inputs = new int[graph.size()];
        this.outputs = new int[body.outputCount()];
    }

    static Loop write(Program body) {
        if (body.graph().size() == 1 && body.reads(Input.STATE)) {
            return COPY;
        }
        LaneWriter writer = new LaneWriter(body);
        writer.fetchArguments();
        writer.twinLoops();
        return writer.out.define().instance();
    }

    private void fetchArguments() {
        int count = 0;
        for (int node = 0; node < graph.size(); node++) {
            if (graph.op(node) == Op.INPUT) {
                inputs[node] = graph.kind(node) == Input.UNIFORM ? fetchUniform(count) : fetchColumn(count);
                count++;
            }
        }
        for (int i = 0; i < outputs.length; i++) {
            outputs[i] = fetchColumn(count + i);
        }
    }

    private int fetchUniform(int argument) {
        code.visitVarInsn(ALOAD, UNIFORMS);
        pushArgument(argument);
        code.visitInsn(DALOAD);
        return out.keep();
    }

    private int fetchColumn(int argument) {
        code.visitVarInsn(ALOAD, LANES);
        pushArgument(argument);
        String descriptor =
                Type.getMethodDescriptor(Type.getType(double[].class), Type.getType(Lanes.class), Type.INT_TYPE);
        code.visitMethodInsn(INVOKESTATIC, Type.getInternalName(Column.class), "in", descriptor, false);
        int variable = out.variable();
        code.visitVarInsn(ASTORE, variable);
        return variable;
    }

    private void pushArgument(int argument) {
        code.visitVarInsn(ALOAD, ARGUMENTS);
        out.pushInt(argument);
        code.visitInsn(IALOAD);
    }

    private void twinLoops() {
        Label longLoop = new Label();
        code.visitVarInsn(ILOAD, COUNT);
        out.pushInt(LONG_LOOP);
        code.visitJumpInsn(IF_ICMPGE, longLoop);
        loop();
        code.visitInsn(RETURN);
        code.visitLabel(longLoop);
        loop();
    }

    private void loop() {
        Label top = new Label();
        Label end = new Label();
        out.pushInt(0);
        code.visitVarInsn(ISTORE, lane);
        code.visitLabel(top);
        code.visitVarInsn(ILOAD, lane);
        code.visitVarInsn(ILOAD, COUNT);
        code.visitJumpInsn(IF_ICMPGE, end);
        int[] results = out.compute(body, this::pushInput);
        for (int i = 0; i < outputs.length; i++) {
            pushLaneOf(outputs[i]);
            out.load(results[i]);
            code.visitInsn(DASTORE);
        }
        code.visitIincInsn(lane, 1);
        code.visitJumpInsn(GOTO, top);
        code.visitLabel(end);
    }

    private void pushInput(int node) {
        if (graph.kind(node) == Input.UNIFORM) {
            out.load(inputs[node]);
        } else {
            pushLaneOf(inputs[node]);
            code.visitInsn(DALOAD);
        }
    }

    private void pushLaneOf(int column) {
        code.visitVarInsn(ALOAD, column);
        code.visitVarInsn(ILOAD, lane);
    }
}
