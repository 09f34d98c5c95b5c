package dev.beatwire.analysis.novelty;

import java.util.Locale;

/** What is said of a beat that was scored. */
enum Call {
    USUAL,
    /** Over the threshold, but by too little to see, or the noise around it could have done that. */
    DOUBTFUL,
    NOVEL;

    String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
