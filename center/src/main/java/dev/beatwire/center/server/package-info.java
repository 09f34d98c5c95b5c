/** Starts and stops the parts of a cardiocenter in order. */
package dev.beatwire.center.server;
