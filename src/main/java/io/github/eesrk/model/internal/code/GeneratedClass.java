package io.github.eesrk.model.internal.code;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.BIPUSH;
import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DDIV;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DMUL;
import static org.objectweb.asm.Opcodes.DNEG;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.DSUB;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.NEWARRAY;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.SIPUSH;
import static org.objectweb.asm.Opcodes.T_DOUBLE;
import static org.objectweb.asm.Opcodes.V17;

import io.github.eesrk.model.internal.graph.Graph;
import io.github.eesrk.model.internal.graph.Input;
import io.github.eesrk.model.internal.graph.Op;
import io.github.eesrk.model.internal.graph.Program;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * A class being written, which implements the one method of an interface. It becomes a hidden class, so the JVM unloads
 * it once its instance is unreachable. Variables are the JVM's local slots, of which a double takes two.
 */
final class GeneratedClass<T> {

    /** A finished class. */
    record Loaded<T>(Class<T> type, Constructor<?> constructor) {

        /** Makes an instance, with the numbers that {@link #loadOwnNumber} reads. */
        T instance(double... numbers) {
            try {
                return type.cast(constructor.newInstance((Object) numbers));
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException("cannot instantiate a model's generated class", e);
            }
        }
    }

    /** The JIT compiles no method of more bytes, and inlines nothing more into one that has grown to so many. */
    static final int LARGEST_COMPILED = 8000;

    private static final String OBJECT = "java/lang/Object";
    private static final String NUMBERS = "numbers";
    private static final String OBJECTS = "objects";
    private static final String OBJECTS_TYPE = "[Ljava/lang/Object;";

    final MethodVisitor code;

    private final Class<T> type;
    private final String name;
    private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    private final List<Object> objects = new ArrayList<>();
    private int variables;

    /** The method's arguments are the variables from 1 on. */
    GeneratedClass(Class<T> type) {
        this.type = type;
        this.name = Type.getInternalName(GeneratedClass.class).replace("Class", type.getSimpleName());
        writer.visit(V17, ACC_FINAL, name, null, OBJECT, new String[] {Type.getInternalName(type)});
        writer.visitField(ACC_FINAL, NUMBERS, "[D", null, null);
        writer.visitField(ACC_PUBLIC | ACC_STATIC, OBJECTS, OBJECTS_TYPE, null, null);
        MethodVisitor constructor = writer.visitMethod(ACC_PUBLIC, "<init>", "([D)V", null, null);
        constructor.visitVarInsn(ALOAD, 0);
        constructor.visitMethodInsn(INVOKESPECIAL, OBJECT, "<init>", "()V", false);
        constructor.visitVarInsn(ALOAD, 0);
        constructor.visitVarInsn(ALOAD, 1);
        constructor.visitFieldInsn(PUTFIELD, name, NUMBERS, "[D");
        constructor.visitInsn(RETURN);
        constructor.visitMaxs(0, 0);
        Method method = type.getMethods()[0];
        String descriptor = Type.getMethodDescriptor(method);
        code = writer.visitMethod(ACC_PUBLIC, method.getName(), descriptor, null, null);
        variables = Type.getArgumentsAndReturnSizes(descriptor) >> 2;
    }

    /** Ends the method, and loads the class. */
    Loaded<T> define() {
        assert length() < LARGEST_COMPILED : "the JIT would not compile " + length() + " bytes";
        code.visitInsn(RETURN);
        code.visitMaxs(0, 0);
        try {
            Class<?> loaded = MethodHandles.lookup()
                    .defineHiddenClass(writer.toByteArray(), true)
                    .lookupClass();
            if (!objects.isEmpty()) {
                loaded.getField(OBJECTS).set(null, objects.toArray());
            }
            return new Loaded<>(type, loaded.getConstructor(double[].class));
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot load a model's generated class", e);
        }
    }

    /** The bytes of the method so far. */
    int length() {
        Label here = new Label();
        code.visitLabel(here);
        return here.getOffset();
    }

    /** A new variable, wide enough for any type. */
    int variable() {
        variables += 2;
        return variables - 2;
    }

    void load(int variable) {
        code.visitVarInsn(DLOAD, variable);
    }

    void store(int variable) {
        code.visitVarInsn(DSTORE, variable);
    }

    /** Moves the double on the stack to a new variable. */
    int keep() {
        int variable = variable();
        store(variable);
        return variable;
    }

    void pushInt(int value) {
        if (value <= Short.MAX_VALUE) {
            code.visitIntInsn(value <= Byte.MAX_VALUE ? BIPUSH : SIPUSH, value);
        } else {
            code.visitLdcInsn(value);
        }
    }

    void loadElement(int array, int index) {
        code.visitVarInsn(ALOAD, array);
        pushInt(index);
        code.visitInsn(DALOAD);
    }

    void loadOwnNumber(int index) {
        pushOwnNumbers();
        pushInt(index);
        code.visitInsn(DALOAD);
    }

