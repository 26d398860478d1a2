package io.github.eesrk.analysis.text.internal.layouts;

import static io.github.eesrk.internal.Checks.badArgument;
import static io.github.eesrk.internal.Checks.badLine;

import io.github.eesrk.analysis.text.internal.cells.Row;
import io.github.eesrk.analysis.text.internal.cells.Table;
import io.github.eesrk.analysis.text.internal.cells.Value.Members;
import io.github.eesrk.analysis.text.internal.formats.Comments;
import io.github.eesrk.analysis.text.internal.formats.Json;
import io.github.eesrk.analysis.text.internal.formats.LatexTable;
import io.github.eesrk.analysis.text.internal.formats.PlainTable;
import io.github.eesrk.analysis.text.internal.named.Listings;
import io.github.eesrk.analysis.text.internal.named.NamedValues;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.hipparchus.exception.MathIllegalArgumentException;

/** Chooses the way to read a text: as JSON, as named values, as a listing or as a table. */
public final class Layouts {

    private static final Pattern CODE_FENCE = Pattern.compile("(?m)^ *+(?:```|~~~).*+");

    private Layouts() {}

    public static Layout find(String source, List<String> notes) {
        String text = Comments.openedIfAll(CODE_FENCE.matcher(source).replaceAll(""), notes);
        if (text.isBlank()) {
            throw badArgument("the input is empty");
        }
        if (Json.recognises(text)) {
            return NamedLayout.find(Json.parse(text), notes);
        }
        NamedValues named = new NamedValues(text);
        boolean assigned = NamedLayout.recognises(named.written()) && !named.standInATable();
        String rows = assigned ? text : named.table(notes);
        boolean latex = !assigned && LatexTable.recognises(rows);
        Table table = latex ? LatexTable.read(rows) : PlainTable.read(rows, 1);
        Optional<Members> listed = Listings.find(table, notes);
        if (assigned || listed.isPresent()) {
            return NamedLayout.find(listed.orElseGet(() -> named.values(notes)), notes);
        }
        Optional<Layout> aligned = latex || named.hasShiftedColumns()
                ? Optional.empty()
                : PlainTable.aligned(rows).flatMap(Layouts::attempt);
        if (aligned.isEmpty()) {
            return LayoutFinder.find(Margins.trim(table, notes));
        }
        attempt(table).ifPresent(packed -> checkAgreement(aligned.get(), packed));
        Margins.trim(table, notes);
        return aligned.get();
    }

    private static Optional<Layout> attempt(Table table) {
        try {
            return Optional.of(LayoutFinder.find(Margins.trim(table, new ArrayList<>())));
        } catch (MathIllegalArgumentException notThisWay) {
            return Optional.empty();
        }
    }

    /** A gap may be a zero or loose typing, and both may give a tableau. */
    private static void checkAgreement(Layout aligned, Layout packed) {
        for (int i = 0; i < aligned.matrix().size(); i++) {
            Row row = aligned.matrix().get(i);
            if (i >= packed.matrix().size()
                    || !row.cells().equals(packed.matrix().get(i).cells())) {
                throw badLine(row.line(), "the gap in this row may stand for a zero, or not; write every zero");
            }
        }
    }
}
