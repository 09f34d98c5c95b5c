/** Payloads enter from the sampling thread, wait on disk, and are forgotten on the cardiocenter's receipt. */
package dev.beatwire.transport.spool;
