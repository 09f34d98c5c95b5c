/** Arguments enter; calls on the other modules, and an exit code, leave. */
package dev.beatwire.cli.command;
