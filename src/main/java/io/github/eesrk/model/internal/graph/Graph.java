package io.github.eesrk.model.internal.graph;

import io.github.eesrk.internal.Checks;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A growing set of operations. A node is an index, and its operands have smaller ones, so every pass over a graph is a
 * loop and no depth overflows a stack. Equal nodes are one node. Not thread-safe while it grows.
 */
@SuppressWarnings("EnumOrdinal") // Nodes are packed into ints, which are never stored.
public final class Graph {

    /** No node: an unused operand, or a derivative that is zero whatever the inputs. */
    public static final int NONE = -1;

    private static final Op[] OPS = Op.values();
    private static final Input[] INPUTS = Input.values();

    /** A node is its operation, three operands, and the set of inputs that it depends on. */
    private static final int WIDTH = 5;

    private static final int READS = 4;

    private final int limit;
    private int[] nodes = new int[8 * WIDTH];
    private int size;

    /** An open hash table of node + 1, at most half full. A HashMap would take five times the memory. */
    private int[] table = new int[16];

    // Each distinct list, and its place among them. A buffer is compared by its contents.
    private final List<double[]> lists = new ArrayList<>();
    private final Map<DoubleBuffer, Integer> listPlaces = new HashMap<>();

    public Graph() {
        this(Integer.MAX_VALUE);
    }

    /** A graph that refuses to grow beyond so many nodes. */
    public Graph(int limit) {
        this.limit = limit;
    }

    public int size() {
        return size;
    }

    public Op op(int node) {
        return OPS[nodes[node * WIDTH]];
    }

    public int arity(int node) {
        return op(node).arity();
    }

    public int operand(int node, int position) {
        return nodes[node * WIDTH + 1 + position];
    }

    public boolean isConstant(int node) {
        return op(node) == Op.CONSTANT;
    }

    /** Whether the node is that constant, with the sign of a zero. */
    public boolean is(int node, double value) {
        return isConstant(node) && Double.compare(value(node), value) == 0;
    }

    /** The value of a constant. */
    public double value(int node) {
        return Double.longBitsToDouble((long) operand(node, 0) << 32 | Integer.toUnsignedLong(operand(node, 1)));
    }

    /** The kind of an input. */
    public Input kind(int node) {
        return INPUTS[operand(node, 0)];
    }

    /** An input's place among those of its kind. */
    public int index(int node) {
        return operand(node, 1);
    }

    /** The set of {@link Input#bit}s that the node depends on. */
    public int reads(int node) {
        return nodes[node * WIDTH + READS];
    }

    /** The numbers of a list, or of the list that the node reads. Only to be read. */
    public double[] list(int node) {
        return lists.get(operand(op(node) == Op.LIST ? node : operand(node, 0), 0));
    }

    /** The parameters that the node reads by itself, and not through its operands. */
    public IntStream parametersAt(int node) {
        if (op(node) == Op.PICK) {
            return Arrays.stream(list(node)).mapToInt(k -> (int) k).filter(k -> k != Tables.NO_PARAMETER);
        }
        return op(node) == Op.INPUT && kind(node) == Input.PARAMETER ? IntStream.of(index(node)) : IntStream.empty();
    }

    /** The node for a list, which must not change afterwards. */
    public int listOf(double[] numbers) {
        int place = listPlaces.computeIfAbsent(DoubleBuffer.wrap(numbers), key -> lists.size());
        if (place == lists.size()) {
            lists.add(numbers);
        }
        return intern(Op.LIST, place, NONE, NONE);
    }

    public int constant(double value) {
        long bits = Double.doubleToLongBits(value);
        return intern(Op.CONSTANT, (int) (bits >>> 32), (int) bits, NONE);
    }

    public int input(Input kind, int index) {
        return intern(Op.INPUT, kind.ordinal(), index, NONE);
    }

    public int[] inputs(Input kind, int count) {
        int[] inputs = new int[count];
        for (int i = 0; i < count; i++) {
            inputs[i] = input(kind, i);
        }
        return inputs;
    }