    /** Pushes a double that stands for a list. */
    void pushList(double[] list) {
        if (!objects.contains(list)) {
            objects.add(list);
        }
        code.visitLdcInsn((double) objects.indexOf(list));
    }

    /** Applies an operation on a list to the operands on the stack, and to the array that the given code pushes. */
    void lookUp(Op op, Runnable array) {
        array.run();
        code.visitFieldInsn(GETSTATIC, name, OBJECTS, OBJECTS_TYPE);
        call(op == Op.SCATTER ? "scatter" : "pick");
    }

    /** Calls one of the {@link Callees}. */
    void call(String method) {
        for (Method callee : Callees.class.getDeclaredMethods()) {
            if (callee.getName().equals(method)) {
                code.visitMethodInsn(
                        INVOKESTATIC,
                        Type.getInternalName(Callees.class),
                        method,
                        Type.getMethodDescriptor(callee),
                        false);
            }
        }
    }

    /** Stores into an array what the given code pushes. */
    void storeElement(int array, int index, Runnable value) {
        code.visitVarInsn(ALOAD, array);
        pushInt(index);
        value.run();
        code.visitInsn(DASTORE);
    }

    /** Applies an operation to the operands on the stack. */
    void apply(Op op) {
        switch (op) {
            case ADD -> code.visitInsn(DADD);
            case SUBTRACT -> code.visitInsn(DSUB);
            case MULTIPLY -> code.visitInsn(DMUL);
            case DIVIDE -> code.visitInsn(DDIV);
            case NEGATE -> code.visitInsn(DNEG);
            case PICK -> lookUp(op, this::pushOwnNumbers);
            case SEARCH, ITEM -> {
                code.visitFieldInsn(GETSTATIC, name, OBJECTS, OBJECTS_TYPE);
                call(op == Op.SEARCH ? "search" : "item");
            }
            default -> {
                String owner = Type.getInternalName(Objects.requireNonNull(op.owner()));
                String descriptor = "(".concat("D".repeat(op.arity())).concat(")D");
                code.visitMethodInsn(INVOKESTATIC, owner, op.method(), descriptor, false);
            }
        }
    }

    /** Computes a small program, given the code that pushes an input node. Returns the outputs' variables. */
    int[] compute(Program program, IntConsumer pushInput) {
        Graph graph = program.graph();
        int[] held = new int[graph.size()];
        for (int node = 0; node < held.length; node++) {
            switch (graph.op(node)) {
                case CONSTANT -> code.visitLdcInsn(graph.value(node));
                case INPUT -> pushInput.accept(node);
                case LIST -> pushList(graph.list(node));
                case LIMIT -> load(held[graph.operand(node, 0)]);
                default -> {
                    for (int operand : graph.operands(node, held)) {
                        load(operand);
                    }
                    apply(graph.op(node));
                }
            }
            held[node] = keep();
        }
        int[] outputs = new int[program.outputCount()];
        for (int i = 0; i < outputs.length; i++) {
            outputs[i] = held[program.output(i)];
        }
        if (program.holds(Op.LIMIT)) {
            interpretUnlessFinite(program, held, outputs);
        }
        return outputs;
    }

    /** Where a derivative is not finite, replaces the outputs of a program of the time, the state and the own numbers. */
    private void interpretUnlessFinite(Program program, int[] held, int[] outputs) {
        Graph graph = program.graph();
        code.visitLdcInsn(0.0);
        for (int node = 0; node < held.length; node++) {
            if (graph.op(node) == Op.LIMIT) {
                load(held[node]);
                apply(Op.ADD);
            }
        }
        Label finite = new Label();
        code.visitMethodInsn(INVOKESTATIC, "java/lang/Double", "isFinite", "(D)Z", false);
        code.visitJumpInsn(IFNE, finite);
        int dimension = program.extent(Input.STATE);
        int array = variable();
        pushInt(dimension + 1);
        code.visitIntInsn(NEWARRAY, T_DOUBLE);
        code.visitVarInsn(ASTORE, array);
        for (int node = 0; node < held.length; node++) {
            if (graph.op(node) == Op.INPUT && graph.kind(node) != Input.PARAMETER) {
                int input = held[node];
                storeElement(array, graph.kind(node) == Input.TIME ? dimension : graph.index(node), () -> load(input));
            }
        }
        objects.add(program);
        pushInt(objects.size() - 1);
        code.visitVarInsn(ALOAD, array);
        pushOwnNumbers();
        code.visitFieldInsn(GETSTATIC, name, OBJECTS, OBJECTS_TYPE);
        call("interpret");
        code.visitVarInsn(ASTORE, array);
        for (int i = 0; i < outputs.length; i++) {
            loadElement(array, i);
            store(outputs[i]);
        }
        code.visitLabel(finite);
    }

    private void pushOwnNumbers() {
        code.visitVarInsn(ALOAD, 0);
        code.visitFieldInsn(GETFIELD, name, NUMBERS, "[D");
    }
}
