/** Payloads enter and are stored once each; recorders and their messages leave. */
package dev.beatwire.center.store;
