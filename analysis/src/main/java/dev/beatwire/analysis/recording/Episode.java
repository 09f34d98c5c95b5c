package dev.beatwire.analysis.recording;

import dev.beatwire.dsp.rhythm.EpisodeKind;

/** An episode that the pipeline reported. */
public record Episode(EpisodeKind kind, double startSeconds, double endSeconds) {}
