/** A path and a channel enter; the right reader's signal leaves. */
package dev.beatwire.formats.recording;
