package io.github.eesrk.model.internal.code;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.ISTORE;

import io.github.eesrk.model.internal.graph.Graph;
import io.github.eesrk.model.internal.graph.Input;
import io.github.eesrk.model.internal.graph.Op;
import io.github.eesrk.model.internal.graph.Program;
import io.github.eesrk.stepping.internal.TimeGrid;
import java.util.Optional;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * What the writers of whole steps share: a loop over stages, with the state in variables. Its method's arguments begin
 * with the scheme's weights, the span, t, h, and the arrays from, to and remainder.
 *
 * @param <T> the interface of the step
 */
abstract class LoopWriter<T> {

    /** This leaves room for what the JIT inlines. */
    private static final int METHOD_BYTES = GeneratedClass.LARGEST_COMPILED * 7 / 8;

    private static final int WEIGHTS = 1;
    private static final int SPAN = 2;
    private static final int TIME = 3;
    private static final int H = 5;
    private static final int FROM = 7;
    private static final int TO = 8;
    private static final int REMAINDER = 9;

    final GeneratedClass<T> out;
    final MethodVisitor code;
    final int stage;

    private final Class<?> weights;
    final boolean compensated;

    // The variables of each component. With compensation, y is the step's start plus the sum of the stages so far.
    private final int[] y;
    final int[] sum;

    LoopWriter(Class<T> type, Class<?> weights, int dimension, boolean compensated) {
        this.out = new GeneratedClass<>(type);
        this.code = out.code;
        this.stage = out.variable();
        this.weights = weights;
        this.compensated = compensated;
        this.y = new int[dimension];
        this.sum = new int[dimension];
    }

    /** Writes the stages, from stage 0. */
    abstract void stages();

    /** Empty if the step is too long for the JIT. The size counts the nodes that it computes. */
    final Optional<GeneratedClass.Loaded<T>> write(int size) {
        if (size + y.length > METHOD_BYTES) {
            return Optional.empty();
        }
        open();
        stages();
        close();
        return out.length() > METHOD_BYTES ? Optional.empty() : Optional.of(out.define());
    }

    final void leaveAfterLastStage(Label end) {
        code.visitVarInsn(ILOAD, stage);
        code.visitVarInsn(ALOAD, WEIGHTS);
        call(weights, "stages", "()I");
        code.visitJumpInsn(IF_ICMPGE, end);
    }

    /** Evaluates at the present state and the stage's time, and returns the outputs' variables. */
    final int[] evaluate(Program program) {
        return out.compute(program, node -> pushInput(program.graph(), node));
    }

    /** Adds the product of two variables to a component. */
    final void advance(int component, int weight, int rate) {
        int total = compensated ? sum[component] : y[component];
        addProduct(total, weight, rate, total);
        if (compensated) {
            out.loadElement(FROM, component);
            out.load(total);
            out.apply(Op.ADD);
            out.store(y[component]);
        }
    }

    final void addProduct(int term, int factor, int otherFactor, int result) {
        out.load(term);
        out.load(factor);
        out.load(otherFactor);
        out.apply(Op.MULTIPLY);
        out.apply(Op.ADD);
        out.store(result);
    }

    /** Pushes what the weights' method of that name gives for the stage. */
    final void pushWeight(String name) {
        code.visitVarInsn(ALOAD, WEIGHTS);
        code.visitVarInsn(ILOAD, stage);
        call(weights, name, "(I)D");
    }

    final void pushTimesStep(String weight) {
        pushWeight(weight);
        out.load(H);
        out.apply(Op.MULTIPLY);
    }

    private void open() {
        for (int j = 0; j < y.length; j++) {
            out.loadElement(FROM, j);
            y[j] = out.keep();
            if (compensated) {
                out.loadElement(REMAINDER, j);
                sum[j] = out.keep();
            }
        }
        out.pushInt(0);
        code.visitVarInsn(ISTORE, stage);
    }

    private void close() {
        for (int j = 0; j < y.length; j++) {
            int component = j;
            if (compensated) {
                out.storeElement(REMAINDER, j, () -> pushRemainder(component));
            }
            out.storeElement(TO, j, () -> out.load(y[component]));
        }
    }

    private void pushRemainder(int component) {
        out.load(sum[component]);
        out.load(y[component]);
        out.loadElement(FROM, component);
        out.apply(Op.SUBTRACT);
        out.apply(Op.SUBTRACT);
    }

    private void pushInput(Graph graph, int node) {
        if (graph.kind(node) == Input.STATE) {
            out.load(y[graph.index(node)]);
        } else if (graph.kind(node) == Input.PARAMETER) {
            out.loadOwnNumber(graph.index(node));
        } else {
            code.visitVarInsn(ALOAD, SPAN);
            out.load(TIME);
            out.load(H);
            pushWeight("node");
            call(TimeGrid.class, "stageTime", "(DDD)D");
        }
    }

    private void call(Class<?> owner, String name, String descriptor) {
        code.visitMethodInsn(INVOKEVIRTUAL, Type.getInternalName(owner), name, descriptor, false);
    }
}
