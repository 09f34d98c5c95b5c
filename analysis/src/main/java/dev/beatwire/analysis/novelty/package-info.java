/** The study of novelty: a recorded ECG in; the beats and spells that are unlike its own early beats out. */
package dev.beatwire.analysis.novelty;
