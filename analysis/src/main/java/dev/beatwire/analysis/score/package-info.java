/** Annotated records enter; how well Beatwire read them leaves. */
package dev.beatwire.analysis.score;
