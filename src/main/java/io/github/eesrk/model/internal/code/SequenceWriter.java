package io.github.eesrk.model.internal.code;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;

import io.github.eesrk.ensemble.Lanes;
import org.objectweb.asm.Type;

/** Gives each loop of a short list a call site of its own, where the JIT sees one class and makes a direct call. */
final class SequenceWriter {

    /** Runs loops in order, each with its own arguments. */
    interface Sequence {
        void run(LaneWriter.Loop[] loops, int[][] arguments, Lanes lanes, int count, double[] uniforms);
    }

    private static final int MOST_CALL_SITES = 64;

    // The arguments of Sequence.run.
    private static final int LOOPS = 1;
    private static final int ARGUMENTS = 2;
    private static final int LANES = 3;
    private static final int COUNT = 4;
    private static final int UNIFORMS = 5;

    private SequenceWriter() {}

    static Sequence write(int length) {
        if (length > MOST_CALL_SITES) {
            return SequenceWriter::fromOneSite;
        }
        GeneratedClass<Sequence> out = new GeneratedClass<>(Sequence.class);
        String descriptor = Type.getMethodDescriptor(LaneWriter.Loop.class.getMethods()[0]);
        for (int i = 0; i < length; i++) {
            pushElement(out, LOOPS, i);
            out.code.visitVarInsn(ALOAD, LANES);
            out.code.visitVarInsn(ILOAD, COUNT);
            out.code.visitVarInsn(ALOAD, UNIFORMS);
            pushElement(out, ARGUMENTS, i);
            out.code.visitMethodInsn(
                    INVOKEINTERFACE, Type.getInternalName(LaneWriter.Loop.class), "run", descriptor, true);
        }
        return out.define().instance();
    }

    private static void pushElement(GeneratedClass<?> out, int array, int index) {
        out.code.visitVarInsn(ALOAD, array);
        out.pushInt(index);
        out.code.visitInsn(AALOAD);
    }

    private static void fromOneSite(
            LaneWriter.Loop[] loops, int[][] arguments, Lanes lanes, int count, double[] uniforms) {
        for (int i = 0; i < loops.length; i++) {
            loops[i].run(lanes, count, uniforms, arguments[i]);
        }
    }
}
