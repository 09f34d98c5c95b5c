/** Recordings that people keep as text enter; numbers leave. */
package dev.beatwire.formats.text;