    /** The node for an operation, or a simpler one that gives the same bits. */
    public int apply(Op op, int... operands) {
        int simpler = Folding.simplify(this, op, operands);
        return simpler == NONE ? verbatim(op, operands) : simpler;
    }

    public int add(int a, int b) {
        return apply(Op.ADD, a, b);
    }

    public int subtract(int a, int b) {
        return apply(Op.SUBTRACT, a, b);
    }

    public int multiply(int a, int b) {
        return apply(Op.MULTIPLY, a, b);
    }

    public int negate(int a) {
        return apply(Op.NEGATE, a);
    }

    public int reciprocal(int a) {
        return apply(Op.DIVIDE, constant(1), a);
    }

    public int select(int condition, int ifTrue, int ifFalse) {
        return apply(Op.SELECT, condition, ifTrue, ifFalse);
    }

    /** Repeats a node of another graph here, on the given operands. */
    public int copy(Graph source, int node, int[] operands) {
        return switch (source.op(node)) {
            case CONSTANT -> constant(source.value(node));
            case INPUT -> input(source.kind(node), source.index(node));
            case LIST -> listOf(source.list(node));
            default -> verbatim(source.op(node), operands);
        };
    }

    public int[] operands(int node) {
        return Arrays.copyOfRange(nodes, node * WIDTH + 1, node * WIDTH + 1 + arity(node));
    }

    /** A node's operands, each looked up in a table. */
    public int[] operands(int node, int[] translation) {
        int[] operands = new int[arity(node)];
        for (int i = 0; i < operands.length; i++) {
            operands[i] = translation[operand(node, i)];
        }
        return operands;
    }

    /** Marks the nodes that the outputs need. */
    public boolean[] neededBy(int[] outputs) {
        boolean[] needed = new boolean[size];
        for (int output : outputs) {
            needed[output] = true;
        }
        for (int node = size - 1; node >= 0; node--) {
            for (int i = 0; needed[node] && i < arity(node); i++) {
                needed[operand(node, i)] = true;
            }
        }
        return needed;
    }

    private int verbatim(Op op, int[] operands) {
        return intern(
                op, operands[0], operands.length > 1 ? operands[1] : NONE, operands.length > 2 ? operands[2] : NONE);
    }

    private int intern(Op op, int a, int b, int c) {
        int place = find(op.ordinal(), a, b, c);
        if (table[place] != 0) {
            return table[place] - 1;
        }
        if (size == limit) {
            throw Checks.badArgument("a model may hold " + limit + " distinct operations, variables and constants,"
                    + " and this one has more; write so large a system by hand, with loops, as an InPlaceODE");
        }
        int at = size * WIDTH;
        nodes[at] = op.ordinal();
        nodes[at + 1] = a;
        nodes[at + 2] = b;
        nodes[at + 3] = c;
        nodes[at + READS] = switch (op) {
            case INPUT -> INPUTS[a].bit();
            case PICK -> Input.PARAMETER.bit();
            case PICK_CHANGE, SCATTER -> Input.PARAMETER_VECTOR.bit();
            default -> 0;
        };
        for (int i = 0; i < op.arity(); i++) {
            nodes[at + READS] |= reads(operand(size, i));
        }
        table[place] = ++size;
        if (size * WIDTH == nodes.length) {
            grow();
        }
        return size - 1;
    }

    /** The place in the table where the node is, or belongs. */
    private int find(int op, int a, int b, int c) {
        long mixer = 0x9E3779B97F4A7C15L;
        int place = (int) (((((op * mixer + a) * mixer + b) * mixer + c) * mixer) >>> 32);
        while (true) {
            place &= table.length - 1;
            int at = (table[place] - 1) * WIDTH;
            if (at < 0 || (nodes[at] == op && nodes[at + 1] == a && nodes[at + 2] == b && nodes[at + 3] == c)) {
                return place;
            }
            place++;
        }
    }

    private void grow() {
        nodes = Arrays.copyOf(nodes, 2 * nodes.length);
        table = new int[2 * table.length];
        for (int node = 0; node < size; node++) {
            table[find(nodes[node * WIDTH], operand(node, 0), operand(node, 1), operand(node, 2))] = node + 1;
        }
    }
}
