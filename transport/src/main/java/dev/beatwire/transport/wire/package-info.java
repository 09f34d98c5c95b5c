/** The feed's bytes, as docs/wire-format.md gives them: pipeline events in, payloads out, and back. */
package dev.beatwire.transport.wire;
