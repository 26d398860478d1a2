package io.github.eesrk.analysis.text;

import io.github.eesrk.analysis.Tableau;
import java.util.List;
import java.util.Optional;

/** What a {@link TableauReader} found. It is immutable. */
public final class Reading {

    private final List<Tableau> tableaux;
    private final List<String> notes;

    Reading(List<Tableau> tableaux, List<String> notes) {
        this.tableaux = List.copyOf(tableaux);
        this.notes = List.copyOf(notes);
    }

    /** {@return the scheme with the first, or only, row of weights} */
    public Tableau tableau() {
        return tableaux.get(0);
    }

    /** {@return the scheme with the second row of weights, if there is one} */
    public Optional<Tableau> embedded() {
        return tableaux.stream().skip(1).findFirst();
    }

    /** {@return a sentence, fit to show the user, on each part of the text that was skipped or had to be interpreted} */
    public List<String> notes() {
        return notes;
    }
}
