/** What all studies share: a recorded ECG with its beats in; a JSON file, tables and a page out. */
package dev.beatwire.analysis.study;
