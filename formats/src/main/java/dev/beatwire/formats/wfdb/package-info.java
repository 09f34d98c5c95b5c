/** PhysioNet's WFDB records: headers, signal files and annotation files, in and out. */
package dev.beatwire.formats.wfdb;
