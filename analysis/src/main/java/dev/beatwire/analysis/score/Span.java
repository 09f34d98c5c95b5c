package dev.beatwire.analysis.score;

import dev.beatwire.formats.wfdb.Annotation;
import java.util.ArrayList;
import java.util.List;

/** A stretch of a record. */
record Span(double startSeconds, double endSeconds) {
    /** Ventricular flutter and fibrillation: from each {@code [} to its {@code ]}, or to the end. */
    static List<Span> flutter(List<Annotation> labels) {
        List<Span> spans = new ArrayList<>();
        Annotation open = null;
        for (Annotation label : labels) {
            if (label.symbol() == '[' && open == null) {
                open = label;
            } else if (label.symbol() == ']' && open != null) {
                spans.add(new Span(open.timeSeconds(), label.timeSeconds()));
                open = null;
            }
        }
        if (open != null) {
            spans.add(new Span(open.timeSeconds(), Double.POSITIVE_INFINITY));
        }
        return spans;
    }

    static boolean anyHolds(List<Span> spans, double seconds) {
        return spans.stream().anyMatch(span -> seconds >= span.startSeconds && seconds <= span.endSeconds);
    }
}
