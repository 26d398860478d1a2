package io.github.eesrk.model.text.internal.syntax;

import io.github.eesrk.model.text.internal.syntax.Formula.Name;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** All that a file says, in its order, before any name is looked up. Only {@link StatementParser} changes it. */
public final class Statements {

    /** An initial value, or a part of an event. */
    public record Assignment(Name target, Formula value) {}

    /** An event: where the condition passes zero in the direction of the sign, the assignments are made. */
    public record Global(int sign, Formula condition, List<Assignment> assignments) {}

    public final List<Definition> definitions = new ArrayList<>();
    public final List<Assignment> initialValues = new ArrayList<>();
    public final List<Global> globals = new ArrayList<>();
    public final Settings settings = new Settings();

    /** What is read otherwise than XPPAUT reads it, each with its place. */
    public final List<String> warnings = new ArrayList<>();

    /** The aux lines so far without their spaces, and how many different ones have each name. */
    final Set<String> auxiliaryLines = new HashSet<>();

    final Map<String, Integer> auxiliaryCounts = new HashMap<>();

    /** The fixed quantity from which the equations follow, if the file gives one in their place. */
    public @Nullable Definition hamiltonian;

    /** How many coordinates the Hamiltonian has. */
    public int freedoms;

    Statements() {}
}
