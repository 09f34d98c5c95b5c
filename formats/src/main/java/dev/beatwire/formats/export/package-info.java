/** A signal enters; an EDF+ or CSV file leaves. */
package dev.beatwire.formats.export;
