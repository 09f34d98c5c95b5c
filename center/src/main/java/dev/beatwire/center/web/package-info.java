/** HTTP requests enter; the page and its JSON leave. */
package dev.beatwire.center.web;
